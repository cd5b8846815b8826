"""Reading a workbook of any format for calculation. An .ods or .xls is first converted to .xlsx, by LibreOffice."""

import tempfile
from pathlib import Path

from corrosteel.cells.values import Cell
from corrosteel.files import limits, ods, xls
from corrosteel.files.addresses import Position
from corrosteel.files.opening import InputFile, PathLike, read_file
from corrosteel.files.saving import writing
from corrosteel.files.workbook import Workbook
from corrosteel.files.xlsx.patching import as_filed
from corrosteel.files.xlsx.reader import read_xlsx
from corrosteel.system import office
from corrosteel.system.progress import Progress, silent

_MOST_SECONDS = 1800
# No macro runs, and no link to another file is followed.
_SETTINGS = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Common/Security/Scripting">
<prop oor:name="DisableMacrosExecution"><value>true</value></prop></item>
<item oor:path="/org.openoffice.Office.Calc/Content/Update"><prop oor:name="Link"><value>1</value></prop></item>
</oor:items>"""


def read_workbook(source: PathLike | InputFile, progress: Progress = silent) -> Workbook:
    return as_xlsx(read_file(source), progress)[1]


def as_xlsx(file: InputFile, progress: Progress) -> tuple[InputFile, Workbook]:
    """The file itself, or a converted copy; and what that holds."""
    if file.kind not in (".ods", ".xls"):
        return file, read_xlsx(file, progress)
    if (soffice := office.find_program("soffice")) is None:
        advice = "Install it, or open the file in your spreadsheet program and save it as .xlsx."
        reason = f"is an {file.kind} workbook, which is read through LibreOffice, and that was not found. {advice}"
        raise limits.UnreadableFile(file.path, reason)
    with limits.refusing_damage(file.path):
        values = ods.values_in(file) if file.kind == ".ods" else xls.values_in(file)
    with tempfile.TemporaryDirectory(prefix="corrosteel-", ignore_cleanup_errors=True) as folder:
        converted = _converted(soffice, file, Path(folder), progress)
    _restore(book := read_xlsx(converted, progress), values)
    return converted, book


def _converted(soffice: Path, file: InputFile, folder: Path, progress: Progress) -> InputFile:
    """A profile of its own leaves the user's alone, and works while LibreOffice is open. A copy is never locked."""
    copy, profile = folder / f"workbook{file.kind}", folder / "profile"
    with writing(copy):
        copy.write_bytes(file.data)
        (profile / "user").mkdir(parents=True)
        (profile / "user" / "registrymodifications.xcu").write_text(_SETTINGS)
    command = [str(soffice), f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to"]
    command += ["xlsx:Calc MS Excel 2007 XML", "--outdir", str(folder), str(copy)]
    code = office.run_quietly(command, _MOST_SECONDS, lambda: progress("Converting with LibreOffice"))
    if code != 0 or not copy.with_suffix(".xlsx").exists():
        reason = "could not be converted by LibreOffice Calc. Open it and save it as .xlsx."
        raise limits.UnreadableFile(file.path, reason)
    try:
        return InputFile(file.path, read_file(copy.with_suffix(".xlsx")).data)
    except limits.UnreadableFile as error:
        raise limits.UnreadableFile(file.path, error.reason) from error


def _restore(book: Workbook, values: dict[str, dict[Position, Cell]]) -> None:
    """LibreOffice recalculates as it converts, which would hide stale values. It renames a sheet whose name is long."""
    names = list(values) if len(values) == len(book.sheets) else [sheet.name for sheet in book.sheets]
    for sheet, name in zip(book.sheets, names, strict=True):
        original = values.get(name, {})
        positions = (position for formula in sheet.formulas for position in formula.area.positions())
        sheet.unfiled = {position: as_filed(original.get(position)) for position in positions}
        sheet.stored = {position: value for position, value in sheet.unfiled.items() if value is not None}
