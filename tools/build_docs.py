"""Rewrite the manual's generated pages and the editors' stub. With --check, only say whether they are current."""

import sys
from pathlib import Path

from editor_stub import stub
from function_reference import reference_page
from validation_page import validation_page

from corrosteel.files.saving import atomic_path

ROOT = Path(__file__).parents[1]


def main() -> int:
    pages = {
        ROOT / "docs" / "functions.md": reference_page(),
        ROOT / "docs" / "validation.md": validation_page(),
        ROOT / "udfs" / "corrosteel" / "__init__.pyi": stub(),
    }
    stale = [path for path, text in pages.items() if not path.exists() or path.read_text(encoding="utf-8") != text]
    for path in stale:
        if "--check" in sys.argv:
            print(f"{path.name} is out of date: run python tools/build_docs.py")
        else:
            with atomic_path(path) as scratch:
                scratch.write_text(pages[path], encoding="utf-8", newline="\n")
    return int(bool(stale) and "--check" in sys.argv)


if __name__ == "__main__":
    raise SystemExit(main())
