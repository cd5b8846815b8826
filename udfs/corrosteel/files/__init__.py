"""Opening and writing files. No other package does."""
