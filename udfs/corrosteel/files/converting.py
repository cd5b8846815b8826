"""An .xlsx copy of an .ods or .xls workbook: LibreOffice's reading of its formulas, with the values that it stores."""

import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from zipfile import ZipFile

from corrosteel.files import limits, stored
from corrosteel.files.saving import writing
from corrosteel.files.workbook import Sheet, Workbook
from corrosteel.files.xlsx.patching import Edits, write_copy
from corrosteel.files.xlsx.reader import read_workbook, refusing_damage
from corrosteel.system import office
from corrosteel.system.progress import Progress, silent

_MOST_SECONDS = 1800
# No macro runs, and no link to another file is followed.
_SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution"><value>true</value></prop></item>
<item oor:path="/org.openoffice.Office.Calc/Content/Update"><prop oor:name="Link"><value>1</value></prop></item>
</oor:items>"""


def foreign_suffix(path: Path) -> str | None:
    """The ending .ods or .xls, if that is what the file really is, whatever its name."""
    container = limits.examine(path)
    if container == "zip":
        with ZipFile(path) as archive:
            return ".ods" if stored.ODS_CONTENT in archive.namelist() else None
    return ".xls" if container == "compound" else None


def read_any_workbook(path: Path, progress: Progress = silent) -> Workbook:
    with as_xlsx(path, progress) as xlsx:
        return read_workbook(xlsx, progress)


@contextmanager
def as_xlsx(path: Path, progress: Progress = silent) -> Iterator[Path]:
    """The file itself, or a temporary copy if it has to be converted."""
    if (suffix := foreign_suffix(path)) is None:
        yield path
        return
    if (soffice := office.find_program("soffice")) is None:
        advice = "Install it, or open the file in your spreadsheet program and save it as .xlsx."
        raise limits.UnreadableFile(
            path, f"is an {suffix} workbook, which is read through LibreOffice, and that was not found. {advice}"
        )
    with refusing_damage(path):
        values = stored.of_ods(path) if suffix == ".ods" else stored.of_xls(path)
    with tempfile.TemporaryDirectory(prefix="corrosteel-", ignore_cleanup_errors=True) as name:
        try:
            converted = _converted(soffice, path, Path(name, f"workbook{suffix}"), progress)
            book = read_workbook(converted, progress)
            write_copy(converted, restored := Path(name, "restored.xlsx"), _restoring(book, values))
        except limits.UnreadableFile as error:
            raise limits.UnreadableFile(path, error.reason) from error
        del book, values
        yield restored


def _converted(soffice: Path, path: Path, copy: Path, progress: Progress) -> Path:
    """A profile of its own leaves the user's alone, and works while LibreOffice is open. A copy is never locked."""
    folder, profile = copy.parent, copy.with_name("profile")
    with writing(copy):
        shutil.copyfile(path, copy)
        (profile / "user").mkdir(parents=True)
        (profile / "user" / "registrymodifications.xcu").write_text(_SETTINGS)
    command = [str(soffice), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to"]
    command += ["xlsx:Calc MS Excel 2007 XML", "--outdir", str(folder), str(copy)]
    code = office.run_quietly(command, _MOST_SECONDS, lambda: progress("Converting with LibreOffice"))
    if code != 0 or not copy.with_suffix(".xlsx").exists():
        raise limits.UnreadableFile(path, "could not be converted by LibreOffice Calc. Open it and save it as .xlsx.")
    return copy.with_suffix(".xlsx")


def _restoring(book: Workbook, values: stored.Values) -> list[tuple[Sheet, Edits]]:
    """The edits that give each formula's cells the original's values. A sheet whose name was too long is renamed."""
    names = list(values) if len(values) == len(book.sheets) else [sheet.name for sheet in book.sheets]
    edits = []
    for sheet, name in zip(book.sheets, names, strict=True):
        original = values.get(name, {})
        positions = (position for formula in sheet.formulas for position in formula.area.positions())
        edits.append((sheet, Edits({position: original.get(position) for position in positions})))
    return edits
