"""The policy model, against a clerk who follows the cash."""

from fractions import Fraction
from math import ceil

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import udfs
from tests.support import block, column, refused
from xlpricing.models.policy import Policy


def books(premium, policy):
    """Each period's flow to the investor, and its closing funds from premium and from losses.

    Cash comes and goes, and what exceeds the required assets is paid out. Each claim is a file of its own.
    """
    steps, tax, losses = policy["periods_per_year"], policy["tax_rate"], policy["losses"]
    collection, schedule, factors = policy["collection_pattern"], policy["expense_schedule"], policy["tax_factors"]
    length = Fraction(policy.get("policy_term", 1)).limit_denominator(10**6) * steps
    cash = collected = paid = spent = taxed = elapsed = 0.0
    claims, rows = [], []
    for period in range(
        max(ceil(length) + steps * (len(policy["payout"]) - 1) + 1, len(collection), len(schedule))
    ):
        run = float(min(period / length, 1)) - elapsed
        elapsed += run
        if period and run > 1e-12:
            year = (period - 1) // steps
            claims += [
                (period + lag * steps, year, losses * run * share) for lag, share in enumerate(policy["payout"])
            ]
        interest = cash * ((1 + policy["invest_return"]) ** (1 / steps) - 1)
        receipt = premium * collection[period] if period < len(collection) else 0
        expense = policy["expenses"] + premium * policy["variable_expense"]
        expense *= schedule[period] if period < len(schedule) else 0
        expense += premium * policy["dividend_ratio"] * run
        claim = sum(amount for due, _, amount in claims if due == period)
        claims = [each for each in claims if each[0] > period]
        collected, paid, spent = collected + receipt, paid + claim, spent + expense
        unearned, reserve = premium * (1 - elapsed), losses * elapsed - paid
        allowed = sum(
            amount * factors[min((period - 1) // steps - year, len(factors) - 1)] for _, year, amount in claims
        )
        to_date = premium - (1 - policy["revenue_offset"]) * unearned - spent - paid - allowed
        cash += interest * (1 - policy["invest_tax_rate"]) + receipt - expense - claim - tax * (to_date - taxed)
        required = (unearned + reserve) * (1 + 1 / policy["liability_to_surplus"]) - (premium - collected)
        rows.append((cash - required, unearned - (premium - collected), reserve))
        cash, taxed = required, to_date
    return np.array(rows).T


def clerk(premium, policy):
    return books(premium, policy)[0]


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
@pytest.mark.parametrize(("seed", "term"), list(enumerate([1, 1, 0.5, 1 / 3, 0.7, 1.6, 3])))
def test_the_model_equals_separate_bookkeeping(seed, term, steps, taxed):
    steps = steps if steps * term >= 1 else 3
    policy = random_policy(seed, steps, taxed) | {"policy_term": term}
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

    model = Policy(**{name: np.array(each) for name, each in policy.items()})
    assert model.funds() == approx(books(premium, policy)[1:].sum(axis=1) / steps / [premium, policy["losses"]])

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
        ("policy_term", [0.5, 2.2]),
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


@pytest.mark.parametrize("term", [0.25, 0.5, 0.6, 1, 2.5])
def test_every_term_keeps_the_mean_lag_from_accident_to_payment(term):
    table = udfs.POLICY_EXHIBIT(**POLICY | {"payout": [0.5, 0.3, 0.2], "policy_term": term})[:-5]
    lag = np.subtract(column(table, "Losses paid"), column(table, "Incurred losses")) @ column(table, "Period")
    assert lag / 4 / POLICY["losses"] == approx(0.3 + 2 * 0.2)


def test_a_six_month_policy_holds_its_surplus_for_six_months():
    """Surplus of P / 2 earns 21% a year, or 10% in six months, when P - 66 = 0.05 P."""
    policy = {"losses": 66, "expenses": 0, "payout": 1, "invest_return": 0, "liability_to_surplus": 2}
    for steps in (1, 2):
        premium = udfs.POLICY_PREMIUM(**policy, cost_of_capital=0.21, periods_per_year=steps, policy_term=0.5)
        assert premium == approx(66 / 0.95)


def test_a_period_longer_than_the_term_is_split_and_the_instalments_keep_their_dates():
    policy = POLICY | {"collection_pattern": [0.7, 0.3], "expense_schedule": [0.5, 0.3, 0.2]}
    monthly = {"periods_per_year": 12, "collection_pattern": [0.7, 0, 0, 0.3], "policy_term": 0.0833}
    monthly["expense_schedule"] = [0.5, 0, 0, 0.3, 0, 0, 0.2]
    ((short, annual),) = udfs.POLICY_PREMIUM(**policy, policy_term=[[0.0833, 1]])
    assert value(clerk(short, policy | monthly), policy["cost_of_capital"], 12) == approx(0, abs=1e-8)
    assert value(clerk(annual, policy), policy["cost_of_capital"], 4) == approx(0, abs=1e-8)
    for term in (1e-4, 1e-300):
        assert "policy_term" in udfs.POLICY_PREMIUM(**policy, policy_term=term)


def test_the_shortest_term_is_the_one_whose_periods_over_the_payout_reach_the_limit():
    """Four years of 600 periods are 2,400."""
    policy = POLICY | {"payout": [0.4, 0.3, 0.2, 0.1], "collection_pattern": [1], "expense_schedule": [1]}
    premium = udfs.POLICY_PREMIUM(**policy, policy_term=1 / 600)
    flows = clerk(premium, policy | {"periods_per_year": 600, "policy_term": 1 / 600})
    assert value(flows, policy["cost_of_capital"], 600) == approx(0, abs=1e-8)
    refused(udfs.POLICY_PREMIUM(**policy, policy_term=1 / 604), "#NUM!", "so short", "2,400 periods")


def test_a_long_term_beside_a_very_short_one_is_not_counted_in_the_short_ones_periods():
    terms = [0.01, 3]
    model = Policy(**{name: np.array(each) for name, each in POLICY.items()}, policy_term=np.array(terms))
    assert model.premium() == approx([udfs.POLICY_PREMIUM(**POLICY, policy_term=term) for term in terms])


def test_backsolve_finds_the_leverage():
    premium = udfs.POLICY_PREMIUM(**POLICY)
    found = udfs.BACKSOLVE("POLICY_PREMIUM", "liability_to_surplus", premium, block(POLICY))
    assert found == approx(POLICY["liability_to_surplus"])


def test_backsolve_finds_the_term():
    policy = POLICY | {"payout": [0.4, 0.3, 0.2, 0.1], "liability_to_surplus": 1}
    premium = udfs.POLICY_PREMIUM(**policy, policy_term=0.6)
    assert udfs.BACKSOLVE("POLICY_PREMIUM", "policy_term", premium, block(policy), 0.25, 2) == approx(0.6)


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
