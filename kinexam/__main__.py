"""`python -m kinexam`, for when the `kinexam` command is not on the PATH."""

import sys

from kinexam.cli import main

if __name__ == "__main__":
    sys.exit(main())
