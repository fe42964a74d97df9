"""The experience projected to the period of the new rates, and a year's volume at those rates."""

from dataclasses import dataclass

from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.adjustments import own_factors
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.trend import future_date
from xlpricing.ratemaking.ultimates import Ultimates
from xlpricing.ratemaking.working import Column, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import WIDEST_TABLE, amount_from, product

_PLAUSIBLE_LOSS_RATIOS = (0.01, 20)


@dataclass(frozen=True)
class Growth:
    """A rate that runs from the middle of the latest year to that of the time in effect, or else for ``years``."""

    name: str
    rate: Numbers
    years: Numbers | None

    @classmethod
    def of(cls, given: Given, name: str) -> "Growth | None":
        return cls(name, given.take(name), given.take("expense_trend_years")) if given.has(name) else None

    def factor(self, work: Working, label: str) -> Operand:
        rate = work.given(self.name, label, self.rate)
        if self.years is None:
            first, last = work.row(work.latest[0]), work.row(work.latest[-1])
            middle = last("start") + last("length") / 2
            if len(work.latest) > 1:
                middle = (first("start") + last("start") + last("length")) / 2
            end = future_date(work["effective_date"], "premium", work["policy_term"], work["years_in_effect"])
            how = "From the latest year's middle to that of the new rates"
            years = work.figure(
                "expense_trend_years", "Years of growth", work.shown.factor(end - middle), Unit.DECIMAL, how
            )
        else:
            years = work.given("expense_trend_years", "Years of growth", self.years)
        how = f"[1 + {{{self.name}}}] ^ {{expense_trend_years}}"
        return work.figure(
            f"{self.name}_factor", "Growth factor", work.shown.factor((1 + rate) ** years), Unit.FACTOR, how
        )


def _product(work: Working, key: str, heading: str, factors: list[Column], room: int) -> list[Column]:
    """Those of some columns that there are, and their product, for a table with ``room`` for so many.

    Where there are more, the first are multiplied out in tables of their own.
    """
    found = [column for column in factors if column.key in work or column.values]
    while len(found) >= room:
        count = min(WIDEST_TABLE - 1, max(2, len(found) - room + 2))
        first, found = found[:count], found[count:]
        part = amount_from(f"{key}_{len(found)}", "After these factors", *(column.key for column in first))
        work.table(*first, part)
        found.insert(0, Column(part.key, "Brought forward", Unit.AMOUNT, total=True))
    keys = [column.key for column in found]
    unrounded = product(keys)
    return [*found, amount_from(key, heading, *keys)._replace(values=lambda of: work.shown.amount(unrounded(of)))]


def _premium(work: Working) -> None:
    factors = [
        Column("earned_premium", "Earned premium", Unit.AMOUNT, total=True),
        Column("onlevel", "On-level factor", Unit.FACTOR),
        *own_factors(work, "premium"),
        Column("premium_trends", "Trend factor", Unit.FACTOR),
    ]
    work.section("Premium at current rates")
    work.table(*_product(work, "projected_premium", "Projected premium", factors, WIDEST_TABLE))


def _ultimate(work: Working, ultimates: Ultimates) -> list[Column]:
    """The columns whose product is the ultimate losses, with any separately developed ALAE."""
    capped = "capped " if ultimates.capping else ""
    if "losses_and_alae" in work:
        return [Column("losses_and_alae", f"Ultimate {capped}losses and ALAE", Unit.AMOUNT, total=True)]
    if not ultimates.is_reported_chain_ladder:
        return [Column("ultimate_losses", f"Ultimate {capped}losses", Unit.AMOUNT, total=True)]
    return [
        Column("reported_losses", "Reported losses", Unit.AMOUNT, total=True),
        Column("development_factors", "Factor to ultimate", Unit.FACTOR),
    ]


def _losses(work: Working, ultimates: Ultimates, units: Column) -> None:
    factors = [*_ultimate(work, ultimates), *own_factors(work, "loss")]
    factors += [Column(key, "Trend factor", Unit.FACTOR) for key in ("loss_trends", "loss_trend_factors")]
    if "ulae" in work.columns:
        factors.append(Column("ulae", "LAE factor", Unit.DECIMAL))
    elif "ulae_factor" in work:
        factors.append(Column("ulae", "LAE factor", Unit.DECIMAL, lambda _: work["ulae_factor"], "{ulae_factor}"))
    work.section("Losses and adjustment expense")
    work.table(
        *_product(work, "projected_losses", "Projected losses", factors, WIDEST_TABLE - 2),
        units,
        Column(
            "cost",
            "Loss ratio" if work.by_loss_ratio else "Pure premium",
            Unit.COST,
            lambda of: work.cost(of("projected_losses") / of(units.key)),
            f"{{projected_losses}} / {{{units.key}}}",
        ),
    )


def _average_cost(work: Working, units: str) -> None:
    """Over all the periods together, or by their weights."""
    if "year_weights" in work:
        weights = work.total("year_weights")
        work.require(weights <= 0, "year_weights", "they are all zero")
        cost = work.dot(work.columns["year_weights"], work.columns["cost"]) / weights
        how = "{cost}, by {year_weights}"
    else:
        cost, how = work.total("projected_losses") / work.total(units), "The ratio of the totals"
    label = "Projected loss ratio" if work.by_loss_ratio else "Projected pure premium"
    cost = work.figure("experience_cost", label, work.cost(cost), Unit.COST, how, result=True)
    work.same("loss_cost", "experience_cost")
    if work.by_loss_ratio:
        reason = "the projected loss ratio is {}, as if premium or losses were in thousands; give both in one unit"
        low, high = _PLAUSIBLE_LOSS_RATIOS
        work.require((cost < low) + (cost > high), "earned_premium", reason, cost)


def _volume(work: Working, units: str, growth: Growth | None) -> None:
    volume, how = work.in_latest_year(units), "The latest year's"
    if not work.latest_is_a_year:
        volume, how = volume / work.in_latest_year("length"), "The latest experience, over its length in years"
    if growth:
        volume = work.shown.amount(volume * growth.factor(work, "Growth in exposures"))
        how += " x {exposure_growth_factor}"
    work.figure(
        "volume", "A year's premium" if work.by_loss_ratio else "A year's exposures", volume, Unit.AMOUNT, how
    )


def project(work: Working, ultimates: Ultimates, growth: Growth | None) -> None:
    if "earned_premium" in work:
        _premium(work)
    units = Column("earned_exposures", "Earned exposures", Unit.AMOUNT, total=True)
    if work.by_loss_ratio:
        units = Column("projected_premium", "Projected premium", Unit.AMOUNT, total=True)
    _losses(work, ultimates, units)
    work.section("Result", headed=False)
    _average_cost(work, units.key)
    _volume(work, units.key, growth)
    if "earned_premium" in work and "earned_exposures" in work:
        average = work.in_latest_year("projected_premium") / work.in_latest_year("earned_exposures")
        how = "The latest year's projected premium over its exposures"
        work.figure("average_premium", "Average premium", work.shown.cents(average), Unit.CENTS, how)
