"""The pricing models and the what-if functions. Our times are whole ``udfs`` calls, cells to cells."""

from collections import ChainMap
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import pyxirr

import udfs
from benchmarks import baselines
from benchmarks.timing import Result, best, python, timed
from xlpricing.cells.functions.profit_functions import DCF, IRR, OPM
from xlpricing.cells.functions.samples import block
from xlpricing.published import darcy_gorvett_figures as paper

_FLAT = {"payout": paper.BASE["payout"]}
_CORRELATED = {"correlation": 0.1, "asset_beta": 0.375, "market_premium": 0.08, "market_sd": 0.224}
# Our function, the baseline, the inputs, the three that vary, and the target
MODELS: dict[str, tuple[str, Callable[..., float], dict[str, Any], tuple[str, ...], float | None]] = {
    "DCF": (
        "DCF_PREMIUM",
        baselines.dcf_premium,
        DCF | _FLAT,
        ("equity", "risk_free", "loss_discount_rate"),
        1 / 100,
    ),
    "IRR": (
        "IRR_PREMIUM",
        baselines.irr_premium,
        IRR | _FLAT,
        ("equity", "invest_return", "cost_of_capital"),
        1 / 100,
    ),
    "OPM, normal": ("OPM_PREMIUM", baselines.opm_premium, OPM, ("equity", "risk_free", "loss_sd"), 1 / 30),
    "OPM, lognormal": (
        "OPM_PREMIUM",
        baselines.opm_premium,
        OPM | {"distribution": "lognormal"},
        ("equity", "risk_free", "loss_sd"),
        None,
    ),
}
_MEMORY = """
import resource, udfs
from benchmarks.pricing import MODELS, scenarios
for name, _, inputs, varied, limit in MODELS.values():
    if limit:
        getattr(udfs, name)(**scenarios(inputs, varied, 1_000_000))
print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)
"""


def scenarios(inputs: dict[str, Any], varied: tuple[str, ...], count: int) -> dict[str, Any]:
    """Columns of cells, each within 20% of its base value."""
    generator = np.random.default_rng(1)
    return inputs | {name: (inputs[name] * generator.uniform(0.8, 1.2, (count, 1))).tolist() for name in varied}


def _per_scenario(
    title: str, model: str, inputs: dict[str, Any], varied: tuple[str, ...], limit: float | None
) -> Result:
    name, baseline = MODELS[model][:2]
    slow = "lognormal" in model
    count, sample = 100_000, 20 if slow else 300
    cells = scenarios(inputs, varied, count)
    cases = [inputs | {key: cells[key][row][0] for key in varied} for row in range(sample)]
    results: list[Any] = []

    def ours() -> Any:
        column = getattr(udfs, name)(**cells)
        results[:] = column[:sample]
        return column

    own, theirs = best(ours, lambda: [baseline(**case) for case in cases], repeats=1 if slow else 7)
    np.testing.assert_allclose(np.ravel(results), [baseline(**case) for case in cases], rtol=1e-9)
    return timed(f"{model}: {title}", own / count, theirs / sample, limit)


def lifting() -> Iterator[Result]:
    for model, (_, _, inputs, varied, limit) in MODELS.items():
        yield _per_scenario("each of 100,000, three inputs varied", model, inputs, varied, limit)
    for model, (name, _, inputs, _, limit) in MODELS.items():
        inputs = inputs | {"variable_expense": 0.05} | (_CORRELATED if name == "OPM_PREMIUM" else {})
        if limit:
            numbers = tuple(key for key, value in inputs.items() if isinstance(value, int | float))
            yield _per_scenario(f"each of 100,000, all {len(numbers)} inputs varied", model, inputs, numbers, None)


def _repeated(function: Callable[..., Any], inputs: dict[str, Any], times: int) -> None:
    for _ in range(times):
        function(**inputs)


def scalar_calls() -> Iterator[Result]:
    for model, (name, baseline, inputs, _, _) in MODELS.items():
        own, theirs = best(
            *(partial(_repeated, function, inputs, 20) for function in (getattr(udfs, name), baseline)), repeats=10
        )
        yield timed(f"{model}: one call, against one solve", own / 20, theirs / 20, 3)


def scaling() -> Iterator[Result]:
    for model, (name, _, inputs, varied, limit) in MODELS.items():
        if limit:
            calls = (
                partial(getattr(udfs, name), **scenarios(inputs, varied, count)) for count in (1_000_000, 100_000)
            )
            large, small = best(*calls)
            yield timed(f"{model}: 1,000,000 against 100,000", large, small, 12)
    megabytes = int(python("-c", _MEMORY)) / 1024
    yield Result(
        "Peak memory of 1,000,000, inputs included", f"{megabytes:.0f} MB", "1,000 MB", megabytes / 1000, 1
    )


def start_up() -> Iterator[Result]:
    first_call = "import udfs; udfs.OPM_PREMIUM(70, 25, 50, 1.5, 0.05, 0.1, 10)"
    own, theirs = best(
        partial(python, "-c", first_call), partial(python, "-c", "import xlwings, numpy, scipy.special")
    )
    yield timed("Import and first call, against importing xlwings, numpy and scipy.special", own, theirs, 1.5)


def corners() -> Iterator[Result]:
    low, high = (block(dict(ChainMap(*ends))) for ends in list(zip(*paper.ranges()))[1:])
    groups = [[name, index] for index, (_, inputs, _) in enumerate(paper.ranges()) for name in inputs]
    table = partial(udfs.CORNER_RANGE, block(paper.BASE), low, high, groups)
    assert all(isinstance(cell, float) for row in table()[1:] for cell in row[1:])
    own, theirs = best(table, partial(_repeated, baselines.irr_premium, IRR | _FLAT, 100))
    yield timed("CORNER_RANGE on the 18 ranges, against 5,000 IRR solves", own, theirs * 50, 1)


def roots() -> Iterator[Result]:
    """Random flows, many with several rates. numpy's polynomial roots say how many there are."""
    flows = np.random.default_rng(1).normal(size=(500, 10)).tolist()
    true = sum(np.sum((each.imag == 0) & (each.real > 0)) for each in map(np.roots, flows))

    def ours() -> int:
        found: list[Any] = list(map(udfs.IRR_ROOTS, flows))
        return len([rate for rates in found if isinstance(rates, list) for rate in rates])

    def theirs() -> int:
        return sum(pyxirr.irr(each, silent=True) is not None for each in flows)

    own, other = best(ours, theirs)
    yield timed(
        f"IRR_ROOTS against pyxirr, a flow of 10: {ours()} and {theirs()} of {true} roots found",
        own / 500,
        other / 500,
    )
