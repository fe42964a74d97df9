"""Several coverages, as one block or one file gives them."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass

from xlpricing.case.assumptions import Assumptions

_DOTTED = re.compile(r"(.+)\.([^.]*[^.\d][^.]*(?:\.\d+)?)")


def coverage_key(name: str) -> str:
    """A coverage's name ignores case and spacing, so Med Pay is MEDPAY."""
    return "".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").split())


def split_name(name: str) -> tuple[str, str]:
    """The coverage and the rest of ``BI.factor_betas.2``. The coverage is empty where none is named."""
    found = _DOTTED.fullmatch(name)
    return (found[1], found[2]) if found else ("", name)


@dataclass(frozen=True)
class Coverages:
    """``blocks`` has each coverage's whole assumptions, in order. ``shared`` are the names that it takes from what
    is given once for all. ``program`` is their line of business, if one is given.
    """

    blocks: Mapping[str, Assumptions]
    shared: Mapping[str, frozenset[str]]
    program: str = ""

    def named(self, name: str) -> list[str]:
        """The coverage of this name, or else those of the group of this name."""
        key = coverage_key(name)
        return [each for each in self.blocks if coverage_key(each) == key] or [
            each for each, block in self.blocks.items() if key == coverage_key(block.get("coverage_group", ""))
        ]
