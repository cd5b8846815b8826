"""Checking files and folders of workbooks."""

import os
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from corrosteel.basics.errors import UserError
from corrosteel.checker.comparing import FileResult, Tolerance, compare
from corrosteel.checker.listing import COLUMNS, records
from corrosteel.checker.recomputing import Recomputed, room_to_work
from corrosteel.files.converting import read_workbook
from corrosteel.files.opening import PathLike, is_lock_file
from corrosteel.system.packages import PackageUnusable, is_usable, require
from corrosteel.system.progress import Progress, silent

if TYPE_CHECKING:
    import pandas

# .xlsb, which we cannot read, is picked up too, so that a folder does not pass with some of its workbooks unseen.
WORKBOOK_SUFFIXES = {".xlsx", ".xlsm", ".xltx", ".xltm", ".xls", ".xlsb", ".ods"}
_MOST_WORKERS = 61  # Windows allows no more
_LOADED_ON_USE = ("ironcalc", "scipy", "xlrd")


class _Job(NamedTuple):
    path: Path
    baseline: Path | None
    tolerance: Tolerance
    problem: str = ""  # known before the file is opened


def check(
    paths: PathLike | Iterable[PathLike],
    *,
    baseline: PathLike | None = None,
    rtol: float = Tolerance.relative,
    atol: float = Tolerance.absolute,
    jobs: int | None = 1,
) -> "pandas.DataFrame":
    """The cells of these workbooks, or folders of them, that did not pass. The table is empty if all did.

    `jobs` is the number of processes, or None for one on each core.
    """
    pandas = require("pandas")  # slow to import, and the command line does without it
    results = check_files(paths, baseline, Tolerance(rtol, atol), jobs)
    return pandas.DataFrame([record for result in results for record in records(result)], columns=COLUMNS, dtype=object)


def check_files(
    paths: PathLike | Iterable[PathLike],
    baseline: PathLike | None,
    tolerance: Tolerance,
    jobs: int | None,
    progress: Progress = silent,
) -> Iterator[FileResult]:
    """One result for each workbook, in order, as soon as it is ready."""
    given = [Path(paths)] if isinstance(paths, str | os.PathLike) else [Path(path) for path in paths]
    if not given:
        raise UserError("Give at least one workbook or folder to check.")
    if baseline is not None and not Path(baseline).is_dir():
        raise UserError(f"The baseline {baseline} is not a folder. Give the folder that holds the approved workbooks.")
    if jobs is not None and jobs < 1:
        raise UserError(f"The number of jobs must be 1 or more; it cannot be {jobs}.")
    folder = None if baseline is None else Path(baseline)
    work = list(dict.fromkeys(job for path in given for job in _jobs(path, folder, tolerance)))
    workers = min(jobs or os.cpu_count() or 1, len(work), _MOST_WORKERS)
    results = _in_turn(work, progress) if workers == 1 else _in_parallel(work, workers, progress)
    # A later file may need a package that is unusable, and then no result must have been shown.
    return results if len(work) == 1 or all(map(is_usable, _LOADED_ON_USE)) else iter(list(results))


def _jobs(path: Path, baseline: Path | None, tolerance: Tolerance) -> list[_Job]:
    if not path.is_dir():
        return [_Job(path, baseline and baseline / path.name, tolerance)]
    jobs: list[_Job] = []

    def note(error: OSError) -> None:
        jobs.append(
            _Job(Path(error.filename), None, tolerance, f"{error.filename} cannot be opened: {error.strerror}.")
        )

    for parent, folders, names in os.walk(path, onerror=note):
        folders[:] = [name for name in folders if not _is_passed_over(Path(parent, name), baseline)]
        for file in (Path(parent, name) for name in names):
            if file.suffix.lower() in WORKBOOK_SUFFIXES and not is_lock_file(file) and not file.name.startswith("."):
                jobs.append(_Job(file, baseline and baseline / file.relative_to(path), tolerance))
    return sorted(jobs, key=lambda job: job.path) or [_Job(path, None, tolerance, f"{path} holds no workbooks.")]


def _is_passed_over(folder: Path, baseline: Path | None) -> bool:
    return folder.name.startswith(".") or (baseline is not None and folder.resolve() == baseline.resolve())


def _check_one(job: _Job, progress: Progress = silent) -> FileResult:
    if job.problem:
        return FileResult.unreadable(job.path, job.problem)
    try:
        with room_to_work():
            book = read_workbook(job.path, progress)
            try:
                baseline = read_workbook(job.baseline, progress) if job.baseline else None
            except UserError as error:
                raise UserError(f"The baseline {error}") from error
            return compare(job.path, Recomputed(book, progress=progress), job.tolerance, baseline)
    except PackageUnusable:
        raise
    except (UserError, OSError) as error:
        return FileResult.unreadable(job.path, str(error))
    except Exception as error:  # one file must not stop a folder
        return FileResult.unreadable(job.path, f"corrosteel failed on {job.path}: {error!r}. Please report this.")


def _in_turn(work: list[_Job], progress: Progress) -> Iterator[FileResult]:
    def report(number: int, doing: str) -> None:
        progress(f"File {number:,} of {len(work):,}. {doing}" if work[1:] else doing)

    return (_check_one(job, partial(report, number)) for number, job in enumerate(work, 1))


def _in_parallel(work: list[_Job], workers: int, progress: Progress) -> Iterator[FileResult]:
    def report() -> None:
        progress(f"Checking file {done + 1:,} of {len(work):,}: {time.monotonic() - start:.0f} s so far")

    done, start = 0, time.monotonic()
    while done < len(work):
        try:
            for result in _pooled(work[done:], workers, report):
                done += 1
                yield result
        except BrokenProcessPool:
            # A worker died, and took the pool with it. The next file runs alone, to learn whether it was the cause.
            job = work[done]
            try:
                yield from _pooled([job], 1, report)
            except BrokenProcessPool:
                yield FileResult.unreadable(job.path, f"Checking {job.path} crashed. It may need more memory.")
            done += 1


def _pooled(work: list[_Job], workers: int, while_waiting: Callable[[], None]) -> Iterator[FileResult]:
    pool = ProcessPoolExecutor(workers, get_context("spawn"))
    try:
        for future in [pool.submit(_check_one, job) for job in work]:
            while_waiting()
            while wait([future], timeout=0.5).not_done:
                while_waiting()
            yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)
