"""Lines of every make, bound in one filing: no reference, blue cell or page goes astray."""

from dataclasses import replace

import pytest
from filing.random_files import random_file
from filings import write_assumptions
from ratemaking import by_hand, loss_side

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.writer import Formula
from xlpricing.writer.formula import is_error
from xlpricing.writer.moves import Area, addresses_in
from xlpricing.writer.overflow import as_printed


def sharing_what_is_equal(lines):
    def is_shared(name, value):
        return sum(repr(other.values.get(name)) == repr(value) for other in lines) > 1

    return [
        replace(line, shared=frozenset(name for name, value in line.values.items() if is_shared(name, value)))
        for line in lines
    ]


def _held(sheets, area):
    cells = (sheets[area.sheet].cells.get(spot[1:]) for spot in area.spots)
    return [
        None if cell is None or cell.value == "" else "error" if is_error(cell.value) else cell.value
        for cell in cells
    ]


def assert_well_bound(book):
    tabs, moves, _ = book.bind()
    written, bound = ({sheet.name: sheet for sheet in each} for each in (book.sheets, tabs))
    formulas = [cell.content for tab in tabs for cell in tab.cells.values() if isinstance(cell.content, Formula)]
    areas = {Area.at(sheet, address) for sheet, own in addresses_in(formulas).items() for address in own}
    for area in areas | set(map(Area.of, book.names.values())):
        assert _held(bound, moves.area(area)) == _held(written, area), area
    reached = {
        moves.area(Area.of(sheet.ref(*place))).spots[0]
        for sheet in book.sheets
        for place, cell in sheet.cells.items()
        if cell.role == "input"
    }
    assert reached == {
        (tab.name, *place) for tab in tabs for place, cell in tab.cells.items() if cell.role == "input"
    }
    for tab, layout in (as_printed(tab) for tab in tabs if len(tab.starts) > 1):
        assert all(tab.cells[row, 0].content.startswith(("Exhibit", "Work paper")) for row in layout.breaks), (
            tab.name
        )


def lines_of(path, seed):
    sheets = {f"Costs {at}": by_hand.as_rows(random_file(seed + 3 * at)) for at in range(2)}
    sheets |= {f"Losses {at}": loss_side.rows_of(loss_side.random_company(seed + 7 * at)) for at in range(2)}
    return sharing_what_is_equal(read_lines(write_assumptions(path, **sheets))[0])


@pytest.mark.parametrize("seed", [1, 2])
def test_every_reference_finds_its_values_and_every_blue_cell_is_read(tmp_path, seed):
    assert_well_bound(build(lines_of(tmp_path / "in.xlsx", seed), only_filed=True)[0])
