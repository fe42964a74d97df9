"""One line of business or coverage of a file, from its entries."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.case.assumptions import has_experience, liability_per_loss, value_of
from xlpricing.case.chain import rate_indication
from xlpricing.case.company import OWN_CAPITAL, Company
from xlpricing.case.outcome import Outcome
from xlpricing.core.errors import MissingInput, UnreadableInput
from xlpricing.core.findings import Finding
from xlpricing.files.findings import findings_of_allocation
from xlpricing.inputs.matching import matched_block
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.blocks.review import review
from xlpricing.reading.grid import Grid


@dataclass(frozen=True)
class Line:
    """A line of business: its assumptions, the note that stood beside each, and the findings about them.

    With a ``company``, the line's equity is the capital allocated to the liabilities at ``position``.
    """

    name: str
    values: dict[str, Any]
    sources: dict[str, str]
    findings: Sequence[Finding] = ()
    company: Company | None = None
    position: int = 0
    entries: Sequence[Entry] = ()
    assumed: Sequence[str] = ()
    shared: frozenset[str] = frozenset()  # The inputs that it takes from what the file gives once for all
    program: str | None = None  # The line of business, or "", where the file shares or has a Coverage column

    @cached_property
    def outcome(self) -> Outcome:
        """Worked out once, for all that report on the line."""
        return Outcome(self.values)


def sources_of(found: list[Entry]) -> dict[str, str]:
    return {entry.spec.name: entry.note for entry in found if entry.note != entry.spec.description}


def line_from(name: str, found: list[Entry], findings: list[Finding]) -> Line:
    values = matched_block(values_of(found, "assumptions"))
    if "paid_triangle" in values and not {"paid_weight", "paid_bf_weight"} & set(values):
        if "payout" in values:
            raise UnreadableInput("payout", "give payout or paid_triangle, not both")
        with np.errstate(all="ignore"):
            value_of("payout", values)
    if has_experience(values):
        with np.errstate(all="ignore"):  # Refuse what the filing's formulas could not, whatever the provision.
            rate_indication(
                assumptions={name: value for name, value in values.items() if "weight_" not in name}
                | {"selected_provision": 0}
            )
    return Line(values.get("line", name), values, sources_of(found), findings, entries=found)


def with_review(line: Line) -> tuple[Line, dict[str, Finding]]:
    """With its unused inputs. Any capital that is allocated to it decides which those are."""
    if "capital_per_liability" in line.values:
        liability_per_loss(line.values)  # Refuse a basis that cannot be met, whichever models are priced.
    reviewed = review(list(line.entries), line.values)
    return replace(line, findings=[*reviewed.findings, *line.findings], assumed=reviewed.assumed), reviewed.unused


def line_of(sheet: str, rows: list[list[Any]]) -> Line:
    """The line that one sheet gives by itself."""
    layout = layout_of(Grid.of(rows, "assumptions"), "assumptions")
    return with_review(line_from(sheet, layout.entries, layout.findings))[0]


def with_capital(line: Line, company: Company, position: int | None) -> Line:
    """The line with its allocated capital as its equity. One that the company's sheet leaves out keeps its own."""
    own = [name for name in OWN_CAPITAL if name in line.values]
    if position is None and not own:
        raise MissingInput("equity", "give it, or name this line among the liabilities on the company's sheet")
    owed = None if position is None else company.insurer.liabilities[position]
    findings = [*line.findings, *findings_of_allocation(owed, line.values)]
    line = replace(line, values=line.values | company.basis_for(line.values), findings=findings)
    if position is None:
        return line
    if own:
        raise UnreadableInput(own[0], "the company's sheet allocates this line's equity; give one or the other")
    allocated = company.capital_of(position)
    sources = line.sources | dict.fromkeys(allocated, "The allocation of the company's capital")
    return replace(line, values=line.values | allocated, sources=sources, company=company, position=position)
