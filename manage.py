#!/usr/bin/env python3
"""Django's own commands, the same as `kerfwise manage`."""

import sys

from nesting.cli import main

if __name__ == "__main__":
    sys.exit(main(["manage", *sys.argv[1:]]))
