"""The entry point. Each command is a module with `register(commands)`, which sets `run` on its parser."""

import argparse
import io
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import suppress
from importlib import import_module

from corrosteel.basics.errors import UserError
from corrosteel.basics.version import __version__
from corrosteel.files.saving import WriteFailed
from corrosteel.system.packages import PackageUnusable, loading

COMMAND_MODULES = ("new", "evaluate", "check", "recalc", "assess", "report", "install", "doctor")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="corrosteel", description="What a corroded steel member or connection can still carry, and for how long."
    )
    parser.add_argument("--version", action="version", version=f"corrosteel {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMAND_MODULES:
        import_module(f"corrosteel.cli.{name}").register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    _set_encodings()
    try:
        with loading():
            arguments = build_parser().parse_args(argv)
            code = int(arguments.run(arguments))
        sys.stdout.flush()
        return code
    except BrokenPipeError:
        return 141
    except KeyboardInterrupt:
        return 130
    except SystemExit:
        raise
    except (UserError, OSError, PackageUnusable) as error:
        if isinstance(error, WriteFailed):
            # A library that left its file open would try to finish it once more, and print a traceback.
            sys.unraisablehook = lambda failure: None
        return _failed(f"corrosteel: {error}")
    except MemoryError:
        return _failed("corrosteel: there is not enough memory. Split the file into smaller ones.")
    except BaseException:  # a panic in Rust is no Exception, and Python's own exit code, 1, means that a member fails
        return _failed(f"{traceback.format_exc()}corrosteel: this is a fault in corrosteel. Please report it.")


def _set_encodings() -> None:
    """Windows gives a pipe or a file its legacy code page, which has no ≤ and no Greek."""
    is_chosen = not sys.flags.ignore_environment and os.environ.get("PYTHONIOENCODING", "").partition(":")[0]
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=None if is_chosen or stream.isatty() else "utf-8", errors="replace")


def _failed(message: str) -> int:
    try:
        sys.stdout.flush()
    except OSError as error:
        message = f"corrosteel: Cannot write to the standard output: {error.strerror}."
        # Python would try again as it exits, and change the exit code.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    with suppress(OSError):
        print(message, file=sys.stderr)
    return 2
