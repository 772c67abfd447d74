"""Pictures of results, painted alike on the screen and on paper."""
