"""The sum of all weights on board, and how their liquids shift as the ship heels.

It may import `tanks` and the layers below.
"""
