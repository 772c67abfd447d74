"""Proving the instrument: test conditions against approved results, and closed forms."""
