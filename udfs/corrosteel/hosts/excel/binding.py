"""Which interpreter and which xlwings DLL the add-in is tied to."""

import ctypes
import sys
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from corrosteel.basics.errors import UserError
from corrosteel.hosts.resources import ISOLATION

SERVER = "corrosteel.hosts.excel.server"


@dataclass(frozen=True)
class Binding:
    python: str
    dll_folder: str

    @property
    def command(self) -> str:
        """No shell reads this line. The DLL fills in $(CLSID) and hands it to CreateProcess."""
        return f'"{self.python}" {" ".join(ISOLATION)} -m {SERVER} $(CLSID)'


def this_interpreter() -> Binding:
    python = Path(sys.executable)
    windowless = python.with_name("pythonw.exe")
    return Binding(_usable(windowless if windowless.is_file() else python), _usable(dll_folder()))


def xlwings_version() -> str:
    return metadata.version("xlwings")


def dll_names() -> list[str]:
    """The DLL must match Excel's number of bits, not Python's, so xlwings ships both."""
    return [f"xlwings{bits}-{xlwings_version()}.dll" for bits in (64, 32)]


def dll_folder() -> Path:
    """Where pip recorded the DLLs; failing that, the two places where xlwings itself looks."""
    recorded = [Path(str(file.locate())) for file in metadata.files("xlwings") or [] if file.name in dll_names()]
    folders = [path.resolve().parent for path in recorded] + list(Path(sys.executable).parents[:2])
    holding = [folder for folder in folders if any((folder / name).is_file() for name in dll_names())]
    return (holding or folders)[0]


def _usable(path: Path) -> str:
    """The DLL reads paths in the Windows code page, and takes $( for the start of a macro."""
    text = str(path)
    if sys.platform == "win32" and not _fits_code_page(text):
        short = ctypes.create_unicode_buffer(1024)
        ctypes.windll.kernel32.GetShortPathNameW(text, short, len(short))
        text = short.value or text
    if "$(" in text or not _fits_code_page(text):
        raise UserError(f"xlwings cannot start Python from {path}. Install it in a folder with a plainer name.")
    return text


def _fits_code_page(text: str) -> bool:
    return sys.platform != "win32" or text.encode("mbcs", "replace").decode("mbcs") == text
