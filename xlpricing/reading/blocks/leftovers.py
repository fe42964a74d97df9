"""The cells that no reader claimed. Words are titles and notes. A number or a date is refused or reported."""

import re
from collections.abc import Iterator
from itertools import groupby

import numpy as np

from xlpricing.case.assumptions import DERIVATIONS
from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Input, Kind
from xlpricing.reading.blocks.entries import Entry
from xlpricing.reading.blocks.name_cells import is_word_for
from xlpricing.reading.blocks.names import NEAR_MISS, ONE_CELL, VALUE_HEADINGS, find_input, suggestion
from xlpricing.reading.blocks.sheet import ROW, Cell, Role, Sheet
from xlpricing.reading.edges import like_years
from xlpricing.reading.grid import Grid
from xlpricing.reading.headings import read_heading
from xlpricing.reading.loss_lists import years_in
from xlpricing.reading.period_labels import is_period
from xlpricing.reading.summaries import is_total
from xlpricing.reading.text import PassedError, error_code
from xlpricing.reading.values import key

_STATEMENT = re.compile(r"(?P<name>[A-Za-z][\w .-]{0,40}?) ?(?:[:=]+ ?| (?=[-+$(]?\.?\d))(?P<value>\S.{0,60})")
_MENTION = re.compile(
    r"(?P<words>(?:[A-Za-z]\w* ){0,3}?[A-Za-z]\w*)(?: ?(?P<sign>[:=]) ?| (?:is|of|at) )"
    r"(?P<value>[-+$]?\.?\d[\d.,/-]*%?|(?<=[:=] )\w)"
)
_DATES_THE_SHEET = re.compile(
    r"\b(as (of|at)|dated?|updated|prepared|reviewed|valued|valuation|evaluated|printed|version|page|source"
    r"|exhibit|naic|serff)\b",
    re.IGNORECASE,
)
_COMPARES = re.compile(
    r"(prior|previous(ly)?|last|was|old|current|indicated|fitted|industry|low|high|range)"
    r"( (year|filing|review|value|selection))?:?",
    re.IGNORECASE,
)
_DIGIT = re.compile(r"\d")
LOOKS_LIKE_AN_INPUT = "looks like an input; give name and value a cell each"
_OF_AN_ENTRY = (Role.VALUE, Role.LABEL, Role.HEADING)
_MOST_REPORTED = 20


def _stated_value(spec: Input, name: str, text: str) -> Grid | None:
    """The cells for what follows a name in one cell, if the input could take it."""
    if spec.name == "excluded_valuations" and years_in(text):
        return Grid.of([years_in(text)], spec.name)
    cells = Grid.of([re.split(r"[,;]? +", text) if spec.kind not in ONE_CELL else [text]], spec.name)
    if spec.kind is Kind.TEXT:
        return cells if name == spec.name or (spec.name == "effective_date" and is_period(cells, 0)) else None
    is_numbers = spec.kind in (Kind.NUMBER, Kind.LIST, Kind.PAYOUT) and not cells.words.any()
    is_dated = "_" not in name and text.isdigit() and is_period(cells, 0)  # A title, such as Premium 2025.
    is_date = spec.domain.calendar and is_period(cells, 0)
    return cells if (is_numbers and not is_dated) or is_date or is_word_for(spec, text) else None


def _check_mentions(sheet: Sheet, cell: Cell, given: dict[str, Entry], is_aside: bool) -> None:
    """A longer note that states an input which the block does not give. A source may well speak of one."""
    text = sheet.words[cell][:1000]
    for found in filter(None, (_MENTION.match(text, word.start()) for word in re.finditer(r"\b[A-Za-z]", text))):
        spec, is_number = find_input(found["words"], sheet.known), not found["value"].isalpha()
        if spec is None or (spec.kind is Kind.TEXT and "_" not in spec.name):
            continue
        is_named = "_" in found["words"]
        if spec.name in given or (spec.name in DERIVATIONS and not is_named):
            return
        is_figure = is_number and (found["sign"] == "=" or not found["value"].rstrip(".,").isdigit())
        is_plain = is_named and (is_number or found["sign"])
        is_likely = is_figure and "_" in spec.name and (found["sign"] or not is_aside)
        if is_plain or is_likely or (is_figure and found["sign"]):
            reason = f"the note {quoted(text)} {LOOKS_LIKE_AN_INPUT}"
            sheet.report(spec.name, reason, sheet.address(*cell), stops_a_cell=bool(is_plain or is_likely))
            return


def entries_in_notes(sheet: Sheet, found: list[Entry]) -> Iterator[Entry]:
    """Each cell such as loss_trend: 5%."""
    given = {entry.spec.name: entry for entry in found}
    for cell, text in sheet.words.items():
        if cell in sheet.names or sheet.roles.get(sheet.place(*cell)) in _OF_AN_ENTRY:
            continue
        has_sign = ":" in text or "=" in text
        if not has_sign and not _DIGIT.search(text):
            continue
        said = _STATEMENT.fullmatch(text)
        spec = find_input(said["name"], sheet.known) if said else None
        cells = _stated_value(spec, said["name"], said["value"]) if said and spec else None
        is_aside = sheet.is_claimed(*cell) and sheet.roles[sheet.place(*cell)] is not Role.TITLE
        is_prose = spec and ("_" not in spec.name or (spec.name in DERIVATIONS and spec.name not in text))
        if spec is None or cells is None or (is_prose and (is_aside or not has_sign)):
            _check_mentions(sheet, cell, given, is_aside)
        elif spec.name not in given:
            sheet.roles[sheet.place(*cell)] = Role.VALUE
            places = np.full(cells.shape, sheet.place(*cell))
            yield Entry(spec, cell[0] + 1, cells, [], places=places, sheet=sheet.name, in_note=True)
        elif not np.array_equal(cells.numbers, given[spec.name].cells.numbers, equal_nan=True):
            reason = f"the note {quoted(text)} is not used, since {given[spec.name].area} gives the input"
            sheet.report(spec.name, reason, sheet.address(*cell))


def _heading_over(sheet: Sheet, row: int, column: int) -> Cell | None:
    while sheet.is_free(row, column) and sheet.is_value(row, column):
        row -= 1
    return (row, column) if (row, column) in sheet.words and sheet.is_free(row, column) else None


def _refuse_row(sheet: Sheet, row: int, left: int, beside: int) -> None:
    """A row in the first column that was meant as an input. A title or a heading is skipped."""
    name, at = sheet.text(row, left), sheet.first_filled(row, left + 1)
    if error_code(name):
        raise PassedError(sheet.argument, name)
    if at is None or sheet.is_claimed(row, at) or key(sheet.text(row, at)) in VALUE_HEADINGS:
        return
    has_number = sheet.is_number(row, at) and at == beside
    if has_number and (over := _heading_over(sheet, row, at)) and key(sheet.words[over]) not in VALUE_HEADINGS:
        headings = [sheet.text(over[0], column) for column in (at, left)]
        strange = next((each for each in headings if each and not read_heading(each).is_known), None)
        if strange and (
            sheet.is_value(row, left) or read_heading(headings[0]).spec or read_heading(headings[1]).spec
        ):
            raise UnreadableInput(
                sheet.argument, f"the heading {quoted(strange)} in row {over[0] + 1} is not one that we know"
            )
    if has_number and sheet.is_period(row, left):
        reason = (
            "has no headings over it; head a table's columns, as in Date and Rate change, or Year and Earned"
            " premium"
        )
        raise UnreadableInput(sheet.argument, f"row {row + 1} {reason}")
    if has_number and not name:
        raise UnreadableInput(sheet.argument, f"row {row + 1} has a number but no name")
    if has_number or (not sheet.name_at(row, left) and suggestion(name, sheet.known, NEAR_MISS)):
        advice = "leave that row out" if is_total(name) else f"did you mean {suggestion(name, sheet.known)}?"
        raise UnreadableInput(sheet.argument, f"{quoted(name)} in row {row + 1} is not an input; {advice}")


def _is_aside(sheet: Sheet, row: int, column: int) -> bool:
    """A year or a comparison in an input's own source, as in loss_trend, 5%, Prior, 4%."""
    if sheet.roles.get(sheet.place(row, column - 1)) not in (Role.SOURCE, Role.NOTE):
        return False
    is_year = bool(like_years(sheet.cells.numbers[row, column]))
    return is_year or bool(_COMPARES.fullmatch(sheet.words.get((row, column - 1), "")))


def _report(sheet: Sheet, row: int, columns: list[int], given: set[str]) -> tuple[str, str, bool]:
    """The input, the reason, and whether it could change a result, for a run of numbers or dates in a row."""
    before, first = sheet.words.get((row, columns[0] - 1), ""), columns[0]
    value = quoted(sheet.text(row, first))
    spec, over = sheet.name_at(row, first - 1), _heading_over(sheet, row, first)
    if spec and spec.name in given:
        return spec.name, f"it is given twice, and {value} here is not used", True
    if (close := before and suggestion(before, sheet.known, NEAR_MISS)) and close not in given and not spec:
        place = sheet.address(row, first - 1)
        raise UnreadableInput(
            sheet.argument, f"{quoted(before)} in {place} is not an input; did you mean {close}?"
        )
    is_title = not first and sheet.is_period(row, first) and sheet.first_filled(row, 1) is None
    is_remark = (
        is_title
        or all((row, column) in sheet.words for column in columns)
        or bool(_DATES_THE_SHEET.search(before))
        or _is_aside(sheet, row, first)
    )
    if over:
        heading = sheet.words[over]
        is_remark = (is_remark and len(columns) == 1) or (
            bool(_DATES_THE_SHEET.search(heading)) and len(columns) == 1
        )
        strange = (sheet.text(over[0], column) for column in columns)
        heading = next((each for each in strange if each and not read_heading(each).is_known), heading)
        return "", f"what stands under {quoted(heading)} belongs to no input, and is not used", not is_remark
    beside = f" beside {quoted(before)}" if before else ""
    return "", f"{value}{beside} belongs to no input, and is not used", not is_remark


def _is_over_a_taken_value(sheet: Sheet, row: int, column: int) -> bool:
    """A source, which follows a value and is spelt with spaces, may stand over anything."""
    is_source = "_" not in sheet.words[row, column] and sheet.roles.get(sheet.place(row, column)) is not Role.NAME
    return not is_source and sheet.is_value(row + 1, column) and sheet.is_claimed(row + 1, column)


def _report_names_without_values(sheet: Sheet, given: set[str]) -> None:
    """A name that stands over a number which a crowded neighbour took."""
    for (row, column), spec in sheet.names.items():
        is_name = sheet.roles.get(sheet.place(row, column)) not in _OF_AN_ENTRY and "_" in spec.name
        if (
            is_name
            and spec.name not in given
            and spec.kind in ONE_CELL
            and _is_over_a_taken_value(sheet, row, column)
        ):
            reason = "it is not read, as the value under it touches another entry; put it on the right"
            sheet.report(spec.name, reason, sheet.address(row, column), stops_a_cell=True)


def account_for_the_rest(sheet: Sheet, found: list[Entry]) -> None:
    """After this, each filled cell has a role or lies in a finding's cells."""
    given = {entry.spec.name for entry in found}
    _report_names_without_values(sheet, given)
    free = [place for place in sheet.cells.places[~sheet.cells.blanks].tolist() if place not in sheet.roles]
    if not free:
        return
    used = np.flatnonzero(~sheet.cells.blanks.all(axis=0)).tolist()
    areas: dict[tuple[str, str, bool], list[Cell]] = {}
    words = []
    for row, places in groupby(free, lambda place: place // ROW):
        columns = [place % ROW for place in places]
        if not sheet.is_claimed(row, used[0]):
            _refuse_row(sheet, row, used[0], used[min(1, len(used) - 1)])
        values = [column for column in columns if sheet.is_value(row, column)]
        is_title = (
            len(values) == 1 and (row, values[0]) in sheet.words and not sheet.text(row, values[0])[0].isdigit()
        )
        values = [] if is_title and len(columns) == 1 else values
        words += [(row, column) for column in columns if column not in values]
        for _, run in groupby(enumerate(values), lambda pair: pair[1] - pair[0]):
            own = [column for _, column in run]
            said = _report(sheet, row, own, given)
            if said not in areas and len(areas) >= _MOST_REPORTED:
                said = ("", "more numbers here belong to no input, and are not used", True)
            areas.setdefault(said, []).extend((row, column) for column in own)
    for row, column in words:
        sheet.claim(row, column, Role.TITLE if sheet.first_filled(row) == column else Role.NOTE)
    for (name, reason, stops), cells in areas.items():
        sheet.report(name, reason, sheet.address(*(sorted(set(each)) for each in zip(*cells))), stops)
