"""What a spreadsheet shows besides its values: number formats, errors, and merged or hidden cells.

It may import `files.tables.sheets`, `text` and `model`.
"""
