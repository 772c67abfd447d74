"""Opening, saving, accepting and comparing conditions.

It may import `ui.session` and `ui.widgets`.
"""
