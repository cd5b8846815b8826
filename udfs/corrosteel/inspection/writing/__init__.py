"""An assessed table as a workbook, as CSV and on the terminal."""
