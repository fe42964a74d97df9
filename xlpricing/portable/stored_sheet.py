"""One worksheet's stored values and formulas, and changing them in place."""

import datetime
from dataclasses import dataclass
from typing import Any

from xlpricing.files.parts import Element, child, local_name
from xlpricing.portable.areas import Area, moved
from xlpricing.portable.remembered import remembered
from xlpricing.writer.native import SERIAL_ZERO

Place = tuple[int, int]
_PRESERVE = "{http://www.w3.org/XML/1998/namespace}space"


class Error(str):
    """An error value, as against a text that reads the same."""


def text_of(element: Element) -> str:
    """A shared or inline string, without its phonetic guide."""
    return "".join(run.text or "" for run in (*element.iterfind("{*}t"), *element.iterfind("{*}r/{*}t")))


def add_text(parent: Element, text: str) -> None:
    element = child(parent, "t")
    element.text = text
    element.set(_PRESERVE, "preserve")


@dataclass
class Formula:
    """``text`` is as the cell reads it, though it be shared. ``area`` is the cells that the result fills."""

    element: Element
    text: str
    area: Area

    @property
    def place(self) -> Place:
        return self.area.top, self.area.left

    @property
    def is_array(self) -> bool:
        return self.element.get("t") == "array"

    @property
    def group(self) -> str | None:
        return self.element.get("si") if self.element.get("t") == "shared" else None


class Sheet:
    def __init__(self, name: str, root: Element, strings: list[str], from_1904: bool) -> None:
        self._zero = datetime.date(1904, 1, 1) if from_1904 else SERIAL_ZERO
        self.name, self.root, self._strings = name, root, strings
        self._edits = 0
        self._rows: dict[int, Element] = {}
        self.cells: dict[Place, Element] = {}
        row = 0
        for line in root.iterfind("{*}sheetData/{*}row"):
            row, column = int(line.get("r", row + 1)), 0
            self._rows[row] = line
            for cell in line.iterfind("{*}c"):
                column = Area.of(cell.get("r")).left if cell.get("r") else column + 1
                self.cells[row, column] = cell
        self.last_row = max(self._rows, default=1)
        self.last_column = max((column for _, column in self.cells), default=1)
        self.formulas = self._formulas()

    def _formulas(self) -> dict[Place, Formula]:
        found = {}
        for place, cell in self.cells.items():
            element = cell.find("{*}f")
            if element is not None and (element.text or element.get("t") == "shared"):
                is_array = element.get("t") == "array" and element.get("ref")
                area = Area.of(element.get("ref")) if is_array else Area(*place, *place)
                found[place] = Formula(element, element.text or "", area)
        firsts = {formula.group: formula for formula in found.values() if formula.group and formula.text}
        for (row, column), formula in found.items():
            if not formula.text:
                first = firsts[formula.group or ""]
                formula.text = moved(first.text, row - first.area.top, column - first.area.left)
        return found

    def value(self, place: Place) -> Any:
        """A float, a text, a truth value, an Error, or None where nothing is stored."""
        if (cell := self.cells.get(place)) is None:
            return None
        kind, stored = cell.get("t"), cell.findtext("{*}v")
        if kind == "inlineStr" and (inline := cell.find("{*}is")) is not None:
            return text_of(inline)
        if kind == "str" or not stored:
            return stored if kind == "str" else None
        match kind:
            case "s":
                return self._strings[int(stored)]
            case "b":
                return stored in ("1", "true")
            case "e":
                return Error(stored)
            case "d":
                moment = datetime.datetime.fromisoformat(stored if "-" in stored else f"{self._zero}T{stored}")
                zero = datetime.datetime.combine(self._zero, datetime.time(), moment.tzinfo)
                return (moment - zero) / datetime.timedelta(1)
        return float(stored)

    def values(self, area: Area) -> list[list[Any]]:
        return self._values(area, self._edits)

    @remembered
    def _values(self, area: Area, _edits: int) -> list[list[Any]]:
        """The count of edits keeps what was read before one from being recalled after it."""
        return [[self.value((row, column)) for column in area.columns] for row in area.rows]

    def has_result(self, place: Place) -> bool:
        """An empty ``v`` counts, as XlsxWriter stores an empty text so."""
        return any(local_name(each) in ("v", "is") for each in self.cells[place])

    def _cell(self, place: Place) -> Element:
        row, column = place
        if row not in self._rows:
            above = next((self._rows[each] for each in range(row - 1, 0, -1) if each in self._rows), None)
            self._rows[row] = _inserted(self.root.find("{*}sheetData"), above, "row", str(row))
        if place not in self.cells:
            before = ((row, each) for each in range(column - 1, 0, -1))
            left = next((self.cells[each] for each in before if each in self.cells), None)
            self.cells[place] = _inserted(self._rows[row], left, "c", Area(*place, *place).text())
            self._rows[row].attrib.pop("spans", None)
            self.last_row, self.last_column = max(self.last_row, row), max(self.last_column, column)
        return self.cells[place]

    def store(self, place: Place, value: Any) -> None:
        """Give a cell a value, and leave its format and any formula."""
        before, cell = self.value(place), self._cell(place)
        self._edits += (type(before), before) != (type(value), value)
        for old in [each for each in cell if local_name(each) in ("v", "is")]:
            cell.remove(old)
        for attribute in ("t", "vm"):
            cell.attrib.pop(attribute, None)
        if value is None:
            return
        has_formula = cell.find("{*}f") is not None
        if type(value) is str and not has_formula:
            cell.set("t", "inlineStr")
            add_text(element := child(cell, "is"), value)
        else:
            element = child(cell, "v")
            element.text = str(int(value) if isinstance(value, bool) else value)
            if kind := {Error: "e", str: "str", bool: "b"}.get(type(value)):
                cell.set("t", kind)
        cell.insert(int(has_formula), element)

    def freeze(self, formula: Formula) -> None:
        """Leave only the values and formats of a formula's cells."""
        for place in formula.area.places():
            if (cell := self.cells.get(place)) is not None:
                for element in cell.findall("{*}f"):
                    cell.remove(element)
                cell.attrib.pop("cm", None)
                if cell.get("t") == "str" or cell.findtext("{*}v") == "":  # As a formula's text is stored
                    self.store(place, self.value(place) or "")


def _inserted(parent: Element, after: Element | None, tag: str, address: str) -> Element:
    element = child(parent, tag, r=address)
    if after is None:
        parent.insert(0, element)
    else:
        after.addnext(element)
    return element
