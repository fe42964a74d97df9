"""A long table is read once, and one odd cell anywhere in it is still found."""

import io
import zipfile
from collections import defaultdict
from itertools import product

import pytest
import xlsxwriter

from benchmarks.portable import LOSSES, workbook
from xlpricing.files.parts import Package
from xlpricing.portable import portable_bytes, remembered
from xlpricing.portable.areas import Area
from xlpricing.portable.lambdas import TWINS, misread
from xlpricing.portable.lambdas.twin_arguments import likeness
from xlpricing.portable.stored_book import Workbook
from xlpricing.portable.stored_sheet import Error, Sheet

LOOKUPS = [
    "VLOOKUP(1,A1:B100,2,FALSE)",
    "VLOOKUP(1,B1:C100,MATCH(1,A1:B1,0),FALSE)",
    "HLOOKUP(1,B1:B100,MATCH(1,A1:A100,0),FALSE)",
    "INDEX(B1:B100,MATCH(1,A1:A100,0))",
    "_xlfn.XLOOKUP(1,A1:A100,B1:B100)",
    "IFERROR(LOOKUP(1,A1:A100,B1:B100),NA())",
]


def book(call, usual, last):
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as made:
        sheet = made.add_worksheet()
        sheet.write_column("A1", range(100))
        sheet.write_column("B1", [*range(usual, usual + 99), last])
        for row, lookup in enumerate(LOOKUPS):
            sheet.write_formula(row, 4, call.format(lookup), None, 1)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("call", "usual", "odd", "words"),
    [
        ("=TARGET_PREMIUM({},25,0.05)", 70, "70", "numbers as text"),
        ("=TARGET_PREMIUM({},25,0.05)", 70, True, "numbers as text"),
        ("=TREND_YEARS({},46000)", 45000, 500, "neither a date nor a year"),
    ],
)
def test_an_odd_cell_in_the_last_row_freezes_every_lookup(call, usual, odd, words):
    assert portable_bytes(book(call, usual, usual)).live == len(LOOKUPS)
    frozen = portable_bytes(book(call, usual, odd)).frozen
    assert [words in each.reason for each in frozen] == [True] * len(LOOKUPS)


def test_every_twin_judges_cells_that_are_alike_the_same():
    numbers = [-1, 0, 0.5, 1, 2, 12, 12.5, 13, 500, 2020, 2021.5, 9000, 45000, 46000, 1e9]
    texts = ["", " ", "5%", "Auto", "Home", "Total", "line", "normal", " Normal", "lognormal", "#NUM! why"]
    words = {word for twin in TWINS.values() for spec in twin.arguments.values() for word in spec.choices}
    cells = [None, True, False, Error("#N/A"), *map(float, numbers), *texts, *words]
    verdicts = defaultdict(set)
    for twin in TWINS.values():
        for argument, cell in product(twin.arguments, cells):
            verdicts[twin.name, argument, likeness(cell)].add(misread(twin, argument, [[cell]]))
    assert [key for key, found in verdicts.items() if len(found) > 1] == []


@pytest.mark.parametrize("losses", LOSSES.values())
def test_the_cells_read_are_in_proportion_to_the_calls(losses, monkeypatch):
    read, value = [], Sheet.value
    monkeypatch.setattr(Sheet, "value", lambda sheet, place: read.append(place) or value(sheet, place))
    assert portable_bytes(workbook(losses, 70)).live == 70
    assert len(read) <= 10 * 70


def test_a_range_is_read_anew_after_an_edit_or_when_memory_is_full(monkeypatch):
    (sheet,) = Workbook(Package(zipfile.ZipFile(io.BytesIO(book("={}", 70, 5))))).sheets.values()
    area = Area.of("B1:B100")
    with remembered.forgetting_afterwards():
        first = sheet.values(area)
        assert sheet.values(area) is first
        sheet.store((100, 2), "text")
        assert (first[-1], sheet.values(area)[-1]) == ([5], ["text"])
        monkeypatch.setattr(remembered, "_MOST_CELLS", 100)
        held = sheet.values(area)
        sheet.values(Area.of("A1:A100"))
        assert sheet.values(area) == held
        assert sheet.values(area) is not held
