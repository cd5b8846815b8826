"""Reading a workbook file, and patching values into a copy of it."""
