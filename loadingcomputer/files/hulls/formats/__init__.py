"""A reader for each kind of shape file: STL, OBJ, IGES, STEP, GHS and offsets.

It may import the rest of `files.hulls`, and `files.tables`.
"""
