"""`python -m racproofs`."""

import sys

from racproofs.cli import main

if __name__ == "__main__":
    sys.exit(main())
