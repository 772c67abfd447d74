"""Making or editing a ship's folder from other people's files, and checking its data.

It may import `files`, `reports`, `text` and `model`.
"""
