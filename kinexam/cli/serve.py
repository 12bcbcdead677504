"""Do it all in your browser: compose, generate, mark and review.

kinexam serve
kinexam serve my-course --port 9000

It works on the same folders as the other commands. Only this computer can reach it,
and only with the address that is printed.
"""

from __future__ import annotations

import argparse

import kinexam


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments to its parser."""
    parser.add_argument(
        "folder", nargs="?", default=".", metavar="DIR", help="where your papers and exams are kept"
    )
    parser.add_argument(
        "--port", type=int, metavar="N", help="8642 if left out; 0 for any free one"
    )
    parser.add_argument("--no-browser", action="store_true", help="only print the address")


def run(options: argparse.Namespace) -> None:
    """Serve the folder that the options name, until Ctrl+C."""
    chosen = {} if options.port is None else {"port": options.port}
    kinexam.serve(options.folder, browser=not options.no_browser, **chosen)
