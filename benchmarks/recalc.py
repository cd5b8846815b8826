"""Time `corrosteel recalc` against LibreOffice with our extension, on one workbook of distinct corroded beams.

    python benchmarks/recalc.py [--rows 10000]
    python benchmarks/recalc.py --oversized     times the refusal of a workbook with too many cells instead

Each program is started afresh, reads the file, calculates it and writes a copy. LibreOffice runs on a private
profile. Its copy is then checked, so that it cannot be quick by leaving the formulas uncalculated.
"""

import argparse
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
import xlsxwriter
from openpyxl.utils import get_column_letter

from corrosteel.checker import check
from corrosteel.files.limits import MAX_CELLS

# The tests' private LibreOffice leaves the user's own profile alone.
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))
from libreoffice import private_environment

TARGET = 5
SECTIONS = ("IPE 240", "IPE 300", "IPE 400", "HEB 200", "HEB 300")
HEADINGS = ("As new", "Loss", "Span", "Moment", "Section", "Npl", "Mpl", "Mb", "Ratio", "Verdict")
FORMULAS = (
    '=CORRODE(A{0},"top",B{0})',
    "=NPLEFF(E{0},275)",
    "=MPLEFF(E{0},275)",
    "=MBRD_COR(E{0},275,C{0})",
    "=ROUND(D{0}/H{0},3)",
    '=IF(I{0}<=1,"OK","FAIL")',
)


def write_workbook(path: Path, rows: int) -> None:
    random = np.random.default_rng(1)
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet("Beams")
        sheet.write_row(0, 0, HEADINGS)
        for row in range(1, rows + 1):
            inputs = SECTIONS[row % len(SECTIONS)], *random.uniform((0.1, 2000, 20), (2.5, 8000, 120)).round(5)
            sheet.write_row(row, 0, inputs)
            for column, formula in enumerate(FORMULAS, len(inputs)):
                sheet.write_formula(row, column, formula.format(row + 1), None, "")


def seconds(*command: str | Path, environment: dict[str, str] | None = None) -> float:
    start = time.perf_counter()
    subprocess.run(command, env=environment, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def libreoffice_seconds(folder: Path, source: Path) -> float:
    environment = private_environment(folder)
    seconds(sys.executable, "-m", "corrosteel", "install", "--libreoffice", environment=environment)
    convert = ("soffice", "--headless", "--convert-to", "xlsx", "--outdir", folder / "office")
    # Its first start builds the profile, which a user pays for only once.
    write_workbook(folder / "first.xlsx", 1)
    seconds(*convert, folder / "first.xlsx", environment=environment)
    return seconds(*convert, source, environment=environment)


def time_refusal(folder: Path) -> int:
    write_workbook(small := folder / "small.xlsx", 0)
    cells = "".join(f'<c r="{get_column_letter(column)}#"><v>{column}.25</v></c>' for column in range(1, 101))
    with ZipFile(small) as parts, ZipFile(source := folder / "large.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as large:
        for name in parts.namelist():
            with large.open(name, "w") as part:
                head, end, tail = parts.read(name).partition(b"</sheetData>")
                part.write(head)
                for row in range(2, MAX_CELLS // 100 + 2) if end else ():
                    part.write(f'<row r="#">{cells}</row>'.replace("#", str(row)).encode())
                part.write(end + tail)
    start = time.perf_counter()
    outcome = subprocess.run([sys.executable, "-m", "corrosteel", "check", source], check=False)
    print(f"Exit code {outcome.returncode} after {time.perf_counter() - start:.1f} s")
    return int(outcome.returncode != 2)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--rows", type=int, default=10_000)
    parser.add_argument("--oversized", action="store_true")
    arguments = parser.parse_args()
    if arguments.oversized:
        with tempfile.TemporaryDirectory() as name:
            return time_refusal(Path(name))
    rows = arguments.rows
    print(f"{rows:,} rows of {len(FORMULAS)} formulas; {platform.platform()}, {os.cpu_count()} cores")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as name:
        folder, source = Path(name), Path(name, "beams.xlsx")
        write_workbook(source, rows)
        ours = seconds(sys.executable, "-m", "corrosteel", "recalc", source, "-o", folder / "ours.xlsx")
        print(f"corrosteel recalc  {ours:6.1f} s", flush=True)
        if not shutil.which("soffice"):
            print("LibreOffice is not installed, so there is nothing to compare with.")
            return 2
        theirs = libreoffice_seconds(folder, source)
        print(f"LibreOffice        {theirs:6.1f} s")
        if len(findings := check(folder / "office" / source.name)):
            print(f"The two programs disagree:\n{findings}")
            return 1
    print(f"The values agree. recalc is {theirs / ours:.1f} times faster; the target is {TARGET}.")
    return int(theirs / ours < TARGET)


if __name__ == "__main__":
    sys.exit(main())
