"""Tables as people save them, from a file or the clipboard to checked columns of numbers.

It may import `files.spreadsheets`, `files.toml`, `files.disk`, `text` and `model`.
"""
