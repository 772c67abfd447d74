"""The commands, each taking its arguments and returning its exit status.

It may import every package but `ui`.
"""
