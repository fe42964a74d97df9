"""Premium at current rates where there is no rate history, and the user's own factors."""

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.ratemaking.adjustments import Adjustments, own_factors
from xlpricing.ratemaking.stated_level import StatedLevel
from xlpricing.ratemaking.working import Column, Unit

_TITLES = {"loss": "Factors on ultimate losses", "premium": "Factors on premium"}


def write_stated_level(work: OnSheets, level: StatedLevel) -> None:
    """The factors have the name that they have beside a rate history."""
    level.work(work)
    cells = work.columns["onlevel"][0].through(work.columns["onlevel"][-1])
    work.keep_column("onlevel", "On-level factor", cells)
    work.filing.name("onlevel_factor", cells)


def write_adjustments(work: OnSheets, adjustments: Adjustments) -> None:
    """The user's words stand only as headings. A footnote elsewhere calls a column by its place among them."""
    of = adjustments.of
    work.section(_TITLES[of], f"{of}_factors")
    work.columns[f"{of}_factor_headings"] = [Verbatim(words) for words in adjustments.headings]
    columns = own_factors(work, of)
    work.table(
        *(
            Column(each.key, each.heading, Unit.FACTOR, tuple(factors.tolist()))
            for each, factors in zip(columns, adjustments.factors.T)
        )
    )
    cells = [work.columns[each.key][0].through(work.columns[each.key][-1]) for each in columns]
    for number, (column, own) in enumerate(zip(columns, cells), 1):
        work.keep_column(column.key, f"{of.capitalize()} factor" + (f" {number}" if cells[1:] else ""), own)
    work.filing.name(f"{of}_factors", cells[0].through(cells[-1]))
