"""The errors that a user can mend."""

MALFORMED = "#VALUE!"
OUT_OF_RANGE = "#NUM!"


class UserError(ValueError):
    """Something that the user gave is wrong. The message says what, and what would be right."""


class BadInput(UserError):
    """A value that a cell function refuses, with the cell error that stands for it."""

    def __init__(self, reason: str, code: str = MALFORMED) -> None:
        super().__init__(reason)
        self.code = code
