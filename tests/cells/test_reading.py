"""The rules that every function shares."""

import datetime
from decimal import Decimal

import numpy as np
import pytest
from pytest import approx
from support import DCF, IRR, OPM, PAYOUT, flat, refused

import udfs


def number(cell):
    return udfs.ADJUSTED_EQUITY(cell)


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        ("5%", 0.05),
        ("1,234.50", 1234.5),
        ("$1,234", 1234),
        ("(1,119)", -1119),
        (" -.5 % ", -0.005),
        ("($12)", -12),
        ("1e3", 1000),
        ("\u22123\u00a0", -3),
        (Decimal("1.5"), 1.5),
        (np.int64(7), 7),
        ([[4]], 4),
    ],
)
def test_numbers_typed_as_text(cell, value):
    assert number(cell) == value


@pytest.mark.parametrize(
    "cell",
    [
        "1,5",
        "0,050",
        "1.234,5",
        "nan",
        "inf",
        "1_000",
        "--1",
        "(-1)",
        "(5",
        "n/a",
        True,
        datetime.datetime(2026, 1, 1),
    ],
)
def test_what_is_not_a_number(cell):
    refused(number(cell), "#VALUE!", "statutory_surplus", "not a number")


@pytest.mark.parametrize("blank", [None, "", "  ", [[None]]])
def test_blank_is_not_zero(blank):
    assert udfs.DCF_PREMIUM(**DCF | {"invest_tax_rate": blank}) == udfs.DCF_PREMIUM(
        **DCF | {"invest_tax_rate": 0.34}
    )
    refused(udfs.DCF_PREMIUM(**DCF | {"expenses": blank}), "#N/A", "expenses")


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("#N/A", "#N/A"),
        ("#DIV/0!", "#DIV/0!"),
        (-2146826243, "#SPILL!"),
        (-2146826238, "#CALC!"),
        (-2146826265, "#REF!"),
    ],
)
def test_an_error_in_an_input_passes_through(cell, code):
    refused(number(cell), code, "statutory_surplus")
    refused(udfs.MEAN_PAY_TIME([cell, 0.5, 0.5]), code, "payout")
    refused(udfs.DCF_PREMIUM(**DCF, variable_expense=cell), code)


def test_one_functions_error_keeps_its_reason_in_the_next():
    inner = udfs.PAYOUT_PATTERN([[1], [2]])
    assert udfs.DCF_PREMIUM(**DCF | {"payout": inner}) == inner
    assert udfs.XLP_WHY(inner) == inner.removeprefix("#NUM! ")
    assert "xlpricing calc" in udfs.XLP_WHY("#NUM!")


@pytest.mark.parametrize(
    "cells",
    [
        [[0.5, 0.3, 0.2]],
        [["Share"], [0.5], [0.3], [0.2], [None], [""]],
        [[50, "30", 20, 0, 0, None]],
        [[0.502, 0.3012, 0.2008]],
        [["Year", "Share"], [1, 0.5], [2, 0.3], [3, 0.2]],
        ((0.5, None), (0.3, None), (0.2,)),
        [[0.5], [0.3], [0.2], *[[None]] * 1_048_573],
    ],
    ids=range(7),
)
def test_payouts_as_people_select_them(cells):
    assert udfs.MEAN_PAY_TIME(cells) == approx(1.2)


def test_a_longer_range_never_changes_a_price():
    assert udfs.IRR_EXHIBIT(**IRR | {"payout": PAYOUT + [0] * 300}) == udfs.IRR_EXHIBIT(**IRR)


@pytest.mark.parametrize(
    ("cells", "code", "words"),
    [
        ([0.5, 0.3, 0.1], "#NUM!", "sums to 0.90"),
        ([0.5, 0.506], "#NUM!", "sums to 1.006"),
        ([0.5, 0.8, 1.0], "#NUM!", "cumulative"),
        ([0.5, None, 0.5], "#VALUE!", "position 2 is blank"),
        (["Share", 0.5, "tbd", 0.5], "#VALUE!", 'position 3 holds "tbd"'),
        (["n/a", 0.5, 0.5], "#VALUE!", 'position 1 holds "n/a"'),
        ([[0.25, 0.25], [0.25, 0.25]], "#VALUE!", "one row or one column"),
    ],
)
def test_bad_payouts(cells, code, words):
    refused(udfs.MEAN_PAY_TIME(cells), code, "payout", words)


def test_unit_slips():
    refused(udfs.DCF_PREMIUM(**DCF | {"tax_rate": 34}), "#NUM!", "tax_rate", "enter 5% or 0.05")
    refused(udfs.OPM_PREMIUM(**OPM | {"loss_sd": 0.25}), "#NUM!", "loss_sd", "CV")
    assert isinstance(udfs.OPM_PREMIUM(**OPM | {"loss_sd": 0}), float)
    assert isinstance(udfs.OPM_PREMIUM(0.7, 0.25, 0.5, 1.5, 0.05, 0.1, 0.15), float)
    refused(udfs.OPM_PREMIUM(**OPM, distribution="lognorm"), "#VALUE!", "did you mean lognormal?")


class TestLifting:
    def test_a_row_against_a_column_is_a_grid(self):
        assert udfs.CAPM_RETURN([[0.25], [0.5]], 0.125, [[0, 1, 2]]) == [[0.25, 0.375, 0.5], [0.5, 0.625, 0.75]]

    @pytest.mark.parametrize(
        ("name", "inputs"),
        [("DCF_UPM", DCF), ("IRR_UPM", IRR), ("OPM_UPM", OPM), ("OPM_UPM", OPM | {"distribution": "lognormal"})],
    )
    def test_each_input_lifts_to_the_scalar_results(self, name, inputs):
        function = getattr(udfs, name)
        for key, value in inputs.items():
            if isinstance(value, int | float):
                each = [function(**inputs | {key: value * factor}) for factor in (0.9, 1.1)]
                assert flat(function(**inputs | {key: [[value * 0.9], [value * 1.1]]})) == approx(
                    each, abs=1e-12
                ), key

    def test_a_bad_element_is_an_error_in_its_own_cell_only(self):
        results = flat(udfs.CAPM_RETURN([[0.25], ["x"], [None], [7], ["#REF!"], [-3], ["50%"]], 0.25, 1))
        assert [results[0], results[-1]] == [0.5, 0.75]
        for result, code, word in zip(
            results[1:],
            ("#VALUE!", "#N/A", "#NUM!", "#REF!", "#NUM!"),
            ('"x"', "blank", "not 7", "risk_free", "not -3"),
        ):
            refused(result, code, word)

    def test_failures_keep_their_places_across_many_scenarios(self):
        ratios = [[0.01 if row % 20_000 == 7 else 2.0] for row in range(50_000)]
        results = flat(udfs.IRR_PREMIUM(**IRR | {"equity": None}, premium_to_equity=ratios))
        assert [row for row, result in enumerate(results) if isinstance(result, str)] == [7, 20_007, 40_007]

    def test_a_blank_element_takes_its_default(self):
        mixed = udfs.DCF_PREMIUM(
            **DCF
            | {
                "invest_tax_rate": [[0.272], [None]],
                "equity": [[189360], [None]],
                "premium_to_equity": [[None], [2]],
            }
        )
        assert flat(mixed) == approx(
            [
                udfs.DCF_PREMIUM(**DCF),
                udfs.DCF_PREMIUM(**DCF | {"invest_tax_rate": None, "equity": None}, premium_to_equity=2),
            ]
        )

    def test_trailing_blanks_are_cut_but_one_value_is_never_spread_over_them(self):
        assert udfs.CAPM_RETURN([[0.25], [0.5], [None], [None]], 0.25, 1) == [[0.5], [0.75]]
        results = flat(udfs.CAPM_RETURN([[0.25], [None], [None]], 0.25, [[1], [2], [3]]))
        refused(results[2], "#N/A", "risk_free")

    def test_shapes_that_do_not_match(self):
        refused(udfs.CAPM_RETURN([[0.1], [0.2]], 0.08, [[1], [2], [3]]), "#VALUE!", "2 by 1", "3 by 1")
        refused(udfs.DCF_EXHIBIT(**DCF | {"equity": [[1], [2]]}), "#VALUE!", "equity", "one value")


def test_only_python_can_call_wrongly():
    with pytest.raises(TypeError):
        udfs.CAPM_RETURN(0.05, 0.08, beta=1)
    with pytest.raises(TypeError):
        udfs.CAPM_RETURN(0.05, 0.08, 1, 1)


def test_words_among_fractions_are_bad_data_and_not_labels():
    table = [["A", "B"], ["oops", 0.5], ["x", 0.5], [0.6, 0.7]]
    refused(udfs.PRICING_RISK(table), "#VALUE!", "row 2, column 1", "oops")
