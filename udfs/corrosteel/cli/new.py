"""`corrosteel new`: write a blank template."""

import argparse
from pathlib import Path
from typing import Any

from corrosteel.basics.errors import UserError
from corrosteel.cli.wildcards import one_file
from corrosteel.files.saving import refuse_overwriting, save
from corrosteel.sheets.templates import TEMPLATES, require_xlsx, template_named

SELF_TEST = "self-test"
_CHOICES = {**TEMPLATES, SELF_TEST: "every function beside its expected value, to prove an installation"}


def register(commands: Any) -> None:
    parser = commands.add_parser(
        "new",
        help="write a blank template",
        description="Write a blank template.",
        epilog="templates:\n" + "\n".join(f"  {name:<12}{description}" for name, description in _CHOICES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("template", metavar="TEMPLATE", help=", ".join(_CHOICES))
    parser.add_argument("file", metavar="FILE", type=Path, nargs="?", help="the workbook; default TEMPLATE.xlsx")
    parser.add_argument(
        "--from", dest="source", metavar="OLD", type=Path, help="take the inputs from this filled-in template"
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    name = SELF_TEST if arguments.template.strip().lower() == SELF_TEST else template_named(arguments.template)
    path: Path = arguments.file or Path(name + ".xlsx")
    if path.is_dir():
        path /= f"{name}.xlsx"
    elif not path.suffix:
        path = path.with_suffix(".xlsx")
    if (path.exists() or path.is_symlink()) and not arguments.force:
        raise UserError(f"{path} already exists. Give another name, or add --force to replace it.")
    require_xlsx(path)
    if arguments.source:
        from corrosteel.sheets.upgrading import write_upgraded

        source = one_file(arguments.source)
        refuse_overwriting(source, path)
        write_upgraded(source, template_named(name), path)
        print(f"Wrote {path} with the inputs of {source}. Formulas and sheets that you added stay there.")
        return 0
    from corrosteel.hosts.resources import template_path

    save(path, template_path(name).read_bytes())
    print(f"Wrote {path}. Open it and fill in the yellow cells.")
    return 0
