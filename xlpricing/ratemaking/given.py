"""A block's values while the typed case is made from them."""

from collections.abc import Mapping
from typing import Any

from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.findings import Finding


class Given:
    """It remembers what was taken, so that the rest can be reported, and what was assumed for want of an input.

    ``asked`` are the names that were looked for, given or not. No other can change what is made.
    """

    def __init__(self, values: Mapping[str, Any]) -> None:
        self._values = values
        self.asked: set[str] = set()
        self.taken: set[str] = set()
        self.left: dict[str, str] = {}
        self.assumed: list[str] = []
        self.findings: list[Finding] = []

    def has(self, *names: str) -> bool:
        """Whether any of them is given."""
        self.asked.update(names)
        return not self._values.keys().isdisjoint(names)

    def peek(self, name: str) -> Any:
        """Its value or None, without taking it."""
        self.asked.add(name)
        return self._values.get(name)

    def take(self, name: str, default: Any = None) -> Any:
        if not self.has(name):
            return default
        self.taken.add(name)
        return self._values[name]

    def needed(self, name: str, purpose: str) -> Any:
        if not self.has(name):
            raise MissingInput(name, f"it is needed for {purpose}")
        return self.take(name)

    def one_of(self, *ways: str) -> None:
        """Refuse two ways of giving one thing."""
        found = [name for name in ways if self.has(name)]
        if len(found) > 1:
            raise UnreadableInput(found[1], f"give {found[0]} or {found[1]}, not both")

    def apart(self, first: str, *others: str) -> None:
        """Refuse the first beside any of the others, which may stand together."""
        for other in others:
            self.one_of(first, other)

    def leave(self, cause: str, *names: str) -> None:
        """Say why those of some inputs that are given have no effect. ``cause`` follows "since"."""
        self.taken -= set(names)
        self.left |= {name: f"is not used, since {cause}" for name in names if self.has(name)}
