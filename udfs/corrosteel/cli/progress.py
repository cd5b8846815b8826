"""Telling the user how far a long run has come."""

import sys
import time
from typing import Self

# Seconds before a run counts as long, and between lines of progress in a log.
_QUIET_FOR, _LOG_EVERY = 1.0, 5.0


class ProgressLine:
    """Silent on a short run. A terminal gets one line that is rewritten; a log gets a line now and then."""

    def __init__(self) -> None:
        self._stream, self._live = sys.stderr, sys.stderr.isatty()
        self._due = time.monotonic() + (_QUIET_FOR if self._live else _LOG_EVERY)
        self._shown = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *failure: object) -> None:
        self.clear()

    def __call__(self, stage: str, done: int, total: int) -> None:
        self.say(f"{stage}: {done:,} of {total:,} rows")

    def say(self, text: str) -> None:
        if time.monotonic() < self._due:
            return
        if self._live:
            print(f"\r{text:<{self._shown}}", end="", file=self._stream, flush=True)
            self._shown = len(text)
        else:
            print(text, file=self._stream, flush=True)
            self._due = time.monotonic() + _LOG_EVERY

    def clear(self) -> None:
        if self._shown:
            print(f"\r{'':<{self._shown}}\r", end="", file=self._stream, flush=True)
            self._shown = 0
