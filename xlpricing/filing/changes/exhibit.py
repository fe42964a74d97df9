"""The exhibit of what changed: the steps with their waterfall, and on a second sheet the inputs that differ."""

from collections.abc import Sequence
from functools import reduce
from operator import add

from xlpricing.filing.changes.comparison import Comparison
from xlpricing.filing.changes.tables import NEW, OLD, ORDER, StepTable, changed_inputs, notes_of, step_tables
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.plan import Place
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.profit.sensitivity import flag_stale
from xlpricing.whatif.walk import Step, Walk
from xlpricing.whatif.walk_total import MIX
from xlpricing.writer import Book, Chart, Column, Formula, Series, Sheet
from xlpricing.writer.charts import WATERFALL_SERIES, waterfall_bars
from xlpricing.writer.texts import shortened

INPUTS_KEY = "Changed inputs"
INPUTS_TITLE = "The inputs that differ"
_MOST_COLUMNS, _MOST_CHARTS = 9, 6
_CHART_ROWS = 18
_LONGEST_TEXT = 300
_SHARE, _AMOUNT = "+0.00%_);-0.00%_);0.00%_)", "+#,##0.00_);-#,##0.00_);0.00_)"


def _write_table(sheet: Sheet, table: StepTable) -> None:
    rows, style = table.rows(), _SHARE if table.is_share else _AMOUNT
    sheet.heading(table.title)
    written = sheet.table(
        Column("Step", [Verbatim(name) for name, _ in rows]),
        *(
            Column(Verbatim(name), [figures[at] for _, figures in rows], style, key=f"walk {at}")
            for at, (name, _) in enumerate(table.walks)
        ),
    )
    for row in (written.body.rows[0], written.body.rows[-1]):
        for column in written.body.columns:
            sheet.cells[row, column].role = "result"


def _bar_name(step: Step) -> str:
    if step.title == MIX:
        return "Shift in premium"
    return f"{step.title} (joint)" if step.carries else step.title


def _write_chart(sheet: Sheet, table: StepTable, title: str, walk: Walk) -> None:
    """Its figures stand in hidden rows. A bar's label holds its change, and a step of zero has no bar."""
    steps = [step for step in walk.steps if step.change]
    names = [OLD, *map(_bar_name, steps), NEW]
    figures = [walk.start, *(step.change for step in steps), walk.end]
    bars = waterfall_bars(walk.start, figures[1:-1])
    sheet.gap()
    top = sheet.skip(len(bars))
    sheet.hidden.update(range(top, sheet.row))
    for row, (name, figure) in enumerate(zip(names, figures), top):
        sheet.put(row, 0, Verbatim(f"{shortened(name, 30)}\n{table.text(figure)}"))
    series = []
    for at, name in enumerate(WATERFALL_SERIES):  # Down one column, so that the sheet is no wider for them
        first = sheet.skip(len(bars))
        sheet.hidden.update(range(first, sheet.row))
        for row, bar in enumerate(bars, first):
            sheet.put(row, 1, bar[at], _SHARE if table.is_share else _AMOUNT)
        series.append(Series(name, sheet.ref(top, 0, len(bars)), sheet.ref(first, 1, len(bars))))
    style = "0.0%" if table.is_share else "#,##0.00"
    sheet.chart(Chart("waterfall", title, series, y_format=style, rows=_CHART_ROWS, plots_hidden=True))


def write_steps(sheet: Sheet, comparison: Comparison, inputs_changed: Sequence[Formula] = ()) -> None:
    """``inputs_changed`` are a filing's counts of the blue cells that have changed."""
    old, new = comparison.files
    sheet.least_width, sheet.least_figure_width = 34, 9
    sheet.line(Verbatim(f"Old is {old}, and new is {new}. This exhibit holds values, not formulas."), "note")
    if inputs_changed:
        flag_stale(sheet, reduce(add, inputs_changed))
    tables = list(step_tables(comparison, _MOST_COLUMNS))
    for table in tables:
        _write_table(sheet, table)
    for note in (
        f"{ORDER} The steps add up before they are rounded.",
        *notes_of(comparison),
        *comparison.warnings,
    ):
        sheet.line(Verbatim(note), "note")
    drawn = [(table, name, walk) for table in tables for name, walk in table.walks]
    for table, name, walk in drawn[-1:] if comparison.total else drawn[:_MOST_CHARTS]:
        _write_chart(sheet, table, f"{table.title}, from old to new: {shortened(name, 60)}", walk)


def write_inputs(sheet: Sheet, comparison: Comparison) -> None:
    if not (changed := changed_inputs(comparison)):
        sheet.line("No input differs." if comparison.lines else "The files have no coverage in common.")
        return
    headings = {"group": "Step", "input": "Input", "coverages": "Coverages", "old": OLD, "new": NEW}
    if comparison.is_of_one_line:
        del headings["coverages"]
    sheet.numbered = False
    sheet.table(
        *(
            Column(heading, [Verbatim(shortened(getattr(each, key), _LONGEST_TEXT)) for each in changed])
            for key, heading in headings.items()
        )
    )


def build_walk(comparison: Comparison) -> Book:
    """The exhibit as a workbook of its own."""
    book = Book(CHANGES.title, comparison.company or "xlpricing")
    write_steps(book.sheet(CHANGES.key, CHANGES.title, comparison.company), comparison)
    write_inputs(book.sheet(INPUTS_KEY, INPUTS_TITLE, comparison.company), comparison)
    return book


def _write_changes(whole: WholeFiling, sheet: Sheet) -> None:
    assert whole.prior
    write_steps(sheet, whole.prior, [filing["inputs_changed"] for filing in whole.filings])
    topic = whole.plan.places[sheet].topic
    inputs = whole.book.sheet(INPUTS_KEY, f"{topic.number}: {INPUTS_TITLE}", whole.subtitle)
    whole.plan.places[inputs] = Place(topic, None, "inputs")
    write_inputs(inputs, whole.prior)


CHANGES = WholeExhibit("Changes", "What changed", _write_changes, applies=lambda whole: whole.prior)
