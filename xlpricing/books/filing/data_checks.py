"""The exhibit of what was left out, turned round or looks suspect in the data."""

from collections.abc import Sequence

from xlpricing.books.filing.line import LineFiling
from xlpricing.books.writer import Sheet, fmt


def write_data_checks(filing: LineFiling, skipped: Sequence[str]) -> None:
    """A line's last exhibit."""
    sheet, doubts = filing.exhibit("Data checks", "Data checks"), filing.line.doubts
    sheet.line("These are values, from the data as it was filed. They do not follow a change to a cell.", "note")
    sheet.heading("To review", "Each may be real, so none stopped the pricing." if doubts else "")
    if doubts:
        sheet.header(["Input", "Origin", "Age", "Value", "Finding"])
    else:
        sheet.line("Nothing to report: no data was left out or turned round, and none looks suspect.")
    for doubt in doubts:
        for column, label in enumerate((doubt.input, doubt.origin, doubt.age)):
            sheet.put(sheet.row, column, label)
        sheet.put(sheet.row, 3, doubt.value, fmt.AMOUNT)
        sheet.put(sheet.row, 4, doubt.reason[:1].upper() + doubt.reason[1:])
        sheet.row += 1
    if skipped:
        sheet.heading("Sheets of the assumptions file that were skipped")
        sheet.line(f"They hold no assumptions: {', '.join(skipped)}.")
    sheet.heading("What is checked")
    sheet.line("Every input is in its valid range, and the amounts show no sign of being in different units.")
    if {"paid_triangle", "reported_triangle"} & set(filing.line.values):
        sheet.line(
            "Each triangle is read by its labels, and searched for gaps, negative amounts, and sharp falls"
            " and rises. Its exhibit shows it as it was read."
        )


def point_to_data_checks(cover: Sheet, filings: Sequence[LineFiling]) -> None:
    cover.heading("Data checks")
    for filing in filings:
        sheet, count = filing.sheets[-1], len(filing.line.doubts)
        found = f"{count} {'finding' if count == 1 else 'findings'} to review" if count else "Nothing to report"
        line = f" for {filing.line.name}" if len(filings) > 1 else ""
        cover.put(cover.row, 0, sheet.name, role="link")
        cover.cells[cover.row, 0].link = sheet.name
        cover.put(cover.row, 1, f"{found}{line}. See {sheet.title.partition(':')[0]}.", spans=True)
        cover.row += 1
