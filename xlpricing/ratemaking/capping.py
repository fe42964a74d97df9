"""Losses above the large loss cap, which are taken off before development. Werner and Modlin (2016), chapter 6."""

from dataclasses import dataclass

from xlpricing.core.errors import MissingInput
from xlpricing.core.tables import Array, Numbers
from xlpricing.ratemaking.experience import Experience
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.triangles import Triangles
from xlpricing.ratemaking.working import Column, Unit, Working
from xlpricing.ratemaking.year_lists import by_year, over


def developed_key(work: Working, measure: str) -> str:
    """The key of the reported or paid losses that are developed: the capped ones, where there are any."""
    return f"capped_{measure}" if f"capped_{measure}" in work else f"{measure}_losses"


def state_cap(work: Working, cap: Numbers | None) -> None:
    """No figure is calculated from the cap, so a workbook cannot follow a change in it."""
    if cap is None:
        return
    is_stated = "large_loss_cap" in work
    typed = work.given("large_loss_cap", "Cap on each claim", cap, Unit.AMOUNT)
    if not is_stated:
        reason = "has changed, but the excess losses and their load are those of the filed cap; make a new filing"
        work.require((typed < cap) + (typed > cap), "large_loss_cap", reason)


def _less_excess(measure: str, name: str, excess: Array) -> list[Column]:
    whole = f"{measure}_losses"
    return [
        Column(name, f"{measure.capitalize()} above the cap", Unit.AMOUNT, list(excess), total=True),
        Column(
            f"capped_{measure}",
            f"Capped {measure} losses",
            Unit.AMOUNT,
            lambda of: of(whole) - of(name),
            f"{{{whole}}} - {{{name}}}",
            total=True,
        ),
    ]


def _require_within(work: Working, measure: str, name: str) -> None:
    for period, excess, whole in zip(work.periods, work.columns[name], work.columns[f"{measure}_losses"]):
        reason = f"in {period.name} they are more than the {measure} losses of {{}}, of which they are a part"
        work.require((excess > whole) * (excess > 0), name, reason, whole)


def _capped_share(work: Working) -> Column:
    return Column(
        "capped_share",
        "Capped share",
        Unit.PERCENT,
        lambda of: 1 - over(work, of("excess_losses"), of("reported_losses")),
        "1 - {excess_losses} / {reported_losses}",
    )


_PAID_BY_SHARE = Column(
    "capped_paid",
    "Capped paid losses",
    Unit.AMOUNT,
    lambda of: of("paid_losses") * of("capped_share"),
    "{paid_losses} x {capped_share}",
    total=True,
)


@dataclass(frozen=True)
class Capping:
    """The excess in each period's latest losses. Without ``paid``, paid losses have the reported losses' share."""

    reported: Array
    paid: Array | None
    cap: Numbers | None

    @classmethod
    def of(cls, given: Given, experience: Experience, triangles: Triangles) -> "Capping | None":
        if not given.has("excess_losses"):
            if given.has("paid_excess_losses"):
                raise MissingInput(
                    "excess_losses", "it is needed beside paid_excess_losses, to cap reported losses"
                )
            return None
        paid = None
        if triangles.paid is None:
            given.leave("paid losses are not developed", "paid_excess_losses")
        elif given.has("paid_excess_losses"):
            paid = by_year(given, "paid_excess_losses", experience)
        else:
            given.assumed.append(
                "Each year's paid losses have the same share above the cap as its reported losses."
            )
        if triangles.severity:
            given.assumed.append("The frequency-severity ultimate has the reported losses' share above the cap.")
        return cls(by_year(given, "excess_losses", experience), paid, given.take("large_loss_cap"))

    def work(self, work: Working) -> None:
        work.section("Losses up to the cap", "excess_losses", "paid_excess_losses")
        state_cap(work, self.cap)
        columns = [Column("reported_losses", "Reported losses", Unit.AMOUNT, total=True)]
        columns += _less_excess("reported", "excess_losses", self.reported)
        has_paid = "paid_factors" in work
        if "severity_factors" in work or (has_paid and self.paid is None):
            columns.append(_capped_share(work))
        if has_paid:
            columns.append(Column("paid_losses", "Paid losses", Unit.AMOUNT, total=True))
            columns += (
                [_PAID_BY_SHARE] if self.paid is None else _less_excess("paid", "paid_excess_losses", self.paid)
            )
        work.table(*columns)
        _require_within(work, "reported", "excess_losses")
        if self.paid is not None:
            _require_within(work, "paid", "paid_excess_losses")
