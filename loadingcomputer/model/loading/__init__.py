"""From a ship and a condition to what is on board: liquids, deck cargo, ice and windage.

It may import `criteria`, `ship` and the layers below.
"""
