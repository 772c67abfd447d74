"""The ship in profile, plan and section: as loaded, as it is typed, and as a lines plan.

It may import the top of `drawing`, `text` and `model`.
"""
