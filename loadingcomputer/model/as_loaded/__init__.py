"""The ship before any operation's force: each alternative loading floated and checked, and the worst of them.

It may import `rules` and the layers below.
"""
