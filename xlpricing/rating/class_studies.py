"""What supports each variable of a filing: its experience, matched with the levels of the plan."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlpricing.core.errors import MissingInput, PricingError, UnreadableInput, quoted
from xlpricing.core.listing import Listing, heading_key, rows_counted
from xlpricing.core.tables import where_true
from xlpricing.ratemaking.credibility import USUAL_STANDARD
from xlpricing.rating.by_level import named
from xlpricing.rating.class_columns import headings_by_role, is_total, texts_in
from xlpricing.rating.class_experience import ARGUMENT, ClassExperience, experience_in, summed
from xlpricing.rating.levels import Band, LevelKey, level_key
from xlpricing.rating.plan import Plan, Variable
from xlpricing.rating.relativities import worked_out

_EVERY_COVERAGE = ("", "all", "allcoverages", "alllines")
_ROUNDING = 0.0051  # Of a relativity that was typed to two places
_MOST_NAMED = 8
_SORTED_BY = ("variable", "coverage")
_Tables = dict[tuple[str, str], tuple[str, str, Listing]]


@dataclass(frozen=True)
class Study:
    """One variable in some ``coverages``. It has the plan's ``variable``, or ``experience``, or both.

    With both, the experience is by the plan's levels, and ``places`` says which each is. ``left_out`` are the
    levels of experience that could not be used, and ``other_current`` those whose Current is not the plan's.
    """

    name: str
    coverages: Sequence[str]
    variable: Variable | None
    experience: ClassExperience | None = None
    places: Sequence[int] = ()
    left_out: Sequence[str] = ()
    other_current: Sequence[str] = ()
    is_for_all: bool = False
    is_unplanned: bool = False  # There is a plan, which lacks the variable.

    @property
    def subject(self) -> str:
        if self.is_for_all:
            return self.name if len(self.coverages) == 1 else f"{self.name} (all coverages)"
        return f"{self.name} ({', '.join(self.coverages)})"

    @property
    def without_experience(self) -> list[int]:
        """Places in the plan."""
        return sorted(set(range(len(self.variable.levels))) - set(self.places)) if self.variable else []

    @property
    def keeps_base(self) -> bool:
        """Whether the plan's relativities are not 1 at the base level, so the indicated ones are scaled to it."""
        if self.variable is None or self.experience is None:
            return False
        base = self.variable.levels[self.places[self.experience.base]]
        return base.current is not None and 1 not in (base.current, base.proposed)

    def disagreeing(self) -> list[str]:
        """The levels at which the plan's Indicated column is not what the experience gives, on the same base."""
        if self.variable is None or self.experience is None:
            return []
        levels = [self.variable.levels[at] for at in self.places]
        base = levels[self.experience.base]
        scale = base.indicated or (base.current if self.keeps_base else 1)
        found = worked_out(self.experience)["indicated"]
        return [
            level.label
            for level, own in zip(levels, found)
            if level.indicated is not None
            and abs(level.indicated - own * scale) > _ROUNDING * (1 if scale == 1 else 1 + own)
        ]

    def cautions(self) -> Iterator[str]:
        """Sentences on where the experience and the plan part."""
        if self.is_unplanned:
            yield "The rating plan has no such variable, so nothing is proposed."
        if self.experience and self.experience.by_loss_ratio and "current" not in self.experience.figures:
            yield "No current relativities are given, so each is taken as 1."
        if self.left_out:
            those = named(self.left_out, _MOST_NAMED)
            yield f"The experience of {those} is left out, as the plan has no current relativity for it."
        if self.experience is None or self.variable is None:
            return
        if lacking := [self.variable.levels[at].label for at in self.without_experience]:
            yield f"No experience is used for the plan's {named(lacking, _MOST_NAMED)}."
        if self.other_current:
            those = named(self.other_current, _MOST_NAMED)
            yield f"The experience gives another current relativity for {those}, and the plan's is used."
        if differing := self.disagreeing():
            yield f"The plan's Indicated column disagrees with the experience at {named(differing, _MOST_NAMED)}."


def _within(key: LevelKey, band: LevelKey) -> bool:
    if isinstance(key, str) or not isinstance(band, Band):
        return False
    own = key if isinstance(key, Band) else Band(key, key)
    starts = (own.low, not own.holds_low) >= (band.low, not band.holds_low)
    return starts and (own.high, own.holds_high) <= (band.high, band.holds_high)


def _places_in(variable: Variable, levels: Sequence[str]) -> np.ndarray:
    """Each level's place in the plan, or that of the band that holds it, or else -1."""
    places = {level_key(level.label): at for at, level in enumerate(variable.levels)}

    def place(key: LevelKey) -> int:
        return (
            places[key] if key in places else next((at for each, at in places.items() if _within(key, each)), -1)
        )

    return np.array([place(level_key(level)) for level in levels])


def _matched(study: Study, variable: Variable, given: ClassExperience) -> Study:
    """A new level has no current relativity in the plan, so it takes the experience's. If there is none, the
    pure premium method does without current relativities, and the loss ratio method without the level.
    """
    places = _places_in(variable, given.levels)
    planned = np.array([*(level.current or np.nan for level in variable.levels), np.nan])[places]
    own = given.figures.get("current", np.full(len(places), np.nan))
    current = np.where(np.isnan(planned), own, planned)
    used = places >= 0
    if "exposures" not in given.figures:
        used &= ~np.isnan(current)
    study = replace(study, left_out=[level for level, is_used in zip(given.levels, used) if not is_used])
    if not used.any():
        return study
    rows = {role: values[used] for role, values in {**given.figures, "current": current}.items()}
    if np.isnan(rows["current"]).any():
        del rows["current"]
    kept, rows_places = np.unique(places[used], return_inverse=True)
    levels = [variable.levels[at].label for at in kept]
    experience = replace(given, levels=levels, figures=summed(rows, rows_places, levels))
    if given.base_level is None and "current" not in rows:
        at_one = [variable.levels[at].label for at in kept if variable.levels[at].current == 1]
        experience = replace(experience, base_level=at_one[0] if len(at_one) == 1 else None)
    elif given.base_level is not None and (base := _places_in(variable, [given.base_level])[0]) >= 0:
        experience = replace(experience, base_level=variable.levels[base].label)
    differing = [given.levels[at] for at in where_true(np.abs(own - planned) > _ROUNDING)]
    return replace(study, experience=experience, places=kept.tolist(), other_current=differing)


def _with_experience(study: Study, table: Listing, standards: Mapping[str, float | None]) -> Study:
    """Claims with no standard of their own take the coverage's."""
    try:
        given = experience_in(table)
        if given.standard is None and "claims" in given.figures and "credibility" not in given.figures:
            stated = filter(None, map(standards.get, study.coverages))
            given = replace(given, standard=max(stated, default=USUAL_STANDARD))
        study = _matched(study, study.variable, given) if study.variable else replace(study, experience=given)
        if study.experience:
            worked_out(study.experience)
    except PricingError as error:
        whose = f" in {study.coverages[0]}" if len(study.coverages) == 1 < len(standards) else ""
        about = "" if error.argument == ARGUMENT else f"{error.argument.replace('_', ' ')}: "
        raise type(error)(ARGUMENT, f"for {quoted(study.name)}{whose}, {about}{error.reason}") from None
    return study


def _tables(table: Listing | None) -> _Tables:
    """By the keys of its variable and coverage: their names, and its rows. Every coverage's key is empty."""
    if table is None:
        return {}
    headings = headings_by_role(table)
    variables = texts_in(table, headings.get("variable") or table.needed("Variable"))
    coverages = texts_in(table, headings["coverage"]) if "coverage" in headings else [""] * table.size
    if blanks := variables.count(""):
        raise MissingInput(ARGUMENT, f"the variable is blank in {rows_counted(blanks)}")
    rows: dict[tuple[str, str], list[int]] = {}
    for row, (variable, coverage) in enumerate(zip(variables, coverages)):
        if not is_total(variable) and not is_total(coverage):
            own = "" if heading_key(coverage) in _EVERY_COVERAGE else heading_key(coverage)
            rows.setdefault((heading_key(variable), own), []).append(row)
    columns = {name: each for name, each in table.columns.items() if name not in map(headings.get, _SORTED_BY)}
    rest = Listing(table.argument, table.size, columns)
    return {key: (variables[at[0]], coverages[at[0]], rest.taken(np.array(at))) for key, at in rows.items()}


def _variables(plans: Sequence[Plan]) -> list[tuple[Variable, list[str]]]:
    """Each with its coverages. One that they share stands once."""
    found: dict[tuple[str, object], tuple[Variable, list[str]]] = {}
    for plan in plans:
        for variable in plan.variables:
            factors = tuple(level[:4] for level in variable.levels)
            key = heading_key(variable.name), factors if variable.is_shared else plan.coverage
            found.setdefault(key, (variable, []))[1].append(plan.coverage)
    order = list(dict.fromkeys(name for name, _ in found))
    return [found[key] for key in sorted(found, key=lambda key: order.index(key[0]))]


def _coverages(tables: _Tables, standards: Mapping[str, float | None]) -> Mapping[str, float | None]:
    """A filing's only line may have its experience by coverage. Among several, each must be one of them."""
    known = set(map(heading_key, standards))
    written = {key: coverage for (_, key), (_, coverage, _) in tables.items() if key}
    if not (strangers := [key for key in written if key not in known]):
        return standards
    if len(standards) == 1:
        return dict.fromkeys(written.values(), *standards.values())
    count = rows_counted(sum(table.size for (_, key), (_, _, table) in tables.items() if key in strangers))
    reason = f"the file has no coverage {named([written[key] for key in strangers])}, named in {count}"
    raise UnreadableInput(ARGUMENT, f"{reason}; it has {named(list(standards))}")


def class_studies(
    class_experience: Listing | None, plans: Sequence[Plan], standards: Mapping[str, float | None]
) -> list[Study]:
    """For each variable that has experience, changes, or has indicated relativities in the plan.

    ``standards`` has each coverage's standard for full credibility, or None. A plan for none of them rates them
    all. A coverage's own experience comes before that of every coverage.
    """
    tables = _tables(class_experience)
    standards = _coverages(tables, standards)
    lines = {heading_key(name): name for name in standards}
    studies, used = [], set()
    for variable, coverages in _variables(plans):
        name, groups = heading_key(variable.name), dict[tuple[str, str], list[str]]()
        for coverage in coverages if coverages[0] in standards else list(standards):
            own = name, heading_key(coverage)
            groups.setdefault(own if own in tables else (name, ""), []).append(coverage)
        for key_of_table, sharing in groups.items():
            study = Study(variable.name, sharing, variable)
            if key_of_table in tables:
                used.add(key_of_table)
                studies.append(_with_experience(study, tables[key_of_table][2], standards))
            elif variable.changes or any(level.indicated is not None for level in variable.levels):
                studies.append(study)
    for (name, key), (written, _, table) in tables.items():
        if (name, key) not in used:
            study = Study(written, [lines[key]] if key else list(standards), None, is_unplanned=bool(plans))
            studies.append(_with_experience(study, table, standards))
    return [replace(study, is_for_all=len(study.coverages) == len(standards)) for study in studies]
