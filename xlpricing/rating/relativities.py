"""One-way relativities, by the pure premium, adjusted pure premium and loss ratio methods.

Each column is written once, over a ``Paper``. Here its operands are arrays, and in a filing they are cells.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, Protocol

import numpy as np

from xlpricing.core.errors import NoSolution, quoted
from xlpricing.core.listing import Listing
from xlpricing.core.tables import Array, Table
from xlpricing.ratemaking.credibility import square_root_rule
from xlpricing.ratemaking.working import ON_NUMBERS, Arithmetic, Operand, Unit
from xlpricing.rating.by_level import ByLevel, as_cell
from xlpricing.rating.class_columns import usual_heading
from xlpricing.rating.class_experience import ClassExperience, experience_in


class Paper(Protocol):
    """A table of levels. ``paper[key]`` is a level's figure in an earlier column."""

    @property
    def on(self) -> Arithmetic: ...

    @property
    def standard(self) -> Operand: ...

    def __getitem__(self, key: str) -> Operand: ...

    def column(self, key: str) -> Sequence[Operand]: ...

    def total(self, key: str) -> Operand: ...

    def base(self, key: str) -> Operand:
        """The base level's figure."""


Worked = Callable[[Paper], Operand]


class Step(NamedTuple):
    """A column, which is given if it has no ``value``. In ``how``, ``{key}`` stands for an earlier one."""

    key: str
    heading: str
    unit: Unit
    value: Worked | None = None
    how: str = ""
    total: Worked | None = None


def _sum(key: str) -> Worked:
    return lambda paper: paper.on.sum(paper.column(key))


def _mean(key: str, weights: str) -> Worked:
    return lambda paper: paper.on.dot(paper.column(key), paper.column(weights)) / paper.total(weights)


def _amount(key: str) -> Step:
    return Step(key, usual_heading(key), Unit.AMOUNT, total=_sum(key))


def _own(heading: str, unit: Unit, per: str) -> Step:
    return Step(
        "own",
        heading,
        unit,
        lambda paper: paper.on.either(paper[per] > 0, paper["losses"] / paper[per], 0),
        f"{{losses}} / {{{per}}}",
        lambda paper: paper.total("losses") / paper.total(per),
    )


def _credibility(experience: ClassExperience) -> Iterator[Step]:
    """A level with no exposure or premium has none."""
    volume, counted = experience.volume, experience.counted
    if "credibility" in experience.figures:
        yield Step("credibility", "Credibility", Unit.PERCENT)
        return
    if experience.standard is None:
        how = f"Full wherever {{{volume}}} is above 0"
        yield Step("credibility", "Credibility", Unit.PERCENT, lambda at: at.on.either(at[volume] > 0, 1, 0), how)
        return
    if counted != volume:
        yield _amount(counted)
    yield Step(
        "credibility",
        "Credibility",
        Unit.PERCENT,
        lambda at: at.on.either(at[volume] > 0, square_root_rule(at[counted], at.standard, at.on), 0),
        f"The square root of {{{counted}}} over the standard, and at most 1",
    )


def _weighted(heading: str, unit: Unit, own: str, other: str) -> Step:
    return Step(
        "weighted",
        heading,
        unit,
        lambda at: at["credibility"] * at[own] + (1 - at["credibility"]) * at[other],
        f"{{credibility}} x {{{own}}} + (1 - {{credibility}}) x {{{other}}}",
    )


def _by_pure_premium(experience: ClassExperience) -> Iterator[Step]:
    has = experience.figures
    per = "adjusted" if "other" in has else "exposures"
    yield _amount("exposures")
    if "other" in has:
        yield Step("other", "Other relativities", Unit.FACTOR)
        how = "{exposures} x {other}"
        yield Step(
            per, "Adjusted exposures", Unit.AMOUNT, lambda at: at["exposures"] * at["other"], how, _sum(per)
        )
    yield _amount("losses")
    yield _own("Pure premium", Unit.CENTS, per)
    how = "{own} over its total"
    yield Step("relative", "Relativity to total", Unit.FACTOR, lambda at: at["own"] / at.total("own"), how)
    yield from _credibility(experience)
    if "current" in has:
        yield Step("current", "Current", Unit.FACTOR, total=_mean("current", per))
    given = "complement" if "complement" in has else "current"
    value: Worked
    if given not in has:
        value, how = (lambda at: at.total("own") / at.total("own")), "That of all levels"
    elif given == "complement" and not experience.complement_is_relativity:
        yield Step(given, "Complement pure premium", Unit.CENTS)
        value, how = (lambda at: at[given] / at.total("own")), "{complement} over the total of {own}"
    else:
        if given == "complement":
            yield Step(given, "Complement relativity", Unit.FACTOR, total=_mean(given, per))
        value, how = (lambda at: at[given] / at.total(given)), f"{{{given}}} over its mean, weighted by {{{per}}}"
    yield Step("rest", "Complement", Unit.FACTOR, value, how)
    yield _weighted("Weighted relativity", Unit.FACTOR, "relative", "rest")
    how = "{weighted} over the base level's"
    yield Step("indicated", "Indicated", Unit.FACTOR, lambda at: at["weighted"] / at.base("weighted"), how)


def _by_loss_ratio(experience: ClassExperience) -> Iterator[Step]:
    yield _amount("premium")
    yield _amount("losses")
    yield _own("Loss ratio", Unit.RATIO, "premium")
    yield from _credibility(experience)
    yield Step("current", "Current", Unit.FACTOR)
    rest = "rest"
    if "complement" not in experience.figures:
        yield Step(rest, "Complement", Unit.RATIO, lambda at: at.total("own"), "The total of {own}")
    elif experience.complement_is_relativity:
        yield Step("complement", "Complement relativity", Unit.FACTOR)
        yield Step(
            "moved",
            "Over current",
            Unit.FACTOR,
            lambda at: at["complement"] / at["current"],
            "{complement} / {current}, with its mean weighted by {premium}",
            _mean("moved", "premium"),
        )
        how = "The total of {own} x {moved} over its mean"
        yield Step(
            rest, "Complement", Unit.RATIO, lambda at: at.total("own") * at["moved"] / at.total("moved"), how
        )
    else:
        rest = "complement"
        yield Step(rest, "Complement", Unit.RATIO)
    yield _weighted("Weighted loss ratio", Unit.RATIO, "own", rest)
    yield Step(
        "indicated",
        "Indicated",
        Unit.FACTOR,
        lambda at: at["current"] * at["weighted"] / (at.base("current") * at.base("weighted")),
        "{current} x {weighted}, over the base level's",
    )


def steps_of(experience: ClassExperience) -> list[Step]:
    return list(_by_loss_ratio(experience) if experience.by_loss_ratio else _by_pure_premium(experience))


class _OnArrays:
    on = ON_NUMBERS

    def __init__(self, experience: ClassExperience) -> None:
        self.standard, self._base = experience.standard, experience.base
        self.columns = {"current": np.ones(len(experience.levels)), **experience.figures}
        self.totals: dict[str, float] = {}

    def __getitem__(self, key: str) -> Operand:
        return self.columns[key]

    column = __getitem__

    def total(self, key: str) -> Operand:
        return self.totals[key]

    def base(self, key: str) -> Operand:
        return self.columns[key][self._base]


def worked_out(experience: ClassExperience) -> dict[str, Array]:
    """Each step's column, by its key."""
    experience.check()
    paper = _OnArrays(experience)
    with np.errstate(all="ignore"):
        for step in steps_of(experience):
            if step.value:
                paper.columns[step.key] = step.value(paper) * np.ones(len(experience.levels))
            if step.total:
                paper.totals[step.key] = step.total(paper)
    if not paper.base("weighted") > 0:
        level = quoted(experience.levels[experience.base])
        raise NoSolution("base_level", f"{level} has no losses, so nothing can be relative to it; name another")
    return paper.columns


def class_relativities(
    *,
    class_experience: Listing,
    base_level: str | None = None,
    credibility_standard: float | None = None,
    complement: ByLevel | None = None,
) -> Table:
    """Pure premium: a level's over the total's, weighted with the current relativity over their mean, and rebased.

    Loss ratio: current x the credibility-weighted loss ratio, over the base level's. Premium is at current rates.
    Werner and Modlin (2016), chapter 9.
    """
    experience = experience_in(class_experience)
    if base_level is not None:
        experience = replace(experience, base_level=base_level)
    if credibility_standard is not None:
        experience = replace(experience, standard=credibility_standard)
    if complement is not None:
        experience = experience.with_complement(complement)
    columns = worked_out(experience)
    shown = {step.heading: columns[step.key] for step in steps_of(experience)}
    return Table.of({"Level": map(as_cell, experience.levels), **shown})
