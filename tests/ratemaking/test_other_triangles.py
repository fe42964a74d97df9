"""The paid, count, ALAE and severity triangles, beside arithmetic on their cells."""

import pytest
from pytest import approx
from ratemaking.four_triangles import TRIANGLES, book, columns, coverage, lines, rows, to_ultimate, triangle

from xlpricing.core.errors import PricingError, UserError

ALL = {"paid_weight": 1, "frequency_severity_weight": 1, "reported_weight": 1}
TAILS = {"reported_tail": 1.02, "tail": 1.05, "count_tail": 1.004, "alae_tail": 1.1}
SEVERITY = [
    [loss / count for loss, count in zip(*pair)] for pair in zip(TRIANGLES["reported"], TRIANGLES["count"])
]
MODELS = {"selected_provision": None, "premium_to_equity": 2, "risk_free": 0.04, "loss_discount_rate": 0.03}
MODELS |= {"weight_DCF": 1}


def test_each_triangle_takes_its_own_tail_and_window(tmp_path):
    found = columns(tmp_path, rows("paid", "count", "alae", **ALL, **TAILS, reported_last_n=2, last_n=3))
    assert found["paid_factors"] == approx(to_ultimate(TRIANGLES["paid"], 1.05, last=3))
    assert found["count_factors"] == approx(to_ultimate(TRIANGLES["count"], 1.004, last=2))
    assert found["alae_factors"] == approx(to_ultimate(TRIANGLES["alae"], 1.1, last=2))
    assert found["severity_factors"] == approx(to_ultimate(SEVERITY, 1.02 / 1.004, last=2))
    assert (found["paid_losses"], found["reported_counts"]) == ([4950, 4450, 2860], [466, 481, 440])
    assert found["latest_severity"] == approx([5550 / 466, 5900 / 481, 5020 / 440])


def test_a_partly_earned_year_takes_its_share_of_every_amount_but_severity(tmp_path):
    block = rows("paid", "count", "alae", ages=[6, 18, 30, 42, 54], latest_period="partial", **ALL)
    found = columns(tmp_path, block)
    for name in ("paid", "count", "alae"):
        assert found[f"{name}_factors"][-1] == approx(to_ultimate(TRIANGLES[name])[-1] / 2)
    assert found["severity_factors"] == approx(to_ultimate(SEVERITY))


A_YEAR_OLDER = [[*row[:-1]] for row in TRIANGLES["count"][:-1]]


@pytest.mark.parametrize(
    ("block", "said"),
    [
        (rows("paid", paid_weight=1, tail=60), "tail: 60 is not a tail factor"),
        (rows("count", count_tail=60), "count_tail: 60 is not a tail factor"),
        (rows(more=triangle("alae", [[0, 5, 6], [0, 4], [0]], 2023)), "alae_triangle: .* sum to zero"),
        (rows(more=triangle("count", A_YEAR_OLDER)), "count_triangle: it lacks the experience years 2025"),
        (rows(more=triangle("paid", A_YEAR_OLDER), paid_weight=1), "paid_triangle: it lacks"),
        (
            rows(
                more=triangle("count", TRIANGLES["count"], ages=[15, 27, 39, 51, 63]), frequency_severity_weight=1
            ),
            "count_triangle: .* need the same ages",
        ),
        (
            rows(more=triangle("count", [*TRIANGLES["count"][:-1], [0]]), frequency_severity_weight=1),
            "count_triangle: 2025 has no claims at age 12",
        ),
        (
            rows(more=triangle("alae", TRIANGLES["alae"]), ages=[6, 18, 30, 42, 54], latest_period="partial"),
            "alae_triangle: it is valued at 31 December 2025, and reported_triangle at 30 June 2025",
        ),
    ],
)
def test_a_fault_names_its_own_input(tmp_path, block, said):
    with pytest.raises((PricingError, UserError), match=said):
        columns(tmp_path, block)


def test_another_valuation_date_is_reported(tmp_path):
    block = rows(more=triangle("count", TRIANGLES["count"], ages=[15, 27, 39, 51, 63]))
    (finding,) = coverage(tmp_path, block).findings
    assert "31 March 2026" in finding.reason


@pytest.mark.parametrize(
    ("block", "is_developed"),
    [
        (rows("paid"), True),
        (rows("paid", unused_models="omit"), False),
        (rows(more=triangle("paid", TRIANGLES["paid"], 2019)), False),
        (rows(more=triangle("paid", [[1000 * each for each in row] for row in TRIANGLES["paid"]])), False),
        (rows(more=triangle("paid", [[each / 3 for each in row] for row in TRIANGLES["paid"]])), False),
        (rows(more=triangle("paid", [[each * 1.1 for each in row] for row in TRIANGLES["reported"]])), False),
    ],
)
def test_with_no_weight_only_the_coverages_own_paid_triangle_is_developed(tmp_path, block, is_developed):
    assert ("paid_factors" in columns(tmp_path, block)) == is_developed


def test_inputs_that_only_development_takes_are_not_called_unused(tmp_path):
    (line,) = lines(tmp_path, rows("paid", paid_weight=1, tail=1.05, last_n=3, average="simple"))
    assert not {"paid_triangle", "tail", "last_n", "average"} & {each.input for each in line.findings}


def test_the_payout_and_the_development_share_one_set_of_blue_cells(tmp_path):
    built = book(tmp_path, rows("paid", "count", "alae", **ALL, **TAILS, **MODELS))
    sheets = {sheet.name: sheet for sheet in built.sheets}
    assert built.names["paid_triangle"].sheet == built.names["tail"].sheet == "Paid development"
    assert not any(cell.role == "input" for cell in sheets["Triangle"].cells.values())
    assert built.names["filing_check"].value.startswith("OK")
    factors = sheets["Severity development"].tables[-1]["factor"].value
    assert [row[0] for row in factors] == approx(to_ultimate(SEVERITY, 1.02 / 1.004))
