"""Changes to a workbook's XML on its way into LibreOffice and out again. The user's file is only read."""

import html
import re
import zipfile
from pathlib import Path

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.core.errors import UserError
from xlpricing.files.guards import opened_workbook, repacked
from xlpricing.files.parts import Package
from xlpricing.hosts.libreoffice.rewriting import rewrite

SPILL_NAME = "xlp_spill_"
_WORKBOOK_PART = "xl/workbook.xml"
_SHEET_PART = re.compile(r"xl/worksheets/[^/]+\.xml")
_MACRO_PART = re.compile(r"xl/vbaProject.*|xl/macrosheets/.*|Basic/.*|Scripts/.*")
_FORMULA = re.compile(r"(<(?:\w+:)?(?:f|definedName|formula\d?)(?: [^>]*)?(?<!/)>)([^<]+)")
_SPILL = re.compile(r"_xlfn\.ANCHORARRAY\(((?:'(?:[^']|'')+'|[\w.]+)!)?\$?([A-Z]+)\$?(\d+)\)")


def _attribute(tag: str, name: str) -> str:
    found = re.search(rf'[\s:]{name}="([^"]*)"', tag)
    return html.unescape(found[1]) if found else ""


class _Spills:
    """LibreOffice has no ``A1#``. Each becomes a name for the table's range, which follows it if it grows."""

    def __init__(self, parts: dict[str, str], sheets: dict[str, str]) -> None:
        self._xml = {name: parts.get(part, "") for part, name in sheets.items()}
        self.names: dict[str, str] = {}

    def replace(self, match: re.Match[str], own_sheet: str) -> str:
        sheet = match[1][:-1].removeprefix("'").removesuffix("'").replace("''", "'") if match[1] else own_sheet
        anchor = match[2] + match[3]
        stored = re.search(rf' ref="({anchor}(?::[A-Z]+\d+)?)"[^>]*(?<!/)>', self._xml.get(sheet, ""))
        area = re.sub(r"([A-Z]+)(\d+)", r"$\1$\2", stored[1] if stored else anchor)
        target = "'{}'!{}".format(sheet.replace("'", "''"), area)
        return self.names.setdefault(target, f"{SPILL_NAME}{len(self.names) + 1}")

    def declared_in(self, workbook: str) -> str:
        if not self.names:
            return workbook
        names = "".join(
            f'<definedName name="{name}">{html.escape(target)}</definedName>'
            for target, name in self.names.items()
        )
        workbook = re.sub(r"<definedNames\s*/>", "", workbook)
        if "</definedNames>" in workbook:
            return workbook.replace("</definedNames>", f"{names}</definedNames>")
        return workbook.replace("</sheets>", f"</sheets><definedNames>{names}</definedNames>")


def _rewritten(xml: str, sheet: str, spills: _Spills) -> str:
    def one(match: re.Match[str]) -> str:
        formula = html.unescape(match[2])
        if 't="shared"' not in match[1]:  # A shared formula's anchor differs in each cell, so it stays an error.
            formula = _SPILL.sub(lambda found: spills.replace(found, sheet), formula)
        return match[1] + html.escape(rewrite(formula), quote=False)

    # Protection would stop the copy's tables from being measured and grown.
    return _FORMULA.sub(one, re.sub(r"<(?:\w+:)?sheetProtection [^>]*/>", "", xml))


def _refuse_hiding_names(book: Path, workbook: str) -> None:
    for tag in re.findall(r"<(?:\w+:)?definedName [^>]*>", workbook):
        if (name := _attribute(tag, "name")).upper() in CATALOGUE:
            raise UserError(
                f'{book} defines the name "{name}", which hides the function {name.upper()}. Rename it.'
            )


def _rewritten_parts(book: Path, archive: zipfile.ZipFile) -> dict[str, str]:
    """The workbook's part and each sheet's, with their formulas as LibreOffice must see them."""
    wanted = [_WORKBOOK_PART, *filter(_SHEET_PART.fullmatch, archive.namelist())]
    parts = {name: archive.read(name).decode("utf-8-sig") for name in wanted}
    for name, xml in parts.items():
        if not xml.rstrip().endswith(("worksheet>", "workbook>", "/>")):
            raise UserError(f"{book} is corrupt: its part {name} is cut short.")
    _refuse_hiding_names(book, parts[_WORKBOOK_PART])
    sheets = {part: name for name, part in Package(archive).sheets().items()}
    spills = _Spills(parts, sheets)
    parts = {name: _rewritten(xml, sheets.get(name, ""), spills) for name, xml in parts.items()}
    return parts | {_WORKBOOK_PART: spills.declared_in(parts[_WORKBOOK_PART])}


def prepared_copy(book: Path, folder: Path) -> Path:
    """A copy without macros, whose calls of our functions LibreOffice can make."""
    with opened_workbook(book) as archive:
        is_open_document = "mimetype" in archive.namelist() and b"spreadsheet" in archive.read("mimetype")
        parts = {} if is_open_document else _rewritten_parts(book, archive)

        def part(name: str) -> bytes | None:
            if _MACRO_PART.fullmatch(name):
                return None
            return parts[name].encode() if name in parts else archive.read(name)

        data = repacked(archive, part)
    copy = folder / ("book.ods" if is_open_document else "book.xlsx")
    copy.write_bytes(data)
    return copy


def values_only(exported: Path) -> bytes:
    """LibreOffice's export with each formula's value in its place, so that it reads the same without us."""
    with zipfile.ZipFile(exported) as archive:

        def part(name: str) -> bytes:
            data = archive.read(name)
            return (
                re.sub(rb"<f(?: [^>]*)?(?:/>|(?<!/)>[^<]*</f>)", b"", data)
                if _SHEET_PART.fullmatch(name)
                else data
            )

        return repacked(archive, part)
