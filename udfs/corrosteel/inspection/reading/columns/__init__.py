"""What each column is, and what to advise when that cannot be told."""
