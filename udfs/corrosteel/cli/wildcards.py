"""Expanding * and ? in file names, which Windows' shells leave to the program."""

import glob
import os
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.basics.words import on_one_line
from corrosteel.files.opening import is_lock_file

_MOST_NAMED = 3


def expanded(path: Path) -> list[Path]:
    """A name that exists is never a pattern."""
    if os.path.lexists(path) or not {"*", "?"} & set(str(path)):
        return [path]
    # Brackets are plain characters, as in "Bridge [rev A]". Path.glob takes no absolute pattern.
    matches = map(Path, glob.glob(str(path).replace("[", "[[]")))  # noqa: PTH207
    if found := sorted(match for match in matches if not is_lock_file(match)):
        return found
    raise UserError(f"No file matches {path}.")


def one_file(path: Path) -> Path:
    found = expanded(path)
    if len(found) > 1:
        names = on_one_line(", ".join(map(str, found[:_MOST_NAMED]))) + ", ..." * (len(found) > _MOST_NAMED)
        raise UserError(f"{path} matches {len(found):,} files ({names}), but this command takes one. Give its name.")
    return found[0]
