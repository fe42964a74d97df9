"""Relativities by class."""

from xlpricing.cells.declaration import Function, declarer

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)
