"""A file's sheets as grids, where the user sees how each was read and answers its questions.

It may import `ui.widgets`.
"""
