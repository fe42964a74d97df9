"""The work paper of what was assumed, left out or looks suspect in the data, and of the inputs with no source."""

from collections.abc import Sequence

from xlpricing.core.findings import Finding
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.input_words import Verbatim, label, needing_sources, words
from xlpricing.filing.frame.inputs import INPUTS
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.filing.profit.capital_allocation import ALLOCATION, unsourced
from xlpricing.writer import Sheet, fmt


def _capital(text: str) -> Verbatim:
    return Verbatim(text[:1].upper() + text[1:])


def _unprinted(filing: LineFiling) -> dict[str, str]:
    return {name: source for name, source in filing.line.sources.items() if source and name not in filing.cited}


def _write_other_sources(filing: LineFiling, sheet: Sheet) -> None:
    """Each source that no exhibit has printed for its input."""
    sources, weights = _unprinted(filing), {model.weight_name for model in filing.profit.weights}
    sheet.heading("Sources of the other inputs")
    for source in dict.fromkeys(sources.values()):
        names = [name for name in sources if sources[name] == source]
        together = weights if len(weights) > 1 and weights <= set(names) else set()
        said = "; ".join(dict.fromkeys("the weights" if name in together else words(name) for name in names))
        sheet.line(_capital(f"{said}. Source: {source}"))


def _unsourced(filing: LineFiling) -> list[str]:
    return [words(name) for name in needing_sources(filing.line.values) if not filing.line.sources.get(name)]


def _write_findings(sheet: Sheet, findings: Sequence[Finding]) -> None:
    sheet.heading("To review", "Each may be real, so none stopped the pricing. Cells are in the assumptions file.")
    sheet.header(["Input", "Origin", "Age", "Value", "Finding", "Cells"])
    for finding in findings:
        subject = label(finding.input) or "No input"
        row = (subject, finding.origin, finding.age, finding.value, _capital(finding.reason), finding.cells)
        for column, content in enumerate(row):
            style = fmt.AMOUNT if column == 3 and abs(finding.value or 0) >= 100 else fmt.GENERAL
            sheet.put(sheet.row, column, Verbatim(content) if isinstance(content, str) else content, style)
        sheet.row += 1


def _write_data_checks(filing: LineFiling, sheet: Sheet) -> None:
    sheet.line("These are values, from the data as it was filed. They do not follow a change to a cell.", "note")
    if filing.line.findings:
        _write_findings(sheet, filing.line.findings)
    else:
        sheet.heading("To review")
        sheet.line("Nothing to report: no data was left out or turned round, and none looks suspect.")
    if filing.line.assumed:
        sheet.heading("What was assumed")
        for text in filing.line.assumed:
            starts_with_name = "_" in text.split()[0]  # Which is spelt out, and given its capital, at the end.
            sheet.line(f"{(text if starts_with_name else _capital(text)).rstrip('.')}.")
    lacking = _unsourced(filing)
    sheet.heading("Inputs with no stated source")
    sheet.line(
        f"No source is stated for: {'; '.join(lacking)}." if lacking else "Every input has a stated source."
    )
    if filing.skipped:
        sheet.heading("Sheets of the assumptions file that were skipped")
        sheet.line(Verbatim(f"They hold no assumptions: {', '.join(filing.skipped)}."))
    sheet.heading("What is checked")
    sheet.line("Every input is in its valid range, and the amounts show no sign of being in different units.")
    if any(name.endswith("_triangle") for name in filing.line.values):
        sheet.line(
            "Each triangle is read by its labels, and searched for gaps, negative amounts, and sharp falls"
            " and rises. Its exhibit shows it as it was read."
        )


OTHER_SOURCES = Exhibit("Other sources", "", _write_other_sources, applies=_unprinted, continues=INPUTS)
DATA_CHECKS = Exhibit(
    "Data checks",
    "Data checks",
    _write_data_checks,
    is_filed=False,
)


def _found(findings: Sequence[Finding]) -> str:
    count = len(findings)
    return f"{count} {'finding' if count == 1 else 'findings'} to review" if count else "Nothing to report"


def point_to_data_checks(cover: Sheet, filings: Sequence[LineFiling]) -> None:
    cover.heading("Data checks")
    allocated = next((filing for filing in filings if filing.line.company), None)
    if allocated and allocated.line.company and (names := unsourced(allocated.line.company)):
        text = f"Inputs to the allocation of capital with no stated source: {len(names)}."
        cover.link(allocated.sheet(ALLOCATION), text)
    for filing in filings:
        sheet, found = filing.sheet(DATA_CHECKS), _found(filing.line.findings)
        line = f" for {filing.line.name}" if len(filings) > 1 else ""
        cover.link(sheet, f"{found}{line}. See {number_of(sheet)}.")
        if lacking := len(_unsourced(filing)):
            cover.put(cover.row, 1, f"Inputs with no stated source: {lacking}.", spans=True)
            cover.row += 1
    whole = filings[0].whole
    if whole.rates and (checks := whole.written.get(DATA_CHECKS.key)):
        cover.link(
            checks.sheet, f"{_found(whole.rates.findings)} for the new rates. See {number_of(checks.sheet)}."
        )
