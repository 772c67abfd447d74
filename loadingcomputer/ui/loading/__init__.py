"""Entering the loading: tanks, weights, drafts and assumptions, and ballast advice.

It may import `ui.session`, `ui.sheets` and `ui.widgets`.
"""
