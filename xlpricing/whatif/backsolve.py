"""The input that gives a target result: Goal Seek, but it stays solved and finds every answer."""

from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from xlpricing.case.changes import check_changes, root
from xlpricing.case.running import run
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import (
    MissingInput,
    NoSolution,
    OutOfRange,
    PricingError,
    UnreadableInput,
    refuse,
    shown,
)
from xlpricing.core.rounding import AS_SHOWN
from xlpricing.core.scenarios import evaluate, finite
from xlpricing.core.tables import Array, Numbers, where_true
from xlpricing.inputs import INPUTS, Kind
from xlpricing.whatif.asking import (
    Subject,
    blocks_of,
    changed_for,
    one_block,
    one_number,
    require_effect,
    require_laid_over,
)
from xlpricing.whatif.by_name import ByName, require_in_its_unit
from xlpricing.whatif.scan import Scan

_FEW = 4  # Up to this many targets, a scalar search for each is quicker than one over arrays.
_LAST_DIGITS = 2e-14
_NEIGHBOURS = 4  # On each side of a target, to guess its solution from
_SEVERAL = "several solutions"
_RESIDUAL = 1e-9  # A solution must meet its target to this, relative to the results around it.


class _Question:
    """One calculation as a function of one of its inputs."""

    def __init__(self, calculation: Calculation, name: str, values: Subject) -> None:
        if isinstance(calculation, ByName):
            require_effect(values, [name], [calculation], "solve_for")
        else:
            check_changes(one_block(values, "function_name"), [name], [calculation], "solve_for")
        self.spec = INPUTS[root(name)]
        self._setting = one_number(name, values, "solve_for")
        refuse(
            self.spec.domain.whole,
            "solve_for",
            f"{name} is a whole number, so it has no exact solution",
            error=UnreadableInput,
        )
        self.name, self._calculation, self._values = name, calculation, values
        # A rounded result meets its target over a whole step. One way of searching then keeps the answer stable.
        self.is_rounded = any(block.get("rounding") == AS_SHOWN for block in blocks_of(values))
        self.error: PricingError | None = None
        require_laid_over(values, self._setting(np.float64(self.spec.domain.largest)), "solve_for")

    def _result(self, point: Numbers) -> Numbers:
        return run(
            self._calculation, changed_for(self._calculation, self._values, self._setting(point), "solve_for")
        )

    def at(self, point: float) -> float:
        try:
            return finite(self._result(point))
        except (MissingInput, UnreadableInput):
            raise
        except PricingError as error:
            self.error = error
            return np.nan

    def __call__(self, points: Array) -> Array:
        if self.spec.kind is not Kind.NUMBER:  # The capital models take one list or matrix at a time.
            return np.array([self.at(point) for point in points])
        found = evaluate(lambda chunk: self._result(chunk["point"]), {"point": points}, len(points))
        for _, error in found.failures:
            if isinstance(error, MissingInput):
                raise MissingInput(error.argument, error.reason)
            self.error = error
        return found.values

    @cached_property
    def scale(self) -> float:
        """The size of a typical value, around which the search is densest."""
        if self.spec.domain.unit != "amount":
            return 1.0
        blocks = blocks_of(self._values)
        given = [block[name] for block in blocks for name in block if _is_amount(name)]
        amounts = [abs(each) if isinstance(each, float) else np.abs(each).max() for each in given]
        return max(amounts, default=0.0) or 1.0


def _is_amount(name: str) -> bool:
    return INPUTS[name].domain.unit == "amount" and INPUTS[name].kind in (Kind.NUMBER, Kind.LIST)


def _guess(x: list[float], y: list[float], goal: float) -> float:
    """Where the polynomial through these points, as x of y, meets the goal (Neville's scheme)."""
    for gap in range(1, len(x)):
        x = [
            near + (far - near) * (goal - y[at]) / (y[at + gap] - y[at])
            for at, (near, far) in enumerate(pairwise(x))
        ]
    return x[0]


def _by_brent(question: _Question, x: Array, y: Array, after: int, goal: float) -> tuple[float, float]:
    """The points around the step give so good a start that two or three results usually end the search."""
    from scipy.optimize import brentq

    around = slice(max(after - _NEIGHBOURS, 0), after + _NEIGHBOURS)
    under, over = x.item(after - 1), x.item(after)
    known = {under: y.item(after - 1), over: y.item(after)}
    # A miss is only rounding once it stands for the input's last digits, and is far below the misses at the ends.
    slope = abs((known[over] - known[under]) / (over - under))
    nearest = min(goal - known[under], known[over] - goal)
    rounding = min(_LAST_DIGITS * min(abs(under), abs(over)) * slope, 1e-10 * nearest)

    def miss(point: float) -> float:
        if point not in known:
            known[point] = question.at(np.float64(point))
        gap = known[point] - goal
        return gap if abs(gap) > rounding else 0.0  # With no result, stop too: the miss is NaN.

    start = _guess(x[around].tolist(), y[around].tolist(), goal)
    if min(under, over) < start < max(under, over):
        if not miss(start) and not np.isnan(known[start]):
            return start, known[start] - goal
        under, over = (start if miss(start) < 0 else under), (start if miss(start) > 0 else over)
    point = brentq(miss, under, over, xtol=1e-30 * question.scale, rtol=1e-15, maxiter=500, disp=False)
    return point, known[point] - goal


def _refined(question: _Question, x: Array, y: Array, after: np.ndarray, goals: Array) -> tuple[Array, Array]:
    """The point nearest each goal in the step that ends at ``after``, and by how much its result misses."""
    if len(goals) <= _FEW and not question.is_rounded:
        points, misses = np.array(
            [_by_brent(question, x, y, *each) for each in zip(after.tolist(), goals.tolist())]
        ).T
        return points, misses
    from scipy.optimize.elementwise import find_root

    tolerances = {"xatol": 1e-30 * question.scale, "xrtol": 1e-15}
    bracket = tuple(np.sort([x[after - 1], x[after]], axis=0))
    found = find_root(lambda point, goal: question(point) - goal, bracket, args=(goals,), tolerances=tolerances)
    return found.x, found.f_x


def _roots_in(question: _Question, x: Array, y: Array, targets: Array) -> Array:
    """For each target, where one monotone stretch meets it; NaN where it does not, or only jumps across it."""
    if y[0] > y[-1]:
        x, y = x[::-1], y[::-1]
    roots = np.full(len(targets), np.nan)
    slack = 1e-13 * np.abs(targets)
    (reached,) = ((targets >= y[0] - slack) & (targets <= y[-1] + slack)).nonzero()
    if not reached.size:
        return roots
    wanted = np.minimum(np.maximum(targets[reached], y[0]), y[-1])
    after = np.maximum(y.searchsorted(wanted), 1)
    points, misses = _refined(question, x, y, after, wanted)
    sizes = np.abs(y)
    size = np.maximum(np.abs(wanted), np.minimum(sizes[after - 1], sizes[after]))
    sizes.sort()
    points = np.where(np.abs(misses) <= _RESIDUAL * size + 1e-14 * sizes[len(y) // 2], points, np.nan)
    for end in (after, after - 1):
        points = np.where(wanted == y[end], x[end], points)
    roots[reached] = points
    return roots


def _solve(question: _Question, targets: Array, low: float, high: float, bounded: bool) -> tuple[Array, Any]:
    """Each target's one solution, or NaN and the reason. Unless ``bounded``, one ordinary solution is the one.

    So the ordinary range is tried first, and its edges and turns are found only if they could matter.
    """
    ordinary = question.spec.domain.ordinary
    first = (low, high) if bounded else (max(low, ordinary[0]), min(high, ordinary[1]))
    scan = Scan.of(question, *first, question.scale)
    if not (question.is_rounded or scan.may_hide(question, targets)):
        solutions, reasons = _solutions(question, targets, scan, "", bounded)
        unsolved = reasons[np.isnan(solutions)]
        if all(first == (low, high) and reason.startswith(_SEVERAL) for reason in unsolved):
            return solutions, reasons
    if first != (low, high):
        scan = Scan.of(question, low, high, question.scale)
    span = f"{question.name} from {shown(low)} to {shown(high)}"
    return _solutions(question, targets, scan.sharpened(question), span, bounded)


def _solutions(question: _Question, targets: Array, scan: Scan, span: str, bounded: bool) -> tuple[Array, Any]:
    name, scale = question.name, question.scale
    solutions, reasons = np.full(len(targets), np.nan), np.full(len(targets), None, dtype=object)
    least, most = np.fmin.reduce(scan.y), np.fmax.reduce(scan.y)
    if np.isnan(most):
        reasons[:] = f"no {span} gives a result ({question.error})"
        return solutions, reasons
    if most - least <= (1e-12 if bounded else 1e-8) * abs(most):  # A whole range's far ends magnify rounding.
        reasons[:] = f"the result is {shown(most)} whatever {name} is, so it cannot be solved for"
        return solutions, reasons

    columns = []
    for stretch in scan.runs():
        x, y = scan.x[stretch], scan.y[stretch]
        if abs(y[1] - y[0]) > 1e-12 * max(abs(y[0]), abs(y[1])):
            columns.append(_roots_in(question, x, y, targets))
        else:  # Every point of a flat stretch is a solution, so name its two ends.
            level = np.abs(targets - np.clip(targets, y.min(), y.max())) <= 1e-13 * abs(y[0])
            columns += [np.where(level, x[0], np.nan), np.where(level, x[-1], np.nan)]
    if len(columns) == 1 and not np.isnan(columns[0]).any():
        return columns[0], reasons
    roots = np.sort(np.column_stack([solutions, *columns]), axis=1)
    roots[:, 1:][np.diff(roots, axis=1) <= 1e-7 * np.abs(roots[:, 1:]) + 1e-9 * scale] = np.nan
    if not bounded:
        ordinary = (roots >= question.spec.domain.ordinary[0]) & (roots <= question.spec.domain.ordinary[1])
        roots[~ordinary & (ordinary.sum(axis=1, keepdims=True) == 1)] = np.nan
    counts = (~np.isnan(roots)).sum(axis=1)
    solutions[counts == 1] = np.fmin.reduce(roots[counts == 1], axis=1)
    reach = f"results run from {shown(least)} to {shown(most)} for {span}"
    reasons[counts == 0] = f"no solution: {reach}"
    reasons[(counts == 0) & (targets > least) & (targets < most)] = f"no solution: {reach}, but jump over this one"
    for row in where_true(counts > 1):
        listed = ", ".join(shown(each) for each in roots[row] if not np.isnan(each))
        reasons[row] = f"{_SEVERAL}: {name} = {listed}; choose one with lower and upper"
    return solutions, reasons


def backsolve(
    calculation: Calculation,
    name: str,
    target: Numbers,
    values: Subject,
    lower: Numbers | None,
    upper: Numbers | None,
) -> Numbers:
    """Map the function over the range, then refine each crossing of the target."""
    question = _Question(calculation, name, values)
    domain = question.spec.domain
    if isinstance(calculation, ByName):
        require_in_its_unit(calculation, target)
    if lower is not None and upper is not None:
        refuse(lower >= upper, "lower", "{} is not below upper; the bounds are in the wrong order", lower)
    # An open end of the valid range is approached, but not so closely that the models lose their digits.
    first = domain.low + 1e-9 * question.scale * (domain.ends[0] == "(")
    last = min(domain.high - 1e-9 * (domain.ends[1] == ")"), 1e9 * question.scale)
    first = max(first, -1e9 * question.scale)
    low = (
        first
        if lower is None
        else np.maximum(lower, first if domain.ends[0] == "(" and first > 0 else domain.smallest)
    )
    high = last if upper is None else np.minimum(upper, domain.largest)
    reason = f"leaves nothing of the valid range of {name}: {domain.describe()}"
    refuse(low >= high, "lower" if lower is not None else "upper", reason, error=OutOfRange)

    bounded = lower is not None or upper is not None
    targets, low, high = np.broadcast_arrays(target, low, high)
    solutions, reasons = np.empty(targets.shape), np.empty(targets.shape, dtype=object)
    for bounds in set(zip(low.ravel().tolist(), high.ravel().tolist())):
        same = (low == bounds[0]) & (high == bounds[1])
        solutions[same], reasons[same] = _solve(question, targets[same], *bounds, bounded)
    refuse(np.isnan(solutions), "target", "{}", reasons, NoSolution)
    return solutions[()]
