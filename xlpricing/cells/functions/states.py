"""The states' tests, tax discounting, and Robbin's methods."""

from xlpricing.cells.declaration import Function, declarer

FUNCTIONS: list[Function] = []
declare = declarer("State tests and tax", FUNCTIONS)
