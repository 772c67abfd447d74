"""Numerical tools that know no ship: compiled functions, splines, curves, searches and tables over trim.

It may import `common`.
"""
