"""Writing files so that a failure loses nothing."""

import os
import re
import secrets
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from corrosteel.basics.errors import UserError

_RUST_OS_ERROR = re.compile(r"(?:code:|os error) (\d+)")


class WriteFailed(UserError):
    def __init__(self, target: Path, reason: str) -> None:
        super().__init__(target, reason)
        self.target, self.reason = target, reason

    def __str__(self) -> str:
        return f"Cannot write {self.target}: {self.reason}."


def refuse_overwriting(source: Path, output: Path) -> None:
    """Stop if `output` is the input file, under any name."""
    if output.exists() and source.exists() and output.samefile(source):
        raise UserError(f"{output} is the input file, which is never overwritten. Give the output another name.")


@contextmanager
def writing(target: Path) -> Iterator[None]:
    """Report any failed write in the block, of a temporary file too, as a failure to write `target`."""
    try:
        yield
    except WriteFailed as error:
        raise WriteFailed(target, error.reason) from error
    except Exception as error:
        # XlsxWriter wraps the system's error in one of its own.
        cause = next((cause for cause in (error, *error.args) if isinstance(cause, OSError)), None)
        if cause is None:
            raise
        if isinstance(cause, PermissionError):
            raise WriteFailed(target, "it is open in another program, or read-only") from error
        raise WriteFailed(target, (cause.strerror or str(cause)).rstrip(".")) from error


@contextmanager
def atomic_path(target: Path) -> Iterator[Path]:
    """Yield a scratch path beside `target`, which takes its place only once the block has succeeded."""
    with writing(target):
        if not target.parent.is_dir():
            raise WriteFailed(target, f"the folder {target.parent} does not exist")
        if target.is_dir():
            raise WriteFailed(target, "it is a folder. Give a file name")
        if target.exists() and not target.is_file():
            raise WriteFailed(target, "it is not an ordinary file. Give a file name")
        scratch = target.with_name(f".{os.getpid()}-{secrets.token_hex(4)}.tmp{target.suffix}")
        try:
            yield scratch
            # A network drive may report that it is full only now.
            with scratch.open("r+b") as written:
                os.fsync(written.fileno())
            if target.exists():
                shutil.copymode(target, scratch)
            scratch.replace(target)
        finally:
            with suppress(OSError):
                scratch.unlink()


def save(target: Path, data: bytes) -> None:
    with atomic_path(target) as scratch:
        scratch.write_bytes(data)


@contextmanager
def rust_failures_as_os_errors() -> Iterator[None]:
    """For a writer in Rust, which panics when the disk fails it, and prints the panic by itself."""
    sys.stderr.flush()
    with Path(os.devnull).open("w") as nowhere:
        standard_error = os.dup(2)
        os.dup2(nowhere.fileno(), 2)
    try:
        yield
    except BaseException as error:
        if not (type(error).__name__ == "PanicException" or isinstance(error, RuntimeError | OSError)):
            raise
        code = _RUST_OS_ERROR.search(str(error))
        raise OSError(os.strerror(int(code[1])) if code and os.name == "posix" else str(error)) from error
    finally:
        os.dup2(standard_error, 2)
        os.close(standard_error)
