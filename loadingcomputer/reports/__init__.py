"""Results as JSON, text and tables."""
