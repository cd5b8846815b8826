"""The flags that say how to read a table, on the command line or as a line of text."""

import argparse
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NoReturn

from corrosteel.basics.errors import UserError
from corrosteel.basics.words import as_arguments, straight_quotes
from corrosteel.inspection.reading.cell_text import text_of

FLAGS_CAPTION = "Reading flags"


@dataclass(frozen=True)
class Choices:
    """`columns` maps a heading to a field, with a unit if need be: {"Spennvidde": "length (m)"}.

    `ignore` names columns, sheets and rows ("row 7").
    """

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    ignore: Collection[str] = ()
    decimal: str | None = None
    encoding: str | None = None


def row_called(name: str) -> int | None:
    """The place of "row 7"."""
    match = re.fullmatch(r"\s*row\s+([0-9]{1,9})\s*", name, re.IGNORECASE)
    return int(match[1]) - 1 if match else None


def add_reading_options(parser: argparse.ArgumentParser) -> None:
    """The options that say how to read a table, for any command that takes one. `choices_in` collects them."""
    parser.add_argument("--sheet", metavar="NAME", help="the sheet to read, if several hold a table")
    parser.add_argument(
        "--column",
        metavar="HEADING=NAME",
        action="append",
        default=[],
        help='what a column holds, as in "Spennvidde=length (m)", "P=-N" or "Top=tf_top loss"; may be repeated',
    )
    parser.add_argument(
        "--ignore",
        metavar="NAME",
        action="append",
        default=[],
        help='a column, a sheet or "row 7" to leave unread and unquestioned; may be repeated',
    )
    parser.add_argument("--decimal", metavar="MARK", choices=(".", ","), help='"." or ",": settles text such as 1,250')
    parser.add_argument("--encoding", metavar="NAME", help="of a CSV file, such as cp1250 (default: detected)")


def choices_in(arguments: argparse.Namespace) -> Choices:
    columns = {}
    for pair in arguments.column:
        heading, _, name = (part.strip() for part in pair.rpartition("="))
        if not (heading and name):
            raise UserError(f'--column "{pair}" must be of the form HEADING=NAME, as in "Top flange=tf_top".')
        columns[heading] = name
    return Choices(arguments.sheet, columns, arguments.ignore, arguments.decimal, arguments.encoding)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise UserError(f'{message}. Give flags as the messages spell them, such as --ignore "Remarks".')


def choices_from(text: str) -> Choices:
    parser = _Parser(add_help=False, allow_abbrev=False)
    add_reading_options(parser)
    return choices_in(parser.parse_args(as_arguments(straight_quotes(text))))


def _flags_in(row: Sequence[Any]) -> str | None:
    """None if it is no row of flags. Columns may have been inserted, and the caption edited."""
    filled = [text_of(cell).strip() for cell in row if cell not in ("", None)]
    if FLAGS_CAPTION in filled:
        return next((text for text in filled if text != FLAGS_CAPTION), "")
    return next((text for text in filled if text.startswith(("--column", "--ignore", "--decimal"))), None)


def holds_flags(row: Sequence[Any]) -> bool:
    return _flags_in(row) is not None


def refuse_member_rows(choices: Choices, headings_at: int) -> None:
    """For flags that stay in a sheet, where a member's row number would pass to another as rows come and go."""
    if named := [name for name in choices.ignore if (row_called(name) or 0) > headings_at]:
        raise UserError(
            f'--ignore "{named[0]}" cannot stay in a sheet, whose rows may move. Mend that row, or give the flag to'
            " the Assess button or to corrosteel assess."
        )


def with_own_flags(choices: Choices, above_headings: Sequence[Sequence[Any]]) -> Choices:
    """The template reads its table with the flags above it, so every other reader must. The caller's come first."""
    for text in filter(None, map(_flags_in, above_headings)):
        try:
            own = choices_from(text)
            refuse_member_rows(own, len(above_headings))
        except UserError as error:
            raise UserError(f"{FLAGS_CAPTION}: {error}") from None
        choices = replace(
            choices,
            columns={**own.columns, **choices.columns},
            ignore=list(dict.fromkeys([*own.ignore, *choices.ignore])),
            decimal=choices.decimal or own.decimal,
        )
    return choices
