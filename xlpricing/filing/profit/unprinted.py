"""An exhibit's hidden sheet, which holds what a reviewer need not read: its solver, and the proof of its check."""

from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.writer import Sheet

WHERE_IT_IS = Note(
    "This workbook",
    "A profit exhibit prints its result and the figures that support it. The steps that solve for a premium or a"
    " return, the policy model's every period, and the proof behind each check, are live formulas on a hidden"
    " sheet that has the exhibit's name and"
    " the word working. To see one, right-click any tab and choose Unhide.",
)


def working_sheet(filing: LineFiling, main: Sheet, title: str, short: str = "working") -> Sheet:
    sheet = filing.part(main, short, f"W: {title}, working")
    sheet.visible, sheet.numbers_rows = False, True
    return sheet
