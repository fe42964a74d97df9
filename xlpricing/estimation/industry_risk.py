"""The industry's published risk benchmarks, by line and segment. Wang, Major, Pan and Leong."""

from collections.abc import Sequence

import numpy as np

from xlpricing.core.errors import MissingInput, refuse
from xlpricing.core.tables import Array
from xlpricing.estimation.benchmark_lines import benchmark_line
from xlpricing.published import wang

BILLION = 1e9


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
    if lacking := set(chosen) - set(wang.CORRELATED_LINES):
        raise MissingInput("lines", f"the paper has no correlations for {min(lacking)}")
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
