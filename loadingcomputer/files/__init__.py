"""Reading and writing users' files: ship folders, conditions, tables and hulls. Bad input raises `InputError`.

It may import `text` and `model`.
"""
