"""Several coverages, as one block or one file gives them."""

from collections.abc import Mapping
from dataclasses import dataclass

from xlpricing.case.assumptions import Assumptions


@dataclass(frozen=True)
class Coverages:
    """``blocks`` has each coverage's whole assumptions, in order. ``shared`` are the names that it takes from what
    is given once for all.
    """

    blocks: Mapping[str, Assumptions]
    shared: Mapping[str, frozenset[str]]
