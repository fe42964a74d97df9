"""A workbook without the cells that have a format and nothing else.

Formatting a column to its last row can store a million such cells. They are cut out of a sheet's bytes as it is
unpacked, so that no XML parser meets them and no limit counts them.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import IO

from xlpricing.core import limits
from xlpricing.files.guards import limit_file, limit_unpacked

_CHUNK = 1 << 18
_SHEET = re.compile(r"worksheets/[^/]+\.xml$", re.IGNORECASE)
_DATA = re.compile(rb"<(\w+:|)sheetData[ >]")
_EMPTY = '<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"><sheetData/></worksheet>'


class _Rows:
    """A sheet's rows as bytes. ``prefix`` is that of their tags, which most writers leave empty."""

    def __init__(self, prefix: bytes) -> None:
        row, cell = prefix + b"row", prefix + b"c"
        self.start, self._end = b"<%b " % row, b"</%bsheetData>" % prefix
        self._contents = [b"</%b%b>" % (prefix, tag) for tag in (b"v", b"is", b"f")] + [b"<%bf " % prefix]
        self._unplaced = re.compile(rb"<(?:%b|%b)(?=[\s/>])(?! r=|[^<>]*\sr=)" % (row, cell))
        self._placed_row = re.compile(rb"<%b(?=\s)[^<>]*\sr=" % row)
        self._blank_cells = re.compile(rb"<%b [^<>]*+(?:(?<=/)>|></%b>)" % (cell, cell))
        self._blank_rows = re.compile(rb"<%b [^<>]*+(?:(?<=/)>|>\s*+</%b>)" % (row, row))

    def filled(self, data: bytes) -> bytes:
        """Whole rows, without their blanks. A cell or row that does not state its place follows the one before.

        So the last row always stays, and blanks stay wherever anything is placed by counting them.
        """
        last = data.rfind(self.start)
        if last < 0 or not self._placed_row.match(data, last):
            return data
        only_rows = data.startswith(self.start) and self._end not in data
        if only_rows and not any(content in data for content in self._contents):
            return data[last:]
        if self._unplaced.search(data):
            return data
        return self._blank_rows.sub(b"", self._blank_cells.sub(b"", data[:last])) + data[last:]


def _filled_parts(stream: IO[bytes]) -> Iterator[bytes]:
    rows, waiting = None, b""
    while chunk := stream.read(_CHUNK):
        data = waiting + chunk
        if rows is None and (found := _DATA.search(data)):
            rows = _Rows(found[1])
        cut = data.rfind(rows.start) if rows else -1
        if rows and cut >= 0 and len(data) - cut < 16 * _CHUNK:
            yield rows.filled(data[:cut])
            waiting = data[cut:]
        else:
            yield data
            waiting = b""
    yield waiting


def limit_other_parts(archive: zipfile.ZipFile, path: Path) -> int:
    """The unpacked size of all but the sheets, which must be within the limit before any part is read."""
    unpacked = sum(member.file_size for member in archive.infolist() if not _SHEET.search(member.filename))
    limit_unpacked(path, unpacked, limits.UNPACKED_BYTES)
    return unpacked


def without_blanks(archive: zipfile.ZipFile, path: Path, emptied: str = "") -> io.BytesIO:
    """A copy in memory. The limits on a file's size, packed and unpacked, apply to what the copy keeps.

    ``emptied`` is the part of a sheet that keeps no cell at all.
    """
    members, unpacked = archive.infolist(), limit_other_parts(archive, path)
    packed = float(path.stat().st_size)
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as copy:
        for member in members:
            if member.filename == emptied:
                copy.writestr(emptied, _EMPTY)
                packed -= member.compress_size
                continue
            if not _SHEET.search(member.filename):
                copy.writestr(member.filename, archive.read(member))
                continue
            before = unpacked
            with archive.open(member) as source, copy.open(member.filename, "w") as target:
                for part in _filled_parts(source):
                    unpacked += target.write(part)
                    limit_unpacked(path, unpacked, limits.UNPACKED_BYTES, so_far=True)
            packed -= member.compress_size * (1 - (unpacked - before) / max(member.file_size, 1))
    limit_file(path, packed, limits.FILE_BYTES)
    return buffer
