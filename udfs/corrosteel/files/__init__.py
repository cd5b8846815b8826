"""Opening and writing workbook files, for the checker, tables and reports alike. No other package does."""
