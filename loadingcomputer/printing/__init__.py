"""Printouts, as PDF.

It may import Qt, `drawing`, `survey`, `reports`, `text` and `model`.
"""
