"""One form for each kind of operation."""
