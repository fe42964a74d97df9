"""What is declared about a cell function. Wrappers, help, the reference and the self-test are made from this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from xlpricing.core.calculation import REQUIRED, Calculation
from xlpricing.core.errors import shown
from xlpricing.inputs import INPUTS, Axis, Input, Kind
from xlpricing.reading.blocks.names import find_input

NUMBER = "One number"


@dataclass(frozen=True)
class Sample:
    """Data that several examples share, under a name that a formula can use."""

    name: str
    rows: list[list[Any]]


@dataclass(frozen=True)
class Example:
    """A call whose answer is known from ``source``, never from this package.

    ``at`` is the row and column of the answer in a table, counted from 1. A number must agree to ``digits``
    decimals, and a text must be part of the result.
    """

    arguments: Mapping[str, Any]
    answer: float | str
    source: str
    digits: int = 9
    at: tuple[int, int] | None = None

    def values(self) -> dict[str, Any]:
        return {name: value.rows if isinstance(value, Sample) else value for name, value in self.arguments.items()}


@dataclass(frozen=True)
class Function:
    """The arguments and their defaults are the calculation's.

    ``shapes`` reads an input here along other axes: one makes it a list, and two a table. An Input
    takes its place. With ``reads_own_cells`` the calculation gets each argument unread, as a Grid.
    """

    name: str
    category: str
    summary: str
    calculation: Calculation
    example: Example
    returns: str = NUMBER
    shapes: Mapping[str, Axis | tuple[Axis, Axis] | Input] = field(default_factory=dict)
    reads_own_cells: bool = False

    @cached_property
    def arguments(self) -> dict[str, Input]:
        specs = {name: INPUTS[name] for name in self.calculation.defaults}
        for name, shape in self.shapes.items():
            if isinstance(shape, Input):
                specs[name] = shape
                continue
            axes = shape if isinstance(shape, tuple) else (shape,)
            kind = Kind.SERIES if len(axes) > 1 else Kind.NAMES if specs[name].kind is Kind.NAMES else Kind.LIST
            specs[name] = replace(specs[name], kind=kind, axes=axes, one_for_all=specs[name].kind is Kind.NUMBER)
        if any(spec.kind in (Kind.TRIANGLE, Kind.SERIES) for spec in specs.values()):
            later = {name: specs.pop(name) for name in self.calculation.after_has_labels}
            specs |= {"has_labels": INPUTS["has_labels"], **later}
        return specs

    @property
    def lifts(self) -> bool:
        return self.returns == NUMBER

    @property
    def can_be_solved(self) -> bool:
        """Whether it gives one number from what a block can hold."""
        needed = [spec for name, spec in self.arguments.items() if self.is_required(name)]
        return self.lifts and all(
            find_input(each.name) and each.kind not in (Kind.TRIANGLE, Kind.CELLS) for each in needed
        )

    def is_required(self, name: str) -> bool:
        return self.calculation.defaults.get(name) is REQUIRED

    def default_text(self, name: str) -> str:
        default = self.calculation.defaults.get(name)
        if default is None or default is REQUIRED:
            return ""
        if isinstance(default, bool):
            return str(default).upper()
        return f'"{default}"' if isinstance(default, str) else shown(default)

    def signature(self) -> str:
        def part(name: str) -> str:
            default = self.default_text(name)
            return name if self.is_required(name) else f"[{name}={default}]" if default else f"[{name}]"

        return f"{self.name}({', '.join(map(part, self.arguments))})"

    def takes(self, name: str) -> str:
        """The kind, unit and range of an argument, in words."""
        spec = self.arguments[name]
        if spec.kind is Kind.WORD:
            return " or ".join(spec.choices)
        if spec.kind in (Kind.NUMBER, Kind.LIST):
            either = ", or ".join([spec.domain.describe(), *spec.choices])
            return either if spec.kind is Kind.NUMBER else f"list: {either}"
        return spec.kind.value

    def argument_help(self, name: str) -> str:
        default = self.default_text(name)
        need = "" if self.is_required(name) else f" Default {default}." if default else " Optional."
        return f"{self.arguments[name].help} ({self.takes(name)}).{need}"


def declarer(category: str, declared: list[Function]) -> Callable[..., None]:
    """A function that declares cell functions of one category, in the order of the reference."""

    def declare(
        name: str, calculation: Any, summary: str, example: Example, returns: str = NUMBER, **shapes: Any
    ) -> None:
        wrapped = calculation if isinstance(calculation, Calculation) else Calculation(calculation)
        declared.append(Function(name, category, summary, wrapped, example, returns, shapes))

    return declare
