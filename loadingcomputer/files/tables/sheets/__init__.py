"""A file as sheets of cells, the numbers in those cells, and the user's answers about a sheet.

It may import `files.spreadsheets` and `files.disk`; it knows no kind of table.
"""
