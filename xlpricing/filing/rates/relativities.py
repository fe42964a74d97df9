"""The exhibit of relativities: each variable's experience, and its current, indicated and proposed factors."""

from collections.abc import Iterator, Sequence

from xlpricing.case.class_support import studies_of_file
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import Guard, number_of
from xlpricing.filing.frame.valid_ranges import areas, limits
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates import relativities_words as words
from xlpricing.filing.rates.coverages import LONG_TABLE, repeat_headings
from xlpricing.filing.rates.limits_studies import DEDUCTIBLE, LIMIT, studies_of
from xlpricing.filing.rates.plan_cells import PAGES_KEY, Pair, plan_cells
from xlpricing.filing.rates.relativities_table import (
    Planned,
    without_volume,
    write_experience,
    write_plan_alone,
)
from xlpricing.filing.rates.relativities_words import KEY, Shown
from xlpricing.inputs.kinds import COST, POSITIVE, SHARE
from xlpricing.published import citations
from xlpricing.rating.class_columns import usual_heading
from xlpricing.rating.class_experience import AMOUNTS
from xlpricing.rating.class_studies import Study
from xlpricing.writer import Columns, Ref, Sheet, fmt, xl
from xlpricing.writer.charts import Chart, Series

_TITLE = "Relativities"
_MOST_BARS = 20  # Levels. More are drawn as dots.
_CHART_ROWS = 14
_DOMAINS = dict.fromkeys(AMOUNTS, COST) | {"credibility": SHARE}


def _studies(whole: WholeFiling) -> list[Study]:
    """A limit or a deductible that has claims is left to its own exhibit, unless it has experience too."""
    studies = studies_of_file([each.line for each in whole.filings], whole.data.class_experience, whole.rates)
    elsewhere = {
        (each.variable.name, coverage)
        for each in (*studies_of(whole, LIMIT), *studies_of(whole, DEDUCTIBLE))
        for coverage in (each.coverages if each.rows.size else ())
    }
    plans = {plan.coverage for plan in whole.rates.plans} if whole.rates else set()
    return [
        study
        for study in studies
        if study.experience
        or study.left_out
        or any((study.name, coverage) not in elsewhere for coverage in plans & {*study.coverages} or plans)
    ]


def _cells_of(whole: WholeFiling, study: Study) -> Pair | None:
    """One plan may rate all the lines, and then goes by none of their names."""
    if study.variable is None:
        return None
    plans = plan_cells(whole)
    return plans.get(study.coverages[0], next(iter(plans.values()))).factors[study.variable.name]


def _chart(sheet: Sheet, study: Study, table: Columns) -> None:
    keys = {"Current": "current", "Indicated": "scaled" if "scaled" in table.keys else "indicated"}
    drawn = {name: table[key] for name, key in (keys | {"Proposed": "proposed"}).items() if key in table.keys}
    style = "0.00"
    if len(table.body.rows) <= _MOST_BARS or len(drawn) == 1:
        series = [Series(name, table["level"], cells) for name, cells in drawn.items()]
        sheet.chart(Chart("column", f"Relativities by {study.name}", series, y_format=style, rows=_CHART_ROWS))
        return
    (across, xs), (up, ys) = list(drawn.items())[-2:]
    title = f"{study.name}: {up.lower()} against {across.lower()}, with a dot for each level"
    sheet.chart(Chart("scatter", title, [Series(up, xs, ys, "dots")], across, up, style, style, rows=_CHART_ROWS))


def _guards(sheet: Sheet, study: Study, standard: Ref | None) -> Iterator[Guard]:
    name, number = study.name[:60], number_of(sheet)
    if standard is not None:
        yield from limits(POSITIVE, [standard], f"The standard for full credibility of {name} in {number}")
    for table in sheet.tables:
        for key, heading in zip(table.keys, table.header.value[0]):
            blue = [place for place in table[key].places if sheet.cells[place].role == "input"]
            for cells in areas(sheet, blue):
                yield from limits(_DOMAINS.get(key, POSITIVE), cells, f'Each "{heading}" of {name} in {number}')
    if experience := study.experience:
        table, volume = sheet.tables[0], usual_heading(experience.volume).lower()
        said = f"A level of {name} in {number} has losses but no {volume}."
        yield Guard(without_volume(table, experience.volume), said)
        failing = xl.IFERROR(table["weighted"][experience.base, 0] <= 0, True)
        yield Guard(failing, f"The base level of {name} in {number} needs losses, or less than full credibility.")


def _write_standard(sheet: Sheet, study: Study) -> Ref | None:
    if study.experience is None or study.experience.standard is None:
        return None
    counted = study.experience.counted
    return sheet.field("Full credibility", study.experience.standard, fmt.AMOUNT, counted.capitalize(), "input")


def _write_study(whole: WholeFiling, sheet: Sheet, study: Study) -> Shown:
    cells, pages = _cells_of(whole, study), f"From {whole.number(PAGES_KEY)}"
    sheet.heading(Verbatim(study.subject))
    sheet.line(Verbatim(" ".join([words.method(study), *study.cautions()])), "note")
    if study.experience and (source := whole.data.sources.get("class_experience")):
        sheet.line(Verbatim(f"Source: {source}"), "note")
    standard = _write_standard(sheet, study)
    if study.experience:
        write_experience(sheet, study, cells and Planned.of(study, study.places, cells), standard, pages)
    if cells and study.without_experience:
        if study.experience:
            sheet.heading("Levels with no experience")
        write_plan_alone(sheet, study, Planned.of(study, study.without_experience, cells), pages)
    table = sheet.tables[0]
    if len(table.body.rows) > LONG_TABLE:
        repeat_headings(sheet)
    _chart(sheet, study, table)
    guards = list(_guards(sheet, study, standard))
    for filing in [each for each in whole.filings if each.line.name in study.coverages] or whole.filings:
        for failing, said in guards:
            filing.guard(failing, Verbatim(said))
    return Shown(study, table)


def _tab(study: Study) -> str:
    return study.name if study.is_for_all or len(study.coverages) > 1 else f"{study.name}, {study.coverages[0]}"


def _write(whole: WholeFiling, first: Sheet) -> Sequence[Shown]:
    return [
        _write_study(whole, whole.part(first, _tab(study), _TITLE) if at else first, study)
        for at, study in enumerate(_studies(whole))
    ]


RELATIVITIES = WholeExhibit(
    KEY,
    _TITLE,
    _write,
    applies=_studies,
    notes=words.NOTES,
    citations=(citations.WERNER_MODLIN,),
    memo=words.explain,
)
