"""Each formula of a workbook, wherever it stands, made live without the add-in or frozen."""

from collections import defaultdict
from collections.abc import Iterator

from xlpricing.files.parts import Element, local_name
from xlpricing.portable.areas import Area, moved
from xlpricing.portable.frozen_list import Frozen, place_of
from xlpricing.portable.rewriter import Rewriter, is_library
from xlpricing.portable.stored_book import At, Table, Workbook
from xlpricing.portable.stored_sheet import Error, Formula, Sheet

_RULES = {"cfRule": "Conditional format", "dataValidation": "Validation"}


def formulas(book: Workbook) -> Iterator[tuple[Sheet, Formula, At]]:
    for sheet in book.sheets.values():
        for formula in sheet.formulas.values():
            yield sheet, formula, At(sheet, *formula.place, formula.is_array)


class Conversion:
    """``live`` counts the formulas in cells that call twins, and ``errors`` names the frozen ones that failed."""

    def __init__(self, book: Workbook, rewriter: Rewriter) -> None:
        self._book, self._rewriter = book, rewriter
        self.live = 0
        self.frozen: list[Frozen] = []
        self.errors: list[str] = []
        self.warnings: list[str] = []

    def run(self) -> None:
        self._freeze_cells()
        for sheet in self._book.sheets.values():
            self._rewrite_cells(sheet)
            for rule in list(sheet.root.iter(*(f"{{*}}{tag}" for tag in _RULES))):
                self._rule(sheet, rule)
        for table in self._book.tables.values():
            self._table(table)
        self._names()

    def _freeze_cells(self) -> None:
        for sheet, formula, at in formulas(self._book):
            if reason := self._rewriter.obstacle(formula.text, at):
                place = place_of(sheet.name, formula.area.text())
                self.frozen.append(Frozen(place, f"={formula.text}", reason))
                self._rewriter.frozen.add((sheet, formula.place))
                if isinstance(sheet.value(formula.place), Error):
                    self.errors.append(place)
                sheet.freeze(formula)

    def _rewrite_cells(self, sheet: Sheet) -> None:
        groups: dict[str, list[tuple[Formula, str | None]]] = defaultdict(list)
        for formula in sheet.formulas.values():
            at, text = At(sheet, *formula.place, formula.is_array), None
            if (sheet, formula.place) not in self._rewriter.frozen:
                text = self._rewriter.rewritten(formula.text, at)
                self.live += self._rewriter.calls_us(text, at)
            if formula.group:
                groups[formula.group].append((formula, text))
            elif text:
                formula.element.text = text
        for members in groups.values():
            if any(text != formula.text for formula, text in members):
                _write_shared(members)

    def _obstacle(self, sheet: Sheet, text: str, areas: list[Area], is_array: bool) -> str | None:
        """For a formula that is written for the first cell of some areas, and applies to them all."""
        top, left = areas[0][:2]
        if (
            reason := self._rewriter.obstacle(text, At(sheet, top, left, is_array))
        ) or not self._rewriter.calls_us(text, At(sheet)):
            return reason
        for area in areas:  # Past the last cell that is used, one cell is like the next.
            used = area._replace(bottom=min(area.bottom, sheet.last_row), right=min(area.right, sheet.last_column))
            for row, column in used.places():
                if reason := self._rewriter.obstacle(
                    moved(text, row - top, column - left), At(sheet, row, column, is_array)
                ):
                    return reason
        return None

    def _rule(self, sheet: Sheet, rule: Element) -> None:
        holder = rule.getparent() if local_name(rule) == "cfRule" else rule
        cells = holder.get("sqref") or holder.findtext("{*}sqref") or "A1"
        areas = list(map(Area.of, cells.split()))
        at = At(sheet, *areas[0][:2])
        place = f"{_RULES[local_name(rule)]} of {place_of(sheet.name, cells)}"
        for element in rule.iter("{*}formula", "{*}formula1", "{*}formula2", "{*}f", "{*}cfvo"):
            if not (text := element.get("val") or (element.text or "").strip()):
                continue
            if not (reason := self._obstacle(sheet, text, areas, True)):
                new = self._rewriter.rewritten(text, at)
            elif (value := self._rewriter.constant(text, At(sheet))) and not value.startswith("{"):
                new = value
                self.frozen.append(Frozen(place, f"={text}", reason))
            else:
                self.frozen.append(Frozen(place, f"={text}", f"{reason} The rule was removed."))
                self.warnings.append(f"{place} was removed. {reason}")
                _remove_rule(rule)
                return
            if new != text and element.get("val"):
                element.set("val", new)
            elif new != text:
                element.text = new

    def _table(self, table: Table) -> None:
        """A column's formula is what a new row is filled with. The cells hold their own."""
        for column, heading in zip(table.area.columns, table.columns):
            for element in list(heading.iterchildren("{*}calculatedColumnFormula", "{*}totalsRowFormula")):
                is_total = local_name(element) == "totalsRowFormula"
                area = table.body._replace(left=column, right=column)
                if is_total:
                    area = area._replace(top=table.area.bottom, bottom=table.area.bottom)
                text = element.text or ""
                if self._obstacle(table.sheet, text, [area], element.get("array") in ("1", "true")):
                    heading.remove(element)
                    if is_total:
                        heading.attrib.pop("totalsRowFunction", None)
                elif text:
                    element.text = self._rewriter.rewritten(text, At(table.sheet, area.top, column))

    def _names(self) -> None:
        for name in self._book.names.values():
            if is_library(name) or not name.text:
                continue
            if not (reason := self._rewriter.obstacle(name.text, name.at)):
                name.element.text = self._rewriter.rewritten(name.text, name.at)
                continue
            place = f"The name {place_of(name.sheet.name, name.name) if name.sheet else name.name}"
            value = self._rewriter.constant(name.text, name.at)
            name.element.text = value or "#N/A"
            if value is None:
                self.warnings.append(f"{place} is now #N/A, and the cells that used it hold values. {reason}")
            self.frozen.append(Frozen(place, f"={name.text}", reason if value else f"{reason} It is now #N/A."))


def _write_shared(members: list[tuple[Formula, str | None]]) -> None:
    """A shared formula stays so if every member is still a copy of the first. None is a frozen member."""
    first, shared = next((formula, text) for formula, text in members if formula.element.text)
    if shared and all(
        text == moved(shared, formula.area.top - first.area.top, formula.area.left - first.area.left)
        for formula, text in members
    ):
        first.element.text = shared
        return
    for formula, text in members:
        formula.element.text = text
        for attribute in ("t", "si", "ref"):
            formula.element.attrib.pop(attribute, None)


def _remove_rule(rule: Element) -> None:
    """A list that is left empty goes too, as the schema allows none."""
    parent = rule.getparent()
    parent.remove(rule)
    left = [each for each in parent if local_name(each) != "sqref"]
    if not left:
        _remove_rule(parent)
    elif parent.get("count"):
        parent.set("count", str(len(left)))
