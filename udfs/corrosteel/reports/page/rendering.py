"""Setting a report as one HTML file that needs nothing else."""

import re
from datetime import date
from importlib.resources import files

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup

from corrosteel.basics.version import __version__
from corrosteel.reports.page.document import Report

_LONGEST_RUNNING_HEAD = 80
# Control characters, and those that reorder the text round them, could make a line read as what it is not.
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff]")


def _css_string(text: str) -> Markup:
    """Every sign is spelt by its code, so that no text can end the string or the style sheet."""
    if len(text) > _LONGEST_RUNNING_HEAD:
        text = f"{text[: _LONGEST_RUNNING_HEAD - 1]}…"
    plain = _UNPRINTABLE.sub(" ", " ".join(text.split()))
    return Markup('"{}"'.format("".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x} " for c in plain)))


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")


def html_of(report: Report) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["css_string"] = _css_string
    environment.filters["kind"] = lambda block: type(block).__name__
    page = environment.from_string(_resource("report.html")).render(
        report=report, style=Markup(_resource("report.css")), version=__version__, today=date.today().isoformat()
    )
    return _UNPRINTABLE.sub("\ufffd", page)
