"""Each figure of the indication against a separate derivation, through every way of giving its pieces."""

import numpy as np
import pytest
from pytest import approx
from ratemaking.by_hand import as_rows, change, company, indication
from support import by_label, column, refused

import udfs

SUMMED = {"Earned premium", "Projected premium", "Reported losses", "Ultimate losses", "Projected losses"}
NO_TRIANGLE = {"reported_triangle": None, "reported_tail": None, "reported_losses": [601100, 583700, 512900]}
ITEMS = {"variable_expense": None, "expense_ratios": [0.071, 0.124, 0.026]}
LAST_REVIEW = {"claims": 611, "last_indicated": 0.118, "last_taken": 0.064}
LOADED = {
    "cat_load": 0.067,
    "modelled_cat": 13.7,
    "net_reinsurance": 21400,
    "fixed_expense": 31.3,
    "exposure_growth": 0.028,
}
EITHER_METHOD = {
    "plain": {},
    "no trend": {"premium_trend": None, "loss_trend": None, "ulae_factor": None, "variable_expense": None},
    "no history": {"change_dates": None, "rate_changes": None},
    "policy years": {"year_basis": "policy", "past_loss_trend": 0.029},
    "in force": {"in_force": [False, True, False]},
    "two-step premium": {"latest_written_premium": 511.3, "latest_premium_date": 2023.875},
    "two-step loss": {"past_loss_trend": 0.029},
    "two-step loss to a date": {"past_loss_trend": 0.029, "latest_loss_date": 2024.125},
    "trend factors": {"loss_trend": None, "loss_trend_factors": [1.21, 1.16, 1.12]},
    "year weights": {"year_weights": [2, 3, 7]},
    "undeveloped": NO_TRIANGLE,
    "own factors": NO_TRIANGLE | {"development_factors": [1.04, 1.11, 1.39]},
    "latest two": {"reported_average": "simple", "reported_last_n": 2},
    "selected": {"selected_factors": [1.31, 1.08, 1.03]},
    "selected tail": {"selected_factors": [1.31, 1.08, 1.03, 1.02], "reported_tail": None},
    "one expected ratio": {"ultimate_method": "bornhuetter_ferguson", "expected_loss_ratio": 0.68},
    "expected ratios": {"ultimate_method": "bornhuetter_ferguson", "expected_loss_ratio": [0.61, 0.66, 0.72]},
    "cape cod": {"ultimate_method": "cape_cod"},
    "paid ulae": {"ulae_factor": None, "paid_ulae": [41200, 47900], "paid_losses_and_alae": [533000, 569000]},
    "cat history": {"cat_losses": [12300, 88100], "noncat_losses": [544000, 577000]},
    "cats per exposure": {"modelled_cat": 13.7, "nonmodelled_cat": 8.9},
    "reinsurance": {"reinsurance_premium": 58300, "reinsurance_recoveries": 33100},
    "fixed ratio": {"fixed_expense_ratio": 0.073},
    "fixed amount": {"expenses": 77700, "exposure_growth": 0.028},
    "fixed trend": {"fixed_expense": 31.3, "fixed_expense_trend": 0.036},
    "own span": LOADED | {"fixed_expense_trend": 0.036, "expense_trend_years": 2.3},
    "variable items": ITEMS,
    "items": ITEMS | {"fixed_shares": [0.7, 0.15, 0.4]},
    "contingency": {"contingency": 0.011},
    "ample claims": {"claims": 4300},
}
BY_UNIT = {*LOADED, *ITEMS, "year_weights", "cat_losses", "reinsurance_premium", "fixed_expense_ratio", "claims"}
PURE = {"indication_method": "pure_premium"}
CASES = (
    EITHER_METHOD
    | {f"{name}, pure premium": case | PURE for name, case in EITHER_METHOD.items() if set(case) & BY_UNIT}
    | {
        "credibility": LOADED | {"credibility": 0.63, "complement": 0.039},
        "counts": {"claim_counts": [190, 215, 240], "credibility_standard": 1537, "complement": -0.039},
        "present rates": LAST_REVIEW,
        "present rates, own span": LAST_REVIEW | {"complement_years": 1.8},
        "present rates, no premium trend": LAST_REVIEW | {"premium_trend": None},
        "complement, pure premium": LOADED | PURE | {"claims": 611, "complement": 377.7},
        "no premium": LOADED | {"earned_premium": None, "credibility": 0.63, "complement": 377.7},
    }
)


def numbers(cells):
    return [np.nan if cell in ("", None) else cell for cell in cells]


def close(expected):
    return approx(numbers(expected), rel=1e-9, abs=1e-11, nan_ok=True)


@pytest.mark.parametrize("name", CASES)
def test_every_column_and_row(name):
    given = company(**CASES[name])
    columns, results, _ = indication(given)
    table = udfs.RATE_INDICATION(as_rows(given))
    assert column(table, "Year") == [*columns.pop("Year"), "Total", *results]
    assert set(table[0][1:]) == set(columns)
    for heading, expected in columns.items():
        total = expected.sum() if heading in {*SUMMED, "Exposures"} else None
        assert numbers(column(table, heading)[:4]) == close([*expected, total]), heading
    assert numbers(row[1] for row in table[5:]) == close(results.values())


MODELS = {
    "risk_free": 0.041,
    "market_premium": 0.077,
    "uw_beta": 0.21,
    "funds_coef": 1.17,
    "equity_beta": 0.93,
    "invest_return": 0.058,
    "equity": 640000,
    "invested_assets": 1430000,
    "tax_rate": 0.23,
    "payout": [0.5, 0.3, 0.2],
    "loss_discount_rate": 0.033,
}


@pytest.mark.parametrize("method", [{}, PURE])
@pytest.mark.parametrize("weights", [{"DCF": 3, "ICAPM": 2, "TRR": 5, "OPM": 0}, {}])
def test_the_experience_feeds_the_models_and_they_feed_the_provision(method, weights):
    given = company(**LOADED, **method, contingency=0.011)
    totals = udfs.PRICING_COMPARE(as_rows(MODELS | indication(given)[2]))
    margins = {model: upm for model, upm in by_label(totals, "UPM").items() if isinstance(upm, float)}
    assert len(set(margins.values())) >= 3
    used = {model: weight for model, weight in weights.items() if weight} or dict.fromkeys(margins, 1)
    provision = np.average([margins[model] for model in used], weights=list(used.values()))
    rows = as_rows(company(**given | {"selected_provision": None}) | MODELS)
    rows += [[f"weight_{model.lower()}", weight] for model, weight in weights.items()]
    assert udfs.RATE_INDICATION(rows)[-1][1] == approx(change(given | {"selected_provision": provision}))
    chained = by_label(udfs.PRICING_COMPARE(rows), "UPM")
    assert {model: chained[model] for model in margins} == approx(margins)


def test_overrides_replace_and_add():
    changes = {"loss_trend": 0.061, "cat_load": 0.067, "rate_changes": [0.03, 0.02, 0.07], "contingency": 0.011}
    assert udfs.RATE_INDICATION(as_rows(company()), as_rows(changes))[-1][1] == approx(change(company(**changes)))
    found = udfs.RATE_INDICATION(as_rows(company()), [["rate_changes.2", 0.09]])[-1][1]
    assert found == approx(change(company(rate_changes=[0.047, 0.09, 0.081])))


@pytest.mark.parametrize(
    ("function", "name"),
    [("RATE_INDICATION", name) for name in ("loss_trend", "reported_tail")]
    + [("INDICATED_CHANGE", name) for name in ("loss_trend", "selected_provision")],
)
def test_backsolve_for_a_change(function, name):
    given = company(**LOADED, **LAST_REVIEW)
    found = udfs.BACKSOLVE(function, name, 0.15, as_rows(given))
    assert isinstance(found, float), found
    assert change(given | {name: found}) == approx(0.15)


def test_a_rounded_change_has_one_answer_alone_or_among_many_targets():
    given, targets = company(**LOADED, **LAST_REVIEW, rounding="as shown"), [0.11, 0.12, 0.13, 0.14, 0.15]
    found = udfs.BACKSOLVE("RATE_INDICATION", "loss_trend", 0.15, as_rows(given))
    assert udfs.BACKSOLVE("RATE_INDICATION", "loss_trend", [targets], as_rows(given))[0][-1] == found
    assert udfs.RATE_INDICATION(as_rows(given | {"loss_trend": found}))[-1][1] == approx(0.15)


def test_trend_data_with_no_selection_is_refused():
    rows = as_rows(company(loss_trend=None, premium_trend=None))
    rows += [["trend_data", "Severity"], ["2023Q1", 101], ["2023Q2", 103], ["2023Q3", 104]]
    refused(udfs.RATE_INDICATION(rows), "#NUM!", "trend_data", "no trend is selected")


def test_backsolve_for_a_rate():
    given = company(**LOADED)
    found = udfs.BACKSOLVE("INDICATED_RATE", "loss_trend", 600, as_rows(given))
    assert indication(given | PURE | {"loss_trend": found})[1]["Indicated rate"] == approx(600)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rate_changes": [5, -0.023, 0.081]}, ["rate_changes", "5%"]),
        ({"loss_trend": 5}, ["loss_trend", "5%"]),
        ({"credibility": 0.6, "complement": 5}, ["complement", "5%"]),
        ({"change_dates": ["1/4/2021", "1/7/2022", "1/10/2023"]}, ["change_dates", "1/4/2021", "day", "month"]),
        ({"effective_date": "1/4/2025"}, ["effective_date", "1/4/2025", "day", "month"]),
        ({"effective_date": "next spring"}, ["effective_date", "not a date"]),
        ({"effective_date": 2020}, ["effective_date", "before", "experience year 2023"]),
        ({"change_dates": [2021, 2022, 2026]}, ["change_dates", "2026-01-01", "after the effective date"]),
        ({"experience_years": [2018, 2019, 2023]}, ["reported_triangle", "lacks", "2018, 2019"]),
        ({"experience_years": [2021, 2023, 2023]}, ["experience_years", "2023 is given twice"]),
        ({"losses": 700000}, ["losses", "experience implies"]),
        ({"premium": 990000}, ["premium", "experience implies"]),
        ({"earned_premium": [913, 987, 1071]}, ["earned_premium", "thousands"]),
        ({"earned_premium": [913e6, 987e6, 1071e6]}, ["earned_premium", "thousands"]),
        ({"earned_exposures": [2110, 2190]}, ["earned_exposures", "2", "3"]),
        ({"latest_written_premium": 51130, "latest_premium_date": 2024}, ["latest_written_premium", "one unit"]),
        ({"past_loss_trend": 0.03, "latest_loss_date": 2030}, ["latest_loss_date", "after"]),
        ({"claims": 611}, ["complement", "credibility"]),
        (PURE | {"claims": 611, "complement": 0.04}, ["complement", "pure premium"]),
        (PURE | LAST_REVIEW | {"complement": 377.7}, ["last_indicated", "pure premium"]),
        ({"year_weights": [0, 0, 0]}, ["year_weights", "zero"]),
        ({"fixed_expense": 31, "fixed_expense_ratio": 0.07}, ["fixed_expense_ratio", "not both"]),
        ({"reported_losses": [601100, 583700, 512900]}, ["reported_losses", "not both"]),
        ({"selected_factors": [1.3, 1.1]}, ["selected_factors", "3 links"]),
        ({"selected_factors": [1.3, 1.1, 1.05, 1.02]}, ["selected_factors", "tail"]),
        ({"selected_provision": 0.81}, ["selected_provision", "whole premium"]),
        ({"selected_provision": None}, ["selected_provision", "profit model"]),
        ({"selected_provision": None, "weight_DCF": 0}, ["every weight is zero"]),
        ({"weight_DCF": 2}, ["weight_DCF", "not both"]),
        ({"reported_triangle": None}, ["no experience"]),
        (NO_TRIANGLE | {"selected_factors": [1.3, 1.1, 1.05]}, ["reported_triangle", "selected_factors"]),
        (NO_TRIANGLE | {"reported_tail": 1.05}, ["reported_triangle", "reported_tail"]),
        (LAST_REVIEW | EITHER_METHOD["trend factors"], ["last_indicated", "loss_trend_factors"]),
    ],
)
def test_a_slip_is_named(changes, words):
    result = udfs.RATE_INDICATION(as_rows(company(**changes)))
    assert isinstance(result, str), result[-1]
    refused(result, result.split()[0], "#", *words)
