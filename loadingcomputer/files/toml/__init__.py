"""TOML files: reading them against a record, and editing them with their comments kept.

It may import `files.disk`, `text` and `model`.
"""
