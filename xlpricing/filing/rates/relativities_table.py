"""One variable's table: the steps of its relativities in cells, beside the plan's current and proposed ones."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.indication.on_sheets import InCells
from xlpricing.filing.rates.plan_cells import Pair
from xlpricing.ratemaking.working import Operand, Unit
from xlpricing.rating.class_studies import Study
from xlpricing.rating.plan import Level
from xlpricing.rating.relativities import Step, steps_of
from xlpricing.writer import Column, Columns, Ref, Row, Sheet, fmt, xl

FACTOR = fmt.decimals(3)
_FORMATS = {
    Unit.AMOUNT: fmt.AMOUNT,
    Unit.CENTS: fmt.CENTS,
    Unit.FACTOR: FACTOR,
    Unit.RATIO: fmt.percent(1),
    Unit.PERCENT: fmt.percent(1),
}
_CHANGE = "+0.0%_);-0.0%_);0.0%_)"
_SMALL = 100  # Exposures that average less are shown with decimals.


@dataclass
class _InTable:
    """The paper of one row. A total is put under its column as soon as a later column needs it."""

    sheet: Sheet
    steps: dict[str, Step]
    base_row: int
    standard: Ref | None
    on: InCells = field(default_factory=InCells)
    totals: dict[str, Ref] = field(default_factory=dict)
    row: Row = field(init=False)

    def value(self, step: Step, row: Row) -> Operand:
        assert step.value
        self.row = row
        return step.value(self)

    def __getitem__(self, key: str) -> Operand:
        return self.row[key]

    def column(self, key: str) -> Sequence[Operand]:
        cells = self.row.table[key]
        return [cells[at, 0] for at in range(len(cells.rows))]

    def total(self, key: str) -> Operand:
        if key not in self.totals:
            cells, work = self.row.table[key], self.steps[key].total
            assert work
            self.totals[key] = self.sheet.put(cells.rows.stop, cells.columns[0], work(self))
        return self.totals[key]

    def under(self, key: str, _: Columns) -> Operand:
        return self.total(key).first.content

    def base(self, key: str) -> Operand:
        return self.row.table[key][self.base_row, 0]


@dataclass(frozen=True)
class Planned:
    """Some of a variable's levels, by their ``places``, with the cells of the rate pages."""

    levels: Sequence[Level]
    places: Sequence[int]
    cells: Pair

    @classmethod
    def of(cls, study: Study, places: Sequence[int], cells: Pair) -> "Planned":
        assert study.variable
        return cls([study.variable.levels[at] for at in places], places, cells)

    def factors(self, side: str) -> list[Ref | None]:
        """A new level has no current factor, and one that is removed no proposed."""
        column = getattr(self.cells, side)
        pairs = zip(self.levels, self.places)
        return [None if getattr(level, side) is None else column[at, 0] for level, at in pairs]

    def change(self, key: str) -> Callable[[Row], Any]:
        def worked(row: Row) -> Any:
            level = self.levels[row.index]
            if level.current is None or (key == "proposed" and level.proposed is None):
                return None if key != "proposed" else "New" if level.current is None else "Removed"
            return None if row[key].first.content is None else row[key] / row["current"] - 1

        return worked

    def stated(self, heading: str, key: str) -> Iterator[Column]:
        stated = [level.indicated for level in self.levels]
        if any(each is not None for each in stated):
            yield Column(heading, stated, FACTOR, "input", key, "As the rating plan gives it")

    def proposal(self, indicated: str | None, pages: str) -> Iterator[Column]:
        yield Column("Proposed", self.factors("proposed"), FACTOR, key="proposed", how=pages)
        if indicated:
            how = f"{{{indicated}}} / {{current}} - 1"
            yield Column("Indicated change", self.change(indicated), _CHANGE, how=how)
        yield Column("Proposed change", self.change("proposed"), _CHANGE, how="{proposed} / {current} - 1")


def _written(sheet: Sheet, columns: Sequence[Column]) -> Columns:
    """The columns are numbered in one run through the sheet. An empty cell is not blue."""
    first = 1 + sum(len(each.keys) - 1 for each in sheet.tables)
    table = sheet.table(*columns, first=first)
    for place in table.body[:, 1:].places:
        if sheet.cells[place].content is None:
            sheet.cells[place].role = "plain"
        elif isinstance(sheet.cells[place].content, str):
            sheet.set_right.add(place)
    return table


def write_plan_alone(sheet: Sheet, study: Study, planned: Planned, pages: str) -> Columns:
    stated = list(planned.stated("Indicated", "indicated"))
    none = Column("Indicated", [None] * len(planned.levels), how="None is given")
    columns = [
        Column(Verbatim(study.name), [Verbatim(level.label) for level in planned.levels], key="level"),
        Column("Current", planned.factors("current"), FACTOR, key="current", how=pages),
        *(stated or [none]),
        *planned.proposal("indicated" if stated else None, pages),
    ]
    return _written(sheet, columns)


def _of_step(step: Step, study: Study, paper: _InTable, planned: Planned | None, pages: str) -> Column:
    assert study.experience
    total = step.total and partial(paper.under, step.key)
    style, how = _FORMATS[step.unit], step.how
    if step.value:
        return Column(step.heading, partial(paper.value, step), style, key=step.key, how=how, total=total)
    given = study.experience.figures.get(step.key)
    values: list[Any] = [1.0] * len(study.experience.levels) if given is None else given.tolist()
    if step.key == "current" and planned:
        values, how = (
            [own if cell is None else cell for cell, own in zip(planned.factors("current"), values)],
            pages,
        )
    elif step.key == "exposures" and sum(values) < _SMALL * len(values):
        style = fmt.CENTS
    return Column(step.heading, values, style, "input", step.key, how, total)


def write_experience(
    sheet: Sheet, study: Study, planned: Planned | None, standard: Ref | None, pages: str
) -> Columns:
    experience = study.experience
    assert experience
    steps = {step.key: step for step in steps_of(experience)}
    paper = _InTable(sheet, steps, experience.base, standard)
    columns = [Column(Verbatim(study.name), list(map(Verbatim, experience.levels)), key="level")]
    columns += [_of_step(step, study, paper, planned, pages) for step in steps.values()]
    if planned:
        if "current" not in steps:
            columns.append(Column("Current", planned.factors("current"), FACTOR, key="current", how=pages))
        if study.keeps_base:
            columns.append(
                Column(
                    "Indicated, on the current base",
                    lambda row: row["indicated"] * row.table["current"][paper.base_row, 0],
                    FACTOR,
                    key="scaled",
                    how="{indicated} x the base level's {current}",
                )
            )
        if study.disagreeing():
            columns += planned.stated("Indicated in the plan", "stated")
        columns += planned.proposal("scaled" if study.keeps_base else "indicated", pages)
    elif "current" in steps:
        columns.append(
            Column(
                "Indicated change",
                lambda row: row["indicated"] * row.table["current"][paper.base_row, 0] / row["current"] - 1,
                _CHANGE,
                how="{indicated} / {current} - 1, with both over the base level's",
            )
        )
    sheet.is_dense = sheet.rules_headings = True
    return _written(sheet, columns)


def without_volume(table: Columns, volume: str) -> Operand:
    """Whether a level has losses but no exposure or premium."""
    return xl.SUMPRODUCT((table["losses"] > 0) * (table[volume] <= 0)) > 0
