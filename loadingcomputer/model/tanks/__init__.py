"""A tank and the liquid in it: volume, centre and free surface at a filling.

It may import `condition`, `geometry` and the layers below them.
"""
