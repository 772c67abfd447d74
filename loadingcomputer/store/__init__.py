"""What the user keeps: the SQLite database, its backups and the log.

It may import `survey`, `files`, `reports`, `text` and `model`, and no Qt.
"""
