"""Limits that hold whatever rules a ship names: load line, limiting curves, strength, trim and list.

It may import `rules.loaded_case` and the layers below `rules`.
"""
