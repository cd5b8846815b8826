"""The parts of an .xlsx or .xlsm file: finding them, reading them, and patching values into a copy."""
