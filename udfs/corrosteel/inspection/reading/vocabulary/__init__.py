"""The fields, units and words that tables use."""
