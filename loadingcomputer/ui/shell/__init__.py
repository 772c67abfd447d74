"""The window's frame: starting, layout, menus, the verdict bar and the manual.

It may import all of `ui`.
"""
