"""The addresses in a finding or a refusal, as areas again."""

import re

from xlpricing.core.findings import Area

_CELL = r"([A-Z]{1,3})([1-9][0-9]{0,6})"
_ADDRESS = re.compile(rf"(?:(.+)!)?{_CELL}(?::{_CELL})?")
NAMED = re.compile(
    rf"(?<![\w$])(?P<cells>{_CELL}(?::{_CELL})?)\b|\brows? (?P<rows>[0-9]+(?: and [0-9]+)?)\b(?!, column)"
)
_LAST_COLUMN = 2**14 - 1


def area_at(address: str) -> Area | None:
    """The reverse of ``str(area)``."""
    if not (match := _ADDRESS.fullmatch(address)):
        return None
    corners = [(match[2], match[3]), (match[4] or match[2], match[5] or match[3])]
    (top, left), (bottom, right) = (
        (int(row) - 1, sum((ord(letter) - ord("A") + 1) * 26**at for at, letter in enumerate(letters[::-1])) - 1)
        for letters, row in corners
    )
    return Area(top, left, bottom, right, match[1] or "")


def areas_named(reason: str) -> list[Area]:
    """The cells and rows to which a refusal points. What it quotes is the user's text, and no address."""
    areas: list[Area] = []
    for match in NAMED.finditer(re.sub(r'"[^"]*"', "", reason)):
        if match["rows"]:
            rows = [int(row) - 1 for row in match["rows"].split(" and ")]
            areas += [Area(row, 0, row, _LAST_COLUMN) for row in rows]
        elif area := area_at(match["cells"]):
            areas.append(area)
    return areas
