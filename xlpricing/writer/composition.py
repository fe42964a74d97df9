"""One function for the value of nested operators and native functions, from the values at their leaves."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import Any

# An argument: a function and how many of the values it takes, or None for one value as it stands
Step = tuple[Callable[..., Any], int] | None


class Composition(partial[Any]):
    """It depends on its values alone, so it may be nested in another."""


def _apply(compute: Callable[..., Any], shape: Sequence[Step], *values: Any) -> Any:
    arguments, at = [], 0
    for step in shape:
        if step is None:
            arguments.append(values[at])
            at += 1
        else:
            inner, count = step
            arguments.append(inner(*values[at : at + count]))
            at += count
    return compute(*arguments)


@lru_cache(maxsize=4096)
def composition(compute: Callable[..., Any], shape: tuple[Step, ...]) -> Composition:
    """All formulas of one shape share it."""
    return Composition(_apply, compute, shape) if any(shape) else Composition(compute)
