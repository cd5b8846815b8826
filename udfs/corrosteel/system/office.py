"""Finding LibreOffice's programs, and starting them."""

import os
import shutil
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

SYSTEM_PROGRAMS = Path("/usr/bin")


def find_program(name: str) -> Path | None:
    """`name` is "soffice" or "unopkg"."""
    if on_path := shutil.which(name):
        return Path(on_path)
    candidates = [Path(soffice).resolve().with_name(name) for soffice in [shutil.which("soffice")] if soffice]
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if variable in os.environ:
            candidates.append(Path(os.environ[variable], "LibreOffice", "program", f"{name}.com"))
    for applications in (Path("/Applications"), Path.home() / "Applications"):
        candidates.append(applications / "LibreOffice.app/Contents/MacOS" / name)
    candidates += sorted(Path("/opt").glob(f"libreoffice*/program/{name}"), reverse=True)
    return next((path for path in candidates if path.is_file()), None)


def desktop_environment() -> dict[str, str]:
    """The variables for starting LibreOffice. On Linux it takes the first python3 on PATH for its own Python, and
    cannot load any Python extension if that belongs to a virtual or conda environment."""
    if sys.platform != "linux":
        return dict(os.environ)
    return {**os.environ, "PATH": f"{SYSTEM_PROGRAMS}:{os.environ.get('PATH', '')}"}


def run_quietly(command: list[str], most_seconds: int, while_waiting: Callable[[], None]) -> int | None:
    """The program's exit code, or None if it took too long. soffice is a launcher, so its children are ended too."""
    nowhere = subprocess.DEVNULL
    with subprocess.Popen(
        command, stdin=nowhere, stdout=nowhere, stderr=nowhere, env=desktop_environment(), start_new_session=True
    ) as process:
        try:
            for _ in range(most_seconds):
                with suppress(subprocess.TimeoutExpired):
                    return process.wait(1)
                while_waiting()
            return None
        finally:
            if process.poll() is None:
                if sys.platform == "win32":
                    process.kill()
                else:
                    os.killpg(process.pid, signal.SIGKILL)
