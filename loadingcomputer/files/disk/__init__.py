"""Whole files on disk, safely on Windows and Linux: writing, naming, numbering and revising.

It may import `files.errors`, `text` and `model`.
"""
