"""Towing: self-tripping and tow-tripping, 2008 IS Code B/2.8, as MSC.415(97) added it.

It may import `operations.interface` and the layers below `operations`.
"""
