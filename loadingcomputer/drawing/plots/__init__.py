"""Plots with axes: GZ, limiting KG, strength, the inclining test and the live strip chart.

It may import the top of `drawing`, `reports`, `text` and `model`.
"""
