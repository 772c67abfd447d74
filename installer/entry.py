"""What the self-contained build starts."""

import os
import sys

from loadingcomputer.cli import main

if sys.stdout is None:  # as in a Windows program with no console
    sys.stdout = sys.stderr = open(os.devnull, "w", encoding="utf-8")  # noqa: PTH123, SIM115
sys.exit(main())
