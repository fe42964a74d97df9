"""One variable's experience by level, checked, with what decides its credibility."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted, refuse, shown
from xlpricing.core.listing import Coded, Listing, rows_counted
from xlpricing.core.tables import Array, where_true
from xlpricing.rating.by_level import ByLevel, base_among, named, refuse_levels
from xlpricing.rating.class_columns import headings_by_role, is_total, texts_in, total_rows, usual_heading
from xlpricing.rating.levels import level_key

ARGUMENT = "class_experience"
AMOUNTS = ("exposures", "premium", "losses", "claims")
_ONE_FOR_A_LEVEL = ("current", "credibility", "complement")
_MARKS = ("x", "yes", "y", "true", "base")
_LARGEST_BASE = 10  # No list of relativities lies wholly above it.
_FURTHEST_COMPLEMENT = 10  # Times the experience of all levels, or that much smaller


@dataclass(frozen=True)
class ClassExperience:
    """``figures`` go by the roles of ``class_columns``, and have a value for each level.

    ``totals`` are the places of the Total rows that were left out.
    """

    levels: Sequence[str]
    figures: Mapping[str, Array]
    base_level: str | None = None
    standard: float | None = None
    complement_heading: str = ""
    totals: Sequence[int] = ()

    @property
    def by_loss_ratio(self) -> bool:
        """With both exposures and premium, where there are current relativities to adjust and no other ones."""
        has = self.figures.keys()
        return "exposures" not in has or ({"premium", "current"} <= has and "other" not in has)

    @property
    def volume(self) -> str:
        return "premium" if self.by_loss_ratio else "exposures"

    @property
    def counted(self) -> str:
        """What the standard for full credibility counts."""
        return "claims" if "claims" in self.figures else "exposures"

    @property
    def base(self) -> int:
        current = self.figures.get("current", np.zeros(len(self.levels)))
        return base_among(self.levels, self.base_level, current, self.figures[self.volume])

    @property
    def measure(self) -> str:
        return "loss ratio" if self.by_loss_ratio else "pure premium"

    @property
    def complement_is_relativity(self) -> bool:
        """Its heading may say. Or else it is a loss ratio in that method. In the other, it is a pure premium if
        it is one number, or too large for relativities.
        """
        heading, values = self.complement_heading.casefold(), self.figures["complement"]
        if re.search("relativit|factor", heading):
            return True
        if self.by_loss_ratio or self.measure in heading or values.min() > _LARGEST_BASE:
            return False
        return bool(np.ptp(values) > 0 or values[0] == 1)

    def with_complement(self, complement: ByLevel) -> "ClassExperience":
        if len(complement.values) == 1 and complement.levels is None:
            values = np.full(len(self.levels), complement.values[0])
        else:
            values = complement.beside(ByLevel(ARGUMENT, self.figures["losses"], self.levels, totals=self.totals))
        return replace(self, figures={**self.figures, "complement": values}, complement_heading=complement.heading)

    def _check_complement(self) -> None:
        refuse_levels(self.figures["complement"] <= 0, self.levels, "complement", "it is not positive")
        other = "pure premium" if self.by_loss_ratio else "loss ratio"
        if other in self.complement_heading.casefold():
            raise UnreadableInput("complement", f"it is a {other}, which the {self.measure} method cannot take")
        if self.complement_is_relativity:
            return
        values = self.figures["complement"]
        if values[self.base] == 1 and np.ptp(values) and self.measure not in self.complement_heading.casefold():
            reason = "it is 1 at the base level, as relativities are; put Relativity or Loss ratio in its heading"
            raise UnreadableInput("complement", reason)
        volume = self.figures[self.volume] * (1 if self.by_loss_ratio else self.figures.get("other", 1))
        mean = np.average(self.figures["complement"], weights=volume)
        own = self.figures["losses"].sum() / volume.sum()
        if not 1 / _FURTHEST_COMPLEMENT < mean / own < _FURTHEST_COMPLEMENT:
            reason = f"it is a {self.measure} here, and {shown(mean)} is far from the {shown(own)}"
            raise OutOfRange("complement", f"{reason} of all levels; leave it out for no change")

    def check(self) -> None:
        volume, losses = self.figures[self.volume], self.figures["losses"]
        refuse_levels((volume == 0) & (losses > 0), self.levels, ARGUMENT, f"it has losses but no {self.volume}")
        refuse(not losses.any(), ARGUMENT, "it has no losses")
        if "complement" in self.figures:
            self._check_complement()
        if self.standard is None:
            return
        if "credibility" in self.figures:
            raise UnreadableInput(ARGUMENT, "give a Credibility column or a credibility standard, not both")
        if self.counted not in self.figures:
            raise MissingInput(ARGUMENT, "a credibility standard needs a column of Claims or Exposures")
        refuse(self.standard <= 0, ARGUMENT, "the credibility standard must be above 0")


def _filled(table: Listing, heading: str | None) -> list[str]:
    """A column's distinct entries."""
    texts = texts_in(table, heading) if heading else []
    return list({level_key(text): text for text in texts if text}.values())


def _standard(table: Listing, heading: str | None) -> float | None:
    values = table.numbers(heading, may_be_blank=True) if heading else np.empty(0)
    stated = np.unique(values[~np.isnan(values)])
    if len(stated) > 1:
        raise UnreadableInput(ARGUMENT, f"it has {len(stated)} credibility standards, and a variable takes one")
    return float(stated[0]) if len(stated) else None


def _base_level(table: Listing, heading: str | None, labels: list[str]) -> str | None:
    """The column names the level, or has a mark such as x in its row."""
    if heading is None:
        return None
    keys = set(map(level_key, labels))
    stated = {}
    for text, label in zip(texts_in(table, heading), labels):
        if text and level_key(text) in keys:
            stated[level_key(text)] = text
        elif text and text.casefold() not in ("no", "n", "false"):
            level = label if text.casefold() in _MARKS else text
            stated[level_key(level)] = level
    if len(stated) > 1:
        raise UnreadableInput(ARGUMENT, f"it has more than one base level: {named(list(stated.values()))}")
    return next(iter(stated.values()), None)


def _by_row(table: Listing, headings: Mapping[str, str], labels: list[str]) -> dict[str, Array]:
    """A column that is all blank is absent. A row with no exposure or premium may leave its experience blank."""
    roles = (*AMOUNTS, *_ONE_FOR_A_LEVEL, "other", "loss_ratio", "pure_premium")
    rows = {role: table.numbers(headings[role], may_be_blank=True) for role in roles if role in headings}
    rows = {role: values for role, values in rows.items() if not np.isnan(values).all()}
    volumes = [rows[role] for role in ("exposures", "premium") if role in rows]
    if not volumes:
        raise MissingInput(ARGUMENT, 'it has no figures headed "Exposures" or "Premium"')
    for ratio, volume in (("loss_ratio", "premium"), ("pure_premium", "exposures")):
        if (values := rows.pop(ratio, None)) is not None and "losses" not in rows and volume in rows:
            rows["losses"], headings = values * rows[volume], {**headings, "losses": headings[ratio]}
    if "losses" not in rows:
        raise MissingInput(ARGUMENT, 'it has no figures headed "Losses"')
    is_empty = ~np.nan_to_num(volumes).any(axis=0) & ~(rows["losses"] > 0)
    for role, values in rows.items():
        if role in (*AMOUNTS, "other"):
            may_be_blank = is_empty | (rows["losses"] == 0) if role == "claims" else is_empty
            values = rows[role] = np.where(may_be_blank & np.isnan(values), float(role == "other"), values)
        heading = quoted(headings[role])
        advice = " (enter 0 for none)" if role in AMOUNTS else ""
        refuse_levels(np.isnan(values), labels, ARGUMENT, f"{heading} is blank{advice}")
        refuse_levels(values < 0, labels, ARGUMENT, f"{heading} is negative")
        if role in ("current", "other"):
            refuse_levels(values == 0, labels, ARGUMENT, f"{heading} is zero")
        if role == "credibility":
            refuse_levels(values > 1, labels, ARGUMENT, f"{heading} is above 1")
    if "exposures" not in rows:
        rows.pop("other", None)  # Premium has the other variables' relativities in it already.
    return rows


def summed(rows: Mapping[str, Array], places: np.ndarray, levels: Sequence[str]) -> dict[str, Array]:
    """Each row added into the level at its place. Other relativities are averaged by exposure."""

    def total(values: Array) -> Array:
        return np.bincount(places, values, len(levels)).astype(float)

    figures = {role: total(rows[role]) for role in AMOUNTS if role in rows}
    if "other" in rows:
        exposures, adjusted = figures["exposures"], total(rows["other"] * rows["exposures"])
        figures["other"] = np.divide(adjusted, exposures, out=np.ones(len(levels)), where=exposures > 0)
    for role in _ONE_FOR_A_LEVEL:
        if role in rows:
            figures[role] = np.zeros(len(levels))
            figures[role][places] = rows[role]
            differs = total(1.0 * (figures[role][places] != rows[role])) > 0
            refuse_levels(differs, levels, ARGUMENT, f"a level has two values of {usual_heading(role)}")
    return figures


def experience_in(table: Listing) -> ClassExperience:
    """Totals are left out, and the rows of one level, such as its years, are added up."""
    headings = headings_by_role(table)
    labels = texts_in(table, headings["level"])
    volume = headings.get("exposures") or headings.get("premium") or table.needed("Exposures")
    amounts = [table.numbers(each, may_be_blank=True) for each in (volume, headings.get("losses", volume))]
    totals = total_rows(labels, amounts[0] if np.isnan(amounts[1]).all() else amounts[1])
    for column in table.columns.values():  # Such as a level's total of its years
        if isinstance(column, Coded) and len(np.unique(column.codes)) > 1:
            totals |= np.isin(column.codes, where_true([is_total(label) for label in column.labels]))
    refuse(totals.all(), ARGUMENT, "it has only a total", error=MissingInput)
    kept = np.flatnonzero(~totals)
    table, labels = table.taken(kept), [labels[row] for row in kept]
    if blanks := labels.count(""):
        raise MissingInput(ARGUMENT, f"the level is blank in {rows_counted(blanks)}")
    for role in ("variable", "coverage"):
        if len(several := _filled(table, headings.get(role))) > 1:
            raise UnreadableInput(ARGUMENT, f"select the rows of one {role}; it has {named(several)}")
    first = {level_key(label): label for label in reversed(labels)}
    place = {key: at for at, key in enumerate(dict.fromkeys(map(level_key, labels)))}
    levels = [first[key] for key in place]
    figures = summed(
        _by_row(table, headings, labels), np.array([place[level_key(each)] for each in labels]), levels
    )
    return ClassExperience(
        levels,
        figures,
        _base_level(table, headings.get("base"), labels),
        _standard(table, headings.get("standard")),
        totals=np.flatnonzero(totals).tolist() if len(levels) == len(labels) else (),
        complement_heading=headings.get("complement", ""),
    )
