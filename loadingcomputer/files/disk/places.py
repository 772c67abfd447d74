"""Where the user's own things are kept. No installer ever touches them."""

import os
from pathlib import Path

from platformdirs import site_config_path, user_data_path


def data_folder() -> Path:
    """The folder for the user's data: `LOADINGCOMPUTER_DATA` if that is set, else the system's usual place."""
    return Path(os.environ.get("LOADINGCOMPUTER_DATA") or user_data_path("loadingcomputer", appauthor=False))


def trusted_key_folders() -> tuple[Path, Path]:
    """The two folders of trusted public keys: the user's, and one for every user of the computer."""
    return data_folder() / "trusted_keys", site_config_path("loadingcomputer", appauthor=False) / "trusted_keys"
