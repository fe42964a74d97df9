"""The last step: from the costs per unit and the provisions to the indicated change or rate."""

from typing import NamedTuple

from xlpricing.ratemaking.equations import permissible
from xlpricing.ratemaking.loads import Load
from xlpricing.ratemaking.weighting import with_complement
from xlpricing.ratemaking.working import Operand, Unit, Working

DIVIDENDS = "Policyholder dividends"


class Shares(NamedTuple):
    """What goes with each dollar of premium. The provision is for profit and contingencies."""

    variable: Operand
    dividends: Operand | None
    provision: Operand


def _weights_the_change(work: Working) -> bool:
    return work.by_loss_ratio and "credibility" in work and "weighted_loss_ratio" not in work


def _change(work: Working, needed: Operand, how: str) -> None:
    """By the loss ratio method. ``needed`` is the premium that a dollar of today's needs."""
    change, how = needed - 1, f"{how} - 1"
    if _weights_the_change(work):
        own = work.figure("own_change", "Change before credibility", change, Unit.RATIO, how)
        weight, complement = (
            work.repeat("credibility"),
            work.repeat("complement") if "complement" in work else None,
        )
        change, how = with_complement(work, own, "own_change", weight, complement)
    work.figure(
        "indicated_rate_change", "Indicated rate change", work.shown.ratio(change), Unit.RATIO, how, result=True
    )


def _rate(work: Working, needed: Operand, how: str) -> None:
    """By the pure premium method."""
    rate = work.figure("indicated_average_rate", "Indicated average rate", needed, Unit.CENTS, how, result=True)
    if "average_premium" in work:
        change = work.shown.ratio(rate / work.repeat("average_premium") - 1)
        how = "{indicated_average_rate} / {average_premium} - 1"
        work.figure("indicated_rate_change", "Indicated rate change", change, Unit.RATIO, how, result=True)


def indicate(work: Working, loads: list[Load], shares: Shares) -> None:
    """(losses + loads) / (1 - variable expense - dividends - provision). Werner and Modlin (2016), chapter 8."""
    work.section("By the loss ratio method" if work.by_loss_ratio else "By the pure premium method")
    labels = {"loss_cost": "Projected loss ratio" if work.by_loss_ratio else "Pure premium"}
    if "weighted_loss_ratio" in work:
        labels["loss_cost"] = "Loss ratio after credibility"
    labels |= {load.key: load.label for load in loads}
    costs = [work.repeat(key, label) for key, label in labels.items()]
    taken, how = work.brought("variable", "Variable expense", shares.variable, Unit.RATIO), "1 - {variable}"
    if shares.dividends is not None:
        taken, how = (
            taken + work.brought("dividends", DIVIDENDS, shares.dividends, Unit.RATIO),
            how + " - {dividends}",
        )
    profit = work.brought("profit", "Profit and contingency", work.shown.ratio(shares.provision), Unit.RATIO)
    left = work.figure(
        "left", "Left for these costs", permissible(taken, profit, work), Unit.RATIO, how + " - {profit}"
    )
    needed, how = (
        work.cost(work.sum(costs) / left),
        "[" + " + ".join(f"{{{key}}}" for key in labels) + "] / {left}",
    )
    (_change if work.by_loss_ratio else _rate)(work, needed, how)


def at_indicated_rates(work: Working, losses: Operand, fixed: Operand) -> None:
    """A year's amounts. Where credibility weights the change, expected losses are those that the rates allow."""
    work.section("A year at the indicated rates")
    per_unit = 1 + work["indicated_rate_change"] if work.by_loss_ratio else work["indicated_average_rate"]
    premium = work.figure(
        "indicated_premium",
        "Indicated premium",
        per_unit * work["volume"],
        Unit.AMOUNT,
        "{volume}, at those rates",
        result=True,
    )
    how = "{left} - fixed expense and reinsurance / {indicated_premium}"
    allowed = work.figure(
        "permissible_loss_ratio",
        "Permissible loss ratio",
        work["left"] - fixed / premium,
        Unit.RATIO,
        how,
        result=True,
    )
    if "weighted_loss_ratio" in work:
        how = "{volume} x the loss ratio after credibility, with its loads"
        work.figure("expected_losses", "Expected losses after credibility", losses, Unit.AMOUNT, how, result=True)
        work.note("The profit provision, every return and every state test use these losses.")
    elif _weights_the_change(work):
        expected = losses + (work["credibility"] < 1) * (premium * allowed - losses)
        how = "{indicated_premium} x {permissible_loss_ratio}, or at full credibility those of the experience"
        work.figure(
            "expected_losses", "Expected losses after credibility", expected, Unit.AMOUNT, how, result=True
        )
        work.note(
            "Every return and state test uses these losses. The profit provision is priced on those of the"
            " experience, so the indication does not depend on itself."
        )
