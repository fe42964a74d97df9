"""The results that a filing leads with: on its cover, and in the summary of several lines."""

from collections.abc import Sequence

from xlpricing.case.models import MODELS
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.selection import RESULTS
from xlpricing.filing.profit.working import priced
from xlpricing.writer import Column, Sheet, fmt

_LEADING = ("indicated_rate_change", "profit_provision")
_ALWAYS = (*_LEADING, "indicated_premium")


def write_summary(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    names = Column("Line", [filing.line.name for filing in filings])
    lines = [priced(filing) for filing in filings]
    if models := [model for model in MODELS if any(model in line for line in lines)]:
        sheet.heading(
            "Underwriting profit margin by model", "An empty cell is a model that is not priced, or is left out."
        )
        sheet.table(
            names,
            *(
                Column(
                    model.title, [line[model].margin if model in line else None for line in lines], fmt.percent(2)
                )
                for model in models
            ),
        )
    sheet.heading("Selection")
    sheet.table(
        names,
        *(
            Column(label, [filing.cells.get(name) for filing in filings], style)
            for name, (label, style) in RESULTS.items()
            if name in _ALWAYS or any(name in filing.cells for filing in filings)
        ),
    )


def lead_with_result(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    sheet.heading("Result")
    names = [name for name in dict.fromkeys([*_LEADING, *RESULTS]) if any(name in each.cells for each in filings)]
    if len(filings) == 1:
        for name in names:
            label, style = RESULTS[name]
            sheet.field(label, filings[0].cells[name], style, role="result" if name in _LEADING else "plain")
    else:
        sheet.table(
            Column("Line", [filing.line.name for filing in filings]),
            *(
                Column(RESULTS[name][0], [each.cells.get(name) for each in filings], RESULTS[name][1], "result")
                for name in names
                if name in _LEADING
            ),
        )
