"""The policy model's exhibit, the wider selection, and the return at the proposed rates."""

import pytest
from filings import changed, make, reader, recalculated, write_assumptions
from pytest import approx
from support import block, run

import udfs
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.published.werner_modlin import appendix_a_block

LINE = {
    "losses": 7000,
    "expenses": 900,
    "variable_expense": 0.15,
    "premium": 10000,
    "equity": 5000,
    "payout": [0.4, 0.3, 0.2, 0.1],
    "invest_return": 0.045,
    "cost_of_capital": 0.11,
    "tax_rate": 0.21,
    "invest_tax_rate": 0.17,
    "target_upm": 0.05,
    "liability_to_surplus": 2.5,
}
FULL = LINE | {
    "collection_pattern": [0.4, 0.2, 0.2, 0.1, 0.1],
    "expense_schedule": [0.6, 0.3, 0.1],
    "tax_factors": [0.95, 0.93, 0.97],
    "dividend_ratio": 0.02,
    "revenue_offset": 0.25,
    "contingency": 0.01,
    "proposed_change": -0.03,
    "weight_POLICY": 4,
    "weight_ROE": 2,
    "weight_CY_OFFSET": 1,
    "weight_PV_OFFSET": 3,
}
CHANGES = {
    "losses": 7600,
    "payout": [0.2, 0.2, 0.2, 0.2, 0.1, 0.1],
    "collection_pattern": [0.1, 0.2, 0.2, 0.2, 0.3],
    "tax_factors": [0.8, 0.9, 0.85],
    "liability_to_surplus": 1.5,
    "cost_of_capital": 0.14,
    "invest_return": 0.03,
    "tax_rate": 0.3,
    "weight_ROE": 0,
    "proposed_change": 0.12,
    "dividend_ratio": 0.04,
}
# Expenses paid long after the last loss give the investor a second return.
TWICE = LINE | {"weight_POLICY": 1, "proposed_change": 0, "periods_per_year": 1, "expense_schedule": [0] * 8 + [1]}


def core(name, values, **more):
    return getattr(udfs, name)(**{key: values[key] for key in CATALOGUE[name].arguments if key in values} | more)


def expected(values):
    """The named cells, from the cell functions."""
    ratio, leverage = values["losses"] / values["premium"], values["premium"] / values["equity"]
    variable = values["variable_expense"] + values["dividend_ratio"]
    funds = ratio * sum(share * (year + 0.5) for year, share in enumerate(values["payout"]))
    annual = values | {"funds_coef": funds, "loss_ratio": ratio, "periods_per_year": 1}
    margins = {
        "POLICY": core("POLICY_UPM", values) - values["dividend_ratio"],
        "ROE": core("ROE_UPM", annual, target_roe=values["cost_of_capital"], premium_to_equity=leverage),
        "CY_OFFSET": core("CY_OFFSET_UPM", annual),
        "PV_OFFSET": core("PV_OFFSET_UPM", annual, reference_payout=1),
    }
    weights = {model: values[f"weight_{model}"] for model in margins}
    proposed = values["premium"] * (1 + values["proposed_change"])
    profit = proposed * (1 - variable) - values["losses"] - values["expenses"]
    invested = (
        (funds * values["premium"] + values["equity"]) * values["invest_return"] * (1 - values["invest_tax_rate"])
    )
    return {f"{model}_margin": margin for model, margin in margins.items()} | {
        "POLICY_fair_premium": core("POLICY_PREMIUM", values),
        "profit_provision": sum(weights[model] * margins[model] for model in margins) / sum(weights.values()),
        **dict.fromkeys(["POLICY_irr", "POLICY_pvi_pve", "target_return"], values["cost_of_capital"]),
        "proposed_return": core("POLICY_RETURN", values, premium=proposed),
        "IRR_proposed_return": core("IRR_RETURN", values, premium=proposed, variable_expense=variable),
        "ROE_proposed_return": (profit * (1 - values["tax_rate"]) + invested) / values["equity"],
    }


def agrees(data, values):
    wanted, read = expected(values), reader(data)
    assert {name: read(name) for name in wanted} == approx(wanted, rel=1e-8, abs=1e-10)
    assert {read(f"{model}_check") for model in ("POLICY", "IRR", "ROE", "CY_OFFSET", "PV_OFFSET")} == {"OK"}


@pytest.mark.office
def test_libreoffice_agrees_with_the_core_also_after_inputs_change(tmp_path):
    terms = {"by1": (1, 0.5, 0.6), "by4": (4, 1, 0.5), "by12": (12, 0.5, 0.9), "long": (4, 2.4, 1.3)}
    cases = {
        name: FULL | {"periods_per_year": steps, "policy_term": term} for name, (steps, term, _) in terms.items()
    }
    books = {name: make(tmp_path, name, Line=values).read_bytes() for name, values in cases.items()}
    for name, data in list(books.items()):
        agrees(data, cases[name])
        moved = CHANGES | {"policy_term": terms[name][2]}
        books[f"{name}-moved"], cases[f"{name}-moved"] = changed(data, moved), cases[name] | moved
    unfit = {"longer": ("by4", 1.5), "shorter": ("by4", 0.1), "whole": ("by1", 1)}
    books |= {name: changed(books[filed], {"policy_term": term}) for name, (filed, term) in unfit.items()}
    books["none"] = changed(books["by4"], {"variable_expense": 0.95, "dividend_ratio": 0.2})
    books["twice"] = make(tmp_path, "twice", Line=TWICE).read_bytes()
    calculated = recalculated(tmp_path, books)
    for name, values in cases.items():
        agrees(calculated[name], values)
    for read in (reader(calculated[name]) for name in unfit):
        assert [read("POLICY_check"), read("POLICY_margin")] == ["A new filing is needed", "#N/A"]
    assert reader(calculated["none"])("POLICY_check") == "No positive premium"
    assert "not unique" in core("POLICY_RETURN", TWICE, premium=TWICE["premium"])
    assert {reader(data)("proposed_return") for data in (books["twice"], calculated["twice"])} == {"None"}


def test_the_funds_are_the_mean_balances(tmp_path):
    """Unearned premium opens two quarters at 1 and 0.5, and 0.4 is uncollected for one. The mean lag is 1 year."""
    values = LINE | {
        "policy_term": 0.5,
        "collection_pattern": [0.6, 0.4],
        "weight_POLICY": 1,
        "unused_models": "omit",
    }
    read = reader(make(tmp_path, Line=values).read_bytes())
    assert [read("POLICY_premium_funds"), read("POLICY_loss_funds")] == approx([(1.5 - 0.4) / 4, 0.3 + 0.4 + 0.3])


@pytest.mark.parametrize("capital", [{"equity": 5000}, {"capital_per_liability": 0.5}])
def test_the_returns_take_the_losses_after_credibility(tmp_path, capital):
    models = {name: LINE[name] for name in ("payout", "invest_return", "cost_of_capital", "tax_rate")}
    models |= {"variable_expense": 0.25, "liability_to_surplus": 2.5, "dividend_ratio": 0.02, "policy_term": 0.5}
    rest = {"credibility": 0.4, "complement": 0, "selected_provision": 0.07, "proposed_change": 0.03}
    rows = [
        *block(models | capital | rest),
        [],
        ["Year", "Earned premium", "Ultimate losses"],
        [2024, 10000, 8000],
    ]
    read = reader(make(tmp_path, Line=rows).read_bytes())
    losses = 0.4 * 8000 + 0.6 * 10000 * (1 - 0.25 - 0.02 - 0.07)
    values = models | {
        "premium": 10300,
        "losses": losses,
        "expenses": 0,
        "equity": capital.get("equity", losses / 2),
    }
    assert read("POLICY_proposed_return") == approx(core("POLICY_RETURN", values))
    assert read("IRR_proposed_return") == approx(core("IRR_RETURN", values, variable_expense=0.27))
    assert read("POLICY_fair_premium") == approx(core("POLICY_PREMIUM", values, losses=8000))


def topics_of(path):
    """Those of the filing that ``make`` wrote there."""
    filings = build(read_lines(path.with_name("filing-in.xlsx"))[0])[1]
    return [topic.key for topic in filings[0].plan.topics]


@pytest.mark.parametrize("model", ["POLICY", "IRR"])
def test_the_indicated_rates_of_one_model_earn_its_target(tmp_path, model):
    path = make(tmp_path, Line=LINE | {f"weight_{model}": 1, "unused_models": "omit"})
    assert reader(path.read_bytes())("proposed_return") == approx(0.11, abs=1e-10)
    assert [key.upper() for key in topics_of(path)][:3] == ["SELECTION", "INPUTS", model]
    assert not {"Target", "Other methods"} & set(topics_of(path))


def test_without_weights_only_the_seven_models_count(tmp_path):
    path = make(tmp_path, Line=LINE)
    read, margin = reader(path.read_bytes()), core("IRR_UPM", LINE)
    assert read("profit_provision") == approx((0.05 + margin) / 2)
    assert read("margin_spread") == approx(0.05 - margin)
    assert topics_of(path)[:5] == ["Selection", "Inputs", "Target", "IRR", "Policy"]


def test_a_selected_provision_has_its_reason_and_its_return(tmp_path):
    reason = "=Judgment, as risk_free rates fell"
    read = reader(
        make(tmp_path, Line=LINE | {"selected_provision": 0.04, "selection_reason": reason}).read_bytes()
    )
    assert read("selection_reason") == reason
    assert read("proposed_return") == approx(core("POLICY_RETURN", LINE, premium=7900 / 0.81))


def test_the_indication_takes_the_same_weights(tmp_path):
    experience = [row for row in appendix_a_block() if row[0] != "selected_provision"]
    models = ("payout", "invest_return", "cost_of_capital", "liability_to_surplus", "target_upm")
    values = (
        block({name: LINE[name] for name in models} | {"weight_POLICY": 1, "weight_CY_OFFSET": 2}) + experience
    )
    read = reader(make(tmp_path, Line=values).read_bytes())
    assert read("profit_provision") == approx((read("POLICY_margin") + 2 * read("CY_OFFSET_margin")) / 3)
    width = max(map(len, values))
    table = udfs.RATE_INDICATION([[*row, *[None] * (width - len(row))] for row in values])
    (change,) = (row[1] for row in table if row[0] == "Indicated rate change")
    assert read("indicated_rate_change") == approx(change)


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"weight_POLICY": 1, "liability_to_surplus": None}, "lacks liability_to_surplus"),
        ({"proposed_change": 0.05, "premium": None}, "proposed_change needs premium"),
    ],
)
def test_what_is_lacking_is_named(tmp_path, values, words):
    result = run("filing", write_assumptions(tmp_path / "in.xlsx", Line=LINE | values), "-o", tmp_path / "f.xlsx")
    assert result.code and words in result.err
