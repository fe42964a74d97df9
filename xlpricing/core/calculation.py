"""A model's function seen from outside: its arguments in order, and their defaults."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

REQUIRED = inspect.Parameter.empty


def _defaults(function: Callable[..., Any]) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters.values()
    return {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY}


@dataclass(frozen=True)
class Calculation:
    """A function with keyword-only arguments, or a dataclass of inputs and one of its methods.

    The method's required arguments come first, then the dataclass's fields, then the method's optional ones.
    ``after_has_labels`` were added to a released function, and so must come after that argument.
    """

    start: Callable[..., Any]
    method: Callable[..., Any] | None = None
    without: tuple[str, ...] = ()
    after_has_labels: tuple[str, ...] = ()

    @cached_property
    def _own(self) -> dict[str, Any]:
        return _defaults(self.method) if self.method else {}

    @cached_property
    def defaults(self) -> dict[str, Any]:
        """Each argument's default, in order. REQUIRED where it has none."""
        first = {name: default for name, default in self._own.items() if default is REQUIRED}
        merged = first | _defaults(self.start) | self._own
        return {name: default for name, default in merged.items() if name not in self.without}

    def __call__(self, **arguments: Any) -> Any:
        if self.method is None:
            return self.start(**arguments)
        own = {name: arguments.pop(name) for name in self._own if name in arguments}
        return self.method(self.start(**arguments), **own)
