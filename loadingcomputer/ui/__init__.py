"""The window. It shows results, and holds no rule.

It may import every package but `commands`.
"""
