"""From the cells of a sheet to a table: its headings, its columns and the rows that are members."""
