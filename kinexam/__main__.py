"""`python -m kinexam`, for when the `kinexam` command is not on the PATH."""

import sys
from pathlib import Path

from kinexam._name_clashes import INSTALLED_IN

if __name__ == "__main__":
    # `-m` looks in the current folder first, where a grader.py of the user's would hide ours.
    if Path(sys.path[0]).resolve() == Path.cwd() != INSTALLED_IN:
        del sys.path[0]

    from kinexam.cli import main

    sys.exit(main())
