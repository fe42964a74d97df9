"""Typing over a built filing's cells, and the same change to the inputs from which a fresh one is made."""

import csv
import datetime
from collections import defaultdict
from contextlib import contextmanager

from support import block

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.filing.frame.valid_ranges import input_of
from xlpricing.inputs import INPUTS, Kind
from xlpricing.published.werner_modlin import labelled
from xlpricing.writer import Formula, Ref, xl
from xlpricing.writer.formula import UNKNOWN

OF_THE_WORKBOOK = ("tolerance", "payout_tolerance")  # They are in no assumptions file.
FIRST_ORIGIN = 2023


def is_switch(name):
    return name.endswith("_switches")


def rows_of(values):
    tables = {name: value for name, value in values.items() if name.endswith("_triangle") or name == "trend_data"}
    rows = block(
        {name: value for name, value in values.items() if name not in tables and name != "selected_factors"}
    )
    for name, table in tables.items():
        if name == "trend_data":
            rows += [[], [name, "Severity"], *([f"2025Q{at}", each] for at, each in enumerate(table, 1))]
        else:
            ages = [values.get("reported_first_age", 12) + 12 * at for at in range(len(table[0]))]
            rows += [[], *labelled(table, FIRST_ORIGIN, ages, name)]
    if "selected_factors" in values:
        rows += [[], ["selected_factors"], ["Age", "Factor"], *map(list, values["selected_factors"].items())]
    return [row for row in rows if row[:1] != ["reported_first_age"]]


def filed(path, values):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(rows_of(values))
    return Live(*build(read_lines(path)[0]))


class Live:
    """A filing that calculates itself again. Only what depends on a changed cell is forgotten."""

    def __init__(self, book, filings):
        self.book, self.filing = book, filings[0]
        self.sheets = {sheet.name: sheet for sheet in book.sheets}
        self._users = None

    def __getitem__(self, name):
        return self.book.names[name].value

    def blue_cells(self):
        """Each as its sheet, row and column, with the name that it goes by and its position under that name."""
        names = {
            (ref.sheet, *place): (name, at)
            for name, ref in self.book.names.items()
            for at, place in enumerate(ref.places)
        }
        for sheet in self.book.sheets:
            for place, cell in sorted(sheet.cells.items()):
                if cell.role == "input":
                    where = (sheet.name, *place)
                    assert where in names, f"The blue cell at {where} has no name"
                    name = input_of(names[where][0])
                    assert name in (*INPUTS, *OF_THE_WORKBOOK) or is_switch(name), f"{names[where]} is no input"
                    yield where, *names[where]

    def cover_results(self):
        return [field.cell for field in self.sheets["Cover"].fields]

    def _trace(self):
        self._users = defaultdict(list)
        pending = [*self.book.names.values(), *self.cover_results()]
        seen = set(pending)
        while pending:
            formula = pending.pop()
            for place in formula.places if isinstance(formula, Ref) else ():
                self._users[formula.sheet, *place].append(formula)
            for part in formula.needs():
                self._users[part].append(formula)
                if part not in seen:
                    seen.add(part)
                    pending.append(part)

    def _forget(self, where):
        pending, seen = [where], set()
        while pending:
            for user in self._users[pending.pop()]:
                if user not in seen:
                    seen.add(user.stored_as(UNKNOWN))
                    pending.append(user)

    def cell(self, where):
        return self.sheets[where[0]].cells[where[1:]]

    @contextmanager
    def typed(self, where, value):
        if self._users is None:
            self._trace()
        cell = self.cell(where)
        before, cell.content = cell.content, value
        self._forget(where)
        yield
        cell.content = before
        self._forget(where)

    def as_input(self, values, name, at):
        """The assumptions, with what a named range now holds."""
        ref, given = self.book.names[name], input_of(name)
        cells = [self.cell((ref.sheet, *place)) for place in ref.places]
        now = [cell.value for cell in cells]
        if given in OF_THE_WORKBOOK:
            return values
        if is_switch(name):  # The reported triangle's, of which one is off.
            row, column = divmod(at, len(ref.columns))
            age = values.get("reported_first_age", 12) + 12 * column
            return values | {"excluded_origins": FIRST_ORIGIN + row, "excluded_ages": age}
        if given == "effective_date" or INPUTS[given].domain.calendar:
            now = [xl.SERIAL_ZERO + datetime.timedelta(each) if each > 2200 else each for each in now]
        if INPUTS[given].kind is Kind.TRIANGLE:
            return values | {given: [[each for each in row if each is not None] for row in ref.value]}
        if given == "selected_factors":
            if at == len(cells) - 1:
                return values | {"reported_tail": now[at]}
            age = values.get("reported_first_age", 12) + 12 * at
            return values | {given: {f"{age}-{age + 12}": now[at]}}
        if given in ("change_dates", "rate_changes") and "in_force" in values:
            own, is_in_force = iter(now), name.startswith("in_force")
            pairs = zip(values[given], values["in_force"])
            return values | {given: [next(own) if flag == is_in_force else each for each, flag in pairs]}
        if given.startswith("weight_"):  # Equal weights, where none were given, are inputs once one is typed.
            values = values | {each: self[each] for each in self.book.names if each.startswith("weight_")}
        if given == "payout":
            values = {key: each for key, each in values.items() if key not in ("paid_triangle", "method")}
        assert not any(isinstance(cell.content, Formula) for cell in cells), f"{name} is only partly an input"
        return values | {given: now if len(now) > 1 else now[0]}
