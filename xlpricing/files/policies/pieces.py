"""A long text parsed in pieces at once, since pandas' C parser lets other threads run."""

import io
import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

_LEAST_BYTES = 8_000_000  # Of a piece
_MOST_PIECES = 4


class _Stream(io.RawIOBase):
    """Some first lines and then a part of a file, which is not copied."""

    def __init__(self, *parts: memoryview) -> None:
        self._parts = [part for part in parts if len(part)]

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if not self._parts:
            return 0
        part = self._parts.pop(0)
        size = min(len(buffer), len(part))
        buffer[:size] = part[:size]
        if size < len(part):
            self._parts.insert(0, part[size:])
        return size


def _edges(data: bytes, start: int, end: int) -> list[int]:
    """A quoted cell may hold a line's end, so a text with quotation marks is one piece."""
    count = min((end - start) // _LEAST_BYTES, os.cpu_count() or 1, _MOST_PIECES)
    if count < 2 or data.find(b'"', start, end) >= 0:
        return [start, end]
    inner = {data.find(b"\n", start + (end - start) * at // count, end) + 1 for at in range(1, count)}
    return sorted({start, end} | inner - {0})


def _joined(pieces: list[pd.Series]) -> Any:
    if isinstance(pieces[0].dtype, pd.CategoricalDtype):
        return pd.api.types.union_categoricals(pieces) if len(pieces) > 1 else pieces[0].array
    kinds = {piece.dtype.kind for piece in pieces}
    arrays = [piece.to_numpy(None if kinds <= set("fiuS") else object) for piece in pieces]
    return np.concatenate(arrays) if len(arrays) > 1 else arrays[0]


def parsed_in_pieces(
    parse: Callable[[Any], pd.DataFrame], first_lines: bytes, data: bytes, start: int, end: int
) -> dict[int, Any]:
    """Each column by its place, as an array or a Categorical. Every piece is given the ``first_lines``."""
    streams = [
        io.BufferedReader(_Stream(memoryview(first_lines), memoryview(data)[low:high]))
        for low, high in pairwise(_edges(data, start, end))
    ]
    with ThreadPoolExecutor(len(streams)) as pool:
        frames = list(pool.map(parse, streams))
    return {int(name): _joined([frame[name] for frame in frames]) for name in frames[0].columns}
