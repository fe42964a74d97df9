"""Making filings, changing their cells, and calculating them in a LibreOffice without our functions."""

import io

import openpyxl
from support import block, named_cells, run, stored_values, without_values

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build_filing
from xlpricing.hosts.libreoffice.process import started
from xlpricing.writer.styles import ROLES

TITLE_SIZE = ROLES["title"]["font_size"]


def write_assumptions(path, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, values in sheets.items():
        sheet = book.create_sheet(name)
        for row in (
            values
            if isinstance(values, list)
            else block({key: value for key, value in values.items() if value is not None})
        ):
            sheet.append(row)
            for cell in sheet[sheet.max_row]:
                cell.data_type = "s" if isinstance(cell.value, str) else cell.data_type
    book.save(path)
    return path


def make(folder, name="filing", **sheets):
    result = run("filing", write_assumptions(folder / f"{name}-in.xlsx", **sheets), "-o", folder / f"{name}.xlsx")
    assert result.code == 0, result.err
    return folder / f"{name}.xlsx"


def unbound(folder, **sheets):
    """A filing's bytes, with each exhibit on a tab of its own."""
    book = build_filing(read_lines(write_assumptions(folder / "unbound-in.xlsx", **sheets))[0])
    book.bind = None
    return book.to_bytes()


def recalculated(folder, books):
    """Each book's bytes after a plain LibreOffice has calculated it from nothing."""
    for name, data in books.items():
        (folder / f"plain-{name}.xlsx").write_bytes(without_values(data))
    arguments = [
        "--headless",
        "--convert-to",
        "xlsx",
        "--outdir",
        str(folder / "out"),
        *map(str, folder.glob("plain-*.xlsx")),
    ]
    with started(folder / "profile", arguments, {}) as process:
        process.wait(300)
    return {name: (folder / "out" / f"plain-{name}.xlsx").read_bytes() for name in books}


def changed(data, values):
    """A key is a name, or a name and the position of one of its cells."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    for name, value in values.items():
        if name == "leverage_basis":
            continue
        if isinstance(name, tuple):
            named_cells(book, name[0])[name[1]].value = value
            continue
        for cell, each in zip(named_cells(book, name), [*value, *[0] * 5] if isinstance(value, list) else [value]):
            cell.value = each
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def reader(data):
    book = stored_values(data)
    return lambda name, sheet=None: named_cells(book, name, sheet)[0].value


def exhibit_cells(book, title):
    """The rows of every exhibit whose title has these words, on whichever tabs of an openpyxl book it stands."""
    rows = []
    for sheet in book:
        is_wanted = False
        for row in sheet.iter_rows():
            if row[0].font.size == TITLE_SIZE or str(row[0].value).endswith("(not printed)"):
                is_wanted = title in row[0].value
            if is_wanted:
                rows.append(row)
    assert rows, f"No exhibit's title has {title!r}"
    return rows


def exhibit_rows(book, title):
    return [[cell.value for cell in row] for row in exhibit_cells(book, title)]


def exhibit_text(book, title):
    return "\n".join(each for row in exhibit_rows(book, title) for each in row if isinstance(each, str))
