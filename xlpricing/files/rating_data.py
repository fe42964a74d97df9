"""A file's tables of new rates, from all its sheets, as one listing of each kind."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from typing import Any, NamedTuple

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.findings import Area
from xlpricing.core.listing import Listing, heading_key
from xlpricing.files.sheet_owners import InputSheet, lines_named_in
from xlpricing.inputs import Input
from xlpricing.rating.data import RatingData
from xlpricing.reading.blocks.coverages.labels import ALL, name_of
from xlpricing.reading.blocks.coverages.roster import by_name
from xlpricing.reading.blocks.rating_table import CLAIMS, EXPERIENCE, PLAN, RatingTable
from xlpricing.reading.claim_listing import check_claims
from xlpricing.reading.listing_columns import column_of
from xlpricing.reading.listings import label_of, listing_from
from xlpricing.reading.summaries import is_total

Columns = dict[str, list[Any]]
Names = Mapping[InputSheet, str]  # Each line's sheet, and its name in the filing
_OURS = ("Variable", "Level", "Coverage")


class _Placed(NamedTuple):
    spec: Input
    area: Area


def placed(tables: Sequence[tuple[InputSheet, RatingTable]]) -> list[_Placed]:
    return [_Placed(Input(table.gives[0], ""), table.area) for _, table in tables if table.rows]


def _filled_down(cells: list[Any]) -> list[Any]:
    filled: list[Any] = []
    for cell in cells:
        filled.append(filled[-1] if cell is None and filled else cell)
    return filled


def _coverages(labels: list[str], variables: list[Any]) -> list[str]:
    """A blank is every coverage, unless it plainly continues the name above, as under a merged cell."""
    named = [at for at, label in enumerate(labels) if label]
    is_each_once = len({labels[at] for at in named}) == len(named) > 1 and named[0] == 0
    heads_groups = is_each_once and all(labels[at + 1 : at + 2] == [""] for at in named)
    found: list[str] = []
    for label, variable in zip(labels, variables):
        continues = not label and (heads_groups or ALL in labels or variable is None)
        found.append(found[-1] if found and continues else label)
    return ["" if label == ALL else label for label in found]


def _owner(sheet: InputSheet, names: Names) -> str:
    """The line whose sheet it is, or which the sheet names. Any other sheet is for them all."""
    lines = list(names)
    if len(lines) < 2 or (len(by_name(sheet.entries)) > 1 and sheet not in names):
        return ""
    owners = [line for line in lines if line.is_sheet and line.name == sheet.name]
    owners = owners or [line for line in lines if line.is_called(sheet.line)] or lines_named_in(sheet.name, lines)
    return names[owners[0]] if len(owners) == 1 else ""


def _columns(table: RatingTable, sheet: InputSheet, names: Names) -> Columns:
    columns: Columns = {}
    for heading, kind, cells in zip(table.headings, table.kinds, zip(*table.rows)):
        heading = kind if kind in _OURS else heading
        if heading_key(heading) in map(heading_key, columns):
            raise UnreadableInput(table.gives[0], f"{table.area} has two columns headed {quoted(heading)}")
        if kind not in ("Source", "Note"):
            columns[heading] = list(cells)
    size = len(table.rows)
    labels = [name_of(label_of(cell)) for cell in columns.get("Coverage", [None] * size)]
    coverages = _coverages(labels, columns.get("Variable", [None] * size))
    own = {
        label: next((name for line, name in names.items() if line.is_called(label)), label) if label else ""
        for label in set(coverages)
    }
    owner = _owner(sheet, names)
    columns["Coverage"] = [own[label] or owner or None for label in coverages]
    if "Variable" in columns:
        is_kept = [
            not (is_total(label_of(cell)) and level is None)
            for cell, level in zip(columns["Variable"], columns["Level"])
        ]
        columns = _only({**columns, "Variable": _filled_down(columns["Variable"])}, is_kept)
    return columns


def _only(columns: Columns, is_kept: Sequence[bool]) -> Columns:
    return {heading: [cell for cell, kept in zip(cells, is_kept) if kept] for heading, cells in columns.items()}


def _experience_in(plan: Columns, table: RatingTable) -> Columns:
    """The variables that have losses, without the columns that only a plan has."""
    kinds = dict(zip(table.headings, table.kinds))
    losses = next(cells for heading, cells in plan.items() if kinds.get(heading) == "Losses")
    keys = list(zip(plan["Coverage"], plan["Variable"]))
    with_losses = {key for key, cell in zip(keys, losses) if cell is not None}
    own = {heading: cells for heading, cells in plan.items() if kinds.get(heading) != "Proposed"}
    return _only(own, [key in with_losses for key in keys])


def _joined(name: str, parts: Sequence[Columns]) -> Listing | None:
    joined: Columns = {}
    spelling: dict[str, str] = {}
    size = 0
    for part in parts:
        for heading, cells in part.items():
            joined.setdefault(spelling.setdefault(heading_key(heading), heading), [None] * size).extend(cells)
        size += len(part["Coverage"])
        for cells in joined.values():
            cells += [None] * (size - len(cells))
    if not size:
        return None
    if not any(joined["Coverage"]):
        del joined["Coverage"]
    return listing_from(name, ((heading, column_of(cells)) for heading, cells in joined.items()), size)


def _parts(table: RatingTable, sheet: InputSheet, names: Names) -> Iterator[tuple[str, Columns]]:
    columns = _columns(table, sheet, names)
    for name in table.gives:
        part = _experience_in(columns, table) if name == EXPERIENCE and PLAN in table.gives else columns
        _joined(name, [part])  # So that an error names this table's sheet.
        yield name, part


def rating_data_of(
    tables: Sequence[tuple[InputSheet, RatingTable]],
    names: Names,
    on: Callable[[str], AbstractContextManager[None]],
) -> RatingData | None:
    """``on`` puts a sheet's name in an error."""
    parts: dict[str, list[Columns]] = {PLAN: [], EXPERIENCE: [], CLAIMS: []}
    sources: dict[str, list[str]] = {}
    for sheet, table in tables:
        with on(sheet.name):
            for name, part in _parts(table, sheet, names) if table.rows else ():
                parts[name].append(part)
                sources.setdefault(name, []).append(table.source)
    if not sources:
        return None
    said = {name: "; ".join(dict.fromkeys(filter(None, each))) for name, each in sources.items() if any(each)}
    plan, experience, claims = (_joined(name, own) for name, own in parts.items())
    if claims:
        with on(""):
            check_claims(claims)
    return RatingData(plan, experience, claims, sources=said)
