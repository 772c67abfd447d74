"""The ship, its loading, how it floats and whether that meets the rules. Start at `evaluation.py`.

It imports no other package of the program, no Qt and no file formats, and speaks only in `Message` keys.
"""
