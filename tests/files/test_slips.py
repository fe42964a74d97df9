"""Slips are findings that name their year or row. The company in one_company/ is made up."""

import csv
from pathlib import Path

import numpy as np
import pytest
from real_triangles import real

from xlpricing.estimation.neighbours import LOSS_TIMES, VOLUME_TIMES, far_in_series, far_links
from xlpricing.filing.form import EXAMPLE_SOURCE, build_form
from xlpricing.inputs.matching import matched_block
from xlpricing.published.werner_modlin import appendix_a_block, appendix_b_block
from xlpricing.reading.blocks.entry_values import values_of
from xlpricing.reading.blocks.layout import layout_of
from xlpricing.reading.blocks.review import review
from xlpricing.reading.grid import Grid

CLEAN = (Path(__file__).with_name("one_company") / "clean.csv").read_text()
NO_EXPENSES = CLEAN.replace("variable_expense,0.2\nfixed_expense_ratio,0.06\n", "")
EXPENSES = NO_EXPENSES + "\nExpense,Ratio,Share fixed\nCommission,0.17,0\nTaxes and fees,0.03,0\nGeneral,0.06,1\n"
NO_TRIANGLE = CLEAN.partition("reported_triangle")[0]


def rows_of(text):
    return [[cell or None for cell in row] or [None] for row in csv.reader(text.splitlines())]


def reviewed(rows):
    found = layout_of(
        Grid.of(rows_of(rows) if isinstance(rows, str) else rows, "assumptions"), "assumptions"
    ).entries
    return review(found, matched_block(values_of(found, "assumptions")))


def only_finding(rows, name, *words):
    [finding] = reviewed(rows).findings
    assert finding.input == name, finding
    assert all(word in str(finding) for word in words), finding
    return finding


def by_year(heading, *figures):
    """The company with its losses, or another column, beside its premium."""
    text = (NO_TRIANGLE if "losses" in heading else CLEAN).replace("Earned premium", f"Earned premium,{heading}")
    for year, figure in zip(("2022,1000", "2023,1080", "2024,1150", "2025,1260"), figures):
        text = text.replace(year, f"{year},{figure}")
    return text


@pytest.mark.parametrize("block", [CLEAN, EXPENSES, appendix_a_block(), appendix_b_block()], ids=range(4))
def test_a_clean_block_has_no_finding(block):
    assert reviewed(block).findings == []


@pytest.mark.parametrize("times", [0.001, 0.1, 10])
@pytest.mark.parametrize(("year", "premium"), [(2022, 1000), (2023, 1080), (2024, 1150), (2025, 1260)])
def test_a_slip_in_any_premium(year, premium, times):
    text = CLEAN.replace(f"{year},{premium}", f"{year},{premium * times:.2f}")
    assert not only_finding(text, "earned_premium", str(year)).stops_a_cell


@pytest.mark.parametrize("times", [0.1, 10])
@pytest.mark.parametrize(("row", "column"), [(row, age) for row in range(4) for age in range(1, 5 - row)])
def test_a_slip_in_any_cell_of_the_triangle(row, column, times):
    rows = rows_of(CLEAN.strip())
    rows[row - 4][column] = float(rows[row - 4][column]) * times
    assert only_finding(rows, "reported_triangle").origin == 2022 + row


@pytest.mark.parametrize(
    ("heading", "figures", "name", "year"),
    [
        ("Exposures", (100, 1010, 103, 104), "earned_exposures", "2023"),
        ("Claims", (300, 310, 32, 290), "claim_counts", "2024"),
        ("Claims", (300, 310, 320, 29), "claim_counts", "2025"),
        ("Reported losses", (66, 690, 670, 640), "reported_losses", "2022"),
        ("Reported losses,To ultimate", ("660,1", "690,1.03", "670,1.14", "54,1.53"), "reported_losses", "2025"),
        ("Exposures", (100, 101, 103_000, 104_000), "earned_exposures", "2024"),
    ],
)
def test_a_slip_in_another_column(heading, figures, name, year):
    only_finding(by_year(heading, *figures), name, year)


@pytest.mark.parametrize(
    ("heading", "figures"),
    [
        ("Exposures", (100, 250, 600, 1500)),
        ("Exposures", (100, 100, 100, 100)),
        ("Weight", (1, 1, 1, 10)),
        ("Reported losses", (660, 690, 670, 200)),
        ("Reported losses,To ultimate", ("660,1.02", "690,1.1", "600,1.3", "150,5")),
    ],
)
def test_growth_and_a_young_year_are_no_slip(heading, figures):
    assert reviewed(by_year(heading, *figures)).findings == []


@pytest.mark.parametrize(("premium", "count"), [(501, 0), (499, 1), (2299, 0), (2301, 1)])
def test_a_premium_is_far_at_twice_or_half_both_neighbours(premium, count):
    assert len(reviewed(CLEAN.replace("2023,1080", f"2023,{premium}")).findings) == count


def test_years_are_neighbours_in_time_and_not_on_the_page():
    text = CLEAN.replace("2022,1000\n2023,1080\n2024,1150\n2025,1260", "2024,900\n2022,100\n2025,2700\n2023,300")
    assert reviewed(text).findings == []


def test_a_latest_year_valued_in_march_is_no_slip():
    text = CLEAN.replace("2025,1260", "2025,315").replace("12,24,36,48", "3,15,27,39")
    assert not [each for each in reviewed(text).findings if "beside it" in each.reason]


def test_an_age_out_of_step():
    assert only_finding(CLEAN.replace("12,24,36,48", "12,25,36,48"), "reported_triangle").age == 25
    assert reviewed(CLEAN.replace("12,24,36,48", "14,26,38,50")).findings == []


def test_a_selected_factor_far_from_the_triangle():
    only_finding(CLEAN + "\nselected_factors,13.5,1.1,1.03\n", "selected_factors", "12 to 24", "13.500")


def test_a_year_pasted_under_the_next():
    text = by_year("Exposures", 100, 104, 104, 111).replace("2024,1150", "2024,1080")
    only_finding(text, "earned_premium", "2024 has the same figures as 2023")
    only_finding(CLEAN.replace("2023,460,630,690", "2023,430,580,640"), "reported_triangle", "same figures")


def test_a_year_newer_than_the_premium_but_not_an_older_one():
    only_finding(CLEAN.replace("2025,1260\n", ""), "reported_triangle", "no premium for 2025")
    assert reviewed(CLEAN.replace("2022,1000\n", "")).findings == []


@pytest.mark.parametrize(("change", "stops"), [(0.04, True), (0.02, False)])
def test_a_date_with_two_rate_changes(change, stops):
    text = CLEAN.replace("2025-04-01,0.05", f"2025-04-01,0.05\n2022-07-01,{change}")
    assert only_finding(text, "rate_changes", "2022-07-01").stops_a_cell is stops


@pytest.mark.parametrize(
    ("row", "stops"),
    [
        ("General,0.06,1", True),
        ("Overhead and levies,0.09,0.667", False),
        ("Profit,0.04,0", True),
        ("UW profit & contingencies,0.04,0", True),
        ("Contingencies,0.01,0", False),
        ("ULAE,0.05,0", False),
        ("Claims adjusting,0.05,0", False),
        ("Loss adjustment expense,0.05,0", False),
        ("Adjusting & other,0.05,0", False),
    ],
)
def test_an_expense_that_counts_twice_or_is_no_expense(row, stops):
    assert only_finding(EXPENSES + row, "expense_ratios", row.partition(",")[0]).stops_a_cell is stops


@pytest.mark.parametrize(
    ("later", "count"), [(["2025-05-15"], 1), (["2025-07-01"], 0), (["2025-05-01", "2025-06-01"], 0)]
)
def test_one_change_under_two_dates(later, count):
    text = CLEAN.replace("2025-04-01,0.05", "\n".join(f"{date},0.05" for date in ["2025-04-01", *later]))
    assert ["again for 2025-05-15" in each.reason for each in reviewed(text).findings] == [True] * count


def test_a_load_that_is_also_an_expense_plainly_counts_twice():
    assert only_finding(EXPENSES + "ULAE,0.05,0\n\nulae_factor,1.08", "expense_ratios", "ULAE").stops_a_cell


@pytest.mark.parametrize(
    "row",
    [
        "Profit sharing,0.01,0",
        "Contingent commission,0.02,0",
        "Loss control,0.01,1",
        "Other acquisition,0.09,0",
        "General,0.06,0",
        "Profit,0,0",
    ],
)
def test_an_expense_that_only_looks_so(row):
    assert reviewed(EXPENSES + row).findings == []


def form(totals=False, notes=True, **changes):
    sheet = build_form(totals, ["all"]).sheets[0]
    rows = [[None] * 8 for _ in range(sheet.row)]
    for (row, column), cell in sheet.cells.items():
        rows[row][column] = cell.value
    for row in rows:
        if str(row[0]).islower() and row[0] not in ("reported_triangle", "trend_data") and not notes:
            row[2:] = [None] * 6
        if row[0] in changes:
            row[1 : 1 + len(changes[row[0]])] = changes[row[0]]
    return rows


def filled_in(notes=True, **kept):
    """The form with each single number but the tax rate changed a little, and its lists left as they were."""
    rows = form(totals=True, notes=notes)
    for row in rows:
        if isinstance(row[0], str) and isinstance(row[1], int | float) and row[0] not in ("tax_rate", "payout"):
            row[1:3] = kept.get(row[0], [row[1] * 1.01, row[2]])
        if row[0] in ("company", "state"):
            row[1] = "Ours"
    return rows


@pytest.mark.parametrize("totals", [False, True])
def test_the_untouched_form_has_no_finding_and_says_what_it_is(totals):
    findings, assumed, _ = reviewed(form(totals))
    assert findings == []
    assert any("example" in each for each in assumed)


@pytest.mark.parametrize("notes", [True, False])
def test_a_form_with_one_figure_changed_has_one_finding_for_the_rest(notes):
    rows = form(notes=notes, loss_trend=[0.06])
    [finding] = [each for each in reviewed(rows).findings if "example" in each.reason]
    assert all(name in str(finding) for name in ("cat_load", "net_reinsurance", "reported_triangle"))
    assert not any(name in str(finding) for name in ("loss_trend", "tax_rate", "policy_term"))
    assert not any("example" in each for each in reviewed(rows).assumed)


def test_what_is_left_of_the_example_unless_it_has_a_source():
    def left(rows):
        return {each.input for each in reviewed(rows).findings if "example" in each.reason}

    def with_own_collection(rows):
        return [row for row in rows if row[0] != "collection_pattern" and (row[0] or row[1] != 0.2)]

    kept = {"loss_sd": [1_100_000, None], "risk_free": [0.04, "Treasury"]}
    assert left(with_own_collection(filled_in(**kept))) == {"payout", "loss_sd"}


def test_one_figure_of_a_table_that_was_not_typed_over():
    rows = form()
    for row in rows:
        if row[0] in range(2021, 2025) and (row[1] or 0) > 8e6:
            row[1] += 1234
        row[2] = "Ours" if row[2] == EXAMPLE_SOURCE else row[2]
    [finding] = [each for each in reviewed(rows).findings if each.input == "earned_premium"]
    assert finding.reason == "9,560,000 is still the form's made-up example"


def test_a_rate_that_equals_the_examples_is_no_evidence():
    assert reviewed(CLEAN.replace("loss_trend,0.05", "loss_trend,0.035") + "cat_load,0.02").findings == []


def test_on_real_books_few_figures_are_far_and_a_planted_slip_is():
    """Schedule P's incurred triangles, of the lines that earned over $5 million in every year."""
    books = [
        (np.array([row[1:] for row in incurred[1:]], float), np.array(premium, float))
        for _, incurred, premium in real("clrd.csv").values()
    ]
    books = [(losses, premium) for losses, premium in books if (losses > 0).sum() == 55 and premium.min() > 5000]
    assert len(books) > 100

    def is_found(losses, premium):
        newest = [far for far in far_in_series(losses[:, 0], LOSS_TIMES) if far.at == 9]
        return bool(far_in_series(premium, VOLUME_TIMES) or list(far_links(losses)) or newest)

    def planted(figures):
        slipped = figures.copy()
        slipped[tuple(random.choice(np.argwhere(figures > 0)))] *= random.choice([0.1, 10])
        return slipped

    random = np.random.default_rng(1)
    assert np.mean([is_found(*book) for book in books]) < 0.04
    assert np.mean([is_found(planted(losses), premium) for losses, premium in books]) > 0.95
    assert np.mean([is_found(losses, planted(premium)) for losses, premium in books]) > 0.95


@pytest.mark.parametrize(("first", "words"), [(2024, "2024 is given twice"), (2022, "2023 is missing")])
def test_the_years_of_a_load(first, words):
    table = f"Year,Cat losses,Non-cat losses\n{first},10,560\n2024,0,570\n2025,70,590"
    only_finding(CLEAN + table, "cat_years", words)


@pytest.mark.parametrize(
    ("old", "new", "cells"),
    [("2023,1080", "2023,108", "B10"), ("2025,540", "2025,5400", "B23"), ("640,660", "640,66", "E20")],
)
def test_a_finding_has_its_cell(old, new, cells):
    assert [each.cells for each in reviewed(CLEAN.replace(old, new)).findings] == [cells]
