"""The results: the ship's drawings, GZ, criteria, limiting KG, strength and calculation details.

It may import `ui.operations`, `ui.session` and `ui.widgets`.
"""
