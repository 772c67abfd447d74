"""Printouts, as PDF."""
