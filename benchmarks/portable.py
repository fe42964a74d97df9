"""A portable copy of a workbook whose every call reads a table with as many rows as there are calls."""

import io
from collections.abc import Iterator
from functools import partial

import xlsxwriter

from benchmarks.timing import Result, best, timed
from xlpricing.portable import portable_bytes

CALLS = 500
LOSSES = {
    "VLOOKUP": "VLOOKUP(A{row},Data!$A$2:$C${last},2,FALSE)",
    "HLOOKUP": "HLOOKUP(A{row},across,2,FALSE)",
    "INDEX and MATCH in a table": "INDEX(Risks[Losses],MATCH(A{row},Risks[Key],0))",
    "XLOOKUP of formulas": "_xlfn.XLOOKUP(A{row},Risks[Key],Risks[Trended])",
    "a lookup in IFERROR and arithmetic": "IFERROR(VLOOKUP(A{row},down,3,FALSE),A{row})*A{row}",
    "SUMIF of whole columns": "SUMIF(Data!A:A,A{row},Data!B:B)",
    "a call on a long range": "A{row}*MEAN_PAY_TIME(Risks[Share])",
}


def workbook(losses: str, calls: int) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(buffer) as book:
        sheet, data, wide = map(book.add_worksheet, ("Calls", "Data", "Wide"))
        headings = [{"header": heading} for heading in ("Key", "Losses", "Trended", "Share")]
        data.add_table(0, 0, calls, 3, {"name": "Risks", "columns": headings})
        book.define_name("down", f"=Data!$A$2:$C${calls + 1}")
        book.define_name("across", f"=Wide!{xlsxwriter.utility.xl_range_abs(0, 0, 1, calls - 1)}")
        for key in range(1, calls + 1):
            amount = 70 + key / 8
            data.write_row(key, 0, [key, amount, None, 1 / calls])
            data.write_formula(key, 2, f"=B{key + 1}*1.1", None, amount * 1.1)
            wide.write_column(0, key - 1, [key, amount])
            sheet.write(key, 0, key)
            argument = losses.format(row=key + 1, last=calls + 1)
            sheet.write_formula(key, 1, f"=TARGET_PREMIUM({argument},25,0.05)", None, 100)
    return buffer.getvalue()


def lookups() -> Iterator[Result]:
    cases = [(name, losses, False) for name, losses in LOSSES.items()]
    for name, losses, values in (*cases, ("VLOOKUP and --values", LOSSES["VLOOKUP"], True)):
        large, small = (partial(portable_bytes, workbook(losses, n), values=values) for n in (4 * CALLS, CALLS))
        assert small().live == (0 if values else CALLS)
        own, theirs = best(large, small, repeats=9 if values else 3)  # A short run is noisier.
        yield timed(f"portable with {name}, {4 * CALLS:,} calls against {CALLS}", own, theirs, 5)
