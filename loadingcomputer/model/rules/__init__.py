"""The stability rules for the ship as loaded, a module or package for each rule set. `rule_sets.py` lists them.

It may import `floating` and the layers below, but never the mesh or the kernel.
"""
