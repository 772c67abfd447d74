"""Escort: a steady heeling moment, 2008 IS Code B/2.8.4.4, as MSC.415(97) added it.

It may import `towing`, whose gear and doors it shares, and the layers below `operations`.
"""
