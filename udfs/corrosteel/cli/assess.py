"""`corrosteel assess`: assess every member of an inspection table."""

import argparse
import io
import sys
from pathlib import Path
from typing import Any

from corrosteel.cli.progress import ProgressLine
from corrosteel.cli.wildcards import one_file
from corrosteel.files.saving import refuse_overwriting
from corrosteel.inspection.reading.flags import add_reading_options, choices_in
from corrosteel.system.memory import without_cycle_collection


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "assess",
        help="assess every member of an inspection table",
        description="Assess an inspection table in .xlsx, .xlsm, .xls, .ods or CSV. "
        "Exit 0 if all members pass, 1 if some fail or are queried, 2 if some rows or the file cannot be read.",
    )
    parser.add_argument("file", metavar="FILE", type=Path, help="the inspection table")
    parser.add_argument(
        "-o", "--output", metavar="OUT", help="an .xlsx or .csv file to write, or - to print CSV (default: none)"
    )
    add_reading_options(parser)
    parser.set_defaults(run=run)


@without_cycle_collection()
def run(arguments: argparse.Namespace) -> int:
    from corrosteel.design.statuses import exit_code
    from corrosteel.inspection.api import assess_file, check_output_name, save
    from corrosteel.inspection.writing.csv_file import write_csv
    from corrosteel.inspection.writing.terminal import listing_of

    source, printing = one_file(arguments.file), arguments.output == "-"
    output = None if printing or arguments.output is None else Path(arguments.output)
    if output:
        refuse_overwriting(source, output)
        check_output_name(output)
    with ProgressLine() as progress:
        survey = assess_file(source, choices_in(arguments), progress)
        if output:
            progress.say(f"Writing {output}")
            save(survey, output, source.name)
    if printing:
        if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
            sys.stdout.reconfigure(encoding="utf-8")
        write_csv(survey, sys.stdout)
        sys.stdout.flush()
    print(listing_of(survey), file=sys.stderr if printing else sys.stdout)
    if output:
        print(f"\nWrote {output}")
    return exit_code(survey.results["status"])
