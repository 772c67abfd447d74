"""What a rule returns, and how the worst of several alternatives is taken.

It may import `hydrostatics` and the layers below.
"""
