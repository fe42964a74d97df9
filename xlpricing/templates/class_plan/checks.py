"""Our figures beside those of a source, each with a live check."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from xlpricing.writer import Column, Ref, Sheet, fmt, xl

FACTOR = fmt.decimals(4)
_NOISE = 1e-9


class Figure(NamedTuple):
    """``within`` is half of the last digit of ``format``, unless the source rounds as it goes."""

    label: str
    ours: Any
    printed: Any
    format: str
    within: float | None = None

    @property
    def tolerance(self) -> float:
        if self.within is not None:
            return self.within
        places = self.format.partition(";")[0].partition(".")[2].count("0") + 2 * ("%" in self.format)
        return 5 / 10 ** (places + 1)


def series(
    label: str, keys: Sequence[Any], ours: Ref, printed: Sequence[float], format: str, within: float | None = None
) -> list[Figure]:
    pairs = enumerate(zip(keys, printed, strict=True))
    return [Figure(f"{label}, {key}", ours[at], figure, format, within) for at, (key, figure) in pairs]


@dataclass
class Checks:
    """A sheet, the functions that it shows, and a cell for each figure that is 1 while ours agrees."""

    sheet: Sheet
    functions: str
    matches: list[Ref] = field(default_factory=list)

    @property
    def count(self) -> int:
        return sum(map(len, self.matches))

    def compare(self, figures: Sequence[Figure], against: str = "Printed") -> None:
        self.sheet.gap()
        table = self.sheet.table(
            Column("Item", [each.label for each in figures]),
            Column("Ours", [each.ours for each in figures]),
            Column(against, [each.printed for each in figures], role="printed"),
            Column("Allowed", [each.tolerance for each in figures], role="note"),
            Column(
                "Match",
                lambda row: xl.IFERROR(
                    xl.IF(xl.ABS(row["Ours"] - row[against]) <= row["Allowed"] + _NOISE, 1, 0), 0
                ),
                fmt.YEAR,
                "note",
            ),
        )
        for at, figure in enumerate(figures):
            table["Ours"][at, 0].first.format = table[against][at, 0].first.format = figure.format
            table["Allowed"][at, 0].first.format = "0.0#####%_)" if "%" in figure.format else "0.0#######_)"
        self.matches.append(table["Match"])
