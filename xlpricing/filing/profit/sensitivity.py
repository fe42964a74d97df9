"""The sensitivity exhibit. It holds values, and says so, and flags itself when the inputs change."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlpricing.case.assumptions import Assumptions, value_of
from xlpricing.case.coverage import Coverage
from xlpricing.case.model_record import Model
from xlpricing.case.models import TARGET
from xlpricing.case.profit import Margins
from xlpricing.case.running import inputs_known, inputs_used, run
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import NoSolution, PricingError, attempt
from xlpricing.files.lines import Line
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.unused_inputs import UNUSED_INPUTS
from xlpricing.filing.profit.sensitivity_cases import PAYOUT_SHIFT, Case, cases_of
from xlpricing.filing.profit.working import priced
from xlpricing.models.terms import target_premium
from xlpricing.writer import Formula, Sheet, fmt, xl


def flag_stale(sheet: Sheet, changed: Formula) -> None:
    stale = "OUT OF DATE: the inputs have changed since these values were calculated. Make the filing again."
    fresh = "OK: the inputs are those from which these values were calculated."
    sheet.verdict(sheet.line(xl.IF(changed.equals(0), fresh, stale)))


class _Outcome(NamedTuple):
    """What one case gives. Each result is a number or its error."""

    provision: Any
    change: Any
    margins: list[Any]


def _rate_change(coverage: Coverage, values: Assumptions, provision: Any) -> Any:
    if coverage.indication:
        return coverage.indication.change(provision)
    return run(Calculation(target_premium), {**values, "target_upm": provision}) / value_of("premium", values) - 1


def _outcome(coverage: Coverage, values: Assumptions, models: list[Model], known: Margins) -> _Outcome:
    profit, totals = coverage.profit, coverage.totals
    margins = profit.margins(totals, models, known)
    change = provision = attempt(profit.for_profit, totals, margins)
    if not isinstance(provision, PricingError):
        change = attempt(_rate_change, coverage, values, provision + profit.contingency)
    return _Outcome(provision, change, list(margins.values()))


def _outcomes(line: Line, cases: list[Case], models: list[Model]) -> Iterator[_Outcome]:
    """No case moves the paid triangle, so it is developed once. A margin that a case spares is as filed."""
    filed, payout = line.values, attempt(value_of, "payout", line.values)
    base = filed if isinstance(payout, PricingError) else {**filed, "payout": payout}
    coverage = line.outcome.coverage.varied(base, ["payout"])
    margins = coverage.profit.margins(coverage.totals, models)
    given = {**coverage.profit.inputs, **coverage.totals}
    drivers = {model: inputs_known(model.margin) | inputs_used(model.margin, given) for model in models}
    for case in cases:
        values = {**base, **case.changes}
        if isinstance(own := attempt(coverage.varied, values, case.changes), PricingError):
            yield _Outcome(values.get("selected_provision", own), own, [own] * len(models))
            continue
        spared = [
            model for model in models if own.totals is coverage.totals and drivers[model].isdisjoint(case.changes)
        ]
        yield _outcome(own, values, models, {model: margins[model] for model in spared})


def _with_differences(results: list[Any]) -> list[list[Any]]:
    """Each case's result, and how far it is from the first, which is the one filed."""
    filed, *others = results
    failed = [isinstance(filed, PricingError) or isinstance(each, PricingError) for each in others]
    return [results, [None, *(None if fails else each - filed for each, fails in zip(others, failed))]]


def _write_cases(sheet: Sheet, cases: list[Case], columns: list[list[Any]], with_inputs: bool) -> None:
    for case, *results in zip(cases, *columns):
        role = "plain" if case.changes else "result"
        cells: list[tuple[Any, str]] = [(case.label, fmt.GENERAL)]
        cells += [(case.filed, case.format), (case.tested, case.format)] if with_inputs else []
        for result in results:
            failure = "no premium" if isinstance(result, NoSolution) else "no result"
            cells.append((failure if isinstance(result, PricingError) else result, fmt.percent(2)))
        for column, (content, style) in enumerate(cells):
            sheet.put(sheet.row, column, content, style, role)
        sheet.row += 1


def _write_selection(sheet: Sheet, cases: list[Case], outcomes: list[_Outcome], filing: LineFiling) -> None:
    filed = filing.line.values
    note = "One input moves at a time, and takes with it the values that follow from it."
    if "selected_provision" in filed:
        note += " The provision is the actuary's own, so it does not follow the models."
    if any("payout" in case.changes for case in cases):
        note += f" A faster or slower payout moves {PAYOUT_SHIFT:.0%} of each year's payments by one year."
    if "loss_trend_factors" in filed:
        note += " The loss trend is given as factors, so the cases of reported losses stand for it."
    sheet.heading("Effect on the selection", note)
    headings = ["Case", "Input as filed", "Input in this case", "Profit provision", "Change from filed"]
    columns = _with_differences([each.provision for each in outcomes])
    if "premium" in filing.values:
        headings += ["Indicated rate change", "Change from filed"]
        columns += _with_differences([each.change for each in outcomes])
    sheet.header(headings)
    _write_cases(sheet, cases, columns, with_inputs=True)


def _write_sensitivity(filing: LineFiling, sheet: Sheet) -> None:
    sheet.line(
        "This sheet holds values, not formulas."
        " To check a case, type its value over the input, and read the selection and the margins."
    )
    flag_stale(sheet, filing["inputs_changed"])
    unused = filing.result(UNUSED_INPUTS) if filing.wrote(UNUSED_INPUTS) else set()
    cases = [case for case in cases_of(filing.line.values) if not case.changes or set(case.changes) - unused]
    models = [model for model in priced(filing) if model is not TARGET]
    outcomes = list(_outcomes(filing.line, cases, models))
    _write_selection(sheet, cases, outcomes, filing)
    if models:
        sheet.heading("Underwriting profit margin by model", "The cases are those of the first table.")
        sheet.header(["Case", *(model.title for model in models)])
        margins = [[each.margins[at] for each in outcomes] for at in range(len(models))]
        _write_cases(sheet, cases, margins, with_inputs=False)
    if lacking := [model for model in filing.weights if model in filing.unpriced]:
        sheet.heading("Models that are not priced")
        for model in lacking:
            sheet.line(
                f"{model.title} is not priced, because the assumptions lack {filing.unpriced[model]}.", "note"
            )


SENSITIVITY = Exhibit(
    "Sensitivity",
    "Sensitivity of the selection and the margins to the main inputs",
    _write_sensitivity,
    applies=lambda filing: filing.models,
    is_filed=False,
)
