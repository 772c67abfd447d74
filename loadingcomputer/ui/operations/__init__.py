"""The operation's form and the views of its limits, a package for each kind. `pages.py` lists them.

It may import `ui.session` and `ui.widgets`.
"""
