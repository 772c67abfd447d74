"""The search for a small change of ballast that meets a goal, and the order of pumping.

It may import `evaluation` and the layers below.
"""
