"""What the columns of a table of experience by class hold, and which of its rows are totals."""

import re

import numpy as np

from xlpricing.core.errors import UnreadableInput, nearest, quoted
from xlpricing.core.listing import BLANK, Listing
from xlpricing.core.tables import Array

_RELATIVITY = "(relativit(y|ies)|rels?|factors?|differentials?)"
# Each role's usual heading, and the others that it may have once their qualifiers are taken out.
_ROLES = {
    "variable": ("Variable", "(rating )?variable"),
    "coverage": ("Coverage", "coverage"),
    "level": ("Level", "(class |rating )?level"),
    "exposures": ("Exposures", "exposures?|(car|house|vehicle) years"),
    "premium": ("Premium", "(current )?premiums?|ep|olep"),
    "losses": ("Losses", "loss(es)?( and)?( a?lae)?"),
    "loss_ratio": ("Loss ratio", "loss( and)?( a?lae)? ratios?"),
    "pure_premium": ("Pure premium", "pure premiums?|loss costs?"),
    "claims": ("Claims", "((number|no|count) )?(of )?claims|(claim )?counts?"),
    "current": ("Current", rf"(current|present|existing)(( \w+)? {_RELATIVITY}| rates?)?"),
    "other": ("Other relativities", rf"((weighted )?(average|avg|mean) )?other(( \w+)? {_RELATIVITY})?"),
    "standard": ("Credibility standard", "((full )?credibility )?standard|full credibility"),
    "credibility": ("Credibility", "credibility|z"),
    "complement": (
        "Complement",
        "complement( of credibility| loss ratios?| pure premiums?| relativit(y|ies))?",
    ),
    "base": ("Base level", "base( (level|class))?"),
}
_QUALIFIERS = re.compile(
    r"\b(at (current|present) (rates?|rate level|level)|on ?level(l?ed)?|earned|written|ultimate|trended|developed"
    r"|projected|incurred|reported|total)\b"
)
_TOTAL = re.compile(r"((grand|sub) ?)?totals?( all( \w+)?)?|all (levels|classes|territories)( combined)?")
_PERHAPS_TOTAL = re.compile(r"|.*\b(sub)?totals?\b.*|all|sum|overall|statewide|combined")
_NEAR_MISS = 0.85
_ROUNDING_OF_TOTALS = 0.005


def _words(text: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", text.casefold()))


def _role(heading: str) -> str | None:
    words = _words(_QUALIFIERS.sub(" ", _words(re.sub(r"\(.*?\)", " ", heading))))
    return next((role for role, (_, pattern) in _ROLES.items() if re.fullmatch(pattern, words)), None)


def usual_heading(role: str) -> str:
    return _ROLES[role][0]


def headings_by_role(table: Listing) -> dict[str, str]:
    """Without a column headed Level, the first that has no other role holds the levels."""
    found: dict[str, str] = {}
    others = []
    for heading in table.columns:
        if (role := _role(heading)) is None:
            others.append(heading)
        elif found.setdefault(role, heading) != heading:
            reason = f"both {quoted(found[role])} and {quoted(heading)} could be its {usual_heading(role)}"
            raise UnreadableInput(table.argument, f"{reason}; leave one out")
    lacking = [usual for role, (usual, _) in _ROLES.items() if role not in found]
    for heading in others:
        if meant := nearest(heading, lacking, _NEAR_MISS):
            raise UnreadableInput(table.argument, f"{quoted(heading)} is not a heading; did you mean {meant}?")
    if "level" not in found:
        named = [heading for heading in others if not re.search(r"\b(year|ay|cy|py|period)\b", _words(heading))]
        found["level"] = named[0] if named else table.needed("Level")
    return found


def texts_in(table: Listing, heading: str) -> list[str]:
    codes, labels, _ = table.coded(heading)
    return ["" if code == BLANK else labels[code] for code in codes]


def is_total(label: str) -> bool:
    return bool(_TOTAL.fullmatch(_words(label)))


def total_rows(labels: list[str], amounts: Array) -> np.ndarray:
    """A row named Total. One that is blank, or named such as All, is a total only if it adds the others up."""
    totals = np.array([is_total(label) for label in labels])
    amounts = np.nan_to_num(amounts)
    for row, label in enumerate(labels):
        if not totals[row] and _PERHAPS_TOTAL.fullmatch(_words(label)):
            others = amounts[~totals].sum() - amounts[row]
            totals[row] = (
                (~totals).sum() > 2 and others > 0 and abs(amounts[row] - others) <= _ROUNDING_OF_TOTALS * others
            )
    return totals
