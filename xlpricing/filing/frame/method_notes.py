"""What the methods page says, and the papers that it cites: the words of its models and exhibits."""

from collections.abc import Sequence
from typing import Any

from xlpricing.case.model_record import Model, Note
from xlpricing.case.models import CONVENTIONS, MODELS
from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.whole_filing import WholeExhibit
from xlpricing.published import citations

INDICATION = "The indication (Werner and Modlin, 2016)"
_WORKBOOK = "This workbook"
_ALWAYS = (
    Note(
        _WORKBOOK,
        "It has no macro, no link and no add-in function. Every figure is a live formula, except where an exhibit"
        " says that it holds values. Blue cells are inputs, and a source stands beside each that has one stated."
        " If an input is changed to a value that is not valid, or that needs a new filing, the cover says so and"
        " the results are #N/A. Some steps of the working are hidden rows, which can be unhidden.",
    ),
    Note(
        CONVENTIONS,
        "Rates are annual. Losses include adjustment expense. Expenses are a fixed amount plus a share of"
        " premium. Premium is gross of expenses, and the underwriting profit margin is 1 - variable_expense -"
        " (losses + fixed expenses) / premium.",
    ),
)


def notes_for(filings: Sequence[LineFiling]) -> dict[str, list[str]]:
    """The paragraphs under each heading that has any. The exhibits' own headings follow the models'."""
    models = [model for model in MODELS if any(model in filing.models for filing in filings)]
    exhibits = [each.exhibit for filing in filings for each in filing.written.values()]
    shown: list[Model | Exhibit[Any] | WholeExhibit[Any]] = [*models, *exhibits, *filings[0].whole.as_read]
    notes = [*_ALWAYS, *(note for each in shown for note in each.notes)]
    cited = {paper for each in shown for paper in each.citations}
    if any(filing.values.get("method") == "separation" and "payout" in filing.cells for filing in filings):
        cited.add(citations.TAYLOR)
    headings = [_WORKBOOK, INDICATION, CONVENTIONS, *(note.heading for model in MODELS for note in model.notes)]
    paragraphs: dict[str, list[str]] = {heading: [] for heading in headings}
    for heading, text in dict.fromkeys(notes):
        paragraphs.setdefault(heading, []).append(text)
    return {heading: texts for heading, texts in (paragraphs | {"Sources": sorted(cited)}).items() if texts}
