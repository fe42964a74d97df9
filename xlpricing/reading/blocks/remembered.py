"""The blocks that were read last. Many cells share one, and reading it costs more than most of their answers."""

from collections.abc import Hashable
from copy import deepcopy
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np

from xlpricing.case.coverages import Coverages
from xlpricing.inputs import Input
from xlpricing.reading.blocks import read_block
from xlpricing.reading.calendar import calendar_in_use
from xlpricing.reading.grid import Grid

_MOST_CELLS, _MOST_BLOCKS = 10_000, 16
_UNCHANGING = (np.float64, float, int, bool, str)


@dataclass(frozen=True)
class _Block:
    """``key`` has all that its reading depends on."""

    key: Hashable
    spec: Input = field(compare=False)
    grid: Grid = field(compare=False)


@lru_cache(_MOST_BLOCKS)
def _read(block: _Block) -> dict[str, Any] | Coverages:
    return read_block(block.spec, block.grid)


def read_remembered(spec: Input, grid: Grid) -> dict[str, Any] | Coverages:
    """As ``read_block``. Each call gets its own copy, since matching labels reorders the lists."""
    if grid.size > _MOST_CELLS or grid.texts is None:
        return read_block(spec, grid)
    cells = grid.shape, grid.selected, grid.numbers.tobytes(), tuple(np.ravel(grid.texts).tolist())
    found = _read(_Block((spec.name, cells, calendar_in_use().key), spec, grid))
    if isinstance(found, Coverages):
        return deepcopy(found)
    return found | deepcopy({name: value for name, value in found.items() if type(value) not in _UNCHANGING})
