"""The machine that we run on: its packages, its LibreOffice and its memory."""
