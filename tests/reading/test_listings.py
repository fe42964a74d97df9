"""Tables with headings, from cells and from pandas."""

import datetime

import numpy as np
import pandas as pd
import pytest

from tests import rated_book
from xlpricing.core import limits
from xlpricing.core.errors import PricingError
from xlpricing.reading.listing_frames import listing_of_frame
from xlpricing.reading.listings import listing_of

ROWS = rated_book.policies(12)


def table(listing):
    columns = [listing.coded(heading) for heading in listing.columns]
    cells = ([[*each.labels, None][code] for code in each.codes] for each in columns)
    return [list(listing.columns), *map(list, zip(*cells))]


def as_text(rows):
    return [[None if cell is None else str(cell) for cell in row] for row in rows]


@pytest.mark.parametrize(
    "rows",
    [
        ROWS,
        [["In force"], ["Run on", 20250630], [], *ROWS, [], [None] * 6],
        [*ROWS, ["Total", None, None, None, None, len(ROWS) - 1]],
        [*ROWS, [None, None, None, None, None, len(ROWS) - 1]],
        [*ROWS[:5], [None, "001 Total", None, None, None, 4], [], *ROWS[5:], ["Grand Total:"]],
        [*ROWS[:5], ROWS[0], *ROWS[5:]],
        [[None, *row] for row in ROWS],
        [dict(zip(ROWS[0], row)) for row in ROWS[1:]],
    ],
)
def test_what_surrounds_the_rows_is_passed_over(rows):
    assert table(listing_of("policies", rows)) == as_text(ROWS)


def test_a_name_or_level_with_the_word_total_stays():
    rows = [["Insured", "Cover", "Premium"], ["Total Plumbing", 1, 5], ["Acme", "Total", 6], ["B", "NA", 7]]
    assert table(listing_of("policies", rows)) == as_text(rows)


@pytest.mark.parametrize(
    "form",
    [
        lambda frame: frame,
        lambda frame: frame.to_dict("list"),
        lambda frame: frame.set_index("Policy"),
        lambda frame: frame.astype("category"),
        lambda frame: frame.convert_dtypes(),
    ],
)
def test_a_frame_gives_what_its_cells_do(form):
    assert table(listing_of_frame("policies", form(pd.DataFrame(ROWS[1:], columns=ROWS[0])))) == as_text(ROWS)


def test_a_frame_is_not_held_to_the_limit_on_cells_and_keeps_long_numbers():
    frame = pd.DataFrame(np.ones((limits.RANGE_CELLS // 2 + 1, 2)), columns=["A", "B"])
    assert listing_of_frame("data", frame).size == len(frame)
    assert len(listing_of_frame("data", {"Policy": [10**17, 10**17 + 1]}).coded("Policy").labels) == 2


@pytest.mark.parametrize(
    ("rows", "said"),
    [
        ([["A", "B"], [1, "#N/A"], [2, "#N/A"]], '2 rows under "B"'),
        ([["A", "a"], [1, 2]], "two columns"),
        ([[1, 2], [3, 4]], "headings"),
        ([["A", "B"]], "no rows"),
        ([["Variable", "Level"], ["Age", datetime.datetime(2025, 1, 2)]], "Excel turns a band"),
        ([["Variable", "Level"], ["Age", "2-Jan"]], "Excel turns a band"),
    ],
)
def test_refusals(rows, said):
    with pytest.raises(PricingError, match=said):
        listing_of("data", rows)
