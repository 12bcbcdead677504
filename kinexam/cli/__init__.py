"""The `kinexam` command. Each module here is one subcommand, with `configure` and `run`."""

from __future__ import annotations

import argparse
import importlib
import inspect
import io
import os
import sys
from collections.abc import Sequence

from generator.support.memory import collect_seldom
from kinexam._version import __version__
from qbank.errors import KinexamError

__all__ = ["main"]

_COMMANDS = (
    "demo",
    "serve",
    "init",
    "generate",
    "add-students",
    "grade",
    "adjust",
    "viva",
    "combine",
    "export",
    "list",
    "show",
    "solve",
    "catalogue",
    "copy",
    "check",
)
_ABOUT = """Set and mark Theory of Machines exams in which every student has their own numbers.

New here? Run `kinexam demo my-demo` and open the files that it names."""


def _parser() -> argparse.ArgumentParser:
    as_written = argparse.RawDescriptionHelpFormatter
    parser = argparse.ArgumentParser(
        prog="kinexam",
        description=_ABOUT,
        epilog="`kinexam COMMAND --help` explains a command.",
        formatter_class=as_written,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"kinexam {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND")
    for name in _COMMANDS:
        module = importlib.import_module(f"kinexam.cli.{name.replace('-', '_')}")
        about = inspect.getdoc(module) or ""
        command = commands.add_parser(
            name,
            help=about.partition("\n")[0],
            description=about,
            formatter_class=as_written,
            allow_abbrev=False,
        )
        module.configure(command)
        command.set_defaults(run=module.run)
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command line, and return its exit code."""
    for stream in (sys.stdout, sys.stderr):
        # A Windows pipe may have no Greek letters.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    collect_seldom()
    try:
        parser = _parser()
        options = parser.parse_args(arguments)
        if "run" not in options:
            parser.print_help()
            return 0
        code = int(options.run(options) or 0)
        sys.stdout.flush()
    except KinexamError as error:
        print(f"kinexam: error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("kinexam: stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        # The reader, such as `head`, has had enough; Python would complain again as it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        remedy = "Check that the disk is connected and has room, and that you may use the folder."
        refusal = KinexamError(error.strerror or str(error), remedy, file=error.filename or "")
        print(f"kinexam: error: {refusal}", file=sys.stderr)
        return 1
    return code
