"""What the ribbon's VBA asks of Python. Arguments and answers are text; a refusal is a text that is not empty."""

import os
import re
import shutil
import tempfile
import time
import webbrowser
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.cells.registry import FUNCTIONS
from corrosteel.design.statuses import ERROR
from corrosteel.files.saving import atomic_path, refuse_overwriting, writing
from corrosteel.hosts.excel import answers, commands, messages
from corrosteel.hosts.excel.texts import for_dialog
from corrosteel.hosts.manual import write_manual
from corrosteel.hosts.resources import template_path, user_folder

_RUN_PREFIX = "run-"
_SECONDS_UNTIL_ABANDONED = 24 * 3600


def template_file(name: str) -> tuple[str, str]:
    """A refusal, and the path of the blank template from which Excel makes a new workbook."""
    path = template_path(name)
    return "" if path.is_file() else f"{path} is missing. Install corrosteel again with pip.", str(path)


def open_manual() -> str:
    """Returns a refusal."""
    path = user_folder() / "manual.html"
    try:
        with writing(path):
            path.parent.mkdir(parents=True, exist_ok=True)
        write_manual(path, FUNCTIONS)
    except UserError as error:
        return str(error)
    return "" if webbrowser.open(path.as_uri()) else f"No browser opened. The manual is at {path}."


def _is_local(path: str) -> bool:
    """Excel names a workbook in OneDrive or SharePoint by its URL, and one that was never saved by its name alone."""
    return Path(path).is_absolute()


def _stem(book_name: str) -> str:
    return re.sub(r'[\\/:*?"<>|\[\]]', "_", re.sub(r"\.[A-Za-z]{3,4}$", "", book_name))[:80]


def suggested_output(command: str, book_path: str, book_name: str, default_folder: str) -> str:
    folder = Path(book_path).parent if _is_local(book_path) else Path(default_folder)
    name = f"{_stem(book_name)} {'report' if command == 'report' else 'results'}{commands.SUFFIXES[command]}"
    return str(folder / name) if _is_local(str(folder)) else name


def examine_output(command: str, output: str, book_path: str, open_names: Sequence[str]) -> tuple[str, str, str]:
    """A refusal, the path with its proper ending, and "exists" if a file is there."""
    if not _is_local(output):
        return "Choose a folder on this computer or its network, not a web address.", "", ""
    path, suffix = Path(output), commands.SUFFIXES[command]
    if path.suffix.lower() != suffix:
        path = Path(f"{output.rstrip('.')}{suffix}")
    try:
        refuse_overwriting(Path(book_path), path)
    except (UserError, OSError) as error:
        return str(error), "", ""
    # This also guards the input where Excel knows it only by its URL.
    if path.name.casefold() in map(str.casefold, open_names):
        return f"A workbook called {path.name} is open. Choose another name, or cancel and close it.", "", ""
    return "", str(path), "exists" if os.path.lexists(path) else ""


def readable_file(book_path: str) -> str:
    """The path, or "" if Python cannot read a file there."""
    with suppress(OSError):
        if _is_local(book_path):
            Path(book_path).open("rb").close()
            return book_path
    return ""


def begin_run(book_name: str, suffix: str) -> tuple[str, str]:
    """A folder for one run, and the path in it for a copy. The copy's name is what the report gives as its source."""
    parent = user_folder()
    parent.mkdir(parents=True, exist_ok=True)
    for left in parent.glob(f"{_RUN_PREFIX}*"):
        with suppress(OSError):  # Such a folder is left only if Excel itself was killed during a run.
            if time.time() - left.stat().st_mtime > _SECONDS_UNTIL_ABANDONED:
                end_run(str(left))
    folder = Path(tempfile.mkdtemp(prefix=_RUN_PREFIX, dir=parent))
    return str(folder), str(folder / f"temporary copy of {_stem(book_name)}{suffix}")


def end_run(folder: str) -> str:
    if Path(folder).parent == user_folder():
        shutil.rmtree(folder, ignore_errors=True)
    return ""


def combined_options(command: str, earlier: str, typed: str) -> tuple[str, str]:
    """A refusal, and all the options that are then in force."""
    try:
        return "", answers.as_text(answers.combined(earlier, typed, command))
    except UserError as error:
        return for_dialog([str(error)]), earlier


def run_command(
    command: str, source: str, folder: str, output: str, options: str, sheets: Sequence[str]
) -> tuple[str, str, str, str]:
    """The path that was written or "", how grave the verdict is, the verdict, and the prompt for more options."""
    target = Path(output)
    try:
        refuse_overwriting(Path(source), target)
        outcome = commands.run_on_sheet(command, Path(source), Path(folder), answers.parsed(options, command), sheets)
        if outcome.result:
            with atomic_path(target) as scratch:
                shutil.copyfile(outcome.result, scratch)
    except (UserError, OSError) as error:
        outcome = commands.Outcome(ERROR, "", [str(error)])
    if outcome.result and command == "report" and not webbrowser.open(target.as_uri()):
        outcome.details.insert(0, "No browser opened. Open the report yourself.")
    hashed_copy = command == "report" and Path(source).parent == Path(folder)
    return (
        output if outcome.result else "",
        messages.severity(outcome),
        messages.verdict(outcome, target, options, sheets, hashed_copy=hashed_copy),
        messages.request_for_options(outcome, command, options),
    )


SERVICES: tuple[Callable[..., str | tuple[str, ...]], ...] = (
    template_file,
    open_manual,
    suggested_output,
    examine_output,
    readable_file,
    begin_run,
    end_run,
    combined_options,
    run_command,
)
