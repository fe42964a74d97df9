"""The declarations, a file for each part of the function reference."""
