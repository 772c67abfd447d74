"""New ship and Edit ship, page by page, and the Ship menu.

It may import `ui.sheets`, `ui.saved_conditions`, `ui.session` and `ui.widgets`.
"""
