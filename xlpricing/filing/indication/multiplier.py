"""The exhibit of the loss cost multiplier."""

from collections.abc import Iterator

from xlpricing.filing.frame.exhibit import Exhibit
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.writer import Sheet


def multiplier_exhibits(filing: LineFiling) -> Iterator[Exhibit[OnSheets]]:
    work = filing.results(OnSheets)[0]
    if not (multiplier := work.case.multiplier):
        return

    def write(filing: LineFiling, sheet: Sheet) -> OnSheets:
        work.turn_to(sheet)
        multiplier.work(work, filing["expenses"])
        return work

    yield Exhibit("Multiplier", "Loss cost multiplier", write)
