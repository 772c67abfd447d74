"""Pictures of ships and results, for the screen and for paper.

It may import Qt, `reports`, `text` and `model`, and no window.
"""
