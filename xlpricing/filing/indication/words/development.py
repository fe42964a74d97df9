"""The memorandum's account of development."""

import numpy as np

from xlpricing.development.exclusions import known_links, years_valued
from xlpricing.development.tails import CURVES
from xlpricing.filing.indication.link_ratios import link_names, window
from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import is_number, listed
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
        said = [Sentence("The averages for {} leave out {}.", listed(of), what) for what, of in alike.items()]
        account.say(*said, Blank("why they are left out"), lead="Link ratios left out")


def _fitted_tails(account: Account, developed: Developed) -> Said:
    cells = account.line.filing.cells.get(developed.measure.fitted_tails)
    fitted = {
        lower(curve): account.line.text(cells[at, 0])
        for at, curve in enumerate(CURVES.values())
        if cells is not None and is_number(cells[at, 0].value) and account.line.prints(cells[at, 0])
    }
    tails = Figure(
        listed(f"{tail} by the {curve} curve" for curve, tail in fitted.items()),
        tuple((f"Fitted tail, for comparison: {curve}", tail) for curve, tail in fitted.items()),
    )
    return Sentence("For comparison, the fitted tail is {}.", tails) if fitted else ""


def _write_reported(account: Account, developed: Developed, lead: str) -> None:
    said = [Sentence("{} develops reported losses.", account.place(REPORTED.factors))]
    *links, tail = account.line.each("selected_factors")
    own, average = developed.development.selected is not None, _average(developed)
    if links:
        factors = Figure.among(zip((f"Factor, {name}" for name in link_names(developed.triangle)), links))
        said.append(Sentence("The age-to-age factors are {}.", factors))
        said.append(
            Sentence("The factors are the actuary's selections where given, and otherwise {}.", average)
            if own
            else Sentence("Each age-to-age factor is {}.", average)
        )
    account.say(
        *said,
        Sentence("The tail factor is {}.", Figure.of("Tail factor", tail)),
        _fitted_tails(account, developed),
        Blank("the support for {} and the tail", ("the selected factors" if own else "the choice of average",)),
        lead=lead,
    )


def _of_another(account: Account, developed: Developed) -> list[Said]:
    measure = developed.measure
    what = f"{measure.amounts}, for comparison only," if developed.for_comparison else measure.amounts
    method = Sentence("{} develops {} by {}.", account.place(measure.factors), what, _average(developed))
    if measure is SEVERITY:
        return [method, "The tail of severities is that of reported losses over that of claim counts."]
    tail = account.line.figure(measure.tail, f"Tail factor for {measure.amounts}")
    return [method, Sentence("The tail factor for {} is {}.", measure.amounts, tail)]


def write_development(account: Account) -> None:
    lead, triangles = "Loss development", account.case.triangles
    if triangles.reported:
        _write_reported(account, triangles.reported, lead)
    elif REPORTED.factors in account.work:
        factors = account.span(REPORTED.factors, "Factor to ultimate")
        text = Sentence("The factors to ultimate are inputs ({})[: {}].", account.place(REPORTED.factors), factors)
        account.say(text, Blank("how these factors were derived"), lead=lead)
    else:
        account.say("Losses are taken as ultimate.", Blank("why none is needed"), lead=lead)
    others = (each for each in triangles if each.measure is not REPORTED)
    account.say(*(said for each in others for said in _of_another(account, each)), lead="Other triangles")
    _write_exclusions(account)
