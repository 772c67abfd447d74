"""Searches that run the whole evaluation many times: the limiting KG, ballast advice and booklet tables.

It may import `evaluation` and the layers below.
"""
