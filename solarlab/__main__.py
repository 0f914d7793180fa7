"""`python -m solarlab` is the `solarlab` command."""

import sys

from solarlab.cli import main

if __name__ == "__main__":
    sys.exit(main())
