"""Increased limits and deductibles."""

from xlpricing.cells.declaration import Function, declarer

FUNCTIONS: list[Function] = []
declare = declarer("New rates", FUNCTIONS)
