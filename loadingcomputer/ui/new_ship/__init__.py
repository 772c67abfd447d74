"""The New ship assistant."""
