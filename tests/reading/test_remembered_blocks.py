"""A block that is read again gives what a first reading would, whatever came between."""

import csv
import re

import pytest
from pytest import approx
from support import ROOT

import udfs
from xlpricing.inputs import INPUTS
from xlpricing.reading.blocks import read_block
from xlpricing.reading.blocks.remembered import read_remembered
from xlpricing.reading.calendar import dated, settled_by
from xlpricing.reading.grid import Grid

SPEC = INPUTS["assumptions"]


def grid(rows):
    return Grid.of(rows, "assumptions")


def rows_of(name):
    with (ROOT / "docs" / name).open(newline="") as file:
        return list(csv.reader(file))


def outcome(reader, rows, spec=SPEC):
    """In words, without the addresses of objects or the order of a set."""
    try:
        said = re.sub(" at 0x[0-9a-f]+", "", repr(reader(spec, grid(rows))))
    except ValueError as error:
        return str(error)
    return re.sub(r"(?<=frozenset\(\{)[^}]*", lambda names: str(sorted(names[0].split(", "))), said)


@pytest.mark.parametrize("name", ["auto.csv", "coverages.csv"])
def test_a_change_to_any_cell_is_seen(name):
    rows = rows_of(name)
    filled = [(row, column) for row, cells in enumerate(rows) for column, cell in enumerate(cells) if cell]
    for row, column in filled[:: len(filled) // 12]:
        assert outcome(read_remembered, rows) == outcome(read_block, rows)
        edited = [list(cells) for cells in rows]
        edited[row][column] += "1"
        assert outcome(read_remembered, edited) == outcome(read_block, edited)


def test_cells_that_python_takes_for_equal_are_told_apart():
    for cell in (1, True, "1", "100%", "1%", 1.0, None):
        rows = [["equity_beta", cell], ["losses", 70]]
        assert outcome(read_remembered, rows) == outcome(read_block, rows)


def test_the_same_cells_are_read_anew_as_another_argument():
    rows = [["losses", "x1.1"]]
    for spec in (INPUTS["overrides"], SPEC):
        assert outcome(read_remembered, rows, spec) == outcome(read_block, rows, spec)


@pytest.mark.parametrize("date", [45_000, "1/4/2025"])
def test_each_calendar_reads_the_dates_its_own_way(date):
    rows, found = [["change_dates", date], ["rate_changes", 0.05]], set()
    for from_1904 in (False, True):
        for other in ("13/1/2025", "1/13/2025"):
            with dated(from_1904=from_1904), settled_by([grid(other)]):
                found.add(own := outcome(read_remembered, rows))
                assert own == outcome(read_block, rows)
    assert len(found) == 2


@pytest.mark.parametrize("name", ["auto.csv", "coverages.csv"])
def test_what_a_call_does_to_its_values_does_not_reach_the_next(name):
    rows = rows_of(name)
    found = read_remembered(SPEC, grid(rows))
    for values in found.blocks.values() if name == "coverages.csv" else [found]:
        values["earned_premium"] *= 2
        values.clear()
    assert outcome(read_remembered, rows) == outcome(read_block, rows)


def test_an_override_holds_for_one_call_only():
    rows = [["losses", 70], ["expenses", 25], ["target_upm", 0.05]]
    for overrides, premium in (([["losses", 89]], 120), (None, 100)):
        assert udfs.PRICING_VALUE("TARGET_fair_premium", rows, overrides=overrides) == approx(premium)
