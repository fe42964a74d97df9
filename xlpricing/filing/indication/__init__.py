"""The exhibits of the rate indication, in native formulas. An exhibit with no data is left out.

Most are the indication's own steps, worked on sheets. ``experience_exhibits`` come before the profit models, which
take their results, and ``result_exhibits`` after them.
"""

from collections.abc import Callable, Iterator
from typing import Any

from xlpricing.filing.frame.exhibit import Exhibit, Note, Part, Supplied
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.method_notes import INDICATION
from xlpricing.filing.indication import words
from xlpricing.filing.indication.development import write_development
from xlpricing.filing.indication.levels import write_adjustments, write_stated_level
from xlpricing.filing.indication.multiplier import multiplier_exhibits
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.indication.onlevel import write_onlevel
from xlpricing.filing.indication.trend_fits import write_trend
from xlpricing.published import citations
from xlpricing.ratemaking.adjustments import Adjustments
from xlpricing.ratemaking.developed import Developed
from xlpricing.ratemaking.indication import Indication
from xlpricing.ratemaking.loads import LOADS
from xlpricing.ratemaking.loads.reinsurance import REINSURANCE
from xlpricing.ratemaking.measures import ALAE, COUNTS, PAID, REPORTED, SEVERITY
from xlpricing.ratemaking.onlevel import RateHistory
from xlpricing.ratemaking.result import Shares
from xlpricing.ratemaking.stated_level import StatedLevel
from xlpricing.ratemaking.step import Step
from xlpricing.ratemaking.trend_factors import Trend
from xlpricing.writer import Formula, Sheet

_OWN_FORMULAS: dict[type, Callable[[OnSheets, Any], None]] = {
    RateHistory: write_onlevel,
    StatedLevel: write_stated_level,
    Adjustments: write_adjustments,
    Developed: write_development,
    Trend: write_trend,
}
EXPERIENCE_KEYS = (  # In the order of the steps, whichever of them a line has
    "Experience",
    "On-level",
    "Trend",
    *(measure.tab for measure in (REPORTED, PAID, COUNTS, SEVERITY, ALAE)),
    "Ultimates",
    "LAE",
    "ULAE",
    "Projection",
    "Credibility",
    *(load.tab for load in LOADS),
)
_METHOD = Note(
    INDICATION,
    "The profit provision is priced on one year's projected losses, fixed costs and premium, at the latest year's"
    " volume. It then enters the indication, so nothing is circular.",
)
_PARALLELOGRAM = Note(
    INDICATION,
    "A rate history brings premium to current rates by the parallelogram method, with policies written evenly"
    " through time. A month is a twelfth of a year.",
)
_CREDIBILITY = Note(
    INDICATION,
    "In the loss ratio method, credibility applies to the change, or to the loss ratio if the complement is one.",
)
_REINSURANCE = Note(INDICATION, "The net cost of reinsurance counts as a fixed cost.")
_ABOUT: dict[str, dict[str, Any]] = {
    "Experience": {
        "citations": (citations.WERNER_MODLIN,),
        "memo": {Part.DATA: words.write_data, Part.METHODS: words.write_methods},
    },
    "Ultimates": {"citations": (citations.FRIEDLAND,)},
}


def _notes(case: Indication) -> tuple[Note, ...]:
    """For the methods page: those that bear on this indication."""
    bear = {
        _PARALLELOGRAM: case.levels.history,
        _METHOD: True,
        _REINSURANCE: REINSURANCE in case.loads,
        _CREDIBILITY: case.credibility and case.by_loss_ratio,
    }
    return tuple(note for note, does in bear.items() if does)


def _writer(step: Step) -> Callable[[OnSheets], None]:
    if step.part is None:
        return step.work
    return lambda work: _OWN_FORMULAS[type(step.part)](work, step.part)


def _exhibit(work: OnSheets, tab: str, title: str, steps: list[Callable[[OnSheets], None]]) -> Exhibit[OnSheets]:
    def write(filing: LineFiling, sheet: Sheet) -> OnSheets:
        work.turn_to(sheet)
        for step in steps:
            step(work)
        return work

    return Exhibit(tab, title, write, **_ABOUT.get(tab, {}))


def experience_exhibits(filing: LineFiling) -> Iterator[Exhibit[Any]]:
    if not (case := filing.coverage.indication):
        return
    work, steps = OnSheets(filing, case), case.steps()
    for tab in dict.fromkeys(step.tab for step in steps):
        own = [step for step in steps if step.tab == tab]
        title = "; ".join(dict.fromkeys(step.title for step in own if step.title))
        last = _exhibit(work, tab, title, [_writer(step) for step in own])
        yield last

    def supply(filing: LineFiling, sheet: Sheet) -> Supplied:
        totals = {name: each for name, each in case.for_profit_models(work).items() if isinstance(each, Formula)}
        return Supplied(totals, "The experience, projected at current rates")

    yield Exhibit("Totals", "", supply, continues=last)


def _write_indication(filing: LineFiling, sheet: Sheet) -> OnSheets:
    work, provision = filing.results(OnSheets)[0], filing["profit_provision"] + filing["contingency"]
    work.turn_to(sheet)
    if "dividend_ratio" in filing.values:
        shares = Shares(filing["variable_expense"], filing["dividend_ratio"], provision)
    else:  # A model may have a blue cell for dividends, at zero. That is followed, but has no row.
        shares = Shares(filing.with_premium, None, provision)
    work.case.indicate(work, shares)
    if shares.dividends is None and "dividend_ratio" in filing.cells:
        sheet.cells[work["variable"].rows[0], 2].content += ", with any dividends"
    return work


def result_exhibits(filing: LineFiling) -> Iterator[Exhibit[OnSheets]]:
    if case := filing.coverage.indication:
        title = "The indicated rate change" if case.experience.has_premium else "The indicated rate"
        yield Exhibit("Indication", title, _write_indication, notes=_notes(case), **_ABOUT.get("Indication", {}))
        yield from multiplier_exhibits(filing)
