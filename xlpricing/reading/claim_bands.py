"""The columns beside a table's losses: counts of claims, the bounds of their bands, and the policies' terms."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from xlpricing.core.errors import MissingInput, OutOfRange, UnreadableInput, quoted
from xlpricing.core.listing import rows_counted
from xlpricing.core.tables import Array
from xlpricing.inputs import Input
from xlpricing.rating.limits_claims import Claims
from xlpricing.reading.claim_sizes import band_in, deductible_in, limit_in
from xlpricing.reading.summaries import words_of
from xlpricing.reading.surroundings import Part
from xlpricing.reading.values import in_range

_COUNT = re.compile(
    r"((total|reported|closed|paid|ultimate) )?((claims? )?counts?|((number|no|num) )?(of )?claims)"
    r"|(number|no|count) of (\w+ claims|losses|occurrences)|frequency|occurrences|(loss|occurrence) counts?"
)
_OF_SIZE = r"((band|size|loss|claim|range|size of loss) )?({})( (bound|limit|end|size|loss|amount))?"
_FROM = re.compile(_OF_SIZE.format("from|lower|low|min|minimum|bottom|over|above"))
_TO = re.compile(_OF_SIZE.format("to|upper|high|max|maximum|top|up to"))
_BAND = re.compile(r"\b(bands?|size|range|layer|interval|bracket|group)\b")
_WHOSE = r"((per )?(?!(lower|upper|basic|base|aggregate|agg|at|over|above|below|under|to|before|after) )\w+ )?"
_LIMIT = re.compile(rf"{_WHOSE}limits?( (of liability|amount|per \w+|000s?|k|usd))?")
_DEDUCTIBLE = re.compile(rf"{_WHOSE}(deductibles?|ded)( (amount|per \w+|usd))?")
_TOTAL = re.compile(r"\b(losses|total|aggregate|incurred|paid|reported|ultimate)\b")
_AVERAGE = re.compile(r"\b(average|avg|mean|severity)\b")
_GROUND_UP = re.compile(r"\b(ground up|groundup|gross of deductibles?|before deductibles?|first dollar)\b")
_FEWEST_IN_TURN = 5  # So many numbers in turn under Claims are their labels.
_ROUNDING = 1e-9


class ClaimColumns(NamedTuple):
    """Their positions. From and To are looked for only beside counts, since a claim's may be dates."""

    counts: int | None
    lows: int | None
    highs: int | None
    bands: int | None
    policy_limits: int | None
    deductibles: int | None

    @classmethod
    def of(cls, table: Part) -> "ClaimColumns":
        headings = [words_of(text) for text in table[:1, :].labels()]

        def find(form: re.Pattern[str]) -> int | None:
            return next((at for at, text in enumerate(headings) if form.fullmatch(text)), None)

        def filled(form: re.Pattern[str]) -> int | None:
            at = find(form)
            return None if at is None or table[1:, at : at + 1].blanks.all() else at

        counts, terms = find(_COUNT), (filled(_LIMIT), filled(_DEDUCTIBLE))
        others = [at for at in range(len(headings)) if at not in (counts, *terms)]
        bands = next((at for at in others if _holds_bands(table[1:, at : at + 1], headings[at])), None)
        given = np.empty(0) if counts is None else table.numbers[1:, counts]
        known = given[np.isfinite(given)]
        if counts is None or np.isin(known, (0, 1)).all():  # A row is at most one claim.
            has_empty_rows = 0 in known and len(known) == len(given)
            return cls(counts if has_empty_rows else None, None, None, bands, *terms)
        bounds = (find(_FROM), find(_TO), bands)
        are_labels = headings[counts] == "claims" and len(known) >= _FEWEST_IN_TURN and (np.diff(known) == 1).all()
        return cls(None if are_labels and bounds == (None, None, None) else counts, *bounds, *terms)


def _holds_bands(cells: Part, heading: str) -> bool:
    """Under any heading if the bands are plainly of money, which 2019-2021 and 16-24 are not."""
    texts = [cells.text(row, 0) for row in np.flatnonzero(cells.words[:, 0])[:20]]
    bands = [text for text in texts if np.less(*band_in(text))]
    is_money = any(re.search(r"\$|\d,\d{3}|\d{5}|\d ?[km]\b", text.lower()) for text in bands)
    is_of_size = _BAND.search(heading) and not re.search(r"\b(age|year|years)\b", heading)
    return bool(bands) and bool(is_money or is_of_size)


def numbers_in(spec: Input, body: Part, column: int, may_be_blank: np.ndarray | bool = False) -> Array:
    cells = body[:, column : column + 1]
    cells.refuse_cell(spec.name, cells.words | (cells.blanks & ~np.reshape(may_be_blank, (-1, 1))))
    return in_range(spec, cells.numbers, place=lambda index: cells.place(*index))[:, 0]


def _worded(spec: Input, body: Part, column: int, read: Callable[[str], float], blank: float = np.nan) -> Array:
    """A column of amounts, some of which may be in words."""
    cells = body[:, column : column + 1]
    values, rows = np.where(cells.blanks, blank, cells.numbers), np.flatnonzero(cells.words)
    if rows.size:
        texts = np.asarray(cells.texts[rows, np.zeros(len(rows), int)])
        amounts = {text: read(text) for text in set(texts)}
        values[rows, 0] = [amounts[text] for text in texts]
    cells.refuse_cell(spec.name, np.isnan(values))
    in_range(spec, np.where(np.isinf(values), 0, values), place=lambda index: cells.place(*index))
    return values[:, 0]


def _neighbours(edges: Array, groups: np.ndarray, step: int, otherwise: float) -> Array:
    """For each edge, the next one up or down among like policies."""
    found = np.empty(len(edges))
    for group in np.unique(groups):
        own, places = np.unique(edges[groups == group], return_inverse=True)
        found[groups == group] = np.r_[otherwise, own, otherwise][places + 1 + step]
    return found


def _bounds(spec: Input, body: Part, columns: ClaimColumns, groups: np.ndarray) -> tuple[Array, Array] | None:
    lows = None if columns.lows is None else _worded(spec, body, columns.lows, deductible_in, 0)
    highs = None if columns.highs is None else _worded(spec, body, columns.highs, limit_in, np.inf)
    if lows is not None and highs is not None:
        return lows, highs
    if columns.bands is not None:
        lows = _worded(spec, body, columns.bands, lambda text: band_in(text)[0])
        return lows, _worded(spec, body, columns.bands, lambda text: band_in(text)[1])
    if lows is not None:
        return lows, _neighbours(lows, groups, 1, np.inf)
    return None if highs is None else (_neighbours(highs, groups, -1, 0), highs)


def _refuse_rows(name: str, body: Part, wrong: np.ndarray, reason: str) -> None:
    if wrong.any():
        first = body.rows[wrong.argmax()] + 1
        raise OutOfRange(name, reason.format(f"{rows_counted(int(wrong.sum()))} (the first is row {first})"))


def _outside(sizes: Array, lows: Array, highs: Array) -> np.ndarray:
    """A band from 100,001 follows one to 100,000, and so holds what lies between."""
    return (sizes < lows - 1) | (sizes > highs * (1 + _ROUNDING) + 1) | (lows > highs)


def _refuse_uncounted_bands(name: str, body: Part, column: int | None, sizes: Array) -> None:
    """A claim may be labelled with its band, but a total that is above its band is no claim."""
    if column is not None:
        labels = body[:, column : column + 1].labels()
        tops = {label: band_in(label)[1] for label in set(labels)}
        if len(tops) == len(labels) and (sizes > [tops[label] for label in labels]).any():
            raise MissingInput(
                name, "its rows are bands of claims, but it has no column headed Claims to count them"
            )


def _sizes(spec: Input, body: Part, column: int, heading: str, counts: Array) -> tuple[Array, bool]:
    """Each band's average, and whether all its claims are of just that size."""
    words = words_of(heading)
    if counts.max() <= 1 and not (counts % 1).any():
        return np.nan_to_num(numbers_in(spec, body, column, counts == 0)), True
    if _AVERAGE.search(words) or (re.search(r"\b(size|each|per claim)\b", words) and not _TOTAL.search(words)):
        return numbers_in(spec, body, column, counts == 0), not _AVERAGE.search(words)
    if not _TOTAL.search(words):
        reason = f"{quoted(heading)} could be a band's total or each claim's amount; head it Losses or Size"
        raise UnreadableInput(spec.name, reason)
    losses = numbers_in(spec, body, column, counts != 1)
    _refuse_rows(spec.name, body, (counts == 0) & (losses > 0), "it has losses but no claims in {}")
    return losses / np.where(counts > 0, counts, 1), False


def claims_in(spec: Input, body: Part, column: int, heading: str, columns: ClaimColumns) -> Claims:
    """Losses beside a deductible are net of it, unless their heading says that they are from the ground up."""
    ones = np.ones(body.shape[0])
    limits, deductibles = ones * np.inf, ones * 0
    if columns.policy_limits is not None:
        limits = _worded(spec, body, columns.policy_limits, limit_in)
        _refuse_rows(spec.name, body, limits == 0, "Policy limit is 0 in {}; for no limit write Unlimited")
    if columns.deductibles is not None:
        deductibles = _worded(spec, body, columns.deductibles, deductible_in)
    put_back = ones * 0 if _GROUND_UP.search(words_of(heading)) else deductibles
    if columns.counts is None:
        counts, sizes, is_exact = ones, numbers_in(spec, body, column), True
        _refuse_uncounted_bands(spec.name, body, columns.bands, sizes)
    else:
        counts = numbers_in(spec, body, columns.counts)
        sizes, is_exact = _sizes(spec, body, column, heading, counts)
        if np.isin(counts, (0, 1)).all():  # Such a column may only mark the claims that count towards frequency.
            counts = np.where(sizes > 0, 1, counts)
    is_over = sizes + put_back - deductibles > limits * (1 + _ROUNDING)
    _refuse_rows(spec.name, body, is_over, "a claim is above its policy's limit in {}; cap it, or mend the limit")
    lows, highs, is_bounded = put_back, limits + deductibles, is_exact | (counts == 1)
    if not np.all(is_bounded):
        groups = np.unique(np.column_stack([limits, deductibles]), axis=0, return_inverse=True)[1].ravel()
        if bounds := _bounds(spec, body, columns, groups):
            held, top = counts > 0, limits + deductibles - put_back
            as_losses = held & _outside(sizes, np.minimum(bounds[0], top), bounds[1])
            if (held & _outside(sizes + put_back, np.minimum(bounds[0], highs), bounds[1])).any() or not any(
                as_losses
            ):
                _refuse_rows(spec.name, body, as_losses, "Losses over Claims is outside the band's bounds in {}")
                bounds = bounds[0] + put_back, bounds[1] + put_back
            lows, highs, is_bounded = np.clip(bounds[0], lows, highs), np.minimum(bounds[1], highs), ones > 0
        else:
            last = len(groups) - 1 - np.unique(groups[::-1], return_index=True)[1]
            is_lost = np.isnan(sizes) & (counts > 0) & ~np.isin(np.arange(len(groups)), last)
            _refuse_rows(spec.name, body, is_lost, "Losses is blank in {}; only the top band may leave it out")
    sizes, is_one_size = sizes + put_back, is_exact | (counts == 1)
    lows, highs = np.where(is_one_size, sizes, lows), np.where(is_one_size, sizes, highs)
    if not counts.any():
        raise MissingInput(spec.name, "it has no claims")
    claims = Claims(counts, sizes, lows, highs, is_bounded, limits + deductibles, deductibles)
    return claims if counts.all() else claims.taken(counts > 0)
