"""A small made-up book, from the GLM to the impact of its new rates."""

from xlpricing.templates.class_plan.checks import Checks
from xlpricing.writer import Book


def write_book(book: Book) -> list[Checks]:
    """Adds its sheets, and returns those that have checks."""
    return []
