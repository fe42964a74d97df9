"""Every blue cell gives what a fresh filing would, or says plainly why it cannot."""

import datetime
import io
from unittest.mock import patch

import openpyxl
import pytest
from filing import three_filings
from filing.editing import Live, filed, is_switch, rows_of
from filing.test_state_exhibits import FULL
from filings import reader, recalculated, write_assumptions
from pytest import approx
from support import named_cells

from xlpricing.core.errors import PricingError, UserError
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build, exhibits
from xlpricing.filing.frame.guards import ALL_WELL
from xlpricing.filing.frame.valid_ranges import input_of
from xlpricing.filing.profit.selection import RESULTS
from xlpricing.filing.profit.sensitivity import SENSITIVITY
from xlpricing.inputs import INPUTS, Kind
from xlpricing.writer import xl
from xlpricing.writer.formula import is_error

YEARS = {"experience_years": [2023, 2024, 2025], "earned_premium": [9000, 9500, 9900]}
TRIANGLE = [[4000, 5200, 5600], [4300, 5500], [4700]]
DATED = {"effective_date": datetime.date(2027, 1, 1), "loss_trend": 0.04, "unused_models": "omit"}
DATED |= {"change_dates": [datetime.date(2024, 4, 1), datetime.date(2026, 3, 1)], "rate_changes": [0.05, 0.03]}
MARKET = {"risk_free": 0.04, "invest_return": 0.05, "cost_of_capital": 0.1, "tax_rate": 0.21}
TOTALS = {"losses": 700, "expenses": 60, "variable_expense": 0.18, "premium": 1000}
FILINGS = {
    "credible": YEARS | DATED | MARKET | {
        "state": "Washington", "reported_triangle": TRIANGLE, "claim_counts": [500, 520, 540],
        "year_weights": [0, 1, 2], "complement": 0.02, "dividend_ratio": 0.02, "policy_term": 0.5,
        "variable_expense": 0.2, "fixed_expense_ratio": 0.06, "ultimate_method": "cape_cod", "cat_load": 0.03,
        "payout": [0.7, 0.3], "liability_to_surplus": 2, "premium_to_equity": 2, "loss_discount_rate": 0.03,
        "weight_POLICY": 2, "weight_IRR": 1, "proposed_change": 0.03,
    },
    "pure premium": YEARS | DATED | {
        "state": "California", "indication_method": "pure_premium", "earned_exposures": [10, 10.2, 10.3],
        "reported_losses": [5600, 5500, 4700], "development_factors": [1, 1.08, 1.4], "claims": 1100,
        "in_force": [False, True], "past_loss_trend": 0.02, "latest_written_premium": 1050,
        "latest_premium_date": datetime.date(2025, 11, 15), "premium_trend": 0.01, "ulae_factor": 1.08,
        "trend_data": [510, 515, 522, 526], "expense_ratios": [0.15, 0.08], "fixed_shares": [0, 0.75],
        "net_reinsurance": 90, "exposure_growth": 0.01, "modification": -0.05, "average_loss_cost": 500,
        "selected_provision": 0.05, "invest_return": 0.05, "tax_rate": 0.21, "efficiency_standard": 0.33,
        "max_profit_factor": 0.09, "min_profit_factor": -0.04, "surplus_ratio": 0.75, "reserves_ratio": 0.9,
        "unearned_ratio": 0.52,
    },
    "totals": TOTALS | MARKET | {
        "paid_triangle": TRIANGLE, "equity": 500, "loss_discount_rate": 0.03, "dividend_ratio": 0.01,
        "invest_sd": 0.05, "loss_sd": 120, "target_upm": 0.05, "tail": 1.02, "tail_years": 1,
    },
    "partly earned": DATED | {
        "experience_years": [2023, 2024, 2025], "earned_premium": [9000, 9500, 4950], "reported_first_age": 6,
        "reported_triangle": [[2000, 5200, 5600], [2150, 5500], [2300]], "expected_loss_ratio": 0.62,
        "ultimate_method": "bornhuetter_ferguson", "credibility": 0.6, "last_indicated": 0.08, "last_taken": 0.03,
        "paid_ulae": [40, 47], "paid_losses_and_alae": [500, 520], "expenses": 500, "variable_expense": 0.2,
        "target_upm": 0.05, "weight_Target": 1, "reported_average": "simple",
    },
    "schedules": FULL | {
        "cumulative_paid": [0.8, 0.95], "irs_rate": 0.04, "long_tail": False, "payout": [0.6, 0.4],
        "liability_to_surplus": 2,
    },
    "values": TOTALS | {
        "risk_free": 0.04, "paid_triangle": TRIANGLE, "method": "separation", "equity": 500, "invest_sd": 0.05,
        "loss_sd": 120, "distribution": "lognormal", "weight_OPM": 1, "unused_models": "omit",
    },
}  # fmt: skip
ABOUT_THE_EDIT = ("inputs_changed", "tolerance", "payout_tolerance")


@pytest.fixture(autouse=True)
def _without_sensitivity():
    """It holds values, has no blue cell or name, and takes most of a filing's time."""
    with patch.object(exhibits, "EXHIBITS", [each for each in exhibits.EXHIBITS if each is not SENSITIVITY]):
        yield


def _spec(name):
    return INPUTS["change_dates" if input_of(name) == "effective_date" else input_of(name)]


def other_values(name, value):
    """What an actuary might type in its place."""
    if name in ABOUT_THE_EDIT:
        return [value * 2]
    if is_switch(name):
        return [1 - value]
    if _spec(name).domain.calendar:
        return [value + 40 if value > 2200 else value + 0.25]
    if "weight" in name:
        return [0, value + 1] if value else [1]
    if _spec(name).kind is Kind.PAYOUT:
        return [value + 0.002]
    return [value + 1 if _spec(name).domain.whole else value * 0.93 if value else 0.03]


def bad_values(name, value):
    if name in ABOUT_THE_EDIT:
        return ["none", -1]
    if is_switch(name):
        return ["no", -1, 0.5, 2, None]
    domain = _spec(name).domain
    outside = [domain.low - abs(domain.low) - 1, domain.high * 100 + 1]
    lookalikes = [each for each in (domain.factor_from + 0.22, domain.change_below - 0.35) if abs(each) < 2]
    return ["n/a", *outside, *lookalikes, *([] if value is None else [None])]


def shown_results(live):
    """The headline figures that are numbers, among the named results and on the cover."""
    names = [name for name in RESULTS if name in live.book.names and live.book.names[name].first.role != "input"]
    on_cover = [cell.address for cell in live.cover_results() if not is_error(cell.value)]
    return [name for name in names if not is_error(live[name])] + on_cover


def flat(value):
    return [cell for row in value for cell in row] if isinstance(value, list) else [value]


def is_same(one, other):
    if is_error(one) or is_error(other):
        return is_error(one) and is_error(other)
    return one == other if isinstance(other, str | None) else one == approx(other, rel=1e-7, abs=1e-7)


def differences(live, fresh):
    found = {
        name: "is only in the fresh filing"
        for name in RESULTS
        if name in fresh.book.names.keys() - live.book.names
    }
    found.pop("proposed_change", None)
    names = live.book.names.keys() & fresh.book.names.keys() - set(ABOUT_THE_EDIT)
    names -= {name for name, each in INPUTS.items() if each.kind is Kind.PAYOUT}  # They are rescaled when read.
    if live.filing.models != fresh.filing.models:  # It omits a model that has lost its weight.
        names.discard("margin_spread")
    for name in names:
        for one, other in zip(flat(live[name]), flat(fresh[name])):  # A list may have spare years.
            if not is_same(one, other):
                found[name] = (one, other)
    return found


def fault_after_edit(live, path, values):
    said = live["filing_check"]
    if said != ALL_WELL and shown_results(live):
        return f"{said} Yet these are shown: {shown_results(live)}"
    if "new filing" in said:
        return None
    try:
        fresh = filed(path, values)
    except (PricingError, UserError) as error:
        return f"a fresh filing is refused: {error}" if said == ALL_WELL else None
    return differences(live, fresh)


@pytest.mark.parametrize("case", FILINGS)
def test_each_blue_cell_gives_what_a_fresh_filing_would(tmp_path, case):
    live, faults, followed, edits = filed(tmp_path / "in.csv", FILINGS[case]), [], 0, 0
    assert live["filing_check"] == ALL_WELL and "indicated_premium" in shown_results(live)
    for where, name, at in live.blue_cells():
        for value in other_values(name, live.cell(where).value):
            with live.typed(where, value):
                if fault := fault_after_edit(live, tmp_path / "in.csv", live.as_input(FILINGS[case], name, at)):
                    faults.append(f"{name}[{at}] = {value}: {fault}")
                followed, edits = followed + (live["filing_check"] == ALL_WELL), edits + 1
    assert not faults, "\n".join(faults)
    assert followed > 0.85 * edits or case == "values"


@pytest.mark.parametrize("case", FILINGS)
def test_each_blue_cell_refuses_what_is_not_valid(tmp_path, case):
    live = filed(tmp_path / "in.csv", FILINGS[case])
    for where, name, _ in live.blue_cells():
        exhibit = live.sheets[where[0]].title.partition(":")[0]
        for value in bad_values(name, live.cell(where).value):
            with live.typed(where, value):
                assert f" in {exhibit} " in live["inputs_check"], (name, value)
                assert live["filing_check"] == live["inputs_check"] and len(live["inputs_check"]) < 200
                assert not shown_results(live), (name, value)


def serial(*date):
    return (datetime.date(*date) - xl.SERIAL_ZERO).days


SAID = [
    ("credible", "effective_date", 0, serial(2026, 2, 1), "before the last rate change"),
    ("credible", "rates_effective", 0, serial(2025, 2, 1), "before the middle of 2025"),
    ("credible", "change_dates", 0, serial(2026, 6, 1), "out of order"),
    ("credible", "reported_triangle", 5, 5900, "empty cell of the triangle"),
    ("credible", "reported_triangle", 3, None, "must be a number"),
    ("credible", "selected_factors", 0, 0.15, "too small for a factor"),
    ("credible", "loss_trend", 0, "high", "must be a number, above -100% and below 100%"),
    ("credible", "complement", 0, 0.97, "0.97 could be a factor"),
    ("credible", "payout", 0, 0.5, "must sum to 100%"),
    ("credible", "earned_premium", 2, 9.9, "as if premium or losses were in thousands"),
    ("pure premium", "credibility_standard", 0, 4400, "it is needed, since the credibility is 0.5;"),
    ("pure premium", "profit_provision", 0, 0.9, "nothing is left for losses"),
    ("totals", "paid_triangle", 8, 6000, "empty cell of the triangle"),
    ("totals", "weight_APT", 0, 1, "is not priced"),
    ("totals", "contingency", 0, 0.9, ""),
    ("totals", "equity", 0, 0.5, "as if one were in thousands"),
    ("partly earned", "earned_premium", 2, 9900, "partly earned"),
    ("partly earned", "weight_Target", 0, 0, "Every weight is zero"),
    ("partly earned", "reported_triangle", 0, 0, "grows from zero"),
    ("credible", "reported_triangle", 1, 0, "there is no factor"),
    ("values", "losses", 0, 710, "lognormal"),
]


def place_of(live, name, at=0):
    return (live.book.names[name].sheet, *live.book.names[name].places[at])


@pytest.mark.parametrize(("case", "name", "at", "value", "words"), SAID)
def test_what_is_said(tmp_path, case, name, at, value, words):
    live = filed(tmp_path / "in.csv", FILINGS[case])
    with live.typed(place_of(live, name, at), value):
        assert words in live["filing_check"] != ALL_WELL and is_error(live["indicated_rate_change"])


def test_the_date_is_one_cell_that_the_cover_follows(tmp_path):
    live = filed(tmp_path / "in.csv", FILINGS["credible"])
    assert place_of(live, "effective_date") == place_of(live, "rates_effective")
    row = next(row for (row, _), cell in live.sheets["Cover"].cells.items() if cell.content == "Effective date")
    with live.typed(place_of(live, "effective_date"), serial(2027, 7, 1)):
        assert live.cell(("Cover", row, 1)).value == serial(2027, 7, 1)
    with live.typed(("Cover", row, 1), serial(2027, 7, 1)):
        assert "cover's effective date was typed over" in live["filing_check"]


def test_a_higher_standard_takes_the_complement_that_is_typed(tmp_path):
    values = FILINGS["pure premium"]
    live = filed(tmp_path / "in.csv", values)
    fresh = filed(tmp_path / "in.csv", values | {"credibility_standard": 4400, "complement": 640})
    with live.typed(place_of(live, "credibility_standard"), 4400), live.typed(place_of(live, "complement"), 640):
        assert live["filing_check"] == ALL_WELL and not differences(live, fresh)


def test_with_several_lines_the_cover_names_the_line_and_the_others_keep_their_results(tmp_path):
    rows = rows_of(FILINGS["pure premium"])
    live = Live(*build(read_lines(write_assumptions(tmp_path / "in.xlsx", Auto=rows, Home=rows))[0]))
    with live.typed(place_of(live, "'Home'!effective_date"), serial(2026, 2, 1)):
        assert live["filing_check"].startswith("Home: The effective date is before the last rate change")
        assert is_error(live["'Home'!indicated_premium"]) and live["'Auto'!indicated_premium"] > 0


def test_the_companys_blue_cells_guard_each_of_its_lines(tmp_path):
    live = Live(*build(read_lines(three_filings.company(tmp_path / "in.xlsx"))[0]))
    assert live["filing_check"] == ALL_WELL
    for name, at, value, words in [
        ("asset_vols", 0, 4, "at most 300%"),
        ("liability_corr", 3, -0.9, "new filing"),
    ]:
        with live.typed(place_of(live, name, at), value):
            assert words in live["filing_check"] and is_error(live["'Commercial property'!indicated_premium"])


def test_a_rise_that_was_filed_as_text_is_no_fault(tmp_path):
    assert filed(tmp_path / "in.csv", FILINGS["totals"] | {"proposed_change": "+97%"})["filing_check"] == ALL_WELL


@pytest.mark.office
def test_libreoffice_says_and_gives_the_same(tmp_path):
    valid = [("credible", "year_weights", 0, 1, ""), ("credible", "effective_date", 0, serial(2027, 7, 1), "")]
    books, expected = {}, {}
    for number, (case, name, at, value, _) in enumerate([*valid, *SAID[0:7:3], SAID[10]]):
        live = filed(tmp_path / "in.csv", FILINGS[case])
        where = place_of(live, name, at)
        book = openpyxl.load_workbook(io.BytesIO(live.book.to_bytes()))
        named_cells(book, name)[at].value = value
        book.save(buffer := io.BytesIO())
        with live.typed(where, value):
            books[number], expected[number] = (
                buffer.getvalue(),
                (live["filing_check"], live["indicated_rate_change"]),
            )
    for number, data in recalculated(tmp_path, books).items():
        cell, (said, change) = reader(data), expected[number]
        assert cell("filing_check") == said
        assert cell("indicated_rate_change") == ("#N/A" if is_error(change) else approx(change))
