"""Making a ship's folder from other people's files, and checking it."""
