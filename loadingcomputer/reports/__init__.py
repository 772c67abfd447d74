"""A result as JSON, text, CSV and tables, each table built once for every view.

It may import `text` and `model`, and no Qt.
"""
