"""The form for the wire, its sectors, and the permissible tension as a curve and a table.

It may import `ui.operations`, `ui.session` and `ui.widgets`.
"""
