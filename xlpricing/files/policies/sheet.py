"""Policies from a workbook's sheet. Its XML is searched for the cells of the columns that are needed.

A cell's XML is read once, however many rows hold the same. openpyxl would take ten times as long.
"""

import html
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import cache
from itertools import islice
from pathlib import Path
from typing import IO, Any

import numpy as np
from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format
from openpyxl.utils.cell import column_index_from_string
from openpyxl.utils.datetime import from_excel

from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import MissingInput, PricingError, attempt
from xlpricing.core.findings import Area, column_letters
from xlpricing.core.listing import BLANK
from xlpricing.files.guards import opened_workbook
from xlpricing.files.parts import Package
from xlpricing.files.policies.columns import AMOUNT, ARGUMENT, POLICY, Heads, PoliciesRead, Wanted, is_foot
from xlpricing.files.policies.text_numbers import Marks, numbers_in
from xlpricing.files.stored_file import is_named_policies
from xlpricing.reading.listing_columns import Column, coded, column_of_distinct
from xlpricing.reading.listings import TOP_ROWS, label_of, listing_from

_CHUNK, _FOOT_BYTES = 1 << 21, 1 << 16
_ROOM = limits.LISTING_BYTES // limits.UNPACKED_BYTES
_PREFIX = re.compile(rb"<(\w+:|)sheetData[ >]")
_ANY_COLUMN = "[A-Z]{1,3}"
_ROW_OR_CELL = re.compile(rb"<(row|c)(?=[\s/>])([^>]*)>")
_PLACE = re.compile(rb"""\sr=["']([A-Z]*)(\d+)["']""")
_TYPE, _STYLE = (re.compile(rf"""[^>]*\b{name}=["'](\w+)""") for name in "ts")
_VALUE, _TEXT = re.compile(r"<v(?: [^>]*)?>([^<]*)"), re.compile(r"<t(?: [^>]*)?>([^<]*)")
_SPOKEN = re.compile(r"<rPh\b.*?</rPh>", re.DOTALL)
_NO_VALUE = "#VALUE! a formula has no stored value; open the file in a spreadsheet and save it"


@cache
def _cells_in(columns: str) -> re.Pattern[bytes]:
    """A filled cell's column, its row, and the rest of it."""
    return re.compile(rb'<c r="(%b)(\d+)"([^>]*+(?<!/)>.*?)</c>' % columns.encode(), re.DOTALL)


def _row_chunks(stream: IO[bytes]) -> Iterator[bytes]:
    """Whole rows, as Excel writes them: tags have no prefix, and each cell starts with its address."""
    waiting, prefix, row, column = b"", None, 0, 0

    def placed(tag: re.Match[bytes]) -> bytes:
        nonlocal row, column
        place = _PLACE.search(tag[2])
        if tag[1] == b"row":
            row, column = int(place[2]) if place else row + 1, 0
            return tag[0]
        column = column_index_from_string(place[1].decode()) if place else column + 1
        return b'<c r="%b%d"%b>' % (column_letters(column - 1).encode(), row, _PLACE.sub(b"", tag[2]))

    while chunk := stream.read(_CHUNK):
        data = waiting + chunk
        if prefix is None and (found := _PREFIX.search(data)):
            prefix = found[1]
        before, end, waiting = data.rpartition(b"</%brow>" % (prefix or b""))
        rows = (
            (before + end).replace(b"<" + prefix, b"<").replace(b"</" + prefix, b"</") if prefix else before + end
        )
        is_plain = rows.count(b"<c ") == rows.count(b'<c r="') and b"<c>" not in rows
        yield rows if is_plain else _ROW_OR_CELL.sub(placed, rows)


def _shared_strings(archive: zipfile.ZipFile, package: Package) -> Iterator[str]:
    for relation in package.related(package.workbook, "sharedStrings"):
        for _, item in etree.iterparse(archive.open(relation.target), tag="{*}si", resolve_entities=False):
            is_plain = len(item) == 1 and not len(item[0])
            parts = item if is_plain else [*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")]
            yield "".join([part.text or "" for part in parts])
            item.clear()


def _date_styles(package: Package) -> set[str]:
    dates = set()
    for relation in package.related(package.workbook, "styles"):
        styles = package.xml(relation.target)
        own = {int(each.get("numFmtId")): each.get("formatCode") for each in styles.iterfind("{*}numFmts/*")}
        for at, style in enumerate(styles.iterfind("{*}cellXfs/*")):
            if is_date_format((BUILTIN_FORMATS | own).get(int(style.get("numFmtId", 0)))):
                dates.add(str(at))
    return dates


def _cell_reader(archive: zipfile.ZipFile, package: Package) -> Callable[[bytes], Any]:
    unread, strings, dates = _shared_strings(archive, package), list[str](), _date_styles(package)

    def shared(place: int) -> str:
        if place >= len(strings):
            strings.extend(islice(unread, place + 1000 - len(strings)))
        return strings[place]

    def value(xml: bytes) -> Any:
        cell = xml.decode()
        kind = found[1] if (found := _TYPE.match(cell)) else "n"
        if kind == "inlineStr":
            return html.unescape("".join(_TEXT.findall(_SPOKEN.sub("", cell))))
        if not (stored := found[1] if (found := _VALUE.search(cell)) else ""):
            return _NO_VALUE if "<f" in cell and kind != "str" else None
        if kind == "n":
            is_date = dates and (found := _STYLE.match(cell)) and found[1] in dates and 1 <= float(stored) < 2e6
            return (
                from_excel(int(float(stored)))
                if is_date
                else stored
                if len(stored) > 15 and stored.isdigit()
                else float(stored)
            )
        return shared(int(stored)) if kind == "s" else stored == "1" if kind == "b" else html.unescape(stored)

    return value


def _rows(xml: bytes, value: Callable[[bytes], Any], most: int) -> dict[int, list[Any]]:
    """The first filled rows, by their numbers from 0."""
    rows: dict[int, list[Any]] = {}
    for found in _cells_in(_ANY_COLUMN).finditer(xml):
        if (row := int(found[2]) - 1) not in rows and len(rows) == most:
            break
        cells = rows.setdefault(row, [])
        cells += [*[None] * (column_index_from_string(found[1].decode()) - 1 - len(cells)), value(found[3])]
    return rows


def _heads(stream: IO[bytes], value: Callable[[bytes], Any], wanted: Wanted) -> Heads:
    rows = _rows(next(filter(None, _row_chunks(stream)), b""), value, TOP_ROWS)
    first = min(rows, default=0)
    heads = wanted.heads([rows.get(first + at, []) for at in range(TOP_ROWS)])
    return heads._replace(row=first + heads.row)


class _Gathered:
    """One column's rows, and each one's place among its distinct cells."""

    def __init__(self) -> None:
        self.places: dict[bytes, int] = {}
        self.rows: list[np.ndarray] = []
        self.codes: list[np.ndarray] = []

    def add(self, rows: np.ndarray, cells: list[bytes]) -> None:
        places = self.places
        self.rows.append(rows)
        self.codes.append(np.array([places.setdefault(cell, len(places)) for cell in cells], np.intp))

    def column(self, top: int, size: int, value: Callable[[bytes], Any], use: str) -> Column:
        rows, found = np.concatenate(self.rows) - top - 1, np.concatenate(self.codes)
        is_inside = (rows >= 0) & (rows < size)
        codes = np.full(size, BLANK)
        used, codes[rows[is_inside]] = np.unique(found[is_inside], return_inverse=True)
        distinct = list(self.places)
        cells = [value(distinct[place]) for place in used.tolist()]
        if use == POLICY:
            labels = [cell.strip() if isinstance(cell, str) else label_of(cell) for cell in cells]
            return coded(codes, labels, np.full(len(labels), np.nan))
        texts = [cell for cell in cells if isinstance(cell, str)]
        if use == AMOUNT and Marks(texts).mark == ",":  # They were pasted as text, with decimal commas.
            numbers = dict(zip(texts, numbers_in(texts, ",").tolist()))
            cells = [cell if np.isnan(numbers.get(cell, np.nan)) else numbers[cell] for cell in cells]
        return column_of_distinct(codes, cells)


def _read(stream: IO[bytes], heads: Heads, value: Callable[[bytes], Any], sheet: str) -> PoliciesRead:
    gathered = {column_letters(at): _Gathered() for at in heads.uses}
    pattern, last = _cells_in("|".join(gathered)), b""
    for chunk in _row_chunks(stream):
        if found := pattern.findall(chunk):
            letters, numbers, cells = zip(*found)
            columns, rows, xml = np.array(letters), np.array(list(map(int, numbers))) - 1, np.array(cells, object)
            for name, column in gathered.items():
                is_own = columns == name.encode()
                column.add(rows[is_own], xml[is_own].tolist())
            end = chunk.index(b"</row>", chunk.rindex(b'<c r="%b%b"' % found[-1][:2]))
            last = chunk[max(chunk.rfind(b"<row", 0, max(end - _FOOT_BYTES, 0)), 0) : end]
    foot = _rows(last, value, len(last))
    bottom = max(foot)
    while bottom > heads.row and bottom >= min(foot) and is_foot(foot.get(bottom, []), len(heads.headings)):
        bottom -= 1
    size = bottom - heads.row
    read = (
        (heads.headings[at], column.column(heads.row, size, value, use))
        for (at, use), column in zip(heads.uses.items(), gathered.values())
    )
    area = Area(heads.row, 0, bottom, len(heads.headings) - 1, sheet)
    return PoliciesRead(listing_from(ARGUMENT, read, size), area, heads.unused)


def _policies(archive: zipfile.ZipFile, wanted: Wanted) -> PoliciesRead:
    package = Package(archive)
    parts, value = package.sheets(), _cell_reader(archive, package)
    names = list(filter(is_named_policies, parts)) or list(parts)
    heads = {name: _heads(archive.open(parts[name]), value, wanted) for name in names}
    best, *others = sorted(names, key=lambda name: -len(heads[name].uses))
    wanted.refuse_unless_headed(heads[best])
    if others and heads[others[0]].headings == heads[best].headings:
        reason = (
            f'the sheets "{best}" and "{others[0]}" both hold policies; join them in a CSV, or name one Policies'
        )
        raise MissingInput(ARGUMENT, reason)
    return _read(archive.open(parts[best]), heads[best], value, best)


@without_collecting()
def read_sheet(path: Path, wanted: Wanted) -> PoliciesRead:
    with opened_workbook(path, _ROOM) as archive:
        found = attempt(_policies, archive, wanted)  # Any other error is damage to the file.
    if isinstance(found, PricingError):
        raise found
    return found


def headings_of_sheet(path: Path, wanted: Wanted) -> list[str]:
    """Those of the sheet named Policies, if any row stands under them."""
    with opened_workbook(path, _ROOM) as archive:
        package = Package(archive)
        part = next(part for name, part in package.sheets().items() if is_named_policies(name))
        heads = _heads(archive.open(part), _cell_reader(archive, package), wanted)
        rows = (
            int(found[2])
            for chunk in _row_chunks(archive.open(part))
            for found in _cells_in(_ANY_COLUMN).finditer(chunk)
        )
        return heads.headings if any(row > heads.row + 1 for row in rows) else []
