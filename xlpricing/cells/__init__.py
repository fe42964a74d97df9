"""The catalogue of cell functions, and the rules for reading cells and answering them."""
