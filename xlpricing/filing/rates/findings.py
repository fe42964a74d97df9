"""The data checks of the rating plan and the listing, on a sheet of their own under the lines' data checks."""

from xlpricing.filing.frame.data_checks import DATA_CHECKS, write_findings
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.writer import Sheet


def _write(whole: WholeFiling, sheet: Sheet) -> None:
    sheet.line("These are values, from the rating plan and the policies as they were filed.", "note")
    if whole.rates and whole.rates.findings:
        write_findings(sheet, whole.rates.findings, "The new rates: to review")
    else:
        sheet.heading("The new rates: to review")
        sheet.line("Nothing to report.")


RATE_CHECKS = WholeExhibit(
    DATA_CHECKS.key,
    "Data checks",
    _write,
    applies=lambda whole: whole.rates and (whole.rates.findings or whole.rates.plans),
    is_filed=False,
)
