"""Proving the instrument: test conditions against approved results, closed forms and the self-check.

It may import `files`, `reports`, `text` and `model`.
"""
