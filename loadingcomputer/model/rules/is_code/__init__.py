"""The rule sets of the 2008 IS Code: general, weather, passenger, timber and offshore supply vessels.

It may import `rules.measurements`, `rules.loaded_case` and the layers below `rules`.
"""
