"""Policies from a text file, by pandas' C parser."""

import csv
import re
import warnings
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from xlpricing.core import limits
from xlpricing.core.errors import OutOfRange, UnreadableInput, UserError
from xlpricing.core.findings import Area
from xlpricing.core.listing import rows_counted
from xlpricing.files.delimited import DELIMITERS, decoded
from xlpricing.files.guards import read_input
from xlpricing.files.policies.columns import AMOUNT, ARGUMENT, LEVEL, POLICY, Heads, PoliciesRead, Wanted, is_foot
from xlpricing.files.policies.pieces import parsed_in_pieces
from xlpricing.files.policies.policy_numbers import may_be_cut, policy_column, room_for
from xlpricing.files.policies.text_numbers import Marks, numbers_in
from xlpricing.reading.listing_columns import Column, coded
from xlpricing.reading.listings import TOP_ROWS, listing_from

_SAMPLE_BYTES, _SAMPLE_ROWS = 400_000, 300
_FOOT_ROWS = 20
_MOST_ROOM = 256  # Bytes, for a policy number
_LEADING_WORD, _NO_MARK = "\x02", "\x03"  # No text file holds these.
_RULE = re.compile(r"[-=+ ]*")  # Under the headings of a query's output


class _Top(NamedTuple):
    """A file's first rows, as one delimiter splits them. ``start`` is the byte at which its policies start."""

    delimiter: str
    heads: Heads
    sample: list[list[str]]
    start: int


def _refuse_too_many(path: Path) -> None:
    """By its lines, before it is held in memory. A line has two bytes at least."""
    size, lines = path.stat().st_size if path.is_file() else 0, 0
    if size > limits.LISTING_BYTES:
        most = limits.LISTING_BYTES // 10**6
        raise UserError(f"{path} is {size / 1e6:,.0f} MB; the limit for policies is {most:,} MB.")
    if size < 2 * limits.LISTING_ROWS:
        return
    with path.open("rb") as stream:
        for chunk in iter(partial(stream.read, 1 << 20), b""):
            lines += int(np.count_nonzero(np.frombuffer(chunk, np.uint8) == 10)) or chunk.count(b"\r")
            if lines > limits.LISTING_ROWS + TOP_ROWS + _FOOT_ROWS:
                raise OutOfRange(ARGUMENT, f"it has over {limits.LISTING_ROWS:,} rows, which is the limit")


def _as_utf8(path: Path) -> bytes:
    _refuse_too_many(path)
    data = read_input(path, limits.LISTING_BYTES // limits.FILE_BYTES).removeprefix(b"\xef\xbb\xbf")
    if data.isascii() and b"\x00" not in data:
        return data.rstrip(b"\x1a") if data.endswith(b"\x1a") else data
    return decoded(data, path).encode()


def _top(lines: list[bytes], delimiter: str, wanted: Wanted) -> _Top:
    reader = csv.reader(
        (line.decode(errors="ignore") for line in lines), delimiter=delimiter, skipinitialspace=True
    )
    read = [(row, reader.line_num) for row in islice(reader, _SAMPLE_ROWS)]
    rows = [row for row, _ in read]
    heads = wanted.heads(rows)
    last = heads.row + any(_RULE.fullmatch("".join(row)) for row in rows[heads.row + 1 : heads.row + 2])
    return _Top(delimiter, heads, rows[last + 1 : -1], sum(map(len, lines[: read[last][1]])) if read else 0)


def _best_top(data: bytes, wanted: Wanted) -> _Top:
    """The delimiter is the one that sets the most of the headings that we need apart."""
    lines = data[:_SAMPLE_BYTES].splitlines(keepends=True)
    hint = re.match(rb'"?sep=(.)"?\s*$', lines[0], re.IGNORECASE) if lines else None
    tops = []
    for delimiter in hint[1].decode(errors="replace") if hint else DELIMITERS:
        try:
            tops.append(_top(lines, delimiter, wanted))
        except csv.Error as error:
            failure = error
    if not tops:
        raise UnreadableInput(ARGUMENT, f"it cannot be read as delimited text: {failure}")
    return max(tops, key=lambda top: (len(top.heads.uses), len(top.heads.headings)))


def _end(data: bytes, top: _Top) -> int:
    """The byte after the last policy. A total's label may be in a column that is not read."""
    end = len(data)
    for line in data[max(top.start, end - _SAMPLE_BYTES) :].splitlines(keepends=True)[: -_FOOT_ROWS - 1 : -1]:
        cells = next(csv.reader([line.decode(errors="ignore")], delimiter=top.delimiter), [])
        if line.count(b'"') % 2 or not is_foot(cells, len(top.heads.headings)):
            break
        end -= len(line)
    return end


def _types(top: _Top, mark: str, room: int) -> dict[int, Any]:
    """Of the columns that are kept as text. The parser reads amounts, and any that starts as plain numbers."""
    plain = re.compile(
        rf"(-?(0|[1-9][0-9]{{0,11}})({re.escape(mark)}[0-9]+)?)?" if mark else "(0|[1-9][0-9]{0,11})?"
    )
    types: dict[int, Any] = {len(top.heads.headings): "category"}
    for at, use in top.heads.uses.items():
        cells = {row[at] for row in top.sample if at < len(row)}
        if use == POLICY:
            types[at] = f"S{room}"
        elif use == LEVEL and not (any(cells) and all(map(plain.fullmatch, cells))):
            types[at] = "category" if len(cells) < _SAMPLE_ROWS / 2 else object
    return types


def _parsed(data: bytes, top: _Top, mark: str, room: int) -> dict[int, Any]:
    """With a column past the last heading. Until the decimal mark is known, only whole numbers are parsed."""
    types, places = _types(top, mark, room), range(len(top.heads.headings) + 1)
    # pandas makes numbers of categories that all look like them, and would lose a code's zeros. So a word leads.
    leading = [_LEADING_WORD if types.get(at) == "category" else "0" for at in places]
    names = f"{top.delimiter.join(map(str, places))}\n{top.delimiter.join(leading)}\n".encode()

    def parse(stream: Any) -> pd.DataFrame:
        return pd.read_csv(
            stream,
            engine="c",
            sep=top.delimiter,
            usecols=[*top.heads.uses, places[-1]],
            index_col=False,
            dtype={str(at): kind for at, kind in types.items()},
            decimal=mark or _NO_MARK,
            keep_default_na=False,
            na_values={str(at): [""] for at in top.heads.uses if at not in types},
            skipinitialspace=True,
        )[1:]

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Of amounts among which there is text.
            return parsed_in_pieces(parse, names, data, top.start, _end(data, top))
    except ValueError as error:
        reason = "a quotation mark is never closed" if "EOF inside" in str(error) else str(error).strip()
        raise UnreadableInput(ARGUMENT, f"it cannot be read as delimited text: {reason}") from error


def _packed(values: Any, room: int) -> np.ndarray:
    return np.ascontiguousarray(values, f"S{room}")


def _distinct(values: Any) -> tuple[np.ndarray, list[str]]:
    if isinstance(values, pd.Categorical):
        codes, cells = values.codes, values.categories.tolist()
        cells[cells.index(_LEADING_WORD)] = ""
    else:
        codes, distinct = pd.factorize(values.astype(object, copy=False))
        cells = distinct.tolist()
    return codes, cells


def _refuse_long_rows(beyond: pd.Categorical, top: _Top) -> None:
    """A delimiter inside a cell has moved the cells after it, so they would be read under the wrong headings."""
    codes, labels = _distinct(beyond)
    if count := int(np.array([*(bool(label.strip()) for label in labels), False])[codes].sum()):
        name = "tab" if top.delimiter == "\t" else f'"{top.delimiter}"'
        reason = f"there are more cells than headings in {rows_counted(count)}; a cell that holds a {name}"
        raise UnreadableInput(ARGUMENT, f"{reason} must be in quotation marks")


def _as_written(cell: object, mark: str) -> str:
    """The parser reads a long file in parts, and gives numbers for each part of a column that has no text."""
    return cell.strip() if isinstance(cell, str) else f"{cell:.17g}".replace(".", mark or ".")


def _columns(
    parsed: dict[int, Any], top: _Top, wanted: Wanted, sampled: Marks, parsed_by: str
) -> dict[int, Column]:
    columns: dict[int, Column] = {}
    texts: dict[int, tuple[np.ndarray, list[str]]] = {}
    of_amounts, of_levels = Marks(), Marks()
    for at, use in top.heads.uses.items():
        values = parsed[at]
        if use == POLICY:
            continue
        if values.dtype.kind in "fiu":
            columns[at] = numbers = values.astype(float, copy=False)
            fractions = numbers[numbers != np.floor(numbers)] if values.dtype.kind == "f" else numbers[:0]
            of_amounts.add([_as_written(each, parsed_by) for each in fractions[np.isfinite(fractions)][:1]])
        else:
            codes, cells = _distinct(values)
            texts[at] = codes, [_as_written(cell, parsed_by) for cell in cells]
            (of_amounts if use == AMOUNT else of_levels).add(texts[at][1])
    of_amounts.refuse_both()
    of_levels.either += of_amounts.either
    mark = of_amounts.mark or parsed_by or of_levels.mark or sampled.mark or of_levels.mark_by(wanted.levels)
    for at, (codes, labels) in texts.items():
        numbers = numbers_in(labels, mark)
        if top.heads.uses[at] == AMOUNT and all(not labels[place] for place in np.flatnonzero(np.isnan(numbers))):
            columns[at] = np.append(numbers, np.nan)[codes]
            continue
        for place in np.flatnonzero(~np.isnan(numbers)).tolist():
            if not labels[place].isdigit():  # A level is matched by its label, which must have a decimal point.
                labels[place] = f"{numbers[place]:.15g}"
        columns[at] = coded(codes, labels, numbers)
    return columns


def read_text(path: Path, wanted: Wanted) -> PoliciesRead:
    data = _as_utf8(path)
    top = _best_top(data, wanted)
    heads = top.heads
    wanted.refuse_unless_headed(heads)
    amounts = [at for at, use in heads.uses.items() if use == AMOUNT]
    sampled = Marks(cell for row in top.sample for cell in row)
    mark = Marks(row[at] for row in top.sample for at in amounts if at < len(row)).mark
    mark = ("." if mark != "," else "") if top.delimiter == "," else mark
    numbered = [at for at, use in heads.uses.items() if use == POLICY]
    room = room_for(row[at] for row in top.sample for at in numbered if at < len(row))
    parsed = _parsed(data, top, mark, room)
    while any(may_be_cut(_packed(parsed[at], room)) for at in numbered):
        if (room := 4 * room) > _MOST_ROOM:
            raise UnreadableInput(ARGUMENT, "a policy number is too long; is a quotation mark out of place?")
        parsed = _parsed(data, top, mark, room)
    del data
    size = len(parsed[len(heads.headings)])
    _refuse_long_rows(parsed[len(heads.headings)], top)
    columns = _columns(parsed, top, wanted, sampled, mark)
    columns |= {at: policy_column(_packed(parsed[at], room)) for at in numbered}
    listing = listing_from(ARGUMENT, ((heads.headings[at], columns[at]) for at in heads.uses), size)
    return PoliciesRead(listing, Area(heads.row, 0, heads.row + size, len(heads.headings) - 1), heads.unused)
