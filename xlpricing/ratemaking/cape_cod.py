"""The Cape Cod loss ratio, at the new rates' level and at each period's own. Friedland (2010), chapter 10."""

import operator
from functools import reduce

from xlpricing.ratemaking.adjustments import own_factors
from xlpricing.ratemaking.capping import developed_key
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import product

_WHOSE = {"premium_trends": "premium's ", "loss_trends": "losses' "}


def _to_new_level(work: Working) -> tuple[list[str], list[str]]:
    """The keys of the factors that the projection puts on premium, and on losses."""
    premium = ["onlevel", *(each.key for each in own_factors(work, "premium")), "premium_trends"]
    losses = [*(each.key for each in own_factors(work, "loss")), "loss_trends", "loss_trend_factors"]
    return [key for key in premium if key in work], [key for key in losses if key in work]


def _times(keys: list[str], sign: str = "x") -> str:
    return "".join(f" {sign} {_WHOSE.get(key, '')}{{{key}}}" for key in keys)


def work_ratio(work: Working) -> None:
    """Trended reported losses over the projected premium that they have used up."""
    of_premium, of_losses = _to_new_level(work)
    reported = developed_key(work, "reported")
    work.section("The Cape Cod loss ratio")
    work.table(
        Column(
            "trended",
            "Trended reported losses",
            Unit.AMOUNT,
            product([reported, *of_losses]),
            f"{{{reported}}}" + _times(of_losses),
            total=True,
        ),
        Column(
            "level",
            "Projected premium",
            Unit.AMOUNT,
            product(["earned_premium", *of_premium]),
            "{earned_premium}" + _times(of_premium),
            total=True,
        ),
        Column(
            "used_up",
            "Used-up premium",
            Unit.AMOUNT,
            lambda of: of("level") / of("development_factors"),
            "{level} / {development_factors}",
            total=True,
        ),
    )
    ratio, how = work.total("trended") / work.total("used_up"), "The total of {trended} over that of {used_up}"
    work.figure("cape_cod_ratio", "Cape Cod loss ratio", ratio, Unit.PERCENT, how)


def own_ratios(work: Working) -> Column:
    """The one ratio, brought back to each period's own rates and costs."""
    of_premium, of_losses = _to_new_level(work)

    def brought_back(of: InRow) -> Operand:
        to_new_rates = reduce(operator.mul, map(of, of_premium), work["cape_cod_ratio"])
        return reduce(operator.truediv, map(of, of_losses), to_new_rates)

    how = "{cape_cod_ratio}" + _times(of_premium) + _times(of_losses, "/")
    return Column("cape_cod_ratios", "Cape Cod ratio at own level", Unit.PERCENT, brought_back, how)
