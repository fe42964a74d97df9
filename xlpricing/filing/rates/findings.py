"""The data checks of the rating plan and the listing, on a sheet of their own under the lines' data checks."""

from xlpricing.filing.frame.data_checks import DATA_CHECKS
from xlpricing.filing.frame.input_words import Verbatim, label
from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.writer import Column, Sheet


def _write(whole: WholeFiling, sheet: Sheet) -> None:
    assert whole.rates
    sheet.title = sheet.cells[0, 0].content = f"{number_of(sheet)}: Data checks of the new rates"
    sheet.line("These are values, from the rating plan and the policies as they were filed.", "note")
    if not (findings := whole.rates.findings):
        sheet.line("Nothing to report.")
        return
    sheet.heading("To review", "Each may be real, so none stopped the pricing.")
    sheet.table(
        Column("Input", [Verbatim(label(each.input) or "No input") for each in findings]),
        Column("Finding", [Verbatim(each.reason[:1].upper() + each.reason[1:]) for each in findings]),
    )


RATE_CHECKS = WholeExhibit(
    DATA_CHECKS.key,
    "Data checks",
    _write,
    applies=lambda whole: whole.rates and (whole.rates.findings or whole.rates.plans),
    is_filed=False,
)
