"""A loading condition as the officer enters it, and the library of usual cargo.

It may import `numerics` and `common`; it knows no ship.
"""
