"""Anchor handling: 2008 IS Code B/2.7 and B/3.8, as MSC.415(97) added them.

The residual area and the other criteria of B/2.7.4 are checked in `criteria.py`, by the equations in `formulas.py`.
`permissible_tension.py` searches for the limit, `sectors.py` draws the sectors, and `wire_check.py` puts them together.

It may import the modules at the top of `operations` but its registry, and the layers below.
"""
