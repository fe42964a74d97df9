"""The Schedule P measures on five made-up companies, against pandas and scipy."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from scipy import stats

from xlpricing.core.errors import NoSolution
from xlpricing.estimation.schedule_p import LineBenchmarks, LineData, at_common_valuation

YEARS = np.arange(2001, 2005)
FUTURE = np.add.outer(range(4), range(4)) > 3


def made_up(triangular=True):
    generator = np.random.default_rng(8)
    premium = np.array([3e3, 8e3, 2e4, 9e4, 4e5])[:, None, None] * generator.uniform(0.8, 1.3, (5, 4, 1))
    incurred = premium * generator.uniform(0.5, 0.9, (5, 4, 1)) * generator.uniform(0.95, 1.1, (5, 4, 4))
    paid = incurred * [0.3, 0.55, 0.75, 0.9] * generator.uniform(0.95, 1.05, (5, 4, 4))
    amounts = (np.where(FUTURE & triangular, np.nan, each) for each in (paid, incurred, premium * np.ones(4)))
    return LineData(np.arange(5.0), list("ABCDE"), YEARS, *amounts)


def records(data):
    index = pd.MultiIndex.from_product([range(5), YEARS, range(1, 5)], names=["company", "year", "lag"])
    amounts = {name: getattr(data, name).ravel() for name in ("paid", "incurred", "premium")}
    return pd.DataFrame(amounts, index).dropna().reset_index()


def test_every_measure_on_the_sound_company_years():
    data = made_up()
    data.paid[3, 1, 0] = data.paid[1, :3, 0] = -1
    line, everything = LineBenchmarks(data), records(data)
    sound = everything.query("company != 1 and not (company == 3 and year == 2002)")
    assert line.left_out == [
        (1, None, "3 of 4 years, mostly: cumulative losses are negative"),
        (3, 2002, "cumulative losses are negative"),
    ]
    assert (line.kept.tolist(), line.years) == ([0, 2, 3, 4], YEARS.tolist())
    kept, written = (each.query("lag == 1").premium.sum() for each in (sound, everything))
    assert line.premium_kept() == approx(kept / written)

    totals = sound.groupby(["year", "lag"]).sum()
    first, last = totals.groupby("year").first(), totals.groupby("year").last()
    initial, ultimate = first.incurred / first.premium, last.incurred / last.premium
    assert line.loss_ratios() == approx(ultimate.to_numpy())
    points, relative = (ultimate - initial).iloc[:3].tolist(), (ultimate / initial - 1).iloc[:3].tolist()
    assert [line.reserve_risk().column(heading) for heading in line.reserve_risk().header] == [
        [*YEARS, "Maximum"],
        approx([*initial, None]),
        approx([*ultimate, None]),
        approx([*points, None, max(points)]),
        approx([*relative, None, max(relative)]),
    ]

    paid, tail = totals.paid.unstack(), last.incurred[2001] / last.paid[2001]
    links = [paid[lag + 1].sum() / paid[lag][paid[lag + 1].notna()].sum() for lag in (1, 2, 3)]
    paid_by = [1 / (np.prod(links[lag:]) * tail) for lag in range(4)]
    assert line.payout() == approx([*np.diff([0, *paid_by]), *[(1 - paid_by[-1]) / 5] * 5])

    years = sound.groupby(["company", "year"]).last().eval("ratio = incurred / premium").groupby("company")
    peer = stats.linregress(np.log10(years.premium.mean()), years.ratio.std())
    intercept, slope = line.volatility_on_size().rows()
    assert intercept[1:3] == approx([peer.intercept, peer.intercept_stderr])
    assert slope[1:] == approx([peer.slope, peer.stderr, peer.slope / peer.stderr, peer.pvalue])


def test_the_tail_of_a_full_square_is_over_all_years_and_never_below_one():
    data = made_up(triangular=False)
    oldest = records(data).query("lag == 4").sum()
    assert sum(LineBenchmarks(data).payout()[4:]) == approx(1 - oldest.paid / oldest.incurred)
    assert len(LineBenchmarks(replace(data, incurred=0.9 * data.paid)).payout()) == 4


@pytest.mark.parametrize(
    ("name", "cell", "value", "reason"),
    [
        ("premium", (0, 1), 1000, None),
        ("premium", (0, 1), 999, "premium is zero or below 1,000"),
        ("premium", (0, 1), 1e5, "premium spikes: over four times the years beside it"),
        ("premium", (0, 1), np.nan, "some amounts are unknown"),
        ("paid", (0, 1), [400, 300, 500, np.nan], None),
        ("paid", (0, 1), [400, 299, 500, np.nan], "paid losses fall by more than 25% in a year"),
        ("paid", (0, 1), [0, 1, 900, np.nan], None),
        ("paid", (0, 1, 2), np.nan, "some amounts are unknown"),
        ("incurred", (0, 1, 1), np.nan, "some amounts are unknown"),
        ("incurred", (0, 1, 1), 0, None),
        ("incurred", (0, 1, 1), -1, "cumulative losses are negative"),
    ],
)
def test_each_screen_from_both_sides(name, cell, value, reason):
    data = made_up()
    getattr(data, name)[cell] = value
    assert LineBenchmarks(data).left_out == ([(0, 2002, reason)] if reason else [])


def test_a_company_with_half_its_years_suspect_keeps_the_rest():
    data = made_up()
    data.paid[2, :2, 0] = -1
    assert LineBenchmarks(data).sound[2].tolist() == [False, False, True, True]


def test_a_year_that_no_company_keeps_is_dropped():
    data = made_up()
    data.paid[:, 1, 0] = -1
    line, last = LineBenchmarks(data), records(data).groupby(["year", "company"]).last().groupby("year").sum()
    assert line.years == [2001, 2003, 2004]
    assert line.loss_ratios() == approx((last.incurred / last.premium).drop(2002).to_numpy())


def test_a_negative_premium_counts_for_nothing_in_the_share_kept():
    data = made_up()
    data.premium[4, 3, 0] = -5e5
    assert LineBenchmarks(data).premium_kept() == approx(1)


def test_nothing_sound():
    line = LineBenchmarks(made_up(), smallest_premium=1e9)
    assert line.premium_kept() == 0
    for measure in (line.payout, line.loss_ratios, line.reserve_risk, line.volatility_on_size):
        with pytest.raises(NoSolution, match="no company"):
            measure()


@pytest.mark.parametrize(
    ("valuations", "common", "later"),
    [
        ((3, 3, 3, 3, 3), 3, ()),
        ((3, 4, 3, 3, 4), 3, (1, 4)),
        ((4, 3, 4, 3, 4), 4, ()),
        ((2, 0, 2, 3, 3), 2, (3, 4)),
        ((1, 2, 4, 3, 4), 3, (2, 4)),
        ((5, 5, 5, 6, 7), 5, (3, 4)),
    ],
)
def test_all_are_cut_to_the_valuation_that_most_have_reached(valuations, common, later):
    """A valuation is a count of diagonals, and 0 is a company with no data. Of two middle ones, the earlier."""
    square, diagonal = made_up(triangular=False), np.add.outer(range(4), range(4)) + 1
    known = diagonal <= np.array(valuations)[:, None, None]
    amounts = {name: np.where(known, getattr(square, name), np.nan) for name in ("paid", "incurred", "premium")}
    cut = at_common_valuation(replace(square, **amounts))
    assert (cut.years.tolist(), cut.valued_later) == (YEARS[:common].tolist(), later)
    for name, values in amounts.items():
        expected = np.where(diagonal <= common, values, np.nan)[:, :common, :common]
        np.testing.assert_array_equal(getattr(cut, name), expected)
