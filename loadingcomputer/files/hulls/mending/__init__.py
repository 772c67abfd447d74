"""Closing a mesh where that is safe: seams, holes, an open deck and bodies that touch.

It may import `files.hulls.meshes`, `files.errors` and `model`.
"""
