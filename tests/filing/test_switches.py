"""A switch that is changed in the filing moves the result as the core does, in both engines."""

import io

import openpyxl
import pytest
from engines import LikeExcel
from filing.test_memorandum import memo_of
from filings import recalculated
from pytest import approx
from ratemaking.four_triangles import TRIANGLES, book, lines, rows, triangle
from support import named_cells

import udfs
from xlpricing.case.coverage import Coverage
from xlpricing.filing.frame.guards import ALL_WELL

WEIGHTS = {"reported_weight": 1, "paid_weight": 2, "frequency_severity_weight": 1, "tail": 1.03}
CASES = {
    "weighted": WEIGHTS | {"average": "simple", "last_n": 3, "rounding": "as shown"},
    "middle": WEIGHTS | {"reported_average": "exclude_high_low"},
}
NAMES = ("reported", "paid", "count", "severity", "alae")
ORIGIN_2024_AT_12 = 12  # Its place among the switches, row by row


def block(case, **values):
    return rows("paid", "count", "alae", **CASES[case], excluded_valuations=2022, **values)


def switched(data, names, at, value=0):
    edited = openpyxl.load_workbook(io.BytesIO(data))
    for name in names:
        named_cells(edited, f"{name}_switches")[at].value = value
    edited.save(buffer := io.BytesIO())
    return buffer.getvalue()


def by_libreoffice(folder, books):
    opened = (
        openpyxl.load_workbook(io.BytesIO(each), data_only=True) for each in recalculated(folder, books).values()
    )
    return [lambda name, own=own: [cell.value for cell in named_cells(own, name)] for own in opened]


def by_pyopenvba(_, books):
    return [LikeExcel(each).column for each in books.values()]


@pytest.mark.parametrize("engine", [by_pyopenvba, pytest.param(by_libreoffice, marks=pytest.mark.office)])
def test_a_switch_moves_the_result_and_the_fitted_tails(tmp_path, engine):
    built = {case: book(tmp_path, block(case)) for case in CASES}
    books = {case: switched(each.to_bytes(), NAMES, ORIGIN_2024_AT_12) for case, each in built.items()}
    books["none left"] = switched(books["weighted"], ["paid"], 3)
    *results, none_left = engine(tmp_path, books)
    for case, cells in zip(CASES, results):
        excluded = block(case, excluded_origins=2024, excluded_ages=12)
        change = Coverage.of(lines(tmp_path, excluded)[0].values).indicated()["indicated_rate_change"]
        assert cells("indicated_rate_change") == approx([change], abs=1e-10) and cells("filing_check") == [
            ALL_WELL
        ]
        assert abs(change - built[case].names["indicated_rate_change"].value) > 1e-5
        tails = book(tmp_path, excluded).names["reported_fitted_tails"].value
        assert cells("reported_fitted_tails") == approx([tail for (tail,) in tails], abs=1e-10)
    assert "leave out every link ratio that is averaged for 48-60" in none_left("filing_check")[0]
    assert none_left("indicated_rate_change") == ["#N/A"]


def test_every_average_leaves_out_the_ratio_in_brackets(tmp_path):
    built = book(tmp_path, rows(excluded_origins=2024, excluded_ages=12))
    cells = built.sheet_of("reported_switches").cells
    first = {
        cell.value: cells[row, 1].value
        for (row, column), cell in cells.items()
        if not column and (row, 1) in cells
    }
    ratios = [4950 / 4310, 5190 / 4480, 5260 / 4590]
    assert "[1.2165]" in [cell.value for cell in cells.values()]
    assert first["Weighted, all years (used)"] == first["Weighted, last 5 years"] == approx(15400 / 13380)
    assert first["Weighted, last 3 years"] == approx(10450 / 9070)
    assert first["Simple, all years"] == first["Simple, last 5 years"] == approx(sum(ratios) / 3)
    assert first["Simple, last 3 years"] == approx(sum(ratios[1:]) / 2)
    assert first["No high or low, all years"] == approx(ratios[0])


def test_the_fitted_tails_are_the_functions(tmp_path):
    cells = triangle("reported", TRIANGLES["reported"])[1:]
    expected = [udfs.TAIL_FACTOR(cells, curve) for curve in ("inverse_power", "exponential")]
    assert [tail for (tail,) in book(tmp_path, rows()).names["reported_fitted_tails"].value] == approx(expected)


@pytest.mark.parametrize("oldest", [[5000, 4900, 4800], [5000, 5100, 5600], [5000, 5500, 5500]])
def test_a_tail_that_cannot_be_fitted_stops_nothing(tmp_path, oldest):
    values = [["earned_premium", 9000, 9000, 9000], ["selected_provision", 0.05]]
    built = book(tmp_path, values + triangle("reported", [oldest, oldest[:2], oldest[:1]]))
    engine = LikeExcel(built.to_bytes())
    assert engine.column("reported_fitted_tails") == ["None", "None"] and engine.value("filing_check") == ALL_WELL


def after_typing(built, name, value):
    engine = LikeExcel(built.to_bytes())
    engine.set(name, value)
    return engine.value("filing_check"), engine.value("indicated_rate_change")


def test_a_paid_triangle_that_is_only_compared_cannot_withhold_the_result(tmp_path):
    built = book(tmp_path, rows("paid"))
    change = built.names["indicated_rate_change"].value
    assert after_typing(built, "paid_switches", [1, 1, 1, 0]) == (ALL_WELL, approx(change))


def test_a_payout_by_separation_cannot_follow_the_paid_tail(tmp_path):
    values = {"selected_provision": None, "weight_DCF": 1, "premium_to_equity": 2, "risk_free": 0.04}
    values |= {"loss_discount_rate": 0.03, "method": "separation", "inflation": 0.02, "unused_models": "omit"}
    said, change = after_typing(book(tmp_path, rows("paid", paid_weight=1, **values)), "tail", 1.1)
    assert "the payout cannot follow" in said and change == "#N/A"


def test_the_memorandum_says_what_is_left_out_and_asks_why(tmp_path):
    table = [[], ["Origin", "Age", "Triangle"], [2024, 12, "Paid"]]
    lines(tmp_path, rows("paid", "count", paid_weight=1, excluded_valuations=2023, more=table))
    text = memo_of(tmp_path / "in.csv")
    assert "reported losses and claim counts leave out the link ratios that end in 2023." in text
    assert "paid losses leave out the link ratios that end in 2023, and that of 2024 at 12-24." in text
    assert "why they are left out" in text
