"""The working of a calculation: its steps, its warnings and its refusals."""
