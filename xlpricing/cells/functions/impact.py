"""Rerating and its impact."""

from xlpricing.cells.declaration import Function, declarer

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)
