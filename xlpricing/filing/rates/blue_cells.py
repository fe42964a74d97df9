"""The blue cells of the new rates: their guards, and their place among the inputs that may have changed."""

from collections.abc import Sequence

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.frame.valid_ranges import areas, limits
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.rates.coverages import Rated
from xlpricing.inputs import Domain
from xlpricing.writer import Ref


def guard_cells(whole: WholeFiling, cells: Ref, domain: Domain, subject: str, coverages: Sequence[Rated]) -> None:
    """While a blue one among them is not valid, the cover says so and the coverages' results are errors."""
    sheet = next(each for each in whole.book.sheets if each.name == cells.sheet)
    blue = [place for place in cells.places if sheet.cells[place].role == "input"]
    guards = [
        each for run in areas(sheet, blue) for each in limits(domain, run, f"{subject} in {number_of(sheet)}")
    ]
    for filing in dict.fromkeys(filing for each in coverages for filing in each.filings):
        for failing, words in guards:
            filing.guard(failing, Verbatim(words))
