"""The vocabulary of workbooks: values in any order, references on any tab, and where pages end."""

import gc
import weakref
from itertools import pairwise

import numpy as np
import pytest

from xlpricing.core.collector import making_a_book
from xlpricing.writer import Book, xl
from xlpricing.writer.page_breaks import page_breaks


def test_a_chain_of_cells_is_worked_out_however_long():
    sheet = Book("Chain").sheet("Chain", "Chain")
    for row in range(5, 3005):
        sheet.put(row, 0, xl.SUM(sheet.ref(row + 1, 0, 1, 2)) + 1)
    sheet.put(3005, 0, 7)
    assert sheet.ref(5, 0).value == 3007


@pytest.mark.parametrize("length", [1, 3, 200])
def test_a_circle_of_cells_is_refused(length):
    sheet = Book("Circle").sheet("Circle", "Circle")
    for at in range(length):
        sheet.put(5 + at, 0, sheet.ref(5 + (at + 1) % length, 0) + 1)
    with pytest.raises(ValueError, match="circular reference"):
        _ = sheet.ref(5, 0).value


def test_a_reference_names_its_sheet_only_from_another():
    book = Book("Names")
    home, other = book.sheet("Lot #1", "Home"), book.sheet("2", "Other")
    rate = book.name("rate", home.put(4, 1, 0.05), home)
    formula = xl.join(rate * xl.SUM(other.ref(4, 0, 2, 1)), "0!A1\0")
    assert formula.on(home.name) == "=rate*SUM('2'!$A$5:$A$6)&\"0!A1\""
    assert formula.on(other.name) == "='Lot #1'!rate*SUM($A$5:$A$6)&\"0!A1\""


@pytest.mark.parametrize("seed", range(10))
def test_every_page_fits_and_starts_with_a_section(seed):
    chance, sheet = np.random.default_rng(seed), Book("Pages").sheet("Pages", "Pages")
    for _ in range(30):
        sheet.heading("A section")
        for _ in range(chance.integers(3, 12)):
            sheet.field("A figure", 1)
    heights, room = [17] * sheet.row, 700
    breaks = page_breaks(sheet, heights, room, {})
    assert set(breaks) <= set(sheet.sections)
    repeated = [0] + [3 * 17] * len(breaks)
    pages = [17 * (stop - start) + top for (start, stop), top in zip(pairwise([0, *breaks, sheet.row]), repeated)]
    assert max(pages) <= room
    assert all(one + other - 3 * 17 > room for one, other in pairwise(pages))


@pytest.mark.parametrize("is_enabled", [True, False])
def test_the_search_for_garbage_is_left_as_it_was_found(is_enabled):
    (gc.enable if is_enabled else gc.disable)()
    try:
        with pytest.raises(KeyError), making_a_book():
            assert not gc.isenabled()
            raise KeyError
        assert gc.isenabled() is is_enabled
    finally:
        gc.enable()


def test_what_is_dropped_after_a_book_does_not_pile_up():
    class Circle(list):
        pass

    dropped = []
    for _ in range(8):
        with making_a_book():
            circle = Circle([] for _ in range(300_000))
            circle.append(circle)
        dropped.append(weakref.ref(circle))
    assert sum(each() is not None for each in dropped) <= 5
