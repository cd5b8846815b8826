"""`corrosteel check`: recompute workbooks and compare with their stored values."""

import argparse
from pathlib import Path
from typing import Any

from corrosteel.basics.errors import UserError
from corrosteel.cli.progress import ProgressLine
from corrosteel.cli.wildcards import expanded
from corrosteel.files.saving import save

_LISTED_BY_DEFAULT = 50


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "check",
        help="recompute workbooks and compare with their stored values",
        description="Recompute every formula and compare with the value stored for it. "
        "Exit 0 if all are the same, 1 for differences or cells not checked, 2 if a file is unreadable.",
    )
    parser.add_argument(
        "paths",
        metavar="PATH",
        type=Path,
        nargs="+",
        help="a workbook, a folder to search, or a pattern such as *.xlsx",
    )
    parser.add_argument("--baseline", metavar="DIR", type=Path, help="compare with the same-named workbooks in DIR")
    parser.add_argument("--rtol", metavar="X", type=float, help="relative tolerance, as a fraction (default 1e-9)")
    parser.add_argument("--atol", metavar="X", type=float, help="absolute tolerance (default 1e-12)")
    parser.add_argument("--all", action="store_true", help=f"list every cell, not {_LISTED_BY_DEFAULT} of each kind")
    parser.add_argument("--json", action="store_true", help="print the results as JSON")
    parser.add_argument("--junit", metavar="FILE", type=Path, help="also write a JUnit XML report")
    parser.add_argument("--jobs", metavar="N", type=int, help="files to check at once (default: one on each core)")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from corrosteel.checker import listing
    from corrosteel.checker.checking import WORKBOOK_SUFFIXES, check_files
    from corrosteel.checker.comparing import Tolerance

    if arguments.junit and arguments.junit.suffix.lower() in WORKBOOK_SUFFIXES:
        raise UserError(f"--junit names the report to write, such as report.xml, and {arguments.junit} is a workbook.")
    given = {"relative": arguments.rtol, "absolute": arguments.atol}
    tolerance = Tolerance(**{kind: value for kind, value in given.items() if value is not None})
    paths = [path for pattern in arguments.paths for path in expanded(pattern)]
    results = []
    with ProgressLine() as progress:
        for result in check_files(paths, arguments.baseline, tolerance, arguments.jobs, progress.say):
            results.append(result)
            if not arguments.json:
                progress.clear()
                print(listing.as_text(result, None if arguments.all else _LISTED_BY_DEFAULT), flush=True)
    if arguments.json:
        print(listing.as_json(results))
    elif len(results) > 1:
        print(listing.summary(results))
    if arguments.junit:
        save(arguments.junit, listing.as_junit(results))
    return max(result.exit_code for result in results)
