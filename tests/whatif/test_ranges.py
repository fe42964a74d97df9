import pytest
from pytest import approx
from support import IRR, PAYOUT, block, by_label, column, company, flat, refused

import udfs
from benchmarks import baselines
from xlpricing.published import darcy_gorvett as paper


def blocks(*groups):
    ranges = [each for each in paper.ranges() if each[0] in groups]
    low, high = (block({name: value for each in ranges for name, value in each[end].items()}) for end in (1, 2))
    return (
        low,
        high,
        [["Name", "Label"], *([name, f"range {index}"] for index, each in enumerate(ranges) for name in each[1])],
    )


def test_sensitivity_is_exhibit_1():
    table = udfs.SENSITIVITY(company(), *blocks("company", "economic", "government"))
    ends = [
        (index, end, changes)
        for index, (_, low, high) in enumerate(paper.ranges(), 1)
        for end, changes in (("low", low), ("high", high))
    ]
    for margin in (each for each in paper.margins() if each.exhibit == 1):
        row, end = next(((index, end) for index, end, changes in ends if changes == margin.changes), (0, "low"))
        assert column(table, f"{margin.model} {end}")[row] == approx(margin.printed, abs=0.0005), margin


def test_corner_range_is_exhibit_2_as_recomputed_and_meets_26_printed_figures():
    tables = {
        group: udfs.CORNER_RANGE(company(), *blocks(group)) for group in ("company", "economic", "government")
    }
    ours = {key: by_label(tables[key[0]], key[2].capitalize())[key[1]] for key in paper.exhibit_2("printed")}
    assert ours == approx(paper.exhibit_2("over_all_corners"), abs=0.000005)
    assert sum(abs(ours[key] - printed) <= 0.0005 for key, printed in paper.exhibit_2("printed").items()) == 26


def test_a_corner_without_a_premium_is_an_error_for_that_model_only():
    table = udfs.CORNER_RANGE(
        company(premium_to_equity=2), [["premium_to_equity", 0.05]], [["premium_to_equity", 3]]
    )
    refused(by_label(table, "Low")["IRR"], "#NUM!", "at 1 of 2 corners")
    assert by_label(table, "High")["TRR"] == approx(0.13 / 0.05 - 0.08 * 417338 / 246168)


def test_simulation_is_uniform_seeded_and_counts_what_it_cannot_price():
    ranges = (company(), [["uw_beta", -0.4], ["factor_betas.2", 0]], [["uw_beta", 0.4], ["factor_betas.2", 0.5]])
    table, base = udfs.PRICING_SIM(*ranges, 200_000), by_label(udfs.PRICING_COMPARE(company()), "UPM")
    assert by_label(table, "P95")["ICAPM"] == approx(base["ICAPM"] + 0.36 * 0.08, abs=1e-4)
    assert by_label(table, "P25")["APT"] == approx(base["APT"] - 0.125 * 0.02, abs=1e-4)
    assert by_label(table, "P5")["DCF"] == approx(base["DCF"])
    assert udfs.PRICING_SIM(*ranges, 100) == udfs.PRICING_SIM(*ranges, 100) != udfs.PRICING_SIM(*ranges, 100, 2)
    thin = udfs.PRICING_SIM(company(), [["premium_to_equity", 0.01]], [["premium_to_equity", 0.5]], 1000)
    assert 0 < by_label(thin, "Unpriced draws")["IRR"] < 1000


def test_a_grid_and_its_bad_element():
    grid = udfs.PRICING_GRID(company(), "irr", "equity beta", [0.5, 1, 50], "tax_discount_rate", [0.02, 0.07])
    assert grid[0][0] == approx(
        1 - 252667 / baselines.irr_premium(**IRR | {"cost_of_capital": 0.09, "tax_discount_rate": 0.02})
    )
    assert grid[1][1] == approx(0.01690, abs=0.000005)
    refused(grid[2][0], "#NUM!", "cost_of_capital, from")
    base = by_label(udfs.PRICING_COMPARE(company()), "UPM")["APT"]
    assert flat(
        udfs.PRICING_GRID(company(), "APT", "factor_betas.1", [0.5, 1], "factor_betas.2", [0.25, 0])
    ) == approx([base, base - 0.005, base + 0.015, base + 0.01])


@pytest.mark.parametrize(
    ("low", "high", "code", "words"),
    [
        ([["equity", 3e5]], [["equity", 1e5]], "#NUM!", "swap them"),
        ([["equity", 1e5]], [["risk_free", 0.1]], "#VALUE!", "lacks equity"),
        ([["payout", *PAYOUT]], [["payout", 1]], "#NUM!", "payout_years and funds_coef"),
        ([["surplus", 1]], [["surplus", 2]], "#VALUE!", "not an input here"),
        ([["distribution", "normal"]], [["distribution", "lognormal"]], "#VALUE!", "cannot vary"),
    ],
)
@pytest.mark.parametrize("name", ["SENSITIVITY", "CORNER_RANGE", "PRICING_SIM"])
def test_bad_ranges(name, low, high, code, words):
    refused(getattr(udfs, name)(company(), low, high), code, words)
