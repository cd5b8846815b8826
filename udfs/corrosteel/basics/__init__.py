"""What every layer uses: errors, typed words, array types and the version."""
