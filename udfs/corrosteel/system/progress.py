"""How a long run says what it is doing."""

from collections.abc import Callable

Progress = Callable[[str], None]


def silent(doing: str) -> None:
    """The progress of a run that nobody watches."""
