"""The spreadsheet programs that call the catalogue."""
