"""Anchor handling: 2008 IS Code B/2.7 and B/3.8, as MSC.415(97) added them.

It may import `operations.interface` and the layers below `operations`.
"""
