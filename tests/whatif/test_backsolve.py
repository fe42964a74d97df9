import csv

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, minimize_scalar
from support import DCF, IRR, OPM, ROOT, block, by_label, company, flat, refused

import udfs
from benchmarks import baselines
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.cells.functions.capital import THREE_LINES
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import NoSolution, refuse
from xlpricing.inputs import Kind
from xlpricing.whatif.backsolve import backsolve


@pytest.mark.parametrize(
    ("name", "direct", "bounds", "back"),
    [
        ("equity", "equity", (1e5, 4e5), lambda value: value),
        ("invest_return", "invest_return", (0.02, 0.12), lambda value: value),
        ("Equity Beta", "cost_of_capital", (0.05, 0.3), lambda cost: (cost - 0.05) / 0.08),
    ],
)
def test_what_makes_a_2_percent_margin_fair(name, direct, bounds, back):
    expected = brentq(
        lambda value: baselines.irr_premium(**IRR | {direct: value}) - 252667 / 0.98, *bounds, xtol=1e-13
    )
    assert udfs.BACKSOLVE("irr_upm", name, 0.02, company()) == approx(back(expected), rel=1e-9)


def test_the_loss_volatility_that_a_premium_implies():
    premium = baselines.opm_premium(**OPM | {"loss_sd": 60000})
    refused(udfs.BACKSOLVE("OPM_PREMIUM", "loss_sd", premium, company()), "#NUM!", "several solutions", "60000")
    assert udfs.BACKSOLVE("OPM_PREMIUM", "loss_sd", premium, company(), upper=100000) == approx(60000)


def test_two_answers_are_found_at_a_turn_just_before_the_results_end():
    """With this correlation no lognormal loss has an sd over 41,132, and the premium peaks at 39,565."""
    market = {"asset_beta": 1, "market_premium": 0, "market_sd": 0.2}
    inputs, target = OPM | market | {"distribution": "lognormal", "correlation": -0.961}, 255_060
    answers = [
        brentq(lambda sd: baselines.opm_premium(**inputs | {"loss_sd": sd}) - target, *ends, xtol=1e-3)
        for ends in ((30_000, 39_565), (39_565, 41_100))
    ]
    found = udfs.BACKSOLVE("OPM_PREMIUM", "loss_sd", target, block(inputs))
    refused(found, "#NUM!", "several solutions", *(f"{answer:.1f}" for answer in answers))


def test_two_answers_are_both_found_however_close():
    peak = minimize_scalar(
        lambda sd: -baselines.opm_premium(**OPM | {"invest_sd": sd}), bounds=(0.2, 0.3), options={"xatol": 1e-9}
    )
    refused(udfs.BACKSOLVE("OPM_PREMIUM", "invest_sd", -peak.fun - 1e-3, company()), "#NUM!", "several solutions")
    refused(
        udfs.BACKSOLVE("OPM_PREMIUM", "invest_sd", -peak.fun + 1e-3, company()),
        "#NUM!",
        "no solution",
        f"to {-peak.fun:,.0f}",
    )


def test_a_root_just_short_of_a_pole_is_found_and_the_pole_is_not():
    inputs = block({"losses": 70, "expenses": 0, "target_upm": 0.3})
    assert udfs.BACKSOLVE("TARGET_PREMIUM", "variable_expense", 7e7, inputs) == approx(0.7 - 1e-6, abs=1e-12)
    refused(
        udfs.BACKSOLVE("TARGET_PREMIUM", "variable_expense", 50, inputs), "#NUM!", "no solution", "from 100 to"
    )


@pytest.mark.parametrize(
    "function", [lambda x: 1 / (x - 0.123456789), lambda x: x + np.sign(x - 0.123456789)], ids=["pole", "jump"]
)
def test_a_change_of_sign_is_not_a_solution(function):
    with np.errstate(all="ignore"), pytest.raises(NoSolution, match="jump over"):
        backsolve(Calculation(lambda *, risk_free: function(risk_free)), "risk_free", 0.0, {}, None, None)


def test_targets_and_bounds_lift_and_a_failure_spoils_no_other():
    answers = flat(udfs.BACKSOLVE("CAPM_RETURN", "equity_beta", [[0.13], [500], [0.05]], company()))
    assert [answers[0], answers[2]] == approx([1, 0], abs=1e-12)
    refused(answers[1], "#NUM!", "no solution")
    both = flat(udfs.BACKSOLVE("OPM_UPM", "invest_sd", 0.002, company(), [[0], [0.25]], [[0.25], [1]]))
    assert both[0] < 0.25 < both[1]
    assert flat(udfs.OPM_UPM(**OPM | {"invest_sd": [both]})) == approx([0.002] * 2)


def test_an_element_of_a_list_and_one_number_that_fills_a_matrix():
    base = udfs.APT_UPM(0.05, [0.03, 0.02], [0.5, 0.25], 1.18, 1.3, 0.34, 0.272)
    assert udfs.BACKSOLVE("APT_UPM", "factor_betas.2", base + 0.01, company()) == approx(0.75)
    assert udfs.BACKSOLVE("MR_DEFAULT", "assets", 0.0031121, block(THREE_LINES)) == approx(450, abs=0.005)
    assert udfs.BACKSOLVE("MR_DEFAULT", "liability_corr", 0.0031121, block(THREE_LINES)) == approx(
        0.5, abs=0.00005
    )


SOLVABLE = [
    (name, argument)
    for name, function in CATALOGUE.items()
    for argument in function.example.arguments
    if function.can_be_solved and function.arguments[argument].kind is Kind.NUMBER
    if not function.arguments[argument].domain.whole  # It has no exact solution, and is refused.
    if argument != "effective_date"  # A block keeps it as it was typed.
]


@pytest.mark.parametrize(("name", "argument"), SOLVABLE)
def test_every_one_number_input_of_every_function_comes_back(name, argument):
    inputs = CATALOGUE[name].example.values()
    assumptions = block({key: value[0] if np.ndim(value) == 2 else value for key, value in inputs.items()})
    answer = udfs.BACKSOLVE(name, argument, getattr(udfs, name)(**inputs), assumptions)
    if not isinstance(answer, str):
        assert answer == approx(inputs[argument], rel=1e-7, abs=1e-9)
    elif "several" in answer:
        listed = answer.partition(" = ")[2].partition(";")[0].split(", ")
        assert any(
            float(each.replace(",", "")) == approx(inputs[argument], rel=1e-5, abs=1e-9) for each in listed
        ), answer
    else:
        refused(answer, "#NUM!", f"whatever {argument} is")
        assert getattr(udfs, name)(**inputs | {argument: inputs[argument] + 0.01}) == approx(
            getattr(udfs, name)(**inputs)
        )


@pytest.mark.parametrize(
    ("arguments", "code", "words"),
    [
        (("IRR_UMP", "equity", 0.02, company()), "#VALUE!", "did you mean IRR_UPM?"),
        (("IRR_UPM", "equty", 0.02, company()), "#VALUE!", "did you mean equity?"),
        (("IRR_UPM", "equity", 0.02, company(), 5e5, 1e5), "#NUM!", "wrong order"),
        (("IRR_UPM", "tax_rate", 0.02, company(), 2, 3), "#NUM!", "valid range"),
        (("MR_ALLOC", "assets", 0.02, company()), "#VALUE!", "one number"),
        (("IRR_UPM", "payout", 0.02, company()), "#VALUE!", "not one number"),
        (("APT_UPM", "factor_betas", 0.02, company()), "#VALUE!", "factor_betas.1"),
        (("APT_UPM", "factor_betas.3", 0.02, company()), "#VALUE!", "has 2 values"),
        (("IRR_UPM", "equity", 0.02, company(payout=None)), "#N/A", "payout"),
        (("IRR_UPM", "equity", 0.02, company(premium_to_equity=2)), "#NUM!", "premium_to_equity, given directly"),
        (
            ("IRR_UPM", "equity_beta", 0.02, company(cost_of_capital=0.1)),
            "#NUM!",
            "cost_of_capital, given directly",
        ),
        (("OPM_UPM", "market_sd", 0.02, company()), "#NUM!", "whatever market_sd is"),
    ],
)
def test_bad_questions(arguments, code, words):
    refused(udfs.BACKSOLVE(*arguments), code, words)


def test_with_no_bounds_the_one_ordinary_solution_is_the_answer():
    with (ROOT / "tests/files/ordinary/long_tailed.csv").open(newline="") as file:
        assumptions = [row for row in csv.reader(file) if row]
    target = by_label(udfs.PRICING_COMPARE(assumptions), "UPM")["DCF"]
    assert udfs.BACKSOLVE("DCF_UPM", "risk_free", target, assumptions) == approx(0.04)
    refused(udfs.BACKSOLVE("DCF_UPM", "risk_free", target, assumptions, -0.99, 1), "#NUM!", "several solutions")
    refused(udfs.BACKSOLVE("DCF_UPM", "risk_free", udfs.DCF_UPM(**DCF), company()), "#NUM!", "0.05")  # Two are.


def test_a_result_that_only_rounding_moves_cannot_be_solved_for():
    """The premium with its interest just pays the losses, so any amount of surplus earns the yield."""
    names = ("premium", "losses", "expenses", "payout", "invest_return", "periods_per_year")
    given = [list(row) for row in zip(names, (60, 66, 0, 1, 0.1, 1))]
    refused(udfs.BACKSOLVE("POLICY_RETURN", "liability_to_surplus", 0.1, given), "#NUM!", "is 0.1 whatever")


def test_two_solutions_beside_a_peak_between_the_points_of_the_map():
    """A cubic with a plain root at 0.8, and two more 2e-5 apart, where the map's points are about 0.002 apart."""

    def cubic(*, risk_free):
        return (risk_free - 0.10122) * (risk_free - 0.10124) * (risk_free - 0.8)

    with pytest.raises(NoSolution, match=r"risk_free = 0\.10122, 0\.10124, 0\.8;"):
        backsolve(Calculation(cubic), "risk_free", 0.0, {}, 0.0, 1.0)


def test_a_solution_between_the_last_point_of_the_map_and_the_edge_of_the_results():
    def arch(*, risk_free):
        refuse(risk_free > 0.30001, "risk_free", "too high")
        return (risk_free - 0.1) * (risk_free - 0.300005)

    with pytest.raises(NoSolution, match=r"risk_free = 0\.1, 0\.300005;"):
        backsolve(Calculation(arch), "risk_free", 0.0, {}, 0.0, 0.9)
