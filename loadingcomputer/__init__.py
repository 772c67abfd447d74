"""An onboard loading instrument. The names exported here are the whole public API."""

from loadingcomputer.api import evaluate, gz_curve, load_map, load_ship, tension_tables
from loadingcomputer.files.conditions import load_condition
from loadingcomputer.files.errors import InputError

__all__ = ["InputError", "evaluate", "gz_curve", "load_condition", "load_map", "load_ship", "tension_tables"]
