"""The memorandum's account of development."""

import numpy as np

from xlpricing.development.exclusions import known_links, years_valued
from xlpricing.development.tails import CURVES
from xlpricing.filing.indication.link_ratios import link_names, window
from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.figures import is_number, listed
from xlpricing.filing.memorandum.word_file import Blank
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.measures import REPORTED, SEVERITY

_AVERAGES = {
    "weighted": "the volume-weighted average",
    "simple": "the simple average",
    "exclude_high_low": "the average, without the highest and lowest,",
}
_MOST_NAMED = 8  # Of the link ratios that are left out singly


def _average(developed: Developed) -> str:
    development = developed.development
    years = f"{'the ' if development.last_n else ''}{window(developed.triangle, development.last_n)}"
    return f"{_AVERAGES[development.average]} of the link ratios of {years}"


def _left_out(developed: Developed) -> str:
    """Whole calendar years, and then single link ratios."""
    triangle, left_out = developed.triangle, developed.development.left_out
    years, known = years_valued(triangle), known_links(triangle)
    assert years is not None
    ending = {year: known & (years == year) for year in np.unique(years[left_out]).tolist()}
    whole = [year for year, links in ending.items() if links.sum() > 1 and left_out[links].all()]
    parts = [f"that end in {listed(f'{year:.0f}' for year in whole)}"] if whole else []
    origins, links = triangle.row_names("row"), link_names(triangle)
    single = [f"{origins[row]} at {links[age]}" for row, age in np.argwhere(left_out & ~np.isin(years, whole))]
    if len(single) > _MOST_NAMED:
        parts.append(f"in {len(single)} {'other ' if whole else ''}cells, which the exhibit marks")
    elif single:
        parts.append(f"of {listed(single)}")
    joined = (", and those " if len(single) > 1 else ", and that ").join(parts)
    return f"the link ratio{'s' if left_out.sum() > 1 else ''} {joined}"


def _write_exclusions(account: Account) -> None:
    alike: dict[str, list[str]] = {}
    for developed in account.case.triangles:
        if developed.development.left_out.any():
            alike.setdefault(_left_out(developed), []).append(developed.measure.amounts)
    if alike:
        said = [f"The averages for {listed(amounts)} leave out {what}." for what, amounts in alike.items()]
        account.say(*said, Blank("why they are left out"), lead="Link ratios left out")


def _fitted_tails(account: Account, developed: Developed) -> str:
    cells = account.line.filing.cells.get(developed.measure.fitted_tails)
    fitted = [
        f"{account.line.text(cells[at, 0])} by the {lower(curve)} curve"
        for at, curve in enumerate(CURVES.values())
        if cells is not None and is_number(cells[at, 0].value)
    ]
    return f"For comparison, the fitted tail is {listed(fitted)}." if fitted else ""


def _write_reported(account: Account, developed: Developed, lead: str) -> None:
    said = [f"{account.work.places[REPORTED.factors]} develops reported losses."]
    *links, tail = account.line.each("selected_factors")
    own, average = developed.development.selected is not None, _average(developed)
    if links:
        said.append(f"The age-to-age factors are {listed(links)}.")
        said.append(
            f"They are the actuary's selections where given, and otherwise {average}."
            if own
            else f"Each is {average}."
        )
    support = Blank(f"the support for the {'selected factors' if own else 'choice of average'} and the tail")
    account.say(*said, f"The tail factor is {tail}.", _fitted_tails(account, developed), support, lead=lead)


def _of_another(account: Account, developed: Developed) -> str:
    measure = developed.measure
    purpose = ", for comparison only," if developed.for_comparison else ""
    method = (
        f"{account.work.places[measure.factors]} develops {measure.amounts}{purpose} by {_average(developed)}."
    )
    if measure is SEVERITY:
        return f"{method} Its tail is that of reported losses over that of claim counts."
    return f"{method} Its tail factor is {account.line[measure.tail]}."


def write_development(account: Account) -> None:
    lead, work, triangles = "Loss development", account.work, account.case.triangles
    if triangles.reported:
        _write_reported(account, triangles.reported, lead)
    elif REPORTED.factors in work:
        text = (
            f"The factors to ultimate are inputs ({work.places[REPORTED.factors]}):"
            f" {account.span(REPORTED.factors)}."
        )
        account.say(text, Blank("how these factors were derived"), lead=lead)
    else:
        account.say("Losses are taken as ultimate.", Blank("why none is needed"), lead=lead)
    if others := [_of_another(account, each) for each in triangles if each.measure is not REPORTED]:
        account.say(*others, lead="Other triangles")
    _write_exclusions(account)
