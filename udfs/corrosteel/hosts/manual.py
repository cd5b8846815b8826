"""The page that the ribbon's Manual button opens: the function reference, from the registry."""

from collections.abc import Mapping
from html import escape
from pathlib import Path
from string import Template

from corrosteel.basics.version import __version__
from corrosteel.cells.declaration import CellFunction
from corrosteel.cells.options import OPTION_KEYS
from corrosteel.files.saving import atomic_path
from corrosteel.hosts.resources import addin_folder, argument_help, function_help, plain_help


def write_manual(target: Path, functions: Mapping[str, CellFunction]) -> None:
    page = Template((addin_folder("excel") / "manual.html").read_text(encoding="utf-8")).substitute(
        version=__version__,
        contents=" ".join(f'<a href="#{name}">{name}</a>' for name in functions),
        functions="\n".join(map(_entry, functions.values())),
    )
    with atomic_path(target) as scratch:
        scratch.write_text(page, encoding="utf-8")


def _entry(function: CellFunction) -> str:
    rows = [(argument.name, argument_help(argument)) for argument in function.arguments]
    rows += [(f"{key}=", plain_help(OPTION_KEYS[key].help, OPTION_KEYS[key].unit)) for key in function.options]
    table = "".join(f"<tr><th>{escape(name)}</th><td>{escape(text)}</td></tr>" for name, text in rows)
    return (
        f'<h3 id="{function.name}">{escape(function.signature)}</h3>\n<p>{escape(function_help(function))}</p>\n'
        f"<table>{table}</table>\n<p>Example: <code>={escape(function.example)}</code></p>\n"
        f"<p>Source: {escape(function.source)}</p>"
    )
