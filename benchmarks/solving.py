"""The what-if functions, which solve many times in one call."""

import csv
from collections import ChainMap
from collections.abc import Iterator
from functools import partial
from itertools import count, islice
from pathlib import Path
from typing import Any

import numpy as np

import udfs
from benchmarks import baselines
from benchmarks.pricing import MODELS
from benchmarks.timing import Result, best, repeated, timed
from xlpricing.cells.functions.samples import block
from xlpricing.published import darcy_gorvett as paper

_irr_solves = partial(repeated, baselines.irr_premium, MODELS["IRR"].inputs)
# The function, the input to solve for, and the target
_QUESTIONS = (("IRR_UPM", "cost_of_capital", 0.03), ("IRR_UPM", "equity", 0.03), ("DCF_UPM", "equity", 0.03))
_OPTION_QUESTIONS = (("OPM_UPM", "equity", 0.03), ("OPM_UPM", "loss_sd", -0.05))


def _checked_question(function: str, name: str, goal: float) -> dict[str, Any]:
    question = {"function_name": function, "solve_for": name, "target": goal, "assumptions": block(paper.BASE)}
    solved = block(paper.BASE | {name: udfs.BACKSOLVE(**question)})
    margins = {row[0]: row[-1] for row in udfs.PRICING_COMPARE(solved)}
    np.testing.assert_allclose(margins[function.removesuffix("_UPM")], goal, rtol=1e-9)
    return question


def _on_new_blocks(question: dict[str, Any], numbers: Iterator[int]) -> None:
    """Five calls, each on a block that differs from all before it in an input that has no effect."""
    for number in islice(numbers, 5):
        udfs.BACKSOLVE(**question | {"assumptions": block(paper.BASE | {"invested_assets": number})})


def backsolve() -> Iterator[Result]:
    for questions, limit in ((_QUESTIONS, 10), (_OPTION_QUESTIONS, 30)):
        for function, name, goal in questions:
            question = _checked_question(function, name, goal)
            again, first, theirs = best(
                partial(repeated, udfs.BACKSOLVE, question, 5),
                partial(_on_new_blocks, question, count(400_000)),
                partial(_irr_solves, 50),
                repeats=40,
            )
            yield timed(
                f"BACKSOLVE of {function} for {name}, against one IRR solve", again / 5, theirs / 50, limit
            )
            yield timed("The same, on a block that was not read before", first / 5, theirs / 50)


def by_name() -> Iterator[Result]:
    with (Path(__file__).parents[1] / "docs" / "auto.csv").open(newline="") as file:
        rows = list(csv.reader(file))
    auto = [row + [None] * (max(map(len, rows)) - len(row)) for row in rows]
    yields = np.linspace(0.03, 0.07, 100).tolist()
    for result, cells, name, low, high in (
        ("IRR_return", block(paper.BASE), "loss_ratio", 0.6, 0.8),
        ("POLICY_margin", block(paper.BASE | {"liability_to_surplus": 2}), "cost_of_capital", 0.08, 0.15),
        ("indicated_rate_change", auto, "loss_trend", 0.0, 0.07),
    ):
        values = np.linspace(low, high, 100).tolist()
        grid = partial(udfs.PRICING_VALUE, result, cells, "invest_return", yields, name, values)
        one = partial(udfs.PRICING_VALUE, result, cells, overrides=[["invest_return", yields[-1]], [name, high]])
        np.testing.assert_allclose(grid()[-1][-1], one(), rtol=1e-9)
        own, theirs = best(
            grid, partial(repeated, udfs.PRICING_VALUE, {"result": result, "assumptions": cells}, 5)
        )
        yield timed(f"10,000 values of {result}, against one", own, theirs / 5, 100)


def corners() -> Iterator[Result]:
    low, high = (block(dict(ChainMap(*ends))) for ends in list(zip(*paper.ranges()))[1:])
    groups = [[name, index] for index, (_, inputs, _) in enumerate(paper.ranges()) for name in inputs]
    table = partial(udfs.CORNER_RANGE, block(paper.BASE), low, high, groups)
    assert all(isinstance(cell, float) for row in table()[1:] for cell in row[1:])
    own, theirs = best(table, partial(_irr_solves, 100))
    yield timed("CORNER_RANGE on the 18 ranges, against 5,000 IRR solves", own, theirs * 50, 1)


def _against_numpy(kind: str, flows: list[list[float]]) -> Result:
    def ours() -> list[Any]:
        return list(map(udfs.IRR_ROOTS, flows))

    def theirs() -> list[Any]:
        return list(map(np.roots, flows))

    for rates, found in zip(ours(), theirs()):
        expected = np.sort(found[(found.imag == 0) & (found.real > 0)].real) - 1
        np.testing.assert_allclose([] if isinstance(rates, str) else np.ravel(rates), expected, rtol=1e-9)
    own, other = best(ours, theirs, repeats=15)
    return timed(
        f"IRR_ROOTS on ten yearly flows {kind}, against numpy.roots", own / len(flows), other / len(flows), 3
    )


def roots() -> Iterator[Result]:
    generator = np.random.default_rng(1)
    yield _against_numpy("of random signs", generator.normal(size=(200, 10)).tolist())
    yield _against_numpy(
        "of an investment", np.c_[np.full(200, -100), generator.uniform(5, 40, (200, 9))].tolist()
    )
