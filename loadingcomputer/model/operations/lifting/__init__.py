"""Lifting: 2008 IS Code B/2.9, as MSC.415(97) added it.

It may import the modules at the top of `operations` but its registry, and the layers below.
"""
