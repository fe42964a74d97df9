"""A workbook's sheets, names and tables, and the cells to which a reference points."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from xlpricing.files.parts import Element, Package, child, local_name
from xlpricing.files.tokens import Token
from xlpricing.portable.areas import Area, is_relative
from xlpricing.portable.stored_sheet import Sheet, text_of
from xlpricing.portable.syntax import Node, Unknown, parse

_BEFORE_NAMES = ("sheets", "functionGroups", "externalReferences")
_SPECIFIER = re.compile(r"\[((?:'.|[^\[\]'])*)\]|(?<=,) ?([^\[\], ][^\[\],]*)")


class At(NamedTuple):
    """Where a formula stands. A defined name has no row or column, and may have no sheet."""

    sheet: Sheet | None
    row: int = 0
    column: int = 0
    is_array: bool = True


@dataclass(eq=False)
class Name:
    name: str
    sheet: Sheet | None
    text: str
    element: Element

    @property
    def at(self) -> At:
        return At(self.sheet)


@dataclass
class Table:
    sheet: Sheet
    root: Element

    @property
    def columns(self) -> list[Element]:
        return self.root.findall("{*}tableColumns/{*}tableColumn")

    @property
    def area(self) -> Area:
        return Area.of(self.root.get("ref"))

    @property
    def body(self) -> Area:
        headers, totals = int(self.root.get("headerRowCount", 1)), int(self.root.get("totalsRowCount", 0))
        return self.area._replace(top=self.area.top + headers, bottom=self.area.bottom - totals)

    def holds(self, at: At) -> bool:
        return at.sheet is self.sheet and at.row in self.area.rows and at.column in self.area.columns

    def part(self, brackets: str, row: int) -> Area:
        """The cells of a structured reference, such as ``[[#This Row],[Losses]]``."""
        whole, body = self.area, self.body
        bands = {
            "#all": whole.rows,
            "#data": body.rows,
            "#headers": range(whole.top, body.top),
            "#totals": range(body.bottom + 1, whole.bottom + 1),
            "#this row": [row] if row in body.rows else [],
        }
        headings = {each.get("name").lower(): whole.left + index for index, each in enumerate(self.columns)}
        items = ["".join(item).lower() for item in _SPECIFIER.findall(brackets) if any(item)]
        chosen = [bands[item] for item in items if item in bands] or [body.rows]
        rows = [band[end] for band in chosen if band for end in (0, -1)]
        columns = [headings.get(re.sub("'(.)", r"\1", item), 0) for item in items if item not in bands]
        if not rows or 0 in columns:
            raise Unknown("a part of a table that could not be found")
        return Area(min(rows), min(columns, default=whole.left), max(rows), max(columns, default=whole.right))


class Workbook:
    def __init__(self, package: Package) -> None:
        self.package, self.root = package, package.xml(package.workbook)
        strings = [
            text_of(item)
            for relation in package.related(package.workbook, "sharedStrings")
            for item in package.xml(relation.target).iterfind("{*}si")
        ]
        settings = self.root.find("{*}workbookPr")
        self.from_1904 = settings is not None and settings.get("date1904") in ("1", "true")
        self.sheets: dict[str, Sheet] = {}
        self.tables: dict[str, Table] = {}
        for name, part in package.sheets().items():
            sheet = self.sheets[name.lower()] = Sheet(name, package.xml(part), strings, self.from_1904)
            for relation in package.related(part, "table"):
                root = package.xml(relation.target)
                self.tables[root.get("displayName").lower()] = Table(sheet, root)
        self.names: dict[tuple[Sheet | None, str], Name] = {}
        in_order = list(self.sheets.values())
        for element in self.root.iterfind("{*}definedNames/{*}definedName"):
            scope = in_order[int(element.get("localSheetId"))] if element.get("localSheetId") else None
            name = element.get("name")
            self.names[scope, name.lower()] = Name(name, scope, element.text or "", element)

    def define(self, name: str, text: str, **attributes: str) -> None:
        if (names := self.root.find("{*}definedNames")) is None:
            last = [each for each in self.root if local_name(each) in _BEFORE_NAMES][-1]
            last.addnext(names := child(self.root, "definedNames"))
        child(names, "definedName", name=name, **attributes).text = text

    def undefine(self, name: Name) -> None:
        names = name.element.getparent()
        names.remove(name.element)
        if not len(names):
            self.root.remove(names)

    def name(self, token: Token, at: At) -> Name | None:
        """The defined name that a token means, if any. ``[0]`` is this workbook."""
        if token.kind not in ("name", "call"):
            return None
        key = token.body.lower()
        if token.owner == "[0]":
            return self.names.get((None, key))
        if token.owner and token.owner.lower() not in self.sheets:
            return None
        sheet = self.sheets[token.owner.lower()] if token.owner else at.sheet
        return self.names.get((sheet, key)) or self.names.get((None, key))

    def cells(self, node: Node, at: At, depth: int = 0) -> tuple[Sheet, Area] | None:
        """The cells to which a node plainly points, or None if it is something else."""
        token = node.token
        if node.kind == "area":
            sheet = self.sheets.get(token.owner.lower()) if token.owner else at.sheet
            if sheet is None:
                raise Unknown("another workbook, or several sheets")
            if not at.row and is_relative(token.body):
                raise Unknown("a relative reference in a name")
            return sheet, Area.of(token.body)
        if node.kind in ("table", "name") and not token.owner:
            title = token.body.partition("[")[0]
            around = (each for each in self.tables.values() if each.holds(at))
            if table := self.tables.get(title.lower()) if title else next(around, None):
                return table.sheet, table.part(token.body.removeprefix(title), at.row)
        if node.kind == "name" and depth < 30 and (name := self.name(token, at)):
            return self.cells(parse(name.text), name.at, depth + 1)
        if node.function == "ANCHORARRAY" and node.parts and (found := self.cells(node.parts[0], at, depth)):
            formula = found[0].formulas.get(found[1][:2])
            return found[0], formula.area if formula else found[1]
        if node.signs == (":",):
            first, last = (self.cells(part, at, depth) for part in node.parts)
            if first and last and first[0] is last[0]:
                tops, lefts, bottoms, rights = zip(first[1], last[1])
                return first[0], Area(min(tops), min(lefts), max(bottoms), max(rights))
        return None
