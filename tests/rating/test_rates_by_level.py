"""New rates from the plan's Premium column, without policies, worked by hand."""

import numpy as np
import pytest
from pytest import approx
from rerating_by_hand import HEAD, rates_of

from xlpricing.core.errors import NoSolution

# BI has 900 rated, 60 of its own fee and 30 of the policy's. PD has 300 rated and 10 of the policy's fee.
PLAN = [
    ["Coverage", *HEAD, "Premium"],
    ["BI", "Base rate", None, 100, 110, None],
    ["BI", "Class", "A", 1, 1, 300],
    ["BI", "Class", "B", 2, 2.6, 600],
    ["BI", "Fee", None, 10, 15, 60],
    ["PD", "Base rate", None, 50, 45, None],
    ["PD", "Class", "A", 1, 1, 100],
    ["PD", "Class", "B", 2, 2.3, 200],
    ["All", "Fee", None, 4, 8, 40],
]
# Each coverage's premium now, and after each element has changed
STEPS = ["Base rate", "Class", "Fee", "Policy fee"]
BI = np.array([900 + 90, 990 + 90, 1188 + 90, 1188 + 120, 1188 + 150])
PD = np.array([300 + 10, 270 + 10, 297 + 10, 297 + 10, 297 + 20])


def changes(premiums):
    return premiums[1:] / premiums[:-1] - 1


def one_coverage(*rows):
    return [[*HEAD, "Premium"], *rows]


@pytest.mark.parametrize("growth", [None, (2, 3)])
def test_the_roll_up_moves_the_rated_premium_and_each_fee_in_turn(growth):
    """Written premium, where it is given, scales each coverage's amounts and weights the total."""
    of_bi, of_pd = growth or (1, 1)
    lines = {"BI": {"written_premium": 990 * of_bi}, "PD": {"written_premium": 310 * of_pd}}
    rates = rates_of(PLAN, None, lines if growth else {"BI": {}, "PD": {}})
    assert [step.element for step in rates.roll_up] == STEPS
    assert [step.by_coverage[0] for step in rates.roll_up] == approx(changes(BI))
    assert [step.by_coverage[1] for step in rates.roll_up] == approx(changes(PD))
    assert [step.total for step in rates.roll_up] == approx(changes(of_bi * BI + of_pd * PD))
    bi, pd = rates.coverages
    assert (bi.base_rate_change, pd.base_rate_change) == approx((0.1, -0.1))
    assert (*bi.rated[:2], *bi.fees[:2]) == approx(of_bi * np.array([900, 1188, 90, 150]))
    assert (*pd.rated[:2], *pd.fees[:2]) == approx(of_pd * np.array([300, 297, 10, 20]))


def test_blank_base_rates_are_solved_with_both_fees_counted():
    blank = [[*row[:4], None, None] if row[1] == "Base rate" else row for row in PLAN]
    lines = {name: {"proposed_change": own[-1] / own[0] - 1} for name, own in (("BI", BI), ("PD", PD))}
    assert [plan.base_rate.proposed for plan in rates_of(blank, None, lines).plans] == approx([110, 45])


def test_a_given_base_rate_has_its_change_though_the_impact_is_unknown():
    (coverage,) = rates_of([HEAD, ["Base rate", None, 200, 216], ["Class", "A", 1, 1.2]]).coverages
    assert (coverage.base_rate_change, coverage.change) == (approx(0.08), None)


def test_a_fall_that_the_fee_alone_passes_is_refused():
    """The fee will bring in 600, of a premium that is now 1,000."""
    plan = one_coverage(
        ["Base rate", None, 100, None, None], ["Fee", None, 20, 30, 400], ["Class", "A", 1, 1, 600]
    )
    assert rates_of(plan, proposed_change=-0.37).plans[0].base_rate.proposed == approx(5)
    with pytest.raises(NoSolution, match=r"change of -41\.0%: its fee alone gives -40\.0%"):
        rates_of(plan, proposed_change=-0.41)


@pytest.mark.parametrize(
    ("premium", "reasons"),
    [(1009, []), (1011, ["the Premium of Auto adds up to 1,000 for one variable and 1,011 for another"])],
)
def test_the_variables_premiums_must_agree_within_one_percent(premium, reasons):
    plan = one_coverage(["Base rate", None, 100, None, None], ["X", "a", 1, 1, 1000], ["Y", "a", 1, 1, premium])
    assert [each.reason for each in rates_of(plan, proposed_change=0.1).findings] == reasons
