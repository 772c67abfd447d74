"""Lifting: 2008 IS Code B/2.9, as MSC.415(97) added it.

It may import `operations.interface` and the layers below `operations`.
"""
