"""What the user keeps: an SQLite database in the data folder."""
