"""Hull and tank shapes: read, placed in the ship's axes and checked.

It may import `files.tables`, `files.disk`, `text` and `model`.
"""
