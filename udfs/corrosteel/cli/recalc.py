"""`corrosteel recalc`: write a copy of a workbook with fresh values."""

import argparse
import re
from pathlib import Path
from typing import Any

from corrosteel.basics.errors import UserError
from corrosteel.basics.words import counted
from corrosteel.cli.progress import ProgressLine
from corrosteel.cli.wildcards import one_file

_LISTED = 20
_SETTING = re.compile(r"((?:'(?:[^']|'')*'!)?[^=]+)=(.*)", re.DOTALL)


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "recalc",
        help="write a copy of a workbook with fresh values",
        description="Write a copy of a workbook in which only the values of cells differ. "
        "Exit 0 if every formula was recomputed, 1 if some could not be, 2 if no copy was written.",
    )
    parser.add_argument("file", metavar="FILE", type=Path, help="an .xlsx, .xlsm, .ods or .xls workbook")
    parser.add_argument("-o", "--output", metavar="OUT", type=Path, required=True, help="the copy to write")
    parser.add_argument(
        "--set",
        metavar="NAME=VALUE",
        dest="settings",
        action="append",
        default=[],
        help="change an input first; NAME is a defined name or Sheet!A1 (may be repeated)",
    )
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from corrosteel.checker import recalc
    from corrosteel.checker.listing import printable, quoted
    from corrosteel.checker.settings import Typed

    settings: dict[str, Typed] = {}
    for text in arguments.settings:
        if not (match := _SETTING.fullmatch(text)):
            raise UserError(f"--set takes NAME=VALUE, such as fy=355 or Section!B4=6000, and was given {text}.")
        if match[1] in settings:
            raise UserError(f"{match[1]} is set twice.")
        settings[match[1]] = Typed(match[2])
    with ProgressLine() as progress:
        done = recalc(one_file(arguments.file), arguments.output, settings, progress=progress.say)
    print(f"Wrote {arguments.output}: {counted(done.recomputed, 'cell')} recomputed, {done.changed:,} changed.")
    for note in done.notes:
        print(printable(note))
    cause = "whose stored value was out of date before --set" if settings else "though no input has changed"
    _list(
        f"changed, {cause}", {cell: f"stored {quoted(a)}, now {quoted(b)}" for cell, (a, b) in done.corrected.items()}
    )
    _list("with an error", {cell: f"{error.code} {error.reason}" for cell, error in done.errors.items()})
    for heading, cells in (
        ("stored value kept", done.kept),
        ("stored value removed as out of date", done.cleared),
        ("with no stored value", done.not_recomputed.keys() - done.kept - done.cleared),
    ):
        _list(f"not recomputed, {heading}", {cell: why for cell, why in done.not_recomputed.items() if cell in cells})
    return int(bool(done.not_recomputed))


def _list(heading: str, cells: dict[tuple[str, str], str]) -> None:
    from corrosteel.checker.listing import printable
    from corrosteel.files.addresses import full_address

    if cells:
        print(f"{counted(len(cells), 'cell')} {heading}:")
    for cell, remark in list(cells.items())[:_LISTED]:
        print(printable(f"  {full_address(*cell)}  {remark}".rstrip()))
    if len(cells) > _LISTED:
        print(f"  ... and {len(cells) - _LISTED:,} more")
