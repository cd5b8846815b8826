"""The questions that a table raises: evidence that was not read, and conventions in doubt. Each withholds a pass."""
