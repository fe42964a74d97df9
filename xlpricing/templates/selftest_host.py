"""The self-test's checks of the way between a spreadsheet and Python, which no single function's example tries."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from xlpricing.cells.catalogue import NO_REASON_HERE
from xlpricing.cells.functions.capital import THREE_LINES
from xlpricing.cells.functions.cycle import NEXT_MEDIAN, RISING, UP_EQUATION
from xlpricing.writer import Book, Formula, fmt, ours, xl
from xlpricing.writer.formula import Computed, quoted_sheet

MANY_ROWS = 70_000  # Older interfaces of Excel stop at 65,536.
_REASON = "sums to 0.90"
_FAR_COLUMN = 7


class Check(NamedTuple):
    """With no tolerance, the expected text must be part of the result."""

    name: str
    result: Formula
    expected: Any
    within: float | None
    source: str


def host_checks(book: Book) -> Iterator[Check]:
    sheet = book.sheet("Spills", "Tables, errors and ranges", "The two errors on this sheet are meant.")
    sheet.heading("A table with text")
    table = sheet.spill(
        ours("MR_ALLOC", **THREE_LINES, line_names=["Auto", "Marine \u00e9", "Home"]), fmt.decimals(5)
    )
    yield Check("A spilled text", table["Line"][1], "Marine \u00e9", None, "The name given, with its accent")
    yield Check("A spilled number", table["Capital"][3], 150, 1e-9, "The last row: 450 - 300")

    sheet.heading("An error inside an array, and an error alone")
    mixed = sheet.array(
        sheet.skip(3),
        0,
        ours("CAPM_RETURN", risk_free=[[0.25], [5], [0.5]], market_premium=0.25, equity_beta=1),
        fmt.GENERAL,
    )
    alone = sheet.put(sheet.skip(1), 0, ours("MEAN_PAY_TIME", payout=[0.5, 0.4]))
    book.name("expected_errors", mixed.through(alone))
    beside = xl.IF(xl.ISERROR(mixed[1]), mixed[0] + mixed[2], "not an error")
    yield Check("An error in an array", beside, 1.25, 1e-9, "A rate of 5 spoils only its own cell: 0.5 + 0.75")
    refused = xl.IF(xl.ISERROR(alone), "a real error", "not an error")
    yield Check("Errors", refused, "a real error", None, "A payout that sums to 0.9 is refused")
    why = sheet.field("Its reason", ours("XLP_WHY", cell=alone))
    kept = xl.IF(why.equals(NO_REASON_HERE), f"{_REASON}, in a host that keeps no reasons", why)
    yield Check("An error's reason", kept, _REASON, None, "XLP_WHY on that payout")

    ranges = book.sheet("Column", "A whole column")
    for cell in ranges.cells.values():
        cell.spans = False
    for row, content in enumerate(["Payout", 0.5, 0.3, 0.2]):
        ranges.put(row, _FAR_COLUMN, content, role="input")
    used = ranges.ref(0, _FAR_COLUMN, 4)
    column = Computed(f"{quoted_sheet(ranges.name)}!H:H", lambda values: values, parts=[used])
    yield Check(
        "A whole column", ours("MEAN_PAY_TIME", payout=column), 1.2, 1e-9, "0.5 x 0.5 + 0.3 x 1.5 + 0.2 x 2.5"
    )

    skipping = ours("ICAPM_UPM", risk_free=0.05, market_premium=0.08, uw_beta=0.5, funds_coef=1, tax_rate=0)
    yield Check(
        "An omitted argument", skipping, -0.01, 1e-9, "A premium_to_equity of 0 would be refused: -0.05 + 0.04"
    )
    paths = ours("CYCLE_PATHS", **RISING, paths=MANY_ROWS, parameters=[["up_variance", 0]])
    yield Check(f"A result of {MANY_ROWS:,} rows", xl.INDEX(paths, MANY_ROWS, 1), NEXT_MEDIAN, 1e-9, UP_EQUATION)
