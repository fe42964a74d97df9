"""Whether some lines may be added up: they must be coverages of one program, with premiums in one unit."""

import re
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, Protocol

import numpy as np

from xlpricing.case.assumptions import Assumptions
from xlpricing.case.coverages import coverage_key
from xlpricing.case.line_names import are_coverages, of_different_lines
from xlpricing.case.outcome import Outcome
from xlpricing.core import wording
from xlpricing.core.dates import year_of
from xlpricing.core.errors import attempt, refuse
from xlpricing.core.tables import Numbers

NO_TOTAL_FROM = 999  # Times apart: a thousandfold, whichever way the premiums were rounded
_WARNED_FROM = 100
_ANOTHER_UNIT, _FAR_FROM_PREMIUM = 30, 3  # Of written premium, against premium at current rates
_ONE_PROGRAM = "If they are one program, name it once as line, on a sheet named Shared or above a Coverage column."


class Member(Protocol):
    """A line of a file, or a coverage of a block. ``program`` is None for a sheet that shares nothing."""

    @property
    def name(self) -> str: ...
    @property
    def values(self) -> Assumptions: ...
    @property
    def program(self) -> str | None: ...
    @property
    def company(self) -> object: ...
    @property
    def outcome(self) -> Outcome: ...


class Advised(str):
    """A cause and then what to do about it. A regulator is told only the cause."""

    cause: str

    def __new__(cls, cause: str, advice: str) -> "Advised":
        text = super().__new__(cls, f"{cause} {advice}")
        text.cause = cause
        return text


def cause_of(text: str) -> str:
    return text.cause if isinstance(text, Advised) else text


class Basis(NamedTuple):
    """Why there is no total and how to get one, or else what should be said with it."""

    reason: str = ""
    notes: Sequence[str] = ()
    warnings: Sequence[str] = ()


class Written(NamedTuple):
    """Whether written premium weights the proposed change."""

    is_used: bool
    warning: str = ""


def listed(names: Sequence[str], most: int = 6) -> str:
    """Coverages, for a message that has room for only a few."""
    return wording.listed(wording.abridged(names, most, "others"))


def groups_of(lines: Sequence[Member]) -> dict[str, list[int]]:
    """The positions of each group's coverages, under its first spelling."""
    groups: dict[str, list[int]] = {}
    spellings: dict[object, str] = {}
    for at, line in enumerate(lines):
        if name := str(line.values.get("coverage_group") or "").strip():
            groups.setdefault(spellings.setdefault(coverage_key(name), name), []).append(at)
    return groups


def _words(text: object) -> object:
    return re.sub(r"\W+", "", str(text).casefold())


def _date(text: object) -> object:
    """However it was typed."""
    year = attempt(year_of, text)
    return round(year, 6) if isinstance(year, float) else _words(text)


_ALIKE: dict[str, tuple[str, Callable[[object], object]]] = {
    "company": ("companies", _words),
    "state": ("states", _words),
    "effective_date": ("effective dates", _date),
}


def _stated_apart(lines: Sequence[Member]) -> str:
    for name, (plural, key) in _ALIKE.items():
        stating = {key(line.values[name]): line for line in reversed(lines) if line.values.get(name)}
        if len(stating) > 1:
            one, other = [line for line in lines if any(line is each for each in stating.values())][:2]
            return Advised(
                f"{one.name} and {other.name} have different {plural}, {one.values[name]} and"
                f" {other.values[name]}.",
                f"For a total, give them the same {name}.",
            )
    return ""


def _as_a_program(lines: Sequence[Member]) -> Basis:
    names, programs = [line.name for line in lines], [line.program for line in lines]
    if reason := _stated_apart(lines):
        return Basis(reason)
    if len(named := list({_words(each): each for each in programs if each}.values())) > 1:
        return Basis(
            Advised(f"The coverages are of different lines of business, {listed(named, 3)}.", _ONE_PROGRAM)
        )
    if all(programs):
        return Basis()
    if pair := of_different_lines(names):
        return Basis(Advised(f"{listed(pair)} are different lines of business.", _ONE_PROGRAM))
    if None not in programs:
        return Basis()
    looks_so = are_coverages(names)
    if not looks_so and any(line.company for line in lines):
        return Basis(
            Advised(f"{listed(names, 3)} share only the company's capital, as separate lines do.", _ONE_PROGRAM)
        )
    taken = f"{listed(names)} share no inputs, and are taken as the coverages of one program."
    if looks_so or all(line.values.get("coverage_group") for line in lines):
        return Basis(notes=[taken])
    return Basis(warnings=[Advised(taken, "If they are separate lines of business, their total means nothing.")])


def why_not_one_program(lines: Sequence[Member]) -> str:
    return _as_a_program(lines).reason


def _spread(amounts: Sequence[Numbers]) -> Numbers:
    """The largest over the smallest, in each scenario."""
    stacked = np.array(np.broadcast_arrays(*amounts))
    return stacked.max(axis=0) / stacked.min(axis=0)


def _in_mixed_units(ratios: Sequence[Numbers]) -> Any:
    """Of each coverage's written premium to its premium at current rates."""
    return _spread(ratios) >= _ANOTHER_UNIT


def refuse_mixed_units(premiums: Sequence[Numbers], written: Sequence[Numbers] | None) -> None:
    """For a cell, which has nowhere to warn. The amounts may be arrays of scenarios."""
    spread = _spread(premiums)
    reason = "no total, as one coverage's premium is {} times another's; give all amounts in one unit"
    refuse(spread >= NO_TOTAL_FROM, "assumptions", reason, np.round(spread))
    if written:
        reason = "against premium, some coverages' is in another unit than others'; give all in one unit"
        refuse(
            _in_mixed_units([each / premium for each, premium in zip(written, premiums)]),
            "written_premium",
            reason,
        )


def basis_of(lines: Sequence[Member], premiums: Sequence[float | None]) -> Basis:
    """``premiums`` are at current rates, and None where a line has none."""
    if len(lines) == 1:
        return Basis()
    basis = _as_a_program(lines)
    sizes = sorted((premium, line.name) for premium, line in zip(premiums, lines) if premium)
    if basis.reason or not sizes:
        return basis
    (least, small), (most, large) = sizes[0], sizes[-1]
    apart = f"The premium of {large} is {most / least:,.0f} times that of {small}"
    if most / least >= NO_TOTAL_FROM:
        return Basis(
            Advised(
                f"{apart}, as if one were in thousands.",
                "For a total, give all amounts in one unit, or join so small a coverage to another.",
            )
        )
    if most / least >= _WARNED_FROM:
        return basis._replace(
            warnings=[*basis.warnings, Advised(f"{apart}.", "Check that neither is in thousands.")]
        )
    return basis


def written_premium_of(lines: Sequence[Member], premiums: Sequence[float | None]) -> Written:
    """It is used if every coverage gives it, and all in one unit."""
    lacking = [line.name for line in lines if "written_premium" not in line.values]
    if len(lacking) == len(lines):
        return Written(False)
    instead = "so the proposed change is weighted by premium at current rates"
    if lacking:
        return Written(False, f"No written premium is given for {listed(lacking)}, {instead}.")
    pairs = [(line.values["written_premium"], premium, line.name) for line, premium in zip(lines, premiums)]
    known = [(written / premium, written, premium, name) for written, premium, name in pairs if premium]
    if not known:
        return Written(True)
    ratio, written, premium, name = max(known, key=lambda each: max(each[0], 1 / each[0]))
    times = max(ratio, 1 / ratio)
    found = f"The written premium of {name} is {written:,.0f} and its premium at current rates is {premium:,.0f}"
    if _in_mixed_units([each[0] for each in known]):
        return Written(False, f"{found}, as if in another unit, {instead}.")
    if times >= _ANOTHER_UNIT:
        return Written(True, f"{found}, as if in another unit. The proposed amounts are in written premium's.")
    return Written(
        True, Advised(f"{found}.", "Check that both are a year's.") if times >= _FAR_FROM_PREMIUM else ""
    )
