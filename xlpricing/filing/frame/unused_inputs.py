"""Where unused models are left out, so are the inputs that only they take. Their named cells stay, hidden."""

from xlpricing.case.running import inputs_used
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.input_words import words
from xlpricing.filing.frame.inputs import INPUTS
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.writer import Formula, Ref, Sheet

_ON_THE_COVER = ("proposed_change", "written_premium")


def _rows_read(filing: LineFiling) -> set[int]:
    """The rows of the inputs exhibit on which the line's later sheets depend."""
    inputs, places = filing.sheets[0], filing.plan.places
    sheets = [sheet for sheet in places if places[sheet].line == places[inputs].line and sheet is not inputs]
    contents = (cell.content for sheet in sheets for cell in sheet.cells.values())
    pending = [content for content in contents if isinstance(content, Formula)]
    seen, rows = set(pending), set[int]()
    while pending:
        formula = pending.pop()
        if isinstance(formula, Ref):
            if formula.sheet != inputs.name:
                continue
            rows.update(formula.rows)
        parts = set(formula.needs()) - seen
        seen |= parts
        pending += parts
    return rows


def _hide(filing: LineFiling, sheet: Sheet) -> set[str]:
    """Returns the names of the hidden cells."""
    read, unused = _rows_read(filing) | sheet.unprinted, set()
    read.update(filing[name].rows[0] for name in _ON_THE_COVER if name in filing.values)
    named = {name: ref for name, ref in filing.cells.items() if ref.sheet == sheet.name}
    for model in filing.models:  # An exhibit that holds values reads no cell.
        read.update(named[name].rows[0] for name in inputs_used(model.margin, filing.values) if name in named)
    for start, stop in zip(sheet.sections, [*sheet.sections[1:], sheet.row]):
        if read.isdisjoint(range(start, stop)):
            sheet.hidden.update(range(start, stop))
    for name, ref in named.items():
        if read.isdisjoint(ref.rows):
            sheet.hidden.update(ref.rows)
            unused.add(name)
    worked_out = {name for name, ref in named.items() if sheet.cells[ref.rows[0], ref.columns[0]].role != "input"}
    given = [name for name in filing.line.values if name in unused - worked_out]
    if given and not filing.only_filed:
        filing.cited.difference_update(given)
        sheet.heading("Inputs that no exhibit uses")
        listed = "; ".join(map(words, given))
        sheet.line(f"These were given for models that are left out, and are hidden rows: {listed}.")
    return unused


UNUSED_INPUTS = Exhibit(
    "Unused inputs", "", _hide, applies=lambda filing: not filing.profit.shows_unweighted, continues=INPUTS
)
