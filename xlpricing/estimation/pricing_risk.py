"""Pricing risk of the user's data, and the published benchmarks. Wang, Major, Pan and Leong, section 3."""

import re
from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import MissingInput, NoSolution, refuse, unknown
from xlpricing.core.labelled import Labelled
from xlpricing.core.tables import Array, Table
from xlpricing.estimation.volatility import require_periods
from xlpricing.published import wang

BILLION = 1e9


def pricing_risk(*, loss_ratios: Labelled, line_names: Sequence[str] | None = None) -> Table:
    """The mean, sample standard deviation and CV of each line's ultimate loss ratios. Section 3.2."""
    require_periods(loss_ratios, 2, "loss_ratios")
    means, sds = np.nanmean(loss_ratios.values, axis=0), np.nanstd(loss_ratios.values, axis=0, ddof=1)
    no_cv = NoSolution("loss_ratios", "the mean is not above 0, so there is no CV")
    return Table.of(
        {
            "Line": line_names or loss_ratios.column_names("Line"),
            "Mean": means,
            "Standard deviation": sds,
            "CV": [sd / mean if mean > 0 else no_cv for mean, sd in zip(means, sds)],
            "Years": (~np.isnan(loss_ratios.values)).sum(axis=0),
        }
    )


def _letters(name: str) -> str:
    return re.sub("[^a-z]", "", name.lower())


def benchmark_line(name: str, argument: str) -> str:
    """The paper's name for a line, from any of its usual spellings."""
    for line, aliases in wang.LINES.items():
        if _letters(name) in map(_letters, (line, *aliases)):
            return line
    raise unknown(argument, name, wang.LINES, "a line of the benchmarks")


def risk_benchmark(*, measure: str, line: str, segment: str = "total", basis: str = "net") -> float:
    """Tables 2 and 3 (pricing), 5 and 6 (reserve) and 4 (reserve_points)."""
    line = benchmark_line(line, "line")
    printed = wang.BENCHMARKS[measure, basis].get(line)
    if printed is None:
        raise MissingInput("line", f"the paper has no {measure} benchmark for {line}")
    if segment not in printed:
        raise MissingInput("segment", f"the paper gives this benchmark for {line} only for: {', '.join(printed)}")
    return printed[segment]


def benchmark_corr(*, measure: str, lines: Sequence[str] | None = None) -> Array:
    """Table 7 (pricing) or 8 (reserve), for the lines asked for and in their order."""
    refuse(measure not in wang.CORRELATIONS, "measure", 'the paper has correlations for "pricing" and "reserve"')
    chosen = [benchmark_line(name, "lines") for name in lines] if lines else wang.CORRELATED_LINES[1:]
    for line in set(chosen) - set(wang.CORRELATED_LINES):
        raise MissingInput("lines", f"the paper has no correlations for {line}")
    order = [wang.CORRELATED_LINES.index(line) for line in chosen]
    return np.array(wang.CORRELATIONS[measure])[np.ix_(order, order)] / 100


def insurer_segment(
    *, direct_premium: float, commercial_premium: float, region_share: float, writer: str = "general"
) -> str:
    """The appendix's rules, at its 2009 thresholds and without its three named exceptions."""
    refuse(
        commercial_premium > direct_premium, "commercial_premium", "is more than direct_premium, which includes it"
    )
    if writer != "general":
        return {"specialty": "Specialty Writer", "reinsurer": "Reinsurer"}[writer]
    if commercial_premium > BILLION and region_share < 0.5:
        return "Large National"
    return "Super Regional" if direct_premium > BILLION else "Small Regional"
