"""Buoyancy, from a hull model or from a booklet's tables, behind one interface.

It may import `weights` and the layers below; it knows no rule.
"""
