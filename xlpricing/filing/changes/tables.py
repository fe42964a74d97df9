"""A comparison as tables and notes in words, for the terminal, the workbook and the memorandum alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlpricing.case.results import Result
from xlpricing.case.total import TOTAL
from xlpricing.filing.changes.comparison import Comparison
from xlpricing.filing.frame.input_words import label
from xlpricing.whatif.walk import Step, Walk, listed
from xlpricing.whatif.walk_groups import GROUPS
from xlpricing.whatif.walk_total import group_steps

OLD, NEW = "Old", "New"
ORDER = (
    "Each step changes one group of inputs from old to new, in the order shown, and keeps the changes before it."
    " Another order would divide the same difference a little differently."
)
_SHARES = ("_change", "_margin", "_provision", "_return", "_ratio", "_contingency", "_of_capital", "_tax_rate")
_LABELS = {
    "excluded_origins": "Excluded link ratios",
    "line": "Line of business",
    "average": "Average of paid link ratios",
}


class StepTable(NamedTuple):
    """The walks of one result, side by side. ``steps`` are the rows, some of which a walk may lack."""

    result: Result
    walks: list[tuple[str, Walk]]
    steps: list[Step]

    @property
    def title(self) -> str:
        return label(self.result.name)

    @property
    def is_share(self) -> bool:
        return self.result.name.endswith(_SHARES) or self.result.name == "loss_discount_rate"

    def text(self, value: float | None) -> str:
        """With its sign, but for a zero."""
        if value is None:
            return ""
        return format(value, f"{'+' if value else ''}{'.2%' if self.is_share else ',.2f'}")

    def rows(self) -> list[tuple[str, list[float | None]]]:
        """The old result, the steps and the new result."""
        changes = [{step.title: step.change for step in walk.steps} for _, walk in self.walks]
        return [
            (OLD, [walk.start for _, walk in self.walks]),
            *((step.name, [own.get(step.title) for own in changes]) for step in self.steps),
            (NEW, [walk.end for _, walk in self.walks]),
        ]


def step_tables(comparison: Comparison, most_columns: int) -> Iterator[StepTable]:
    """The total is the last column of the last table."""
    total = None if comparison.is_of_one_line else comparison.total
    results = {line.result.name: line.result for line in comparison.lines} | (
        {comparison.result.name: comparison.result} if total else {}
    )
    for result in results.values():
        walks = [(line.name, line.walk) for line in comparison.lines if line.result is result]
        if total:
            walks.append((TOTAL, total))
        for first in range(0, len(walks), most_columns):
            own = walks[first : first + most_columns]
            if total and own[-1][1] is total:
                yield StepTable(result, own, total.steps)
            else:
                yield StepTable(result, own, group_steps([walk for _, walk in own], [1] * len(own)))


def _whose(names: Sequence[str], comparison: Comparison) -> str:
    return "All" if len(names) == len(comparison.lines) > 1 and not comparison.added else ", ".join(names)


def notes_of(comparison: Comparison) -> list[str]:
    """Each joint step and each restatement once, with its coverages, and then what the total rests on."""
    said: dict[str, list[str]] = {}
    for line in comparison.lines:
        joint = [
            f"The step for {step.title.lower()} includes the change in {listed(step.carries)}, as they cannot be"
            " priced apart."
            for step in line.walk.steps
            if step.carries
        ]
        for note in (*joint, *line.walk.notes):
            said.setdefault(note, []).append(line.name)
    notes = [
        note if comparison.is_of_one_line else f"{_whose(names, comparison)}: {note}"
        for note, names in said.items()
    ]
    for names, file in ((comparison.dropped, "old"), (comparison.added, "new")):
        if names:
            notes.append(f"Only the {file} file has {listed(names)}.")
    if comparison.is_of_one_line:
        return notes
    return [
        *notes,
        *(comparison.total.notes if comparison.total else [f"There is no total. {comparison.no_total}"]),
    ]


class Changed(NamedTuple):
    """An input that differs in the same way in some coverages."""

    group: str
    input: str
    coverages: str
    old: str
    new: str


def changed_inputs(comparison: Comparison) -> list[Changed]:
    found: dict[tuple[int, str], dict[tuple[str, str], list[str]]] = {}
    for line in comparison.lines:
        for name, group, old, new in line.differences:
            found.setdefault((group, name), {}).setdefault((old, new), []).append(line.name)
    return [
        Changed(GROUPS[group], _LABELS.get(name) or label(name), _whose(names, comparison), *texts)
        for (group, name), ways in sorted(found.items(), key=lambda each: each[0][0])
        for texts, names in ways.items()
    ]
