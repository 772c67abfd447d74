"""The form for a tow, and the table of towing points.

It may import `ui.operations`, `ui.session` and `ui.widgets`.
"""
