"""Cargo lists and tank lists.

It may import the rest of `files.tables`.
"""
