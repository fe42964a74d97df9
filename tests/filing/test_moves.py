"""Cells that move from the sheets on which they were written to the tabs of a binding."""

import io

import openpyxl
import pytest

from xlpricing.writer import Book, Chart, Column, Series, xl
from xlpricing.writer.blocks import Block, stack
from xlpricing.writer.book import Binding
from xlpricing.writer.moves import Area, Moves, Shift, Torn
from xlpricing.writer.sheet import UNDER_THE_TITLE


def _whole(sheet):
    block = Block(sheet.name, [sheet], "")
    block.sheet.row = UNDER_THE_TITLE
    block.take_rows([sheet], [range(UNDER_THE_TITLE, sheet.row)])
    return block


def test_all_that_refers_to_a_cell_follows_it():
    book = Book("Book", "Filer")
    cover, first, second = (book.sheet(name, name) for name in ("Cover", "First", "Second"))
    rate = book.name("rate", first.field("Rate", 2, role="input"), first)
    table = second.table(Column("Year", [1, 2]), Column("Loss", [10, 20], role="input"))
    book.name("losses", table["Loss"])
    total = second.verdict(second.field("Total", xl.SUM(table["Loss"]) * rate))
    second.choices.append((table["Loss"][0], table["Year"]))
    second.hidden.add(second.field("Spare", 0).rows[0])
    second.unprinted.add(second.field("Switch", 1).rows[0])
    second.chart(Chart("line", "Losses", [Series("Loss", table["Year"], table["Loss"])], rows=3))
    cover.field("Total", total)
    cover.link(second, "The second")
    moves = Moves()
    book.bind = lambda: Binding([cover, stack("First", [_whole(first), _whole(second)], moves)], moves, {})
    data = book.to_bytes()
    saved = openpyxl.load_workbook(io.BytesIO(data))
    tab = saved["First"]
    assert saved.sheetnames == ["Cover", "First"]
    assert [tab[place].value for place in ("A6", "B10", "B11", "B12")] == [
        "Second",
        10,
        20,
        "=SUM($B$10:$B$11)*rate",
    ]
    assert saved["Cover"]["B4"].value == "='First'!B12"
    assert openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Cover"]["B4"].value == 60
    assert (saved["Cover"]["A5"].value, saved["Cover"]["A5"].hyperlink.location) == ("First", "'First'!A6")
    assert saved.defined_names["losses"].value == "'First'!$B$10:$B$11"
    assert tab.defined_names["rate"].value == "'First'!$B$4"
    assert [str(each.sqref) for each in tab.conditional_formatting] == ["B12"]
    assert [(str(each.sqref), each.formula1) for each in tab.data_validations.dataValidation] == [
        ("B10", "'First'!$A$10:$A$11")
    ]
    assert tab._charts[0].series[0].val.numRef.f == "First!$B$10:$B$11"
    assert tab.row_dimensions[13].hidden
    assert tab.cell(tab.max_row, 1).value == "Switch" and int(tab.print_area.rpartition("$")[2]) < tab.max_row


def _moves(shifts):
    moves = Moves()
    moves.moved.add("Old")
    moves.cells = {("Old", row, 0): Shift("New", down, 1) for row, down in enumerate(shifts)}
    return moves


@pytest.mark.parametrize("shifts", [(5, 6, 6), (5, 9, 5), (5, 5)])
def test_a_range_that_is_torn_or_partly_left_behind_is_refused(shifts):
    assert _moves((5, 5, 5)).area(Area.at("Old", "$A$1:$A$3")) == Area.at("New", "$B$6:$B$8")
    with pytest.raises(Torn, match=r"'Old'!\$A\$1:\$A\$3"):
        _moves(shifts).area(Area.at("Old", "$A$1:$A$3"))


def test_only_a_range_that_is_wholly_a_copy_leads_to_its_original():
    moves = _moves((5, 5, 5))
    moves.copies = {("Old", row, 0): ("Home", row + 1, 2) for row in (0, 1)}
    assert moves.area(Area.at("Old", "$A$1:$A$2")) == Area.at("Home", "$C$2:$C$3")
    assert moves.area(Area.at("Old", "$A$1:$A$3")) == Area.at("New", "$B$6:$B$8")
