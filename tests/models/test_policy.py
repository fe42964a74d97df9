"""The policy model, against a clerk who follows the cash."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import udfs
from tests.support import block, column, refused


def clerk(premium, policy):
    """The investor's flows and surplus. Cash comes and goes, and what exceeds the required assets is paid out."""
    steps, tax, losses = policy["periods_per_year"], policy["tax_rate"], policy["losses"]
    collection, schedule, factors = policy["collection_pattern"], policy["expense_schedule"], policy["tax_factors"]
    cash = collected = paid = spent = taxed = 0.0
    flows = []
    for period in range(max(steps * len(policy["payout"]) + 1, len(collection), len(schedule))):
        year, elapsed = (period - 1) // steps, min(period / steps, 1)
        interest = cash * ((1 + policy["invest_return"]) ** (1 / steps) - 1)
        receipt = premium * collection[period] if period < len(collection) else 0
        expense = policy["expenses"] + premium * policy["variable_expense"]
        expense *= schedule[period] if period < len(schedule) else 0
        expense += premium * policy["dividend_ratio"] / steps if 0 < period <= steps else 0
        claim = losses * policy["payout"][year] / steps if 0 <= year < len(policy["payout"]) else 0
        collected, paid, spent = collected + receipt, paid + claim, spent + expense
        unearned, reserve = premium * (1 - elapsed), losses * elapsed - paid
        factor = factors[min(max(year, 0), len(factors) - 1)]
        to_date = premium - (1 - policy["revenue_offset"]) * unearned - spent - paid - factor * reserve
        cash += interest * (1 - policy["invest_tax_rate"]) + receipt - expense - claim - tax * (to_date - taxed)
        required = (unearned + reserve) * (1 + 1 / policy["liability_to_surplus"]) - (premium - collected)
        flows.append(cash - required)
        cash, taxed = required, to_date
    return np.array(flows)


def value(flows, rate, steps):
    return flows @ (1 + rate) ** (-np.arange(len(flows)) / steps)


def random_policy(seed, steps, taxed):
    draw = np.random.default_rng([seed, steps])
    return {
        "losses": draw.uniform(500, 900),
        "expenses": draw.uniform(0, 100),
        "payout": draw.dirichlet(np.ones(draw.integers(1, 12))).tolist(),
        "invest_return": draw.uniform(0.01, 0.06),
        "cost_of_capital": draw.uniform(0.08, 0.16),
        "liability_to_surplus": draw.uniform(1, 3),
        "tax_rate": draw.uniform(0.1, 0.35) * taxed,
        "invest_tax_rate": draw.uniform(0.1, 0.2) * taxed,
        "variable_expense": draw.uniform(0, 0.25),
        "collection_pattern": draw.dirichlet(np.ones(draw.integers(1, 2 * steps + 2))).tolist(),
        "expense_schedule": draw.dirichlet(np.ones(draw.integers(1, steps + 3))).tolist(),
        "periods_per_year": steps,
        "tax_factors": draw.uniform(0.85, 1, draw.integers(1, 6)).tolist(),
        "revenue_offset": draw.uniform(0, 0.3),
        "dividend_ratio": draw.uniform(0, 0.05),
    }


def without(policy, *names):
    return {name: each for name, each in policy.items() if name not in names}


@pytest.mark.parametrize("taxed", [False, True])
@pytest.mark.parametrize("steps", [1, 4, 12])
@pytest.mark.parametrize("seed", range(6))
def test_the_model_equals_separate_bookkeeping(seed, steps, taxed):
    policy = random_policy(seed, steps, taxed)
    rate = policy["cost_of_capital"]
    premium = brentq(lambda premium: value(clerk(premium, policy), rate, steps), 1, 1e4, xtol=1e-12)
    assert udfs.POLICY_PREMIUM(**policy) == approx(premium, rel=1e-11)
    costs = policy["losses"] + policy["expenses"]
    assert udfs.POLICY_UPM(**policy) == approx(1 - policy["variable_expense"] - costs / premium, abs=1e-11)

    table = udfs.POLICY_EXHIBIT(**policy)
    flows, results = column(table[:-5], "Equity flow"), {row[0]: row[1] for row in table[-4:]}
    assert flows == approx(clerk(premium, policy), abs=1e-8)
    assert sum(flows) == approx(sum(column(table[:-5], "Income after tax")))
    assert [results["IRR"], results["PVI/PVE"]] == approx([rate, rate], abs=1e-10)
    total = dict(zip(table[0], table[-5]))
    assert [total["Premium collected"], total["Losses paid"]] == approx([premium, policy["losses"]])
    assert total["Dividends"] == approx(premium * policy["dividend_ratio"])
    assert total["Discounted flow"] == approx(0, abs=1e-8)

    earned = udfs.POLICY_RETURN(1.05 * premium, **without(policy, "cost_of_capital"))
    assert earned > rate
    assert value(clerk(1.05 * premium, policy), earned, steps) == approx(0, abs=1e-8)


@pytest.mark.parametrize("leverage", [0.5, 3, 50])
@pytest.mark.parametrize("steps", [1, 4, 12])
def test_untaxed_and_at_the_yield_premium_is_worth_its_costs(steps, leverage):
    policy = random_policy(9, steps, False) | {"liability_to_surplus": leverage, "dividend_ratio": 0}
    rate = policy["cost_of_capital"] = policy["invest_return"]
    premium = udfs.POLICY_PREMIUM(**policy)
    paid = np.r_[0, np.repeat(policy["payout"], steps) / steps]
    expenses = policy["expenses"] + policy["variable_expense"] * premium
    assert premium * value(np.array(policy["collection_pattern"]), rate, steps) == approx(
        policy["losses"] * value(paid, rate, steps)
        + expenses * value(np.array(policy["expense_schedule"]), rate, steps)
    )


POLICY = random_policy(1, 4, True)


def test_the_defaults():
    stated = {"collection_pattern": [1], "expense_schedule": [1], "tax_factors": [1], "periods_per_year": 4}
    stated |= {"revenue_offset": 0.2, "dividend_ratio": 0, "invest_tax_rate": POLICY["tax_rate"]}
    premium = udfs.POLICY_PREMIUM(**without(POLICY, *stated))
    assert value(clerk(premium, POLICY | stated), POLICY["cost_of_capital"], 4) == approx(0, abs=1e-9)
    assert udfs.POLICY_RETURN(premium, **without(POLICY, "cost_of_capital", *stated)) == approx(
        POLICY["cost_of_capital"]
    )


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("losses", [600, 700]),
        ("cost_of_capital", [0.1, 0.2]),
        ("periods_per_year", [1, 12]),
        ("tax_rate", [0, 0.2]),
    ],
)
def test_scenarios(name, values):
    (premiums,) = udfs.POLICY_PREMIUM(**POLICY | {name: [values]})
    for premium, each in zip(premiums, values, strict=True):
        case = POLICY | {name: each}
        assert value(clerk(premium, case), case["cost_of_capital"], case["periods_per_year"]) == approx(
            0, abs=1e-8
        )
    if name != "cost_of_capital":
        earned = udfs.POLICY_RETURN([premiums], **without(POLICY, "cost_of_capital") | {name: [values]})
        assert earned[0] == approx([POLICY["cost_of_capital"]] * 2)


def test_backsolve_finds_the_leverage():
    premium = udfs.POLICY_PREMIUM(**POLICY)
    found = udfs.BACKSOLVE("POLICY_PREMIUM", "liability_to_surplus", premium, block(POLICY))
    assert found == approx(POLICY["liability_to_surplus"])


def test_labels_place_the_instalments_and_the_payout_stays_annual():
    policy = POLICY | {"payout": [0.5, 0.5], "collection_pattern": [0, 0.4, 0, 0.6]}
    for labelled in ([[1, 0.4], [3, 0.6]], [["Month", "Share"], [3, 0.4], [6, 0], [9, 0.6]]):
        premium = udfs.POLICY_PREMIUM(
            **policy | {"collection_pattern": labelled, "payout": [[12, 0.5], [24, 0.5]]}
        )
        assert value(clerk(premium, policy), policy["cost_of_capital"], 4) == approx(0, abs=1e-8)
    refused(udfs.POLICY_PREMIUM(**policy | {"payout": [[3, 0.4], [6, 0.3], [9, 0.3]]}), "#VALUE!", "a year apart")
    monthly = [["Month", "Share"], [0, 0.4], [1, 0.3], [2, 0.3]]
    refused(udfs.POLICY_PREMIUM(**policy | {"collection_pattern": monthly}), "#VALUE!", "periods_per_year")


def test_no_positive_premium_has_a_reason():
    refused(udfs.POLICY_PREMIUM(**POLICY | {"variable_expense": 0.9, "dividend_ratio": 0.2}), "#NUM!", "dividends")
    rich = {"invest_return": 0.3, "cost_of_capital": 0.01, "liability_to_surplus": 0.1, "payout": [0, 0, 0, 1]}
    refused(udfs.POLICY_UPM(**POLICY | rich), "#NUM!", "no positive premium", "investment income")
