"""A listing of claims: amounts alone, beside their labels, or a table of claims or of bands of them."""

import re
from collections.abc import Collection

import numpy as np

from xlpricing.core.dates import FIRST_YEAR, LAST_YEAR
from xlpricing.core.errors import MissingInput, UnreadableInput, quoted
from xlpricing.core.listing import BLANK, Coded, Listing
from xlpricing.core.tables import Array, where_true
from xlpricing.inputs import Input
from xlpricing.inputs.glossary.rating.limits import CLAIM_SIZES
from xlpricing.rating.limits_claims import Claims
from xlpricing.reading.claim_bands import ClaimColumns, claims_in, numbers_in
from xlpricing.reading.edges import is_heading
from xlpricing.reading.grid import Grid
from xlpricing.reading.raw_cells import FewTexts
from xlpricing.reading.summaries import is_statistic, is_total, words_of
from xlpricing.reading.surroundings import Part, table_in

_AMOUNT = re.compile(r"\b(loss|losses|amounts?|incurred|reported|paid|ultimate|size|severity|cost|value)\b")
_OTHER = re.compile(r"\b(date|year|month|number|no|id|code|cause|type|state|description|ratio|excess|capped)\b")
_LONGEST_SUMMARY = 30  # Characters. Longer labels need not be searched.


def _has_headings(part: Part) -> bool:
    top = part[:1, :]
    is_words = not np.isfinite(top.numbers).any() and top.words.any()
    return bool(is_words) and all(is_heading(top, 0, column) for column in where_true(top.words[0]))


def _headed_column(name: str, part: Part, taken: Collection[int | None]) -> int:
    headings = ["" if at in taken else words_of(text) for at, text in enumerate(part[:1, :].labels())]
    found = [at for at, text in enumerate(headings) if _AMOUNT.search(text) and not _OTHER.search(text)]
    found = [at for at in found if headings[at] in ("loss", "losses")] or found
    if not found:
        raise UnreadableInput(name, "has no column headed Losses; give that heading, or select only the amounts")
    if len(found) > 1:
        both = " or ".join(quoted(part.text(0, at)) for at in found[:2])
        raise UnreadableInput(name, f"its amounts could be {both}; head one of them Losses, or select only it")
    return found[0]


def _are_in_turn(numbers: Array) -> bool:
    known = numbers[np.isfinite(numbers)]
    return bool((np.diff(known) == 1).all())


def _are_labels(cells: Part) -> bool:
    """Text, years, or numbers in turn."""
    known = cells.numbers[np.isfinite(cells.numbers)]
    are_years = ((known % 1 == 0) & (known >= FIRST_YEAR) & (known <= LAST_YEAR)).all()
    return 2 * len(known) < cells.size or bool(are_years) or _are_in_turn(known)


def _bare_column(name: str, part: Part) -> int:
    last = part.shape[1] - 1
    if not all(_are_labels(part[:, at : at + 1]) for at in range(last)):
        raise UnreadableInput(name, "has several columns of numbers; head one of them Losses, or select only it")
    return last


def _without_summaries(body: Part, column: int) -> Part:
    """Not the rows that are labelled Total or Average."""
    kept = np.ones(body.shape[0], bool)
    for at in range(column):
        if (rows := np.flatnonzero(body[:, at : at + 1].words)).size:
            labels = np.asarray(body.texts[rows, np.full(len(rows), at)])
            short = (text for text in set(labels) if len(text) <= _LONGEST_SUMMARY)
            summaries = {text for text in short if is_total(text) or is_statistic(text) or _is_subtotal(text)}
            kept[rows[[text in summaries for text in labels]]] = False
    return body if kept.all() else body[kept, :]


def _is_subtotal(label: str) -> bool:
    """As a spreadsheet writes one: 2023 Total."""
    words = words_of(label).split()
    return bool(words) and (words[-1] in ("total", "subtotal") or (words[0] == "total" and words[-1].isdigit()))


def _runs_across(part: Part) -> bool:
    """One row of amounts, perhaps under labels of which none is a heading such as Losses."""
    rows, columns = part.shape
    if rows != 2 or columns <= 2:
        return rows == 1
    return not any(_AMOUNT.search(words_of(text)) for text in part[:1, :].labels())


def _body(name: str, rows: Part, column: int) -> Part:
    if rows.blanks.all():
        raise MissingInput(name, "it has a heading but no amounts")
    body = _without_summaries(rows[~rows.blanks.all(axis=1), :], column)
    if not body.size:
        raise MissingInput(name, "it has totals but no claims")
    return body


def _from_table(spec: Input, part: Part, with_terms: bool) -> Claims:
    columns = ClaimColumns.of(part)
    column = _headed_column(spec.name, part, columns)
    body = _body(spec.name, part[1:, :], max(column, columns.counts or 0))
    if not with_terms:
        columns = columns._replace(policy_limits=None, deductibles=None)
    return claims_in(spec, body, column, part.text(0, column), columns)


def read_claims(spec: Input, grid: Grid, *, with_terms: bool = True) -> Claims:
    """Empty rows are passed over. So are the policies' limits and deductibles, unless ``with_terms``."""
    grid.pass_errors(spec.name)
    part = Part(grid) if 1 in grid.shape else table_in(grid)[0]
    if _runs_across(part):
        part = part.transposed()
    is_headed = _has_headings(part)
    if is_headed and part.shape[1] > 1:
        return _from_table(spec, part, with_terms)
    column = _bare_column(spec.name, part)
    return Claims.one_by_one(numbers_in(spec, _body(spec.name, part[int(is_headed) :, :], column), column))


def claims_of_listing(listing: Listing, rows: np.ndarray) -> tuple[Claims, ClaimColumns]:
    """Some rows of a table that a file gave, read as its cells would be, and the columns that they fill."""
    shape = (len(rows) + 1, len(listing.columns))
    numbers, codes = np.full(shape, np.nan), np.zeros(shape, np.int32)
    texts: list[str | None] = [None]
    for at, (heading, column) in enumerate(listing.columns.items()):
        codes[0, at] = len(texts)
        texts.append(heading)
        if isinstance(column, Coded):
            own = column.codes[rows]
            numbers[1:, at] = np.append(column.numbers, np.nan)[own]
            codes[1:, at] = np.where(own == BLANK, 0, own + len(texts))
            texts += column.labels
        else:
            numbers[1:, at] = column[rows]
    grid = Grid(numbers, FewTexts(codes, np.array(texts, object)), shape)
    table = Part(grid, np.r_[0, rows + 1])
    return _from_table(CLAIM_SIZES, table, with_terms=True), ClaimColumns.of(table)


def check_claims(listing: Listing) -> None:
    """Refuses a file's claims as its filing would. A row that names no coverage is read with each."""
    heading = listing.find("Coverage")
    codes = listing.coded(heading).codes if heading else np.full(listing.size, BLANK)
    for code in np.unique(codes):
        claims_of_listing(listing, np.flatnonzero((codes == code) | (codes == BLANK)))
