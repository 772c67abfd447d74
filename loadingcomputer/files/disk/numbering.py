"""Numbers at the start of file names. They keep the order of what is stored, as a computer's clock may be wrong."""

import os
import re
from pathlib import Path


def number_of(name: str) -> int:
    """The number that a name such as `012` or `000012-daily.sqlite` begins with; 0 if it has none."""
    return int(found[1]) if (found := re.match(r"([0-9]{3,18})(-|$)", name)) else 0


def next_number(folder: Path) -> int:
    """One more than the highest number in `folder`, so that a gap is never filled."""
    names = (path.name for path in folder.glob("*")) if os.path.exists(folder) else ()
    return max(map(number_of, names), default=0) + 1
