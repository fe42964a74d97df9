"""Rows of cells to a model's inputs, with the labels that came with them."""
