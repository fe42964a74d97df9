"""Every internal rate of return of a cash flow.

With x = log(1 + rate), the present value is a sum of exponentials. It has at most as many roots as the flows
have changes of sign (Descartes). Multiplying by exp(t x) and differentiating removes one change of sign, and by
Rolle's theorem the roots of that derivative separate the roots of the sum. So every root is bracketed, however
close two of them lie. Sizes are kept as logarithms, so that no rate or horizon overflows.

A few yearly flows are a polynomial, whose roots come faster as eigenvalues. Those count only if proved complete.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from xlpricing.core import limits
from xlpricing.core.errors import NoSolution, refuse, same_size, within_limit
from xlpricing.core.tables import Array, Numbers, where_true

_NOISE = 8 * math.ulp(1.0)
_SHORT = 30  # Beyond this many flows the eigenvalues cost more than the search.
_FAR = 700.0  # exp() of anything larger is not a number that a cell can hold.


@dataclass(frozen=True)
class _Exponentials:
    """The sum over the last axis of sign x exp(log_size - time x)."""

    signs: Array
    log_sizes: Array
    times: Array

    @classmethod
    def of(cls, flows: Array, times: Array) -> "_Exponentials":
        sizes = np.abs(flows)
        return cls(np.sign(flows), np.log(sizes / sizes.max(axis=-1, keepdims=True)), times)

    def balance(self, x: Array) -> tuple[Array, Array]:
        """log(inflows / outflows) at each x, and its slope. It is nearly straight, which suits Newton's method."""
        exponents = self.log_sizes - self.times * x[:, None]
        terms = np.exp(exponents - exponents.max(axis=1, keepdims=True))
        inflows, outflows = terms * (self.signs > 0), terms * (self.signs < 0)
        gained, lost = inflows.sum(axis=1), outflows.sum(axis=1)
        return np.log(gained / lost), outflows @ self.times / lost - inflows @ self.times / gained

    def derivative(self) -> "_Exponentials":
        change = np.flatnonzero(np.diff(self.signs))[0]
        gaps = (self.times[change] + self.times[change + 1]) / 2 - self.times
        return _Exponentials(self.signs * np.sign(gaps), self.log_sizes + np.log(np.abs(gaps)), self.times)

    def root_between(self, low: Array, high: Array, sign_at_low: Array) -> Array:
        """Newton's method, with a bisection wherever a step leaves its bracket or fails to shrink."""
        x = np.where((low < 0.1) & (high > 0.1), 0.1, (low + high) / 2)
        step, done = high - low, np.zeros(len(x), bool)
        for _ in range(200):
            value, slope = self.balance(x)
            above = np.sign(value) == sign_at_low
            low, high = np.where(above, x, low), np.where(above, high, x)
            newton = x - value / slope
            good = (newton >= low) & (newton <= high) & (np.abs(newton - x) <= np.abs(step))
            step = np.where(done | (value == 0), 0.0, np.where(good, newton, (low + high) / 2) - x)
            x = x + step
            done |= np.abs(step) <= 1e-14 * (1 + np.abs(x))
            if done.all():
                break
        return x

    def roots(self, separators: Array) -> Array:
        points = np.r_[-_FAR, separators, _FAR]
        values = self.balance(points)[0]
        signs = np.where(np.abs(values) <= _NOISE, 0.0, np.sign(values))
        crossing = np.flatnonzero(signs[:-1] * signs[1:] < 0)
        crossed = self.root_between(points[crossing], points[crossing + 1], signs[crossing])
        return np.sort(np.r_[crossed, points[signs == 0]])


def _all_rates(flows: Array, times: Array) -> Array:
    flows, times = flows[flows != 0], times[flows != 0]
    changes = np.count_nonzero(np.diff(np.sign(flows)))
    within_limit(int(changes), limits.SIGN_CHANGES, "cash_flows", "changes of sign")
    roots = np.empty(0)
    if changes:
        sums = [_Exponentials.of(flows, times)]
        while len(sums) < changes:
            sums.append(sums[-1].derivative())
        for each in reversed(sums):
            roots = each.roots(roots)
    return np.expm1(roots)


@cache
def _shift(degree: int) -> Array:
    return np.eye(degree, k=-1)


def _proved_rates(yearly: list[float]) -> Array | None:
    """The rates of yearly flows, or None where rounding could hide or misplace one.

    Around each eigenvalue lies a disc whose radius is the degree times Weierstrass's correction. If no two discs
    touch, each holds exactly one root, which is real if and only if its centre is (Braess and Hadeler, 1973).
    """
    from scipy.linalg.lapack import dgeev  # numpy's eigvals spends as long on its checks as on a short flow.

    degree = len(yearly) - 1
    if not 0 < degree < _SHORT or not 1e-6 * max(map(abs, yearly)) < min(abs(yearly[0]), abs(yearly[-1])):
        return None
    top, companion = [-flow / yearly[0] for flow in yearly[1:]], _shift(degree).copy()
    companion[0] = top
    real, imaginary, *_ = dgeev(companion, compute_vl=0, compute_vr=0)
    centres, sizes, rates = list(map(complex, real.tolist(), imaginary.tolist())), list(map(abs, top)), []
    terms = list(zip(map(complex, top), sizes))
    for index, growth in enumerate(centres):
        if growth.imag < 0:  # Its mirror image stands for it.
            continue
        size, value, most = abs(growth), 1 + 0j, 1.0
        for term, term_size in terms:
            value, most = value * growth - term, most * size + term_size
        gaps = [growth - other for other in centres]
        del gaps[index]
        slope, room = math.prod(gaps, start=1 + 0j), min([size, *map(abs, gaps)])
        if not degree * (abs(value) + degree * _NOISE * most) < 1e-8 * room * abs(slope):
            return None
        if growth.imag == 0 and growth.real > 0:
            rates.append((growth - value / slope).real - 1)
    return np.array(sorted(rates))


def _by_time(flows: Array, times: Array) -> tuple[Array, Array]:
    same_size("times", len(times), "cash_flows", len(flows))
    times, index = np.unique(times.round(12), return_inverse=True)
    return np.bincount(index, flows).astype(float), times


def irr_roots(*, cash_flows: Array, times: Array | None = None) -> Array:
    """Every rate above -100% at which the flows have no present value, ascending."""
    within_limit(len(cash_flows), limits.CASH_FLOWS, "cash_flows", "cash flows")
    rates = _proved_rates(cash_flows.tolist()) if times is None else None
    if rates is None:
        flows, times = _by_time(cash_flows, np.arange(len(cash_flows), dtype=float) if times is None else times)
        refuse(not flows.any(), "cash_flows", "all are zero, so there is no rate of return", error=NoSolution)
        rates = _all_rates(flows, times)
        rates = rates[rates > -1]
    reason = "there is no rate of return: the present value is never zero"
    refuse(not rates.size, "cash_flows", reason, error=NoSolution)
    return rates


def unique_return(flows: Array, times: Array, argument: str, floor: float = -1) -> Numbers:
    """The one rate of return of each row of ``flows``. A row with none, or with several, is refused.

    A small late outflow adds a rate near -100%. So rates under ``floor`` count only where there is no other.
    """
    scale = np.abs(flows).max(axis=1, keepdims=True)
    flows = np.where(np.abs(flows) > _NOISE * scale, flows, 0.0)
    later_in, later_out = (np.maximum.accumulate(side, axis=1) for side in (flows > 0, flows < 0))
    out_after_in = np.any(later_in & (flows < 0), axis=1)
    in_after_out = np.any(later_out & (flows > 0), axis=1)
    rates, reasons = np.full(len(flows), np.nan), np.full(len(flows), "there is no rate of return", dtype=object)

    once = np.flatnonzero(out_after_in != in_after_out)  # One change of sign, so exactly one root.
    far = np.full(len(once), _FAR)
    found = _Exponentials.of(flows[once], times).root_between(-far, far, np.where(in_after_out[once], 1.0, -1.0))
    rates[once] = np.where(np.abs(found) < _FAR - 1, np.expm1(found), np.nan)

    for row in where_true(out_after_in & in_after_out):
        roots = _all_rates(flows[row], times)
        roots = roots[roots > floor] if (roots > floor).any() else roots
        if len(roots) == 1:
            rates[row] = roots[0]
        elif len(roots):
            reasons[row] = f"the return is not unique: {', '.join(f'{root:.2%}' for root in roots)} all fit"
    failed = ~(rates > -1)
    if len(flows) == 1:
        refuse(failed[0], argument, reasons[0], error=NoSolution)
        return rates[0]
    refuse(failed, argument, "{}", reasons, NoSolution)
    return rates
