"""A line's entries taken together: what one says of another, wherever each stands."""

import re
from dataclasses import replace

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.inputs.glossary.headings import KEY_COLUMNS
from xlpricing.reading.blocks.column_units import refuse_mixed_scales
from xlpricing.reading.blocks.entries import Entry, InRow
from xlpricing.reading.blocks.expense_years import with_lae_checked
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import read_heading
from xlpricing.reading.readers import read
from xlpricing.reading.values import key

_POLICY_YEAR = re.compile(r"(py|uy|policy y(ea)?r)[ '-]*\d+|\d+ ?(py|uy)", re.IGNORECASE)
_STEEP = 0.85  # A cumulative amount seldom falls to less than this share of the one before.


def _implied(name: str, value: object, by: Entry) -> Entry:
    cells = Grid.of(value, name)
    places = by.places[: cells.shape[0], :1]
    return Entry(INPUTS[name], by.row, cells, [], places=places, sheet=by.sheet, implied=True)


def _in_order_of(first: Entry, again: Entry, found: list[Entry]) -> list[Entry] | None:
    """With a second table of the same years joined to the first. None if they are not the same."""
    wanted, own = first.cells.labels(), again.cells.labels()
    said = [read_heading(each.heading).qualifiers & {"policy", "ending", "fiscal"} for each in (first, again)]
    if sorted(wanted) != sorted(own) or len(set(own)) < len(own) or said[0] != said[1]:
        return None
    order = [own.index(label) for label in wanted]
    start = next(at for at, entry in enumerate(found) if entry is again)
    joined = found[:start]
    is_own = True
    for entry in found[start + 1 :]:
        is_own = is_own and bool(entry.heading) and entry.spec.name not in KEY_COLUMNS.values()
        is_own = is_own and not entry.years and entry.spec.axes[:1] == again.spec.axes
        is_own = is_own and (entry.sheet, entry.row) == (again.sheet, again.row)
        joined.append(replace(entry, cells=entry.cells[order, :], places=entry.places[order]) if is_own else entry)
    return joined


def _once_each(found: list[Entry], argument: str) -> list[Entry]:
    seen: dict[str, Entry] = {}
    for entry in found:
        if (first := seen.setdefault(entry.identity, entry)) is entry:
            continue
        is_key = entry.spec.name in KEY_COLUMNS.values() and (first.heading or entry.heading)
        leads, follows = (first, entry) if entry.heading else (entry, first)
        if is_key and (joined := _in_order_of(leads, follows, found)) is not None:
            return _once_each(joined, argument)
        rows = "rows {} and {}".format(*sorted([first.row, entry.row]))
        places = (
            rows if first.sheet == entry.sheet and first.row != entry.row else f"{first.area} and {entry.area}"
        )
        advice = "; a second table must have the same rows" if is_key else ""
        if entry.spec.name == "excess_losses":
            advice = "; a history of large losses needs Capped losses beside them"
        raise UnreadableInput(argument, f"{entry.identity} is given twice, in {places}{advice}")
    return found


def _says_policy_year(entry: Entry) -> str:
    """The words by which the experience is headed or labelled as policy years."""
    if entry.spec.axes[:1] not in ((Axis.EXPERIENCE,), (Axis.REPORTED,)):
        return ""
    cells = entry.cells
    for text in [entry.heading, *(cells.text(*cell) for cell in cells.word_places()[:4])]:
        heading = read_heading(text)
        if _POLICY_YEAR.fullmatch(text) or (heading.is_known and "policy" in heading.qualifiers):
            return text
    return ""


def _year_basis(given: dict[str, Entry]) -> list[Entry]:
    by = next((entry for entry in given.values() if _says_policy_year(entry)), None)
    if by is None:
        return []
    years, basis = given.get("experience_years"), given.get("year_basis")
    said = quoted(_says_policy_year(by))
    if basis:
        if key(basis.cells.text(0, 0)) == "calendar":
            raise UnreadableInput("year_basis", f"is calendar, but {by.spec.name} says {said}; change one of them")
        return []
    if years and read_heading(years.heading).qualifiers & {"calendar", "accident"} and by is not years:
        reason = f"it says {said}, but the experience is under {quoted(years.heading)}; give year_basis"
        raise UnreadableInput(by.spec.name, reason)
    return [_implied("year_basis", "policy", by)]


def _says(given: dict[str, Entry], name: str, qualifier: str) -> bool:
    return name in given and qualifier in read_heading(given[name].heading).qualifiers


def _with_premium(found: list[Entry], argument: str) -> list[Entry]:
    """Premium at current rates is the earned premium, where there is no other. Overrides may give it alone."""
    if argument != "assumptions" or any(entry.spec.name == "earned_premium" for entry in found):
        return found
    return [
        replace(entry, spec=INPUTS["earned_premium"], heading=entry.heading or entry.spec.name)
        if entry.spec.name == "onlevel_premium"
        else entry
        for entry in found
    ]


def _refuse_capped_beside_triangle(given: dict[str, Entry]) -> None:
    heading = given["reported_losses"].heading if "reported_losses" in given else ""
    if read_heading(heading).spec is INPUTS["capped_losses"] and "reported_triangle" in given:
        reason = f"the experience has {quoted(heading)}, but its losses are the triangle's; remove that column"
        raise UnreadableInput("capped_losses", f"{reason}, or give a history of large losses a table of its own")


def _refuse_unclear_increments(given: dict[str, Entry], argument: str) -> None:
    """Where another triangle is incremental, or a note says that this one is, its own flag must say."""
    for name in ("count_triangle", "alae_triangle"):
        flag = INCREMENTAL_FLAGS[name]
        if name not in given or flag in given:
            continue
        notes = " ".join(given[name].notes).lower()
        causes = ["its note says incremental"] if "incremental" in notes else []
        for other in (given[each] for each in INCREMENTAL_FLAGS.values() if each in given):
            with InRow(other.row, argument):
                causes += [f"{other.spec.name} is TRUE"] if read(other.spec, other.cells) else []
        if causes and "cumul" not in notes:
            raise UnreadableInput(name, f"{causes[0]}, so add a row {flag}, with TRUE or FALSE")


def _refuse_on_level_twice(given: dict[str, Entry]) -> None:
    if not _says(given, "earned_premium", "on-level"):
        return
    if name := next((name for name in ("onlevel_factors", "rate_index") if name in given), None):
        reason = f"{quoted(given['earned_premium'].heading)} is on level already, and {name} would raise it again"
        raise UnreadableInput("earned_premium", f"{reason}; give the premium as it was earned, or remove {name}")
    if "rate_changes" in given:
        raise UnreadableInput(
            "earned_premium",
            f"{quoted(given['earned_premium'].heading)} is on level already, and the rate history would raise it"
            " again; give the premium as it was earned, or remove the rate history",
        )


def _no_development(given: dict[str, Entry]) -> list[Entry]:
    """Ultimate losses are losses with nothing left to develop."""
    if not _says(given, "reported_losses", "ultimate"):
        return []
    losses, factors = given["reported_losses"], given.get("development_factors")
    if factors is None:
        return [_implied("development_factors", np.ones(losses.cells.shape), losses)]
    if (factors.cells.numbers != 1).any():
        reason = f"{quoted(losses.heading)} are ultimate already, and the factors would develop them again"
        raise UnreadableInput("reported_losses", f"{reason}; give reported losses, or remove the factors")
    return []


def _with_reported_incremental(found: list[Entry], given: dict[str, Entry], argument: str) -> list[Entry]:
    """incremental is the paid triangle's. It also holds for a reported triangle whose amounts plainly are so."""
    flag, triangle = given.get("incremental"), given.get("reported_triangle")
    if not flag or not triangle or "reported_incremental" in given:
        return found
    with InRow(flag.row, argument):
        if not read(flag.spec, flag.cells):
            return found
    with InRow(triangle.row, argument):
        typed = np.diff(read(triangle.spec, triangle.cells, None, True).values, prepend=0)
    links = (typed[:, :-1] > 0) & ~np.isnan(typed[:, 1:])
    falling = (typed[:, 1:][links] < _STEEP * typed[:, :-1][links]).mean() if links.any() else 0
    if falling <= 0.2:
        return found
    if "paid_triangle" not in given:
        return [replace(each, spec=INPUTS["reported_incremental"]) if each is flag else each for each in found]
    if falling < 0.4:
        reason = (
            "incremental is the paid triangle's, but many reported amounts fall with age too; give TRUE or FALSE"
        )
        raise UnreadableInput("reported_incremental", reason)
    return [*found, _implied("reported_incremental", True, flag)]


def in_agreement(found: list[Entry], argument: str) -> list[Entry]:
    """Each input once, with the entries that the others imply, by sheet and row."""
    owners = list(dict.fromkeys((entry.sheet, entry.owner) for entry in found if entry.owner))
    if len(owners) > len(dict(owners)):
        both = f"a table holds both {quoted(owners[-2][1])} and {quoted(owners[-1][1])}"
        raise UnreadableInput(argument, f"{both}; give each line a table of its own")
    found = _with_premium(_once_each([entry for entry in found if not entry.implied], argument), argument)
    if any(entry.spec.kind in (Kind.LIST, Kind.TRIANGLE) for entry in found):
        given = {entry.spec.name: entry for entry in found}
        _refuse_on_level_twice(given)
        _refuse_capped_beside_triangle(given)
        _refuse_unclear_increments(given, argument)
        amounts = [entry for entry in found if entry.spec.domain.unit == "amount"]
        for axis in (Axis.EXPERIENCE, Axis.LARGE_YEARS):
            refuse_mixed_scales([(each.spec, each.heading) for each in amounts if axis in each.spec.axes])
        found = _with_reported_incremental(found, given, argument) + _year_basis(given) + _no_development(given)
    found = with_lae_checked(found)
    sheets = list(dict.fromkeys(entry.sheet for entry in found))
    return sorted(found, key=lambda entry: (sheets.index(entry.sheet), entry.row))
