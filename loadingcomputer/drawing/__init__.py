"""Pictures of results, for the screen and for paper."""
