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


def _on_two(compute: Callable[..., Any], left: Step, right: Step, *values: Any) -> Any:
    """As ``_apply``, for the usual case of an operator."""
    if left is None:
        return compute(values[0], right[0](*values[1:]) if right else values[1])
    inner, count = left
    return compute(inner(*values[:count]), right[0](*values[count:]) if right else values[count])


@lru_cache(maxsize=4096)
def composition(compute: Callable[..., Any], shape: tuple[Step, ...]) -> Composition:
    """All formulas of one shape share it."""
    if not any(shape):
        return Composition(compute)
    return Composition(_on_two, compute, *shape) if len(shape) == 2 else Composition(_apply, compute, shape)
