"""Fields, labels, tables and dialogs that any page may use.

It may import `ui.preferences`; it knows no open condition.
"""
