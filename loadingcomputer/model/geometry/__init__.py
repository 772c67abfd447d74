"""The compiled kernel: cutting a mesh, finding sinkage and trim, and sweeping the heels.

It may import `numerics` and `common`.
"""
