"""From projected experience, with its loads and credibility, to the indicated change or rate."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, UnreadableInput, refuse, same_size
from xlpricing.core.tables import Array, Numbers
from xlpricing.ratemaking import credibility, equations, trend
from xlpricing.ratemaking.experience import Experience

LOSS_RATIO, PURE_PREMIUM = "loss_ratio", "pure_premium"
_PLAUSIBLE_LOSS_RATIOS = (0.01, 20)


@dataclass(frozen=True, kw_only=True)
class Indication(Experience):
    """Each cost is per unit: of projected premium in the loss ratio method, and of exposure in the other.

    A cost that is given for the other unit, or as an amount, is converted at the latest year's volume.
    """

    indication_method: str | None = None
    cat_load: Numbers | None = None
    cat_losses: Array | None = None
    noncat_losses: Array | None = None
    nonmodelled_cat: Numbers | None = None
    modelled_cat: Numbers | None = None
    net_reinsurance: Numbers | None = None
    reinsurance_premium: Numbers | None = None
    reinsurance_recoveries: Numbers | None = None
    exposure_growth: Numbers | None = None
    expenses: Numbers | None = None
    fixed_expense_ratio: Numbers | None = None
    fixed_expense: Numbers | None = None
    fixed_expense_trend: Numbers | None = None
    expense_trend_years: Numbers | None = None
    variable_expense: Numbers | None = None
    expense_items: Sequence[str] | None = None
    expense_ratios: Array | None = None
    fixed_shares: Array | None = None
    claims: Numbers | None = None
    credibility_standard: Numbers = credibility.USUAL_STANDARD
    credibility: Numbers | None = None
    complement: Numbers | None = None
    last_indicated: Numbers | None = None
    last_taken: Numbers | None = None
    complement_years: Numbers | None = None
    modification: Numbers | None = None
    average_loss_cost: Numbers | None = None

    @classmethod
    def of(cls, values: Mapping[str, Any]) -> "Indication":
        return cls(**{field.name: values[field.name] for field in fields(cls) if field.name in values})

    @property
    def by_loss_ratio(self) -> bool:
        """Unless the method is given, it is the loss ratio method wherever there is premium."""
        return (
            self.indication_method or (LOSS_RATIO if self.given("earned_premium") else PURE_PREMIUM)
        ) == LOSS_RATIO

    def per_unit(self, value: Numbers) -> Numbers:
        return self.shown.ratio(value) if self.by_loss_ratio else self.shown.cents(value)

    @cached_property
    def units(self) -> Any:
        """Each year's projected premium, or its exposure."""
        if self.by_loss_ratio:
            return self.projected_premium
        return self.needed(
            "earned_exposures", "the pure premium method; the loss ratio method needs earned_premium"
        )

    @property
    def latest_exposure(self) -> Numbers:
        return self.needed("earned_exposures", "a cost that is given per exposure")[self.latest_year]

    @cached_property
    def average_premium(self) -> Numbers:
        """The latest year's projected premium per exposure."""
        return self.shown.cents(self.projected_premium[self.latest_year] / self.latest_exposure)

    def _from_exposure(self, cost: Numbers) -> Numbers:
        return self.per_unit(cost / self.average_premium) if self.by_loss_ratio else cost

    def _from_premium(self, ratio: Numbers) -> Numbers:
        return ratio if self.by_loss_ratio else self.per_unit(ratio * self.average_premium)

    def _grown(self, rate: Numbers | None) -> Numbers:
        """A factor from the middle of the latest year to the middle of the time in effect."""
        if rate is None:
            return 1.0
        years = self.expense_trend_years
        if years is None:
            end = trend.future_date(self.effective, "premium", self.policy_term, self.years_in_effect)
            years = self.shown.factor(end - (max(self.years) + 0.5))
        return self.shown.factor((1 + rate) ** years)

    @cached_property
    def volume(self) -> Numbers:
        """A year's units at the new rates: the latest year's, with any growth in exposure."""
        latest = self.units[self.latest_year]
        return (
            latest
            if self.exposure_growth is None
            else self.shown.amount(latest * self._grown(self.exposure_growth))
        )

    @cached_property
    def experience_cost(self) -> Numbers:
        """The projected loss ratio or pure premium, before catastrophes."""
        cost = self.average_per(self.units, self.per_unit)
        low, high = _PLAUSIBLE_LOSS_RATIOS
        reason = "the projected loss ratio is {}, as if premium or losses were in thousands; give both in one unit"
        refuse(self.by_loss_ratio & ((cost < low) | (cost > high)), "earned_premium", reason, cost)
        return cost

    @cached_property
    def cat_ratio(self) -> Numbers:
        """Catastrophe losses per dollar of other losses."""
        self.one_of("cat_load", "cat_losses")
        if self.given("cat_losses") or self.given("noncat_losses"):
            return self.ratio_of_sums("cat_losses", "noncat_losses")
        return 0.0 if self.cat_load is None else self.cat_load

    @cached_property
    def loss_cost(self) -> Numbers:
        """Before catastrophes. The pure premium method gives it credibility, and the other gives the change."""
        if self.by_loss_ratio:
            return self.experience_cost
        reason = "is {}, but in the pure premium method it is a pure premium"
        if self.complement is not None:
            refuse(
                (self.complement < self.experience_cost / 20) & (self.weight < 1),
                "complement",
                reason,
                self.complement,
            )
        return self.per_unit(credibility.weighted(self.experience_cost, self.weight, self.complement))

    @cached_property
    def cat_cost(self) -> Numbers:
        loads = [getattr(self, name) for name in filter(self.given, ("nonmodelled_cat", "modelled_cat"))]
        return self.per_unit(self.cat_ratio * self.loss_cost) + (self._from_exposure(sum(loads)) if loads else 0.0)

    @cached_property
    def reinsurance_cost(self) -> Numbers:
        self.one_of("net_reinsurance", "reinsurance_premium", "reinsurance_recoveries")
        net = 0.0 if self.net_reinsurance is None else self.net_reinsurance
        if self.given("reinsurance_premium") or self.given("reinsurance_recoveries"):
            purpose = "the net cost of reinsurance"
            net = self.needed("reinsurance_premium", purpose) - self.needed("reinsurance_recoveries", purpose)
        return self.per_unit(net / self.volume)

    @cached_property
    def item_shares(self) -> Any:
        """The share of each item of expense that is fixed."""
        ratios = self.needed("expense_ratios", "fixed_shares")
        shares = np.zeros(len(ratios)) if self.fixed_shares is None else self.fixed_shares
        same_size("fixed_shares", len(shares), "expense_ratios", len(ratios))
        return shares

    @cached_property
    def variable(self) -> Numbers:
        self.one_of("expense_ratios", "variable_expense")
        if self.expense_ratios is None:
            return 0.0 if self.variable_expense is None else self.variable_expense
        return sum(map(self.shown.ratio, self.expense_ratios * (1 - self.item_shares)))

    @cached_property
    def fixed_cost(self) -> Numbers:
        ways = ("fixed_shares", "fixed_expense_ratio", "fixed_expense", "expenses")
        for first, way in enumerate(ways):
            self.one_of(way, *ways[first + 1 :])
        if self.given("fixed_expense_trend"):
            self.needed("fixed_expense", "fixed_expense_trend, which is the trend per exposure")
        if self.fixed_expense is not None:
            return self._from_exposure(
                self.shown.cents(self.fixed_expense * self._grown(self.fixed_expense_trend))
            )
        if self.expenses is not None:
            return self.per_unit(self.expenses / self.volume)
        if self.given("fixed_shares"):
            shares = self.item_shares
            return self._from_premium(sum(map(self.shown.ratio, self.expense_ratios * shares)))
        return 0.0 if self.fixed_expense_ratio is None else self._from_premium(self.fixed_expense_ratio)

    @cached_property
    def weight(self) -> Numbers:
        """The credibility of the experience."""
        self.one_of("credibility", "claims", "claim_counts")
        self.one_of("claims", "claim_counts")
        claims = self.claims if self.claim_counts is None else self.claim_counts.sum()
        if claims is None:
            return 1.0 if self.credibility is None else self.credibility
        standard = self.credibility_standard
        return self.shown.ratio(credibility.claim_credibility(claims=claims, credibility_standard=standard))

    @cached_property
    def complement_change(self) -> Numbers | None:
        """As given, or by trended present rates: (1 + last indicated) / (1 + last taken) x net trend - 1."""
        self.one_of("complement", "last_indicated", "last_taken")
        if not (self.given("last_indicated") or self.given("last_taken")):
            equations.require_change(self.complement)
            return self.complement
        if self.given("loss_trend_factors"):
            reason = "trended present rates need loss_trend, not loss_trend_factors; give that, or the complement"
            raise UnreadableInput("last_indicated", reason)
        indicated, taken = (
            self.needed(name, "trended present rates") for name in ("last_indicated", "last_taken")
        )
        years = self.complement_years
        if years is None:
            if self.history is None:
                raise MissingInput("complement_years", "it is needed, as there is no rate history to date them")
            years = self.shown.factor(self.effective - self.history.change_dates.max())
        losses, premium = (0.0 if rate is None else rate for rate in (self.loss_trend, self.premium_trend))
        net_trend = self.shown.factor(((1 + losses) / (1 + premium)) ** years)
        return self.shown.ratio(self.shown.factor((1 + indicated) / (1 + taken)) * net_trend - 1)

    def needed_per_unit(self, provision: Numbers) -> Numbers:
        """The premium that a unit needs: 1 + the change before credibility, or the average rate."""
        if not self.by_loss_ratio and self.given("last_indicated"):
            raise UnreadableInput(
                "last_indicated", "the pure premium method takes a pure premium as its complement"
            )
        costs = self.loss_cost + self.cat_cost + self.reinsurance_cost + self.fixed_cost
        return self.per_unit(costs / equations.permissible(self.variable, self.shown.ratio(provision)))

    def change(self, provision: Numbers) -> Numbers:
        """The indicated rate change, after credibility."""
        needed = self.needed_per_unit(provision)
        if not self.by_loss_ratio:
            return self.shown.ratio(needed / self.average_premium - 1)
        return self.shown.ratio(credibility.weighted(needed - 1, self.weight, self.complement_change))

    def for_profit_models(self) -> dict[str, Numbers]:
        """A year's losses, fixed costs and premium at current rates. Reinsurance counts as a fixed cost."""
        amounts = {
            "losses": (self.loss_cost + self.cat_cost) * self.volume,
            "expenses": (self.fixed_cost + self.reinsurance_cost) * self.volume,
        }
        if self.given("earned_premium"):
            amounts["premium"] = self.volume * (1 if self.by_loss_ratio else self.average_premium)
        return amounts | {"variable_expense": self.variable}


NAMES = tuple(field.name for field in fields(Indication))
