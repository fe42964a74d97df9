"""Text files: their encoding, their delimiter, and whether they write decimals with a comma."""

import codecs
import csv
import io
import re
from itertools import chain, islice
from pathlib import Path
from typing import Any

from xlpricing.core import limits
from xlpricing.core.collector import without_collecting
from xlpricing.core.errors import UserError, quoted
from xlpricing.reading.text import parse_number

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
DELIMITERS = "\t;|,"  # In order of trust: a comma may be part of a number.
_GROUPING = re.compile(r"(?<=\d)[ '\u2019\u00a0\u202f\u2009](?=\d{3}(?!\d))")
_SWAP = str.maketrans(",.", ".,")


def decoded(data: bytes, path: Path) -> str:
    encodings = [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)][:1] or ["utf-8", "cp1252"]
    if len(encodings) > 1 and data[:400].count(0) > len(data[:400]) / 4:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings:
        try:
            text = data.decode(encoding).rstrip("\x1a\x00")
        except UnicodeDecodeError:
            continue
        if control := re.search(r"[\x00-\x08\x0e-\x1f]", text):
            row = text.count("\n", 0, control.start()) + 1
            raise UserError(f"{path} is not a text file: row {row} holds control character {ord(control[0])}.")
        return text.replace("\ufeff", "").replace("\u200b", "")
    raise UserError(f"{path} is not a text file in UTF-8, UTF-16 or Windows-1252, nor an .xlsx workbook.")


def readings(cell: str) -> tuple[float | None, float | None]:
    """A cell's number if decimals take a point, and if they take a comma."""
    cell = _GROUPING.sub("", cell)
    return parse_number(cell), parse_number(cell.translate(_SWAP))


def _split(text: str, delimiter: str) -> Any:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)


def _delimiter(text: str) -> str:
    """The one that sets a number apart in the most rows."""

    def rows_with_numbers(delimiter: str) -> int:
        rows = islice(_split(text[:100_000], delimiter), 200)
        return sum(any(readings(cell) != (None, None) for cell in row[1:40]) for row in rows)

    counts = {delimiter: rows_with_numbers(delimiter) for delimiter in DELIMITERS}
    if not any(counts.values()):
        return max(DELIMITERS, key=text.count)
    return next(delimiter for delimiter, count in counts.items() if count >= max(counts.values()) / 2)


def _numbers(rows: list[list[str]], delimiter: str, path: Path) -> dict[str, Any]:
    """The number in each distinct cell that has one, read the way that the file as a whole writes them.

    A percentage, $000, and a number such as 5.480 stay text, with a decimal point: their form is evidence.
    So does a code such as 001, which a rate page prints.
    """
    distinct = set(chain.from_iterable(rows))
    numbers = {
        cell: cell if cell[0] == "0" and cell.strip("0") else float(cell)
        for cell in distinct
        if cell.isascii() and cell.isdigit() and len(cell) < 20
    }
    read = {cell: readings(cell) for cell in distinct - numbers.keys()}
    point = {cell for cell, (one, other) in read.items() if one is not None and other is None}
    comma = {cell for cell, (one, other) in read.items() if one is None and other is not None}
    either = {cell for cell, (one, other) in read.items() if None not in (one, other) and one != other}

    def first(cells: set[str]) -> str:
        return next(
            f"{quoted(cell)} in row {number}"
            for number, row in enumerate(rows, 1)
            for cell in row
            if cell in cells
        )

    if point and comma:
        raise UserError(
            f"{path}: {first(comma)} has a decimal comma, but {first(point)} has a decimal point."
            " Use one throughout."
        )
    if either and not (point or comma) and delimiter != ",":
        raise UserError(
            f"{path}: {first(either)} could have a decimal mark or a thousands separator."
            " Write it without the separator, or with another digit."
        )

    def value(cell: str, number: float) -> float | str:
        text = _GROUPING.sub("", cell).translate(_SWAP if comma else {})
        return (
            text if "%" in text or (not number and "000" in text) or (cell in either and "." in text) else number
        )

    return numbers | {
        cell: value(cell, number) for cell, pair in read.items() if (number := pair[bool(comma)]) is not None
    }


def _without_last_blanks(row: list[str]) -> list[str]:
    while row and not row[-1]:
        row.pop()
    return row


@without_collecting()
def read_delimited(data: bytes, path: Path) -> list[list[Any]]:
    """Rows of numbers, texts and None. Empty rows are kept, so that a cell is where a spreadsheet shows it."""
    text = decoded(data, path)
    try:
        if hint := re.match(r'"?sep=(.)"?(?:\r\n?|\n)', text, re.IGNORECASE):
            text = text[hint.end() :]
        delimiter = hint[1] if hint else _delimiter(text)
        text = text.rstrip(delimiter + "\r\n")  # A spreadsheet saves its formatted blanks as delimiters.
        most = 2 * limits.RANGE_CELLS
        if (
            text.count(delimiter) > most
            and sum(line.rstrip(delimiter).count(delimiter) for line in text.splitlines()) > most
        ):
            raise UserError(f"{path} has over {limits.RANGE_CELLS:,} cells, which is the limit.")
        rows = list(map(_without_last_blanks, _split(text, delimiter)))
    except (csv.Error, ValueError) as error:
        raise UserError(f"{path} cannot be read as delimited text: {error}.") from error
    values: dict[str, Any] = {"": None} | _numbers(rows, delimiter, path)
    return [list(map(values.get, row, row)) for row in rows]
