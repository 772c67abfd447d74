"""The files that have a fixed name in a ship's folder."""

SHIP_FILE = "ship.toml"
SEAL_FILE = "seal.toml"
LINKS_FILE = "links.toml"  # the addresses of the ship's gauges, which an electrician may change
SOURCES = "sources"  # the folder for copies of what was imported, with the answers about each
