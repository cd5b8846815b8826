"""From a table to results: each row as a member, its assessment, and the questions that it leaves open."""
