"""A filing's tabs: exhibits stacked, coverages side by side, and what they share shown once."""

import datetime
import io
import re
import subprocess
import zlib

import openpyxl
import pytest
import six_coverages as six
from engines import LikeExcel
from filing import three_filings
from filing.test_binding_any_lines import assert_well_bound
from filings import changed, exhibit_rows, reader, recalculated, write_assumptions
from pytest import approx
from support import BASE, ROOT, block, cell_values, differences, named_cells

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.hosts.libreoffice.process import started
from xlpricing.writer import Formula
from xlpricing.writer.moves import Area
from xlpricing.writer.overflow import as_printed

THREE = ("PD", "Comp", "Coll")
HISTORY = [["Date", "Rate change"], [datetime.date(2022, 4, 1), 0.03], [datetime.date(2024, 10, 1), 0.05]]
RESULTS = ("indicated_rate_change", "profit_provision")


def built(source, only_filed=True):
    return build(read_lines(source)[0], only_filed=only_filed)[0]


def _program(path, history=HISTORY, **changes):
    """Three coverages beside Shared, which has their rate history too. Coll has its own premium trend."""
    own = {name: six._rows(six.values_of(name), [six.tables_of(name)[at] for at in (0, 2, 3)]) for name in THREE}
    return write_assumptions(path, Shared=six._rows(six.SHARED | changes, [six.EXPENSES, history]), **own)


def _totals(path, count=9):
    """Lines given as totals, with payouts of three lengths. They need two bands."""
    payouts = ([0.6, 0.4], [0.5, 0.3, 0.2], [1.0])
    shared = {name: value for name, value in BASE.items() if name not in ("losses", "payout")}
    lines = {f"L{at}": block({"losses": 1.5e6 + 1e4 * at, "payout": payouts[at % 3]}) for at in range(count)}
    return write_assumptions(path, Shared=shared | {"weight_DCF": 2, "weight_ICAPM": 1}, **lines)


def _mixed(path):
    """One line has experience, and one is named as an exhibit is."""
    return write_assumptions(path, PD=six.alone("PD"), Selection=BASE | {"weight_DCF": 1})


KINDS = {
    "program": lambda path: built(_program(path)),
    "totals": lambda path: built(_totals(path, 3)),
    "mixed": lambda path: built(_mixed(path)),
    "company": lambda path: built(three_filings.company(path), only_filed=False),
    "auto": lambda path: built(ROOT / "docs" / "auto.csv"),
}


@pytest.fixture(scope="module")
def program(tmp_path_factory):
    book = built(_program(tmp_path_factory.mktemp("program") / "in.xlsx"))
    data = book.to_bytes()
    return book, data, openpyxl.load_workbook(io.BytesIO(data), data_only=True)


def _blue(saved):
    cells = (cell for sheet in saved for row in sheet.iter_rows() for cell in row)
    return [cell for cell in cells if cell.font.color and cell.font.color.rgb == "FF0000FF"]


def test_the_indication_is_one_table_whose_notes_are_true_of_each_coverage(program):
    rows = exhibit_rows(program[2], "The indicated rate change")
    assert {tuple(row[1:4]) for row in rows if row[1] == "PD"} == {THREE}
    numbered = {match[0]: row for row in rows if (match := re.match(r"\(\d+\)", str(row[0]))) and row[4]}
    assert list(numbered) == [f"({at})" for at in range(1, len(numbered) + 1)]
    (load,) = (row for row in numbered.values() if "Catastrophe" in row[0])
    assert [each is not None for each in load[1:4]] == [False, True, False]
    checked = 0
    for column, name in enumerate(THREE, 1):
        for row in numbered.values():
            usual, _, own = row[4].partition(". For Comp: ")
            note = own if own and name == "Comp" else usual
            if re.fullmatch(r"[\d()\[\] x/+-]+", note):
                figures = re.sub(r"\(\d+\)", lambda match, at=column: f"({numbered[match[0]][at]})", note)
                assert eval(figures.translate(str.maketrans("[]x", "()*"))) == approx(row[column])
                checked += 1
    assert checked >= 9


def test_a_shared_input_is_one_blue_cell_under_every_name(program):
    saved = program[2]
    for name in (
        "invest_return",
        "ulae_factor",
        "effective_date",
        "rate_changes",
        "expense_ratios",
        "weight_POLICY",
    ):
        cells = named_cells(saved, name)
        assert all(named_cells(saved, name, line) == cells for line in THREE), name
    blue = _blue(saved)
    for value in (six.SHARED["ulae_factor"], six.SHARED["credibility_standard"], 0.105, 0.85):
        assert sum(cell.value == value for cell in blue) == 1, value
    (trend,), (own,) = named_cells(saved, "premium_trend"), named_cells(saved, "premium_trend", "Coll")
    assert named_cells(saved, "premium_trend", "Comp") == [trend]
    assert (trend.value, own.value) == (0.01, 0.025) and trend in blue and own in blue


def test_what_rests_only_on_shared_inputs_is_printed_once_and_says_for_whom(program):
    expenses = exhibit_rows(program[2], "Expenses")
    assert [row[0] for row in expenses].count("Commission") == 1
    assert expenses[1][0].endswith("PD, Comp and Coll")
    levels = [row[0] for row in exhibit_rows(program[2], "Premium at current rates")]
    assert levels.count("Shared by PD, Comp and Coll.") == levels.count(datetime.datetime(2022, 4, 1)) == 1
    assert levels.count("This table is shared, and is shown once, under PD.") == 2


def test_lines_with_unlike_models_and_live_notes_share_one_selection(tmp_path):
    book = built(three_filings.company(tmp_path / "in.xlsx"), only_filed=False)
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()), data_only=True)
    rows = exhibit_rows(saved, "Selected provision")
    (provision,) = (row for row in rows if str(row[0]).endswith(") Profit provision"))
    assert provision[1:4] == approx(
        [ref.value for name, ref in book.names.items() if name.endswith("!profit_provision")]
    )
    (earned,) = (row for row in rows if str(row[0]).endswith(") Return on equity"))
    assert "For Workers compensation: " in earned[4] and "For Commercial auto: " in earned[4]


def test_a_shared_input_is_typed_where_it_is_shown_though_the_first_line_hides_it(tmp_path):
    source = write_assumptions(
        tmp_path / "in.xlsx", Shared=BASE, A={"losses": 2e5, "weight_DCF": 1}, B={"losses": 2e5, "weight_ICAPM": 1}
    )
    book = built(source)
    unused = book.names["'A'!uw_beta"]
    assert unused.rows[0] in next(sheet for sheet in book.sheets if sheet.name == unused.sheet).hidden
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))
    (cell,) = named_cells(saved, "uw_beta", "A")
    assert cell in _blue(saved) and not cell.parent.row_dimensions[cell.row].hidden
    assert_well_bound(book)


def test_inputs_that_are_merely_equal_stay_apart(tmp_path):
    book = built(write_assumptions(tmp_path / "in.xlsx", PD=six.alone("PD"), Coll=six.alone("Coll")))
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))
    for name in ("invest_return", "ulae_factor", "expense_ratios"):
        one, other = (named_cells(saved, name, line)[0] for line in ("PD", "Coll"))
        assert one is not other and one.value == other.value and {one, other} <= set(_blue(saved))
        assert name not in saved.defined_names


def _bound_and_unbound(book):
    """Each formula's value as it was written, by the cell of a tab that now holds it."""
    moves, values = book.bind().moves, {}
    for sheet in book.sheets:
        for (row, column), cell in sheet.cells.items():
            if isinstance(cell.content, Formula) or cell.role == "input":
                area = moves.area(Area(sheet.name, range(row, row + 1), range(column, column + 1)))
                values[sheet.name, row, column] = f"{area.sheet}!{area.address}"
    bound, book.bind = book.to_bytes(), None
    return bound, book.to_bytes(), values


@pytest.mark.office
def test_bound_and_unbound_books_calculate_the_same_from_nothing(tmp_path):
    books, places = {}, {}
    for kind, make in KINDS.items():
        books[kind], books[f"{kind}-unbound"], places[kind] = _bound_and_unbound(make(tmp_path / f"{kind}.xlsx"))
    found = {name: cell_values(data) for name, data in recalculated(tmp_path, books).items()}
    for kind in KINDS:
        bound, unbound = {}, {}
        for (sheet, row, column), moved in places[kind].items():
            place = f"{sheet}!{openpyxl.utils.get_column_letter(column + 1)}{row + 1}"
            bound[place], unbound[place] = found[kind].get(moved), found[f"{kind}-unbound"].get(place)
        assert len(bound) > 500 and bound == unbound, kind


CHANGES = [
    ({"invest_return": 0.03}, {"invest_return": 0.03}),
    ({("rate_changes", 1): 0.09}, {"history": [*HISTORY[:2], [HISTORY[2][0], 0.09]]}),
]


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    path = tmp_path_factory.mktemp("fresh") / "in.xlsx"
    books = [built(_program(path, **inputs)) for _, inputs in CHANGES]
    return [
        {(line, name): book.names[f"'{line}'!{name}"].value for line in THREE for name in RESULTS}
        for book in books
    ]


def _assert_follows(read, program, expected):
    for (line, name), value in expected.items():
        assert read(name, line) == approx(value, rel=1e-8)
    for line in THREE:
        assert abs(read(RESULTS[0], line) - program[0].names[f"'{line}'!{RESULTS[0]}"].value) > 1e-4
        assert read("inputs_changed", line) >= 1


@pytest.mark.office
def test_one_shared_cell_moves_every_coverage_in_libreoffice(tmp_path, program, fresh):
    typed = [cells for cells, _ in CHANGES] + [{"premium_trend": 0.02}, {"premium_trend": None}, {"tax_rate": "x"}]
    books = recalculated(tmp_path, {str(at): changed(program[1], cells) for at, cells in enumerate(typed)})
    *followed, trended, blank, text = map(reader, books.values())
    for read, expected in zip(followed, fresh, strict=True):
        _assert_follows(read, program, expected)
    assert [trended("inputs_changed", line) > 0 for line in THREE] == [True, True, False]
    assert [blank("inputs_check", line).startswith("OK") for line in THREE] == [False, False, True]
    assert all("Tax rate" in text("inputs_check", line) and text(RESULTS[0], line) == "#N/A" for line in THREE)


def test_one_shared_cell_moves_every_coverage_in_an_engine_like_excel(program, fresh):
    excel = LikeExcel(program[1])
    excel.set("invest_return", 0.03)
    _assert_follows(lambda name, line: excel.value(f"{line}!{name}"), program, fresh[0])
    excel.set("premium_trend", None)
    assert [excel.value(f"{line}!inputs_check").startswith("OK") for line in THREE] == [False, False, True]


def test_many_lines_stand_in_bands_and_each_keeps_its_names(tmp_path):
    book = built(_totals(tmp_path / "in.xlsx"))
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()), data_only=True)
    names = [f"L{at}" for at in range(9)]
    headers = {
        tuple(filter(None, row[1:])) for row in exhibit_rows(saved, "Selected provision") if row[1] in names
    }
    assert headers == {tuple(names[:5]), tuple(names[5:])}
    for name, ref in book.names.items():
        scope, _, own = name.rpartition("!")
        assert not differences(
            {0: named_cells(saved, own, scope.strip("'"))[0].value or 0}, {0: ref.first.value or 0}
        )


def test_every_page_of_a_tab_of_several_exhibits_starts_with_one_of_their_titles(program):
    tabs = [as_printed(tab) for tab in program[0].bind().tabs if len(tab.starts) > 1]
    tops = [tab.cells[row, 0].content for tab, layout in tabs for row in layout.breaks]
    assert tops and all(top.startswith("Exhibit ") for top in tops)


def test_the_index_leads_to_each_exhibit_s_title(program):
    saved = program[2]
    links = [
        row[0] for row in saved["Cover"].iter_rows() if row[0].hyperlink and row[0].value.startswith("Exhibit")
    ]
    assert len(links) > 10
    for link in links:
        tab, address = link.hyperlink.location.rsplit("!", 1)
        assert saved[tab.strip("'")][address].value.startswith(f"{link.value}: ")


@pytest.mark.office
def test_a_printed_filing_is_short_and_legible_and_each_page_says_what_it_is(tmp_path):
    sources = {
        "six": write_assumptions(tmp_path / "in.xlsx", **six.beside_shared()),
        "auto": ROOT / "docs" / "auto.csv",
    }
    for name, source in sources.items():
        (tmp_path / f"{name}.xlsx").write_bytes(built(source).to_bytes())
    books = [str(tmp_path / f"{name}.xlsx") for name in sources]
    with started(
        tmp_path / "profile", ["--headless", "--convert-to", "pdf", "--outdir", str(tmp_path), *books], {}
    ) as office:
        office.wait(300)
    for name, most in (("six", 50), ("auto", 18)):
        pdf = tmp_path / f"{name}.pdf"
        text = subprocess.run(
            ["pdftotext", "-layout", pdf, "-"], capture_output=True, text=True, check=True
        ).stdout
        pages = [[line for line in page.splitlines() if line.strip()] for page in text.split("\f")[:-1]]
        assert len(pages) <= most and "###" not in text
        assert all(re.match(r"\s*(Exhibit \d+|Summary|Methods)", page[0]) and len(page) > 12 for page in pages[1:])
        streams = re.findall(rb"stream\r?\n(x.*?)endstream", pdf.read_bytes(), re.DOTALL)
        sizes = [size for stream in streams for size in re.findall(rb"/F\d+ ([\d.]+) Tf", zlib.decompress(stream))]
        assert min(map(float, sizes)) >= 8
