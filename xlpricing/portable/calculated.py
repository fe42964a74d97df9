"""Values for a workbook that was saved without them, from a copy that has been calculated."""

import re
from collections import defaultdict

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.portable.areas import COLUMNS, ROWS, Area
from xlpricing.portable.callees import called
from xlpricing.portable.conversion import formulas
from xlpricing.portable.rewriter import Rewriter
from xlpricing.portable.stored_book import At, Workbook
from xlpricing.portable.stored_sheet import Error, Formula, Place, Sheet
from xlpricing.portable.syntax import words
from xlpricing.reading.text import error_code

_NOT_FOUND = Error("#NAME?")
_CATCHES_ERRORS = re.compile(r"\b(IFERROR|IS[A-Z]+|ERROR\.TYPE|TYPE|COUNT|AGGREGATE)\(", re.IGNORECASE)
_RECENT = re.compile(
    r"(?<![A-Z])(LAMBDA|LET|XLOOKUP|XMATCH|SEQUENCE|FILTER|SORT|SORTBY|UNIQUE|[HV]STACK|TAKE|DROP|EXPAND|TOCOL"
    r"|TOROW|CHOOSE(?:COLS|ROWS)|WRAP(?:COLS|ROWS)|TEXT(?:SPLIT|BEFORE|AFTER)|GROUPBY|PIVOTBY|TRIMRANGE|REGEX\w+)\(",
    re.IGNORECASE,
)


def _is_not_found(value: object) -> bool:
    return isinstance(value, Error) and value == _NOT_FOUND


def lacks_values(book: Workbook, rewriter: Rewriter) -> bool:
    """Whether values that matter are missing, are a library's placeholders, or were saved without the add-in."""
    found = list(formulas(book))
    stored = [sheet.value(formula.place) for sheet, formula, _ in found]
    setting = book.root.find("{*}calcPr")
    is_unfinished = setting is not None and setting.get("fullCalcOnLoad") in ("1", "true")
    are_missing = (
        not all(sheet.has_result(formula.place) for sheet, formula, _ in found)
        or all(value is None for value in stored)
        or (is_unfinished and all(value in (0, None) for value in stored))
    )

    def is_doubtful(value: object, text: str, at: At) -> bool:
        if are_missing or _is_not_found(value) or _hides_a_missing_call(text):
            return rewriter.depends_on_addin(text, at)
        is_placeholder = is_unfinished and value == 0 and rewriter.depends_on_addin(text, at)
        return is_placeholder and not rewriter.is_zero(text, at)

    return any(is_doubtful(value, formula.text, at) for value, (_, formula, at) in zip(stored, found))


def _hides_a_missing_call(formula: str) -> bool:
    """Excel marks a function that it could not find, and LibreOffice puts it in lower case."""
    if not _CATCHES_ERRORS.search(formula):
        return False
    calls = (token for token in words(formula) if token.kind == "call" and called(token) in CATALOGUE)
    return any(token.body.islower() or token.body.lower().startswith("_xludf.") for token in calls)


def beyond_libreoffice(book: Workbook) -> str | None:
    """A function in the book that LibreOffice may lack. Inside IFERROR it would give a wrong value, unseen."""
    texts = [formula.text for _, formula, _ in formulas(book)] + [name.text for name in book.names.values()]
    return next((found[1].upper() for found in map(_RECENT.search, texts) if found), None)


def _extent(sheet: Sheet, source: Sheet, formula: Formula, taken: set[Place], limit: Area) -> Area:
    """The cells that a result fills: its own, and the values that have appeared to their right and below them."""
    own = set(formula.area.places())

    def is_filled(area: Area) -> bool:
        places = list(area.places())
        is_free = all(place in own or (place not in taken and sheet.value(place) is None) for place in places)
        return is_free and any(source.value(place) is not None for place in places)

    area = Area(*formula.place, *formula.place)
    while area.right < limit.right and is_filled(area._replace(left=area.right + 1, right=area.right + 1)):
        area = area._replace(right=area.right + 1)
    while area.bottom < limit.bottom and is_filled(area._replace(top=area.bottom + 1, bottom=area.bottom + 1)):
        area = area._replace(bottom=area.bottom + 1)
    return area


def _copy(sheet: Sheet, source: Sheet, area: Area, is_ours: bool) -> None:
    for place in area.places():
        value = source.value(place)
        sheet.store(place, Error(code) if is_ours and (code := error_code(value)) else value)


def _fit(sheet: Sheet, source: Sheet, formula: Formula, taken: set[Place], rewriter: Rewriter) -> None:
    """Give a table the range of its result. Its shape, where that can be told, keeps it off a neighbour's."""
    top, left = formula.place
    area = _extent(sheet, source, formula, taken, Area(top, left, ROWS, COLUMNS))
    if area != formula.area and (shape := rewriter.shape(formula.text, At(sheet, top, left))):
        area = _extent(sheet, source, formula, taken, Area(top, left, top + shape[0] - 1, left + shape[1] - 1))
    if area == formula.area or formula.group:
        return
    formula.area = area
    formula.element.attrib.update({"t": "array", "ref": area.text()})
    taken.update(area.places())
    _copy(sheet, source, area, True)
    for size in sheet.root.iterfind("{*}dimension"):
        size.set("ref", Area(*Area.of(size.get("ref"))[:2], sheet.last_row, sheet.last_column).text())


def take_values(book: Workbook, calculated: Workbook, rewriter: Rewriter) -> None:
    ours = []
    taken: dict[Sheet, set[Place]] = defaultdict(set)
    for sheet, formula, at in formulas(book):
        source = calculated.sheets[sheet.name.lower()]
        taken[sheet].update(formula.area.places())
        if _is_not_found(source.value(formula.place)) and sheet.value(formula.place):
            continue  # LibreOffice lacks some of Excel's functions.
        if is_ours := rewriter.depends_on_addin(formula.text, at):
            ours.append((sheet, source, formula))
        _copy(sheet, source, formula.area, is_ours)
    for sheet, source, formula in ours:
        _fit(sheet, source, formula, taken[sheet], rewriter)
    for setting in book.root.iterfind("{*}calcPr"):
        setting.set("fullCalcOnLoad", "1")
