"""A file's marked copy: each cell at its own address, coloured by its role, behind a sheet of what was read."""

import datetime
import io
import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import chain, count, zip_longest
from typing import Any

import xlsxwriter

from xlpricing.core.findings import Area
from xlpricing.files.checked_file import CheckedFile
from xlpricing.files.stored_file import REPORT_TITLE
from xlpricing.reading.blocks.layout import Role
from xlpricing.reading.blocks.report import what_to_check
from xlpricing.reading.raw_cells import is_filled
from xlpricing.writer import styles
from xlpricing.writer.formula import quoted_sheet
from xlpricing.writer.texts import MOST_IN_A_CELL, in_rows, printable, shortened

Look = Callable[..., Any]
Place = tuple[int, int]

_NO_ROLE, _FINDING = "no role", "finding"
# By role: the colour, and what it means
_LEGEND = {
    Role.NAME.value: ("#BDD7EE", "The name of an input"),
    Role.VALUE.value: ("#C6E0B4", "A value that was read"),
    Role.HEADING.value: ("#D9C7EA", "The heading of a column or a row"),
    Role.LABEL.value: ("#CDEFEA", "A year, an age or a name that says whose a value is"),
    Role.UNIT.value: ("#FFE699", "A unit, such as $000"),
    Role.SOURCE.value: ("#F3E5D0", "Where a value came from; the filing prints it"),
    Role.TITLE.value: ("#C9C9C9", "A title, which changes no result"),
    Role.NOTE.value: ("#EDEDED", "A note, which changes no result"),
    _NO_ROLE: ("#FF9C9C", "Not read at all"),
}
_TEXTS = {  # The report's own styles, named apart from the roles
    "top": styles.ROLES["title"],
    "section": styles.ROLES["heading"],
    "aside": styles.ROLES["note"],
    **{style: styles.ROLES[style] for style in ("header", "plain", "link")},
}
_FLAGGED = {"border": 2, "border_color": styles.RED, "font_color": styles.RED, "bold": True}
_PERCENT = re.compile(r"-?[0-9]{1,20}(?:\.([0-9]{1,30}))?%")
_WIDTHS = (26, 84, 24)
_WIDEST, _MOST_COMMENTS = 40, 500
_MORE, _MORE_FINDINGS = " [too long for a cell: the rest is in the file]", " [the first sheet lists them all]"
_ROWS, _COLUMNS = 2**20, 2**14


def _value_and_format(cell: Any) -> tuple[Any, str]:
    """A cell's value and its number format. A percentage was read as text, and goes back to being a number."""
    if isinstance(cell, str) and (match := _PERCENT.fullmatch(cell)):
        return float(f"{cell[:-1]}e-2"), styles.percent(min(len(match[1] or ""), 6))
    if isinstance(cell, datetime.date):
        return cell, styles.DATE
    if isinstance(cell, datetime.time | datetime.timedelta):
        return cell, "[h]:mm:ss"
    return cell, styles.GENERAL


def _write(sheet: Any, place: Place, value: Any, look: Any) -> None:
    """Never as a formula or a link."""
    if isinstance(value, str):
        sheet.write_string(*place, shortened(printable(value), MOST_IN_A_CELL, _MORE), look)
    else:
        sheet.write(*place, value, look)


def _filled(rows: list[list[Any]], area: Area) -> Iterator[Place]:
    for row, cells in enumerate(rows[area.top : area.bottom + 1], area.top):
        for column, cell in enumerate(cells[area.left : area.right + 1], area.left):
            if is_filled(cell):
                yield row, column


def _width(value: Any) -> float:
    if isinstance(value, str):
        return styles.text_width(value[:100], "total") + 2
    return 12 if isinstance(value, datetime.date) else min(len(str(value)), 13) + 1


def _mark_sheet(sheet: Any, name: str, checked: CheckedFile, look: Look) -> None:
    rows, roles = checked.stored.sheets[name], checked.roles.get(name)
    flagged: set[Place] = set()
    comments: dict[Place, list[str]] = {}
    for area, text in checked.marks:
        if area.sheet == name and (places := list(_filled(rows, area))):
            flagged.update(places)
            comments.setdefault(places[0], []).append(text)
    widths: dict[int, float] = {}
    for row, column in _filled(rows, Area(0, 0, _ROWS - 1, _COLUMNS - 1)):
        value, number_format = _value_and_format(rows[row][column])
        role = "" if roles is None else roles[row, column].value if (row, column) in roles else _NO_ROLE
        _write(sheet, (row, column), value, look(role, (row, column) in flagged, num_format=number_format))
        if column + 1 < len(rows[row]) or _width(value) < _WIDEST / 2:  # A long text may run on.
            widths[column] = max(widths.get(column, 9), min(_width(value), _WIDEST))
    for column, width in widths.items():
        sheet.set_column(column, column, width)
    for place, texts in list(comments.items())[:_MOST_COMMENTS]:
        sheet.write_comment(
            *place,
            shortened(printable("\n".join(dict.fromkeys(texts))), 2000, _MORE_FINDINGS),
            {"x_scale": 2.5, "y_scale": 1.5},
        )
    sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
    sheet.print_row_col_headers()


def _report_rows(checked: CheckedFile) -> Iterator[tuple[str, list[str]]]:
    """Each row's style, and its cells."""
    yield "top", [REPORT_TITLE]
    yield (
        "aside",
        ["The other sheets hold the file's values, each at its own address. Make your changes in the file."],
    )
    if checked.error:
        yield "section", ["The file is refused"]
        yield _FINDING, ["Error", checked.error]
    if checked.skipped:
        yield "section", ["Skipped"]
        yield "plain", ["Hold no assumptions", ", ".join(checked.skipped)]
    yield "section", ["Legend"]
    yield from ((role, [role.capitalize(), meaning]) for role, (_, meaning) in _LEGEND.items())
    yield _FINDING, ["Finding", "There is something to check; point at the cell with a red corner to read it"]
    for part in checked.parts:
        report = part.report
        yield "section", [part.name]
        if report.findings:
            yield "header", ["Finding", "What to check", "Cells"]
            yield from (
                (_FINDING, [each.input or "No input", what_to_check(each), each.cells]) for each in report.findings
            )
        yield "header", ["Input", "As read", "Cells"]
        yield from (("plain", [each.name, each.text, str(each.area)]) for each in report.inputs)
        if report.assumed:
            yield "header", ["Assumed", "", ""]
            yield from (("plain", ["", text]) for text in report.assumed)


def _wrapped(rows: Iterable[tuple[str, list[str]]]) -> Iterator[tuple[str, list[str]]]:
    """A text that is too long for one row goes on in the next. A heading has one line, and shows if it is cut."""
    for style, cells in rows:
        if len(cells) == 1:
            yield style, [shortened(" ".join(printable(cells[0]).split()), 110)]
            continue
        columns = [in_rows(printable(text), width - 1, "total") for text, width in zip(cells, _WIDTHS)]
        yield from ((style, list(parts)) for parts in zip_longest(*columns, fillvalue=""))


def _link(cells: str, checked: CheckedFile, names: dict[str, str]) -> str:
    area = checked.area_of(cells)
    return f"internal:{quoted_sheet(names[area.sheet])}!{area._replace(sheet='')}" if area else ""


def _write_report(sheet: Any, checked: CheckedFile, names: dict[str, str], look: Look) -> None:
    row, last = -1, ""
    for style, cells in _wrapped(_report_rows(checked)):
        row += 2 if style == "section" or (style == "header" and last != "section") else 1
        last = style
        for column, text in enumerate(cells):
            options = {"valign": "top", "text_wrap": len(cells) > 1}
            if column == 2 and style != "header" and (link := _link(text, checked, names)):
                sheet.write_url(row, column, link, look("link", False, **options), text)
            elif style in _TEXTS:
                sheet.write_string(row, column, text, look(style, False, **options))
            else:  # The legend's colour, or a finding's mark, is on the first cell.
                own = "" if column else style
                sheet.write_string(row, column, text, look(own, own == _FINDING, **options))
        if len(cells) > 1:
            lines = max(styles.lines(text, width - 1, "total") for text, width in zip(cells, _WIDTHS))
            sheet.set_row_pixels(row, min(lines * (styles.LINE_PIXELS + 1) + 2, 540))
    for column, width in enumerate(_WIDTHS):
        sheet.set_column(column, column, width)
    sheet.hide_gridlines(2)
    sheet.ignore_errors({"number_stored_as_text": "A1:C1048576"})


def _free_name(wanted: str, taken: Iterable[str]) -> str:
    """A text file's name may be no sheet's."""
    stem = re.sub(r"[\[\]:*?/\\\x00-\x1f\ud800-\udfff]", " ", wanted)
    stem = stem.encode("utf-16-le")[:62].decode("utf-16-le", "ignore").strip("'") or "Sheet"
    used = {name.lower() for name in taken} | {"history"}
    options = chain([stem], (f"{stem[:13]} {number}" for number in count(2)))
    return next(option for option in options if option.lower() not in used)


def marked_copy(checked: CheckedFile) -> bytes:
    names: dict[str, str] = {}
    for name in checked.stored.sheets:
        names[name] = _free_name(name, names.values())
    options = {"in_memory": True, "date_1904": checked.stored.from_1904, "remove_timezone": True}
    with xlsxwriter.Workbook(buffer := io.BytesIO(), options | {"nan_inf_to_errors": True}) as book:

        @cache
        def look(style: str, flagged: bool, **more: Any) -> Any:
            colours = {"bg_color": _LEGEND[style][0]} if style in _LEGEND else _TEXTS.get(style, {})
            return book.add_format({"font_size": 10} | colours | (_FLAGGED if flagged else {}) | more)

        book.set_properties({"title": REPORT_TITLE, "author": "xlpricing"})
        _write_report(book.add_worksheet(_free_name("Check", names.values())), checked, names, look)
        for name, own in names.items():
            _mark_sheet(book.add_worksheet(own), name, checked, look)
        for sheet in book.worksheets():
            sheet.fit_to_pages(1, 0)
    return buffer.getvalue()
