"""Work that heels the ship, a package for each kind behind `interface.py`. `registry.py` lists them.

It may import `as_loaded` and the layers below.
"""
