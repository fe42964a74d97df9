"""The state exhibits and Robbin's, calculated by a LibreOffice without our functions."""

import re

import openpyxl
import pytest
from filings import changed, exhibit_text, make, reader, recalculated, write_assumptions
from pytest import approx
from support import run

import udfs
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.published.robbin_examples import CASH_FLOW, FUNDS, POLICY, RISK_ADJUSTED

PLAIN = {"losses": 65, "expenses": 15, "selected_provision": 0.03}
FULL = PLAIN | POLICY | CASH_FLOW | RISK_ADJUSTED | {name: FUNDS[name] for name in FUNDS if name != "loss_ratio"}
FULL |= {
    "state_exhibits": "State X, wa and California",
    "invest_tax_rate": 0.2,
    "contingency": 0.01,
    "efficiency_standard": 0.33,
    "max_profit_factor": 0.09,
    "min_profit_factor": -0.04,
    "surplus_ratio": 0.6,
    "ancillary_income": 1.5,
    "premium": 100,
    "proposed_change": 0.02,
}
CHANGES = {
    "losses": 80,
    "proposed_change": -0.15,
    "contingency": 0.02,
    "invest_return": 0.03,
    "risk_free": 0,
    "tax_rate": 0.21,
    "reserves_ratio": 2,
    "prepaid_ratio": 0.1,
    "max_profit_factor": 0.12,
    "premium_to_surplus": 1.5,
    "periods_per_year": 2,
    "loss_schedule": [0, 0.5, 0.2, 0.3, 0, 0, 0, 0, 0],
}


def _core(name, values, **more):
    return getattr(udfs, name)(**{key: values[key] for key in CATALOGUE[name].arguments if key in values} | more)


def _expected(values):
    premium = (values["losses"] + values["expenses"]) / (1 - 0.25 - 0.03 - values["contingency"])
    funds = _core("POLICYHOLDER_FUNDS", values, loss_ratio=values["losses"] / premium)
    ratios = {"state_x_income": 0, "state_x_return": 0.03, "wa_operating_ratio": 0.03}
    ratios["wa_with_contingency"] = 0.03 + values["contingency"]
    expected = {name: _core("OPERATING_RATIO", values, upm=upm, funds_coef=funds) for name, upm in ratios.items()}
    for end in ("max", "min"):
        expected[f"ca_{end}_premium"] = _core(
            "CA_PERMITTED_PREMIUM", values, profit_factor=values[f"{end}_profit_factor"]
        )
    for method in ("PV_CASH_FLOW", "RISK_ADJUSTED"):
        expected[f"{method}_fair_premium"] = _core(f"{method}_PREMIUM", values)
        expected[f"{method}_margin"] = _core(f"{method}_UPM", values)
    return expected | {"state_x_funds": funds} | _at_proposed_rates(values)


def _at_proposed_rates(values):
    """Washington's ratio, from amounts."""
    premium, losses = 100 * (1 + values["proposed_change"]), values["losses"]
    profit = premium * (1 - 0.25) - losses - values["expenses"]
    held = premium * (values["unearned_ratio"] * (1 - values["prepaid_ratio"]) - values["receivable_ratio"])
    income = (held + losses * values["reserves_ratio"]) * values["invest_return"] * (1 - 0.2)
    kept = 1 - values["tax_rate"]
    return {
        "proposed_premium": premium,
        "wa_proposed_with_contingency": (profit * kept + income) / premium,
        "wa_proposed_operating_ratio": ((profit - values["contingency"] * premium) * kept + income) / premium,
    }


def _place(value, low, high):
    return "Below" if value < low else "Above" if value > high else "Within"


@pytest.mark.office
def test_libreoffice_agrees_with_the_core(tmp_path):
    filed = make(tmp_path, Auto=FULL).read_bytes()
    cases = {
        "filed": {},
        "changed": CHANGES,
        "rise": {"proposed_change": 0.3},
        "cut": {"proposed_change": -0.25},
        "state": {"efficiency_standard": 0.3},
        "robbin": {"premium_to_surplus": 2},
    }
    books = recalculated(tmp_path, {name: changed(filed, changes) for name, changes in cases.items()})
    places = set()
    for data, changes in [(filed, {}), *((books[name], changes) for name, changes in cases.items())]:
        read, expected = reader(data), _expected(FULL | changes)
        assert {name: read(name) for name in expected} == approx(expected, rel=1e-8)
        california = _place(*(expected[name] for name in ("proposed_premium", "ca_min_premium", "ca_max_premium")))
        washington = _place(expected["wa_proposed_operating_ratio"], 0, 0.05)
        assert (read("ca_proposed_position"), read("wa_proposed_position")) == (california, washington)
        assert bool(read("inputs_changed")) == bool(changes)
        places |= {("CA", california), ("WA", washington)}
    assert len(places) == 6


def _text(path, title=""):
    return exhibit_text(openpyxl.load_workbook(path), title)


@pytest.mark.parametrize(
    ("state", "sheet", "lacks"),
    [
        ("CA", "California", "surplus_ratio"),
        ("Washington State", "Washington", "funds_coef"),
        ("kansas", "State X", "prepaid_ratio"),
    ],
)
def test_a_state_without_its_inputs_still_gives_a_filing(tmp_path, state, sheet, lacks):
    assert lacks in _text(make(tmp_path, Auto=PLAIN | {"state": state}), sheet)


@pytest.mark.parametrize("more", [{"state": "Washington, D.C."}, {"state": "CA", "state_exhibits": "none"}, {}])
def test_nothing_is_written_that_does_not_apply(tmp_path, more):
    titles = re.findall(r"(?m)^(?:Exhibit|Work paper) \d+: (.*)", _text(make(tmp_path, Auto=PLAIN | more)))
    assert titles and not re.search(
        "California|Washington|State X|Robbin|[Pp]resent value cash flow", " ".join(titles)
    )


@pytest.mark.parametrize(
    ("more", "funds", "position"),
    [
        ({"funds_coef": 1}, 1, "Above"),
        ({"payout": [1]}, 0.5 * 65 * 0.97 / 80, "Within"),
        ({"funds_coef": 0, "selected_provision": -0.01}, 0, "Below"),
    ],
)
def test_washingtons_funds_and_range(tmp_path, more, funds, position):
    values = PLAIN | {"state": "WA", "invest_return": 0.04, "target_upm": 0.05} | more
    read = reader(make(tmp_path, Auto=values).read_bytes())
    assert read("wa_operating_ratio") == approx(values["selected_provision"] + 0.04 * funds)
    assert read("wa_position") == position


@pytest.mark.parametrize(("more", "held"), [({"funds_coef": 0.4}, 0.4 * 110), ({"payout": [1]}, 0.5 * 65)])
def test_washingtons_funds_at_the_proposed_rates(tmp_path, more, held):
    values = PLAIN | {
        "state": "WA",
        "invest_return": 0.04,
        "target_upm": 0.05,
        "premium": 100,
        "proposed_change": 0.1,
    }
    read = reader(make(tmp_path, Auto=values | more).read_bytes())
    assert read("wa_proposed_operating_ratio") == approx((110 - 80 + 0.04 * held) / 110)


@pytest.mark.parametrize(("losses", "position"), [(65, "Above"), (90, "Within"), (120, "Below")])
def test_californias_own_losses_and_range(tmp_path, losses, position):
    read = reader(make(tmp_path, Auto=FULL | {"ca_losses": losses}).read_bytes())
    assert read("ca_max_premium") == approx(_core("CA_PERMITTED_PREMIUM", FULL, losses=losses, profit_factor=0.09))
    assert read("ca_position") == position


@pytest.mark.parametrize(
    ("values", "reason"),
    [
        (PLAIN | {"state_exhibits": "California"}, "needs efficiency_standard"),
        (PLAIN | {"state_exhibits": "Texas"}, "choose from"),
        (FULL | {"min_profit_factor": 0.2}, "is above max_profit_factor"),
    ],
)
def test_refusals(tmp_path, values, reason):
    result = run("filing", write_assumptions(tmp_path / "in.xlsx", Auto=values), "-o", tmp_path / "out.xlsx")
    assert result.code != 0
    assert reason in " ".join(result.err.split())
