"""Where the tests find the project and their own data."""

from pathlib import Path

TESTS = Path(__file__).parents[1]
ROOT = TESTS.parent
