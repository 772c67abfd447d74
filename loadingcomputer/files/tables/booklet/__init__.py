"""A reader for each table of a stability booklet: hydrostatics, cross curves, soundings and limits.

It may import `tables.structure` and `tables.sheets`.
"""
