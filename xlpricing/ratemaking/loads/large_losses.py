"""The load for losses above a cap: total excess over total capped losses. Werner and Modlin (2016), chapter 6."""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import MissingInput
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.capping import state_cap
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.history import History
from xlpricing.ratemaking.loads.load import Cost, Load
from xlpricing.ratemaking.working import Column, InRow, Operand, Unit, Working
from xlpricing.ratemaking.year_lists import over

_RATIO = "Ratio of excess to capped losses"


def _alae_share(work: Working) -> Operand:
    """The share of the projected cost that is separately developed ALAE, with the periods weighted as in it."""
    units = "projected_premium" if work.by_loss_ratio else "earned_exposures"
    weights = "year_weights" if "year_weights" in work else units
    bears_no_ulae = "ulae_on_losses" in work

    def alae_cost(of: InRow) -> Operand:
        loaded = of("cost") * over(work, of("ultimate_alae"), of("losses_and_alae"))
        return loaded / of("ulae") if bears_no_ulae else loaded

    how = "{cost} x {ultimate_alae} / {losses_and_alae}" + (" / {ulae}" if bears_no_ulae else "")
    work.table(
        Column("cost", "Loss ratio" if work.by_loss_ratio else "Pure premium", Unit.COST),
        Column("alae_cost", "ALAE in it", Unit.COST, alae_cost, how),
    )
    alae, whole = (work.dot(work.columns[weights], work.columns[key]) for key in ("alae_cost", "cost"))
    share, how = work.shown.ratio(over(work, alae, whole)), f"{{alae_cost}} over {{cost}}, each by {{{weights}}}"
    return work.figure("alae_share", "Share that is uncapped ALAE", share, Unit.RATIO, how)


def _taken_as_capped(given: Given) -> list[str]:
    """The load is added to whatever these give. A complement of 1 or more can only be a pure premium."""
    has_complement = given.has("complement_loss_ratio", "last_permissible_loss_ratio")
    if given.has("complement"):
        has_complement = bool(np.any(given.peek("complement") >= 1))
    subjects = {
        "The expected loss ratio": given.has("expected_loss_ratio"),
        "Each selected ultimate": given.has("selected_ultimates"),
        "The complement": has_complement,
    }
    return [
        f"{subject} is of capped losses, so the large loss load is added to it."
        for subject, is_given in subjects.items()
        if is_given
    ]


@dataclass(frozen=True)
class LargeLosses:
    """A share of capped losses, which is selected or follows from a history."""

    share: Numbers | None
    history: History | None
    cap: Numbers | None

    @classmethod
    def of(cls, given: Given) -> "LargeLosses | None":
        given.apart("large_loss_load", "past_excess_losses", "capped_losses")
        history = History.of(given, "large_loss_years", "past_excess_losses", "capped_losses")
        share = given.take("large_loss_load")
        if history is None and share is None:
            if given.has("excess_losses"):
                reason = (
                    "excess_losses are taken off, so a load must put them back; give it, or a table of Year,"
                    " Capped"
                    " losses and Excess losses. 0 stands for no load"
                )
                raise MissingInput("large_loss_load", reason)
            given.leave("there are no excess_losses and no large_loss_load", "large_loss_cap")
            return None
        if not given.has("excess_losses") and (history or np.any(share > 0)):
            reason = (
                "is added to the losses as given, which are taken to be capped already; if they are not, give a"
                " column of Excess losses"
            )
            given.findings.append(Finding("past_excess_losses" if history else "large_loss_load", reason))
        given.assumed += _taken_as_capped(given)
        return cls(share, history, given.take("large_loss_cap"))

    def cost(self, work: Working) -> Cost:
        state_cap(work, self.cap)
        if self.history:
            work.source("past_excess_losses", "capped_losses")
            ratio = self.history.ratio(work, "Excess losses", "Capped losses")
            work.figure("large_loss_load", _RATIO, ratio, Unit.RATIO, "The ratio of the totals")
        else:
            work.given("large_loss_load", _RATIO, self.share)
        capped = "Capped losses and ALAE" if "ultimate_alae" in work else "Capped losses"
        cost = work["large_loss_load"] * work.repeat("loss_cost", f"{capped}, {work.per_unit}")
        how = "{large_loss_load} x {loss_cost}"
        if "ultimate_alae" in work:
            cost, how = cost * (1 - _alae_share(work)), how + " x [1 - {alae_share}]"
        return Cost(work.cost(cost), how)


LARGE_LOSSES = Load(
    key="large_loss_cost",
    label="Large loss load",
    section="Large losses",
    counts_as="losses",
    read=LargeLosses.of,
    tab="Large losses",
    title="Load for losses above the cap",
    absent="No large loss load: any large losses stay in the experience.",
    support=(
        "why this cap was chosen, the years behind the load, and whether their claims were trended to one level"
    ),
)
