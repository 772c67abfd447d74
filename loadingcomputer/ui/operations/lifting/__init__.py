"""The form for a lift, the load map and its tables.

It may import `ui.operations`, `ui.session` and `ui.widgets`.
"""
