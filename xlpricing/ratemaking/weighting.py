"""The credibility of a coverage's experience, and its complement. Werner and Modlin (2016), chapter 12."""

from dataclasses import dataclass

import numpy as np

from xlpricing.core.errors import UnreadableInput, refuse
from xlpricing.core.findings import Finding
from xlpricing.core.tables import Numbers
from xlpricing.ratemaking.credibility import USUAL_STANDARD, square_root_rule, weighted
from xlpricing.ratemaking.equations import require_change
from xlpricing.ratemaking.given import Given
from xlpricing.ratemaking.loads.load import from_premium
from xlpricing.ratemaking.present_rates import LAST_CHANGES, PERMISSIBLE, PresentRates
from xlpricing.ratemaking.working import Column, Operand, Unit, Working

_LOSS_RATIO = "complement_loss_ratio"
_COUNTS = ("claims", "claim_counts", "count_triangle")
_CATASTROPHES = ("cat_load", "cat_losses", "nonmodelled_cat", "modelled_cat")
_LIKE_A_CHANGE, _LIKE_A_LOSS_RATIO, _LIKE_A_FACTOR = 0.2, 0.4, 0.9
_A_FACTOR = "{} could be a factor, but here it is a rate change; write -3% for 0.97"


def _check_change(given: Given, complement: Numbers) -> None:
    """In the loss ratio method the complement is a rate change, which is easily taken for something else."""
    require_change(complement)
    refuse(complement >= _LIKE_A_FACTOR, "complement", _A_FACTOR, complement)
    if np.all(complement >= _LIKE_A_LOSS_RATIO):
        reason = f"is as large as a loss ratio, but is taken as a rate change; did you mean {_LOSS_RATIO}?"
        given.findings.append(Finding("complement", reason))


def _check_loss_ratio(given: Given, name: str) -> None:
    if np.all(given.take(name) < _LIKE_A_CHANGE):
        given.findings.append(Finding(name, "is as small as a rate change, but is taken as a loss ratio"))
    if given.has(*_CATASTROPHES):
        given.assumed.append("The complement includes adjustment expense, but not catastrophes, which are added.")
    elif given.has("ulae_factor", "paid_ulae", "lae_history", "alae_triangle"):
        given.assumed.append("The complement includes adjustment expense.")


def _counted_claims(work: Working) -> Operand:
    """A year with no weight is no part of the estimate, so it lends it no credibility."""
    key = counts = "claim_counts" if "claim_counts" in work else "ultimate_counts"
    if "year_weights" in work:
        key = "counted_claims"
        work.table(
            Column(counts, "Claims", Unit.AMOUNT, total=True),
            Column("year_weights", "Weight", Unit.DECIMAL),
            Column(
                key,
                "Claims that count",
                Unit.AMOUNT,
                lambda of: of(counts) * (of("year_weights") > 0),
                f"{{{counts}}}, in the years that have weight",
                total=True,
            ),
        )
    return work.figure("claims", "Claims", work.total(key), Unit.AMOUNT, f"The total of {{{key}}}")


@dataclass(frozen=True)
class Credibility:
    """It is ``selected``, or follows from ``claims``, or else from the experience's claim counts.

    The complement is a ``loss_ratio``, or follows from ``present_rates``, or is the ``complement`` as given.
    """

    selected: Numbers | None
    claims: Numbers | None
    standard: Numbers
    complement: Numbers | None
    present_rates: PresentRates | None
    loss_ratio: Numbers | None
    by_loss_ratio: bool

    @classmethod
    def of(cls, given: Given, by_loss_ratio: bool) -> "Credibility | None":
        given.one_of("credibility", "claims", "claim_counts")
        given.one_of("complement", _LOSS_RATIO, PERMISSIBLE)
        given.apart(_LOSS_RATIO, *LAST_CHANGES)
        present, ratio = PresentRates.of(given, by_loss_ratio), given.take(_LOSS_RATIO)
        given.apart("complement", *LAST_CHANGES)
        as_ratio = next(filter(given.has, (_LOSS_RATIO, PERMISSIBLE)), None)
        if as_ratio and not given.has("earned_premium"):
            reason = "a loss ratio needs earned_premium; without it, give complement as a pure premium"
            raise UnreadableInput(as_ratio, reason)
        complement, standard = given.take("complement"), given.take("credibility_standard", USUAL_STANDARD)
        if by_loss_ratio and complement is not None:
            _check_change(given, complement)
        if given.has("credibility"):
            given.leave("credibility is given directly", "credibility_standard")
        elif not given.has(*_COUNTS):
            given.assumed.append("Full credibility, as no claims are given.")
            cause = "without claims or credibility the experience has full weight"
            given.leave(cause, "credibility_standard", "complement", "complement_years")
            given.leave(cause, _LOSS_RATIO, PERMISSIBLE, *LAST_CHANGES)
            if present is None and complement is None and ratio is None:
                return None
            return cls(1.0, None, standard, complement, present, ratio, by_loss_ratio)
        elif not given.has("credibility_standard"):
            given.assumed.append(f"{USUAL_STANDARD:,} claims are fully credible.")
        if given.has("claims") and np.any(given.take("year_weights", 1) == 0):
            given.assumed.append("The claims are those of the years that have weight, as one number is given.")
        if as_ratio:
            _check_loss_ratio(given, as_ratio)
        selected, claims = given.take("credibility"), given.take("claims")
        return cls(selected, claims, standard, complement, present, ratio, by_loss_ratio)

    @property
    def is_dated(self) -> bool:
        """Whether the complement is trended to the effective date."""
        return self.present_rates is not None and self.present_rates.years is None

    @property
    def takes_a_loss_ratio(self) -> bool:
        present = self.present_rates
        return self.loss_ratio is not None or (present is not None and present.permissible is not None)

    @property
    def weights_the_change(self) -> bool:
        """Or else it weights the losses, before their loads."""
        return self.by_loss_ratio and not self.takes_a_loss_ratio

    def _weight(self, work: Working) -> None:
        if self.selected is not None:
            work.given("credibility", "Credibility", self.selected)
            return
        if self.claims is None:
            claims = _counted_claims(work)
        else:
            claims = work.given("claims", "Claims", self.claims, Unit.AMOUNT)
            if "year_weights" in work:
                work.note("These are taken to be the claims of the years that have weight.")
        standard = work.given("credibility_standard", "Claims for full credibility", self.standard, Unit.AMOUNT)
        how = "The square root of {claims} / {credibility_standard}, and at most 100%"
        weight = work.shown.ratio(square_root_rule(claims, standard, work))
        work.figure("credibility", "Credibility", weight, Unit.RATIO, how, result=True)

    def _from_loss_ratio(self, work: Working) -> None:
        if self.present_rates:
            self.present_rates.work(work)
        else:
            work.given(_LOSS_RATIO, "Complement, as a loss ratio", self.loss_ratio)
        if work.by_loss_ratio:
            work.same("complement", _LOSS_RATIO)
        else:
            cost, how = from_premium(work, work[_LOSS_RATIO], f"{{{_LOSS_RATIO}}}")
            work.figure("complement", "Complement, per exposure", cost, Unit.CENTS, how)
        work.note("It includes adjustment expense. Any load for large losses or catastrophes is added later.")

    def _complement(self, work: Working) -> None:
        if self.takes_a_loss_ratio:
            self._from_loss_ratio(work)
            return
        if self.present_rates:
            self.present_rates.work(work)
            return
        if self.complement is None:
            complement = work.spare("complement", "Complement", Unit.COST)
            work.note_either(
                work["credibility"] < 1,
                "The experience is not fully credible, so the cell above must hold a complement.",
                "None is needed, as the experience is fully credible.",
            )
        else:
            complement = work.given("complement", "Complement", self.complement, Unit.COST)
        if work.by_loss_ratio and complement is not None:
            work.require(complement >= _LIKE_A_FACTOR, "complement", _A_FACTOR, complement)

    def work(self, work: Working) -> None:
        """A change is weighted later, in the last step."""
        work.section("Credibility", headed=False)
        self._weight(work)
        work.section("Complement", headed=self.present_rates is not None)
        self._complement(work)
        if self.weights_the_change:
            return
        own = work.repeat("experience_cost")
        cost, how = with_complement(work, own, "experience_cost", work["credibility"], work.get("complement"))
        if work.by_loss_ratio:
            how = how.replace("{complement}", f"{{{_LOSS_RATIO}}}")
            work.figure("weighted_loss_ratio", "Weighted loss ratio", work.cost(cost), Unit.COST, how, result=True)
            work.same("loss_cost", "weighted_loss_ratio")
            return
        if (complement := work.get("complement", work.spares.get("complement"))) is not None:
            reason = "is {}, but in the pure premium method it is a pure premium"
            work.require((complement < own / 20) * (work["credibility"] < 1), "complement", reason, complement)
        work.figure("loss_cost", "Weighted pure premium", work.shown.cents(cost), Unit.CENTS, how, result=True)


def with_complement(
    work: Working, own: Operand, key: str, weight: Operand, complement: Operand | None
) -> tuple[Operand, str]:
    """The figure with this key after credibility, and its working."""
    how = f"{{credibility}} x {{{key}}} + [1 - {{credibility}}] x {{complement}}"
    if complement is None and (spare := work.spares.get("complement")) is not None:
        lacking = (weight < 1) * work.is_blank(spare)
        kind = "rate change" if work.by_loss_ratio else "pure premium"
        reason = f"it is needed, since the credibility is {{}}; type a {kind} on the credibility exhibit"
        return work.unless(lacking, weighted(own, weight, spare, work), "complement", reason, weight), how
    if complement is None:
        how = f"{{{key}}}, as the experience is fully credible"
    return weighted(own, weight, complement, work), how
