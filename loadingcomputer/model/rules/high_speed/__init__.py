"""Russian Maritime Register of Shipping, high-speed craft, Part IV.

It may import `rules.is_code`, `rules.measurements` and the layers below `rules`.
"""
