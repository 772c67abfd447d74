"""Finding a table in a sheet: its headings, units, sign conventions and rows.

It may import `tables.sheets`.
"""
