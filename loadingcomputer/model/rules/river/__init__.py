"""Russian River Register, section 12.

It may import `rules.measurements` and the layers below `rules`.
"""
