"""The open ship and condition, the thread that calculates and the one that autosaves.

It may import `ui.widgets` and `ui.live.session`.
"""
