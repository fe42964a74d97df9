"""The generalized linear model."""

from xlpricing.cells.declaration import Function, declarer

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)
