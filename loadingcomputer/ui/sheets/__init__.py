"""A file's sheets as grids, in which the user sees how each was read and answers what it leaves open."""
