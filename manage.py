#!/usr/bin/env python
"""The `evenside` command, for use in a checkout."""

import sys

from league.cli import main

if __name__ == "__main__":
    sys.exit(main())
