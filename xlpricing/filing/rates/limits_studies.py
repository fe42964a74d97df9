"""The plan's variables of limits and deductibles, each with the sums of the claims that support it."""

import math
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import PricingError, attempt
from xlpricing.core.listing import BLANK, Listing
from xlpricing.core.tables import Array
from xlpricing.core.wording import listed
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.rating.claim_units import check_deductibles, check_limits
from xlpricing.rating.levels import level_key
from xlpricing.rating.limits import Layers, eliminated_by, layers_of
from xlpricing.rating.limits_claims import BANDS_ASSUMED, Claims
from xlpricing.rating.plan import Level, Variable
from xlpricing.reading.claim_listing import claims_of_listing
from xlpricing.reading.claim_sizes import deductible_in, is_split_limit, limit_in
from xlpricing.reading.summaries import is_total, words_of

_MOST_LAYERS = 24
_MOST_CODES = 100


class Term(NamedTuple):
    """A limit or a deductible: its words, the names of its variables, and how their levels are read."""

    word: str
    title: str
    names: re.Pattern[str]
    read: Callable[[str], float]


LIMIT = Term("limit", "Increased limits", re.compile(r"\b(limits?|ilfs?)\b"), limit_in)
DEDUCTIBLE = Term("deductible", "Deductibles", re.compile(r"\b(deductibles?|ded)\b"), deductible_in)


class Rung(NamedTuple):
    """A level with its amount, and its place in the plan."""

    amount: float
    place: int
    level: Level

    @property
    def label(self) -> str:
        return f"{self.amount:,.0f}" if self.level.label.isdecimal() else self.level.label


@dataclass
class Study:
    """``rungs`` rise. The claims indicate a factor for those that are ``supported``."""

    coverages: list[str]
    variable: Variable
    rungs: list[Rung]
    rows: np.ndarray  # Of the claims
    notes: list[str] = field(default_factory=list)
    supported: list[Rung] = field(default_factory=list)
    layers: Layers | None = None
    eliminated: tuple[Array, Array] | None = None

    @property
    def base(self) -> Rung:
        """The level whose proposed factor is 1, or else whose current one is, or else the lowest."""
        return min(self.rungs, key=lambda rung: (rung.level.proposed != 1, rung.level.current != 1))


def _rows_of(claims: Listing | None, coverage: str) -> np.ndarray:
    if claims is None or (heading := claims.find("Coverage")) is None:
        return np.arange(claims.size if claims else 0)
    column = claims.coded(heading)
    own = [at for at, name in enumerate(column.labels) if level_key(name) == level_key(coverage) or is_total(name)]
    return np.flatnonzero(np.isin(column.codes, [*own, BLANK]))


def _study(term: Term, coverage: str, variable: Variable, rows: np.ndarray) -> Study:
    """Of split limits that share their first amount, the first in the plan is tested."""
    rungs: dict[float, Rung] = {}
    others = []
    for place, level in enumerate(variable.levels):
        if math.isfinite(amount := term.read(level.label)) and amount not in rungs:
            rungs[amount] = Rung(amount, place, level)
        else:
            others.append(level.label)
    study = Study([coverage], variable, [rungs[amount] for amount in sorted(rungs)], rows)
    if others:
        study.notes.append(f"Left out, for want of a {term.word} amount of its own: {listed(others)}.")
    if rungs and max(rungs) < _MOST_CODES:
        study.notes.append(
            f"The levels are taken as amounts of {term.word}. If they are codes, the test means nothing."
        )
    if any(is_split_limit(rung.level.label) for rung in study.rungs):
        study.notes.append("A split limit is taken at its first amount, which is for each person.")
    return study


def studies_of(whole: WholeFiling, term: Term) -> list[Study]:
    """Coverages that share a variable and its claims share a study. The claims are not read yet."""
    found: list[Study] = []
    for plan in whole.rates.plans if whole.rates else ():
        for variable in (each for each in plan.variables if term.names.search(words_of(each.name))):
            study = _study(term, plan.coverage, variable, _rows_of(whole.data.claims, plan.coverage))
            if twin := next((each for each in found if _are_twins(each, study)), None):
                twin.coverages.append(plan.coverage)
            elif len(study.rungs) > 1:
                found.append(study)
    return found


def _are_twins(one: Study, other: Study) -> bool:
    is_shared = one.variable.is_shared and other.variable.is_shared and one.variable.name == other.variable.name
    return is_shared and np.array_equal(one.rows, other.rows)


def _amounts(rungs: Sequence[Rung]) -> Array:
    return np.array([rung.amount for rung in rungs])


def _support(study: Study, term: Term, claims: Claims, work: Callable[[Array], object]) -> Array | None:
    """The amounts for which ``work`` can be done beside the base one. A note says why the others are left out."""
    reasons: dict[str, list[str]] = {}
    for rung in study.rungs:
        outcome = attempt(work, np.union1d(_amounts(study.supported), [study.base.amount, rung.amount]))
        if isinstance(outcome, PricingError):
            reasons.setdefault(outcome.reason.partition(";")[0], []).append(rung.label)
        else:
            study.supported.append(rung)
    study.notes += [f"The claims give no factor for {listed(labels)}: {why}." for why, labels in reasons.items()]
    if len(study.supported) < 2 or study.base not in study.supported:
        study.supported = []
        return None
    if claims.has_assumed_bands:
        study.notes.append(BANDS_ASSUMED.format(term.word))
    return _amounts(study.supported)


def _of_the_claims_own_limits(whole: WholeFiling) -> list[Study]:
    """For a filing whose plan has no limits, or that has no plan."""
    found: list[Study] = []
    for name in (filing.line.name for filing in whole.filings):
        rows = _rows_of(whole.data.claims, name)
        if twin := next((each for each in found if np.array_equal(each.rows, rows)), None):
            twin.coverages.append(name)
        elif whole.data.claims and rows.size:
            claims = claims_of_listing(whole.data.claims, rows)[0]
            limits = np.unique(claims.policy_limits - claims.deductibles)
            levels = [Level(f"{limit:.0f}", None, None) for limit in limits[np.isfinite(limits)]]
            if 1 < len(levels) <= _MOST_LAYERS:
                found.append(_study(LIMIT, name, Variable("Policy limit", levels), rows))
    return found


def limit_studies(whole: WholeFiling) -> Iterator[Study]:
    for study in studies_of(whole, LIMIT) or _of_the_claims_own_limits(whole):
        if whole.data.claims and study.rows.size:
            claims, columns = claims_of_listing(whole.data.claims, study.rows)
            are_for_deductibles = columns.policy_limits is None and columns.deductibles is not None
            if not (are_for_deductibles and _may_be_anothers(whole)):
                _sum_to_layers(study, claims, is_censored=columns.policy_limits is not None)
        elif whole.data.claims:
            study.notes.append("None of the claims is of this coverage.")
        yield study


def _may_be_anothers(whole: WholeFiling) -> bool:
    """Whether the claims name no coverage, in a filing of several."""
    return len(whole.filings) > 1 and not (whole.data.claims and whole.data.claims.find("Coverage"))


def _sum_to_layers(study: Study, claims: Claims, *, is_censored: bool) -> None:
    check_limits("rating_plan", claims, study.rungs[0].amount, study.rungs[-1].amount)
    if (limits := _support(study, LIMIT, claims, lambda amounts: layers_of(claims, amounts))) is None:
        return
    study.layers = layers_of(claims, limits)
    if len(study.layers.tops) > max(_MOST_LAYERS, len(limits)):
        study.layers = layers_of(claims, limits, at_policy_limits=False)
    if not is_censored:
        study.notes.append("The claims show no policy limit, and are taken to be cut off by none.")


def deductible_studies(whole: WholeFiling) -> Iterator[Study]:
    """Claims with no Deductible column might be net of any, so they are not used."""
    for study in studies_of(whole, DEDUCTIBLE):
        if whole.data.claims and study.rows.size:
            claims, columns = claims_of_listing(whole.data.claims, study.rows)
            if columns.deductibles is not None:
                _sum_eliminated(study, claims)
                yield study


def _sum_eliminated(study: Study, claims: Claims) -> None:
    base = study.base.amount
    check_deductibles("rating_plan", claims, _amounts(study.rungs))
    if (amounts := _support(study, DEDUCTIBLE, claims, lambda own: eliminated_by(claims, own, base))) is not None:
        study.eliminated = eliminated_by(claims, amounts, base)
