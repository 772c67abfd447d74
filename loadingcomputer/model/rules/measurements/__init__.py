"""Measurements that several rule sets share: areas and levers on the GZ curve, crowding and freeboard.

It may import `rules.loaded_case` and the layers below `rules`.
"""
