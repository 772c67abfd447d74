"""The ledger: every row, column and sheet is used, left out with a reason, or asked about.

It may import `tables.structure`, `tables.sheets` and the tank names of `tables.lists`.
"""
