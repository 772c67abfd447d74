"""A ship's folder: ship.toml and the files that it names, its links and its seal.

It may import the rest of `files`, `text` and `model`.
"""
