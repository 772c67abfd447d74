"""The lightship: the inclining test, and the register of changes since.

It may import `floating`, `verdict` and the layers below.
"""
