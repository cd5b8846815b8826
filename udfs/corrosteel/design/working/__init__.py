"""The working of a calculation: clauses, the formulas that they give, and the listing of their steps."""
