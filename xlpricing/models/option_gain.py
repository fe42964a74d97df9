"""The shareholders' gain in the option pricing model, and the search for the premium at which there is none."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from xlpricing.core.tables import Numbers
from xlpricing.models.normal_option import Normal

MOST_STEPS = 100
TOLERANCE = 1e-8  # On Newton's last step, which leaves an error of about its square.
FLATTEST = 1e-6  # Where the gain is flatter, as with no equity to lose, only rounding would place its root.
LOWER_TRIALS = 10  # A second solution is sought at each tenth of the first, and where only expenses are paid.
SURE_GAIN = 1e-6  # A gain of this share of the costs is more than any error in valuing the options.
NO_LOSS = 1e-9  # A loss to the shareholders of less than this share of the losses is none.


def choose(condition: Any, if_true: Numbers, if_false: Numbers) -> Numbers:
    """``np.where``, without its cost for a single scenario."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


Option = Callable[[Numbers, Numbers, Numbers, int], tuple[Numbers, Numbers, Numbers]]


class Gain(NamedTuple):
    """The shareholders' gain at period end, per dollar of loss, as the premium less variable expense moves."""

    risks: Normal
    expenses: Numbers
    equity_base: Numbers
    equity_slope: Numbers
    payout_years: Numbers
    tax: Numbers
    invest_tax: Numbers

    def at(self, kept: Numbers, option: Option) -> tuple[Numbers, Numbers]:
        """The gain and its slope. Put-call parity cancels the equity exactly."""
        risks, expenses, equity_base, equity_slope, payout_years, tax, invest_tax = self
        net, funds_slope, growth = (
            kept - expenses,
            equity_slope + payout_years,
            1 + payout_years * risks.mean_return,
        )
        funds = equity_base + funds_slope * net
        default, default_a, default_b = option(equity_base + (equity_slope + 1) * net, funds, 1.0, -1)
        taxes, taxes_a, taxes_b = option(tax * net, invest_tax * funds, tax, 1)
        slope = (
            growth
            + default_a * (equity_slope + 1)
            - taxes_a * tax
            + (default_b - taxes_b * invest_tax) * funds_slope
        )
        return net * growth - risks.mean_loss + default - taxes, slope

    def stays_positive(self, kept: Numbers, option: Option) -> Any:
        """Whether there is surely a gain at every premium below ``kept``, given that there is one there.

        Both options are convex. With its tangent in place of the default option, the gain is no greater and is
        concave, so it is least at an end.
        """
        net, funds_slope = kept - self.expenses, self.equity_slope + self.payout_years
        assets, funds = self.equity_base + (self.equity_slope + 1) * net, self.equity_base + funds_slope * net
        default, by_assets, by_funds = option(assets, funds, 1.0, -1)
        default = default - kept * (by_assets * (self.equity_slope + 1) + by_funds * funds_slope)
        taxes = option(-self.tax * self.expenses, self.invest_tax * (funds - funds_slope * kept), self.tax, 1)[0]
        costs = self.expenses * (1 + self.payout_years * self.risks.mean_return) + self.risks.mean_loss
        return default - taxes - costs > SURE_GAIN * (costs + taxes)

    def key(self) -> tuple[bytes, ...]:
        """Equal only for the same scenarios."""
        return tuple(np.asarray(term, float).tobytes() for term in (*self.risks, *self[1:]))

    def among(self, chosen: np.ndarray) -> "Gain":
        def some(terms: tuple[Numbers, ...]) -> list[Numbers]:
            return [np.broadcast_to(term, chosen.shape)[chosen] if np.ndim(term) else term for term in terms]

        return Gain(Normal(*some(self.risks)), *some(self[1:]))

    def has_lower_root(self, valuer: Callable[[Normal], Option], kept: Numbers) -> Any:
        """Whether, with the equity held at the root ``kept``, the shareholders lose nothing at a lower premium.

        Only thin equity allows that. It is tried where Scarf's bound on the call, which holds for any
        distribution, reaches the equity at no premium or at no net premium.
        """
        equity = self.equity_base + self.equity_slope * (kept - self.expenses)
        held, is_thin = self._replace(equity_base=equity, equity_slope=0.0), np.False_
        for net in (-self.expenses, 0.0):
            mean, sd, _ = self.risks.moments(equity + net, equity + self.payout_years * net, 1.0)
            bound = (mean + np.sqrt(mean * mean + sd * sd)) / 2
            is_thin = is_thin | (bound >= equity * (1 + self.risks.mean_return) - NO_LOSS)
        if not is_thin.any():
            return is_thin
        found = np.array(is_thin)
        held, kept = held.among(found), np.broadcast_to(kept, found.shape)[found]
        trials = [kept * tenth / LOWER_TRIALS for tenth in range(LOWER_TRIALS)]
        trials.append(np.minimum(held.expenses, trials[-1]))
        option = valuer(held.risks)
        found[is_thin] = held.at(np.array(np.broadcast_arrays(*trials)), option)[0].max(axis=0) >= -NO_LOSS
        return found

    def root(
        self,
        valuer: Callable[[Normal], Option],
        kept: Any,
        tolerance: float = TOLERANCE,
        low: Any = 0.0,
        high: Any = np.inf,
        steps: int = MOST_STEPS,
    ) -> Numbers:
        """Where there is no gain, or NaN: by Newton's method inside a bracket, over whole arrays."""
        option = valuer(self.risks)
        done: Any = np.False_
        for left in reversed(range(steps)):
            value, slope = self.at(kept, option)
            short = value < 0
            low, high = choose(short, kept, low), choose(short, high, kept)
            step, is_steep = value / slope, slope > FLATTEST
            newton = kept - step
            close = (abs(step) <= tolerance * kept) & is_steep
            is_inside = (newton > low) & (newton < high)
            if not ((close | is_inside) & is_steep).all():
                usable = close | (is_inside & (slope > 0))
                fallback = choose(high == np.inf, 2 * kept, (low + high) / 2)
                futile = ~short & (value < FLATTEST) & (abs(slope) <= FLATTEST)
                sinking = ~(usable | done | futile) & (low == 0)
                if sinking.any():
                    futile = futile | (sinking & self.stays_positive(kept, option))
                newton = choose(futile, np.nan, choose(usable, newton, fallback))
            kept = choose(done, kept, newton)
            hopeless = ~((kept > 1e-9) & (kept < 1e12))
            done = done | close | hopeless
            if done.all():
                break
            if left and done.ndim and 4 * np.count_nonzero(done) > done.size:  # A hard scenario slows no other.
                rest = ~done
                kept[rest] = self.among(rest).root(valuer, kept[rest], tolerance, low[rest], high[rest], left)
                return np.where(hopeless, np.nan, kept)
        return choose(done & ~hopeless, kept, np.nan)
