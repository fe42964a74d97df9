"""What a user's file holds, whether it is a workbook or text."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

REPORT_TITLE = "What xlpricing read"  # In A1 of a marked copy's first sheet, which names inputs but gives none


def is_named_policies(sheet: str) -> bool:
    return "".join(sheet.casefold().split()) in ("policies", "policylisting")


class Hidden(NamedTuple):
    """What one sheet does not show. Rows and columns count from 0, and a hidden row that is empty is left out."""

    sheet: bool = False
    rows: frozenset[int] = frozenset()
    columns: frozenset[int] = frozenset()


@dataclass(frozen=True)
class StoredFile:
    """Each sheet's rows by its name. ``rows[6][1]`` is the cell B7, and a row ends at its last filled cell.

    A text file is one sheet, named as the file is. ``from_1904`` is whether the days are counted from 1904.
    ``policies`` is the name of a sheet of them, which is not among the ``sheets``.
    """

    sheets: dict[str, list[list[Any]]]
    from_1904: bool = False
    hidden: dict[str, Hidden] = field(default_factory=dict)
    policies: str = ""
