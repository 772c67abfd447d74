"""The floating position of a loading, and the comparison with drafts read at the marks.

It may import `loading` and the layers below.
"""
