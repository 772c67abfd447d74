"""The window. It shows results, and holds no rule."""
