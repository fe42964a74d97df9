"""Users' files, read as rows of cells and written without loss."""
