"""Errors that name an argument and a reason, and know which elements of an array they are about."""

import difflib
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from xlpricing.core import limits

HOW_TO_WRITE_A_RATE = "for five percent enter 5% or 0.05"


class PricingError(ValueError):
    """Input that cannot be priced.

    ``where`` marks the failing elements of a vectorised call; None means the whole call.
    ``values`` holds, for each element, what fills the ``{}`` in the reason.
    """

    code = "#NUM!"

    def __init__(self, argument: str, reason: str, where: Any = None, values: Any = None) -> None:
        self.argument, self.template, self.where = argument, reason, where
        if values is not None:
            values = np.ravel(values) if where is None else np.broadcast_to(values, where.shape)[where]
        self.values = values
        self.reason = self.reason_of(0)
        super().__init__(argument, self.reason)

    def __str__(self) -> str:
        return f"{self.argument}: {self.reason}"

    def reason_of(self, failure: int) -> str:
        """The reason for one of the failing elements, counted from 0."""
        if self.values is None:
            return self.template
        return self.template.replace("{}", shown(self.values[failure]))

    def text(self, failure: int = 0) -> str:
        """What a cell function returns, such as ``#NUM! payout: sums to 0.90``."""
        return f"{self.code} {self.argument}: {self.reason_of(failure)}"[: limits.TEXT_LENGTH]


class OutOfRange(PricingError):
    """A readable input outside its valid range or past a limit."""


class NoSolution(PricingError):
    """Valid inputs for which the answer does not exist, or is not unique."""


class UnreadableInput(PricingError):
    """An input of the wrong kind or shape."""

    code = "#VALUE!"


class MissingInput(PricingError):
    """A required input that is blank or absent."""

    code = "#N/A"


class UserError(Exception):
    """A problem with a file or an installation, worded for the person at the command line."""


def refuse(
    failing: Any, argument: str, reason: str, values: Any = None, error: type[PricingError] = OutOfRange
) -> None:
    """Raise for the elements where ``failing`` is true, if there are any."""
    if isinstance(failing, np.ndarray) and failing.ndim:
        if failing.any():
            raise error(argument, reason, failing, values)
    elif failing:
        raise error(argument, reason, None, values)


def within_limit(count: int, limit: int, argument: str, things: str) -> None:
    if count > limit:
        raise OutOfRange(argument, f"{count:,} {things} is over the limit of {limit:,}")


def same_size(argument: str, size: int, other: str, other_size: int, things: str = "values") -> None:
    if size != other_size:
        raise UnreadableInput(argument, f"has {size:,} {things}, but {other} has {other_size:,}")


def shown(value: Any) -> str:
    """A number or text as a message quotes it."""
    if isinstance(value, str):
        return value
    return f"{value:,.0f}" if 1e5 <= abs(value) < 1e15 else f"{value:.6g}"


def quoted(text: str) -> str:
    """A user's text, short enough to leave room for the reason."""
    text = " ".join(text.split())
    return f'"{text}"' if len(text) <= 40 else f'"{text[:37]}..."'


def nearest(name: str, known: Iterable[str], cutoff: float = 0.0) -> str | None:
    """The known name most like ``name``, ignoring case."""
    by_lower = {option.lower(): option for option in known}
    found = difflib.get_close_matches(name.lower()[:80], by_lower, 1, cutoff)
    return by_lower[found[0]] if found else None


def unknown(argument: str, name: str, known: Iterable[str], what: str) -> UnreadableInput:
    return UnreadableInput(argument, f"{quoted(name)} is not {what}; did you mean {nearest(name, known)}?")


def attempt(function: Callable[..., Any], *arguments: Any) -> Any:
    """The function's result, or its error as a value for one cell of a table."""
    try:
        return function(*arguments)
    except PricingError as error:
        return error
