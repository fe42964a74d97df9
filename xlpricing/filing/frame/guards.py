"""The hidden sheet of guards. The first that fails gives its words, and turns the results into errors."""

from collections.abc import Iterable, Sequence

from xlpricing.filing.frame.input_words import Verbatim, spelled_out
from xlpricing.filing.frame.inputs import INPUTS
from xlpricing.filing.frame.joint_guards import joint_guards
from xlpricing.filing.frame.line_filing import NEW_FILING, Guard, LineFiling, number_of
from xlpricing.filing.frame.valid_ranges import range_guards
from xlpricing.filing.profit.capital_allocation import ALLOCATION
from xlpricing.filing.profit.selection import RESULTS
from xlpricing.writer import Book, Formula, Ref, Sheet, xl
from xlpricing.writer.sheet import Cell

ALL_WELL = "OK: every blue cell holds a value that this workbook can follow."
# The state tests follow from these.
_WITHHELD = (*RESULTS, "proposed_premium", "proposed_multiplier")
_OF_BASE_RATES = ("base_rate_change", "base_rate_gives")  # Each may end with the name of a coverage.


def _company_guards(filing: LineFiling) -> Iterable[Guard]:
    """Whether correlations agree with one another takes their eigenvalues, which no cell can find."""
    sheet, named = filing.sheet(ALLOCATION), filing.book.names
    yield from range_guards([sheet], named)
    cells = [
        sheet.ref(*place)
        for name in ("liability_corr", "asset_corr", "cross_corr")
        for place in named[name].places
        if sheet.cells[place].role == "input"
    ]
    said = f"The correlations in {number_of(sheet)} have changed, and must be tested against one another."
    for at in range(0, len(cells), 50):
        moved = xl.SUM(*(xl.ABS(cell - cell.value) for cell in cells[at : at + 50]))
        yield Guard(moved > 1e-12, f"{said} {NEW_FILING}")


def _precedents(formula: Formula, known: set[Formula]) -> set[Formula]:
    """All that it needs, however far back, apart from those that are ``known``."""
    found, pending = {formula}, [formula]
    while pending:
        for part in pending.pop().needs():
            if part not in found and part not in known:
                found.add(part)
                pending.append(part)
    return found


def _sorted(guards: Iterable[Guard], results: set[Formula]) -> tuple[list[Guard], list[Guard], set[Formula]]:
    """The guards that need no result, those that do, and the results that these need."""
    early, late, clear, needed = [], [], set[Formula](), set[Formula]()
    for guard in guards:
        found = _precedents(guard.failing, clear)
        if found.isdisjoint(results):
            early.append(guard)
            clear |= found
        else:
            late.append(guard)
            needed |= found & results
    return early, late, needed


def _write_rows(sheet: Sheet, guards: Iterable[Guard]) -> None:
    """A guard that is itself an error is silent: its cause has a guard of its own, or the result is an error."""
    for failing, said in guards:
        sheet.put(sheet.row, 0, said if isinstance(said, Formula | Verbatim) else spelled_out(said))
        sheet.put(sheet.row, 1, xl.IFERROR(xl.IF(failing, 1, 0), 0))
        sheet.row += 1


def _first(said: Ref, flags: Ref, otherwise: Formula | str = ALL_WELL) -> Formula:
    return xl.IF(xl.SUM(flags).equals(0), otherwise, xl.INDEX(said, xl.MATCH(1, flags, 0)))


def _withhold(cell: Cell, failures: Ref) -> None:
    cell.content = xl.IF(failures.equals(0), cell.content, xl.NA())


def _guard_line(filing: LineFiling, sheet: Sheet, front: Sequence[Sheet]) -> None:
    named = [filing[name] for name in _WITHHELD if name in filing.cells]
    named += [ref for name, ref in filing.cells.items() if name.startswith(_OF_BASE_RATES)]
    results = [ref.first for ref in named if ref.first.role != "input" and isinstance(ref.first.content, Formula)]
    early, late, needed = _sorted(filing.guards, {cell.content for cell in results})
    sheet.heading(filing.line.name)
    sheet.header(["What is said", "Fails"])
    top = sheet.row
    _write_rows(sheet, _company_guards(filing) if filing.line.company else ())
    _write_rows(sheet, [*range_guards(filing.sheets, filing.cells), *joint_guards(filing), *early])
    of_inputs = sheet.ref(top, 1, sheet.row - top)
    _write_rows(sheet, late)
    said, flags = (sheet.ref(top, column, sheet.row - top) for column in (0, 1))
    inputs_fail = filing.name("input_faults", sheet.field("Failures that need no result", xl.SUM(of_inputs)))
    any_fail = filing.name("faults", sheet.field("All failures", xl.SUM(flags)))
    for cell in results:  # One that a guard needs cannot wait for that guard.
        _withhold(cell, inputs_fail if cell.content in needed else any_fail)
    for cell in (cell for each in front for cell in each.cells.values()):
        if any(cell.content is ref for ref in named):
            _withhold(cell, any_fail)
    status = filing.name("inputs_check", filing.result(INPUTS))
    premium = filing["indicated_premium"]
    none = f"These inputs have no indicated premium. {filing.exhibit_of(filing['profit_provision'])} shows why."
    status.first.content = _first(said, flags, xl.IF(xl.ISNUMBER(premium), ALL_WELL, none))


def write_guards(book: Book, filings: Sequence[LineFiling]) -> None:
    """The cover's filing_check has the words of the first line that has a fault."""
    status = book.names["filing_check"]
    front = book.sheets[: 1 + (len(filings) > 1)]
    sheet = book.sheet("Guards", "What the blue cells must satisfy", "The cover gives the first that fails.")
    sheet.visible = False
    for filing in filings:
        _guard_line(filing, sheet, front)
    status.first.content = filings[0]["inputs_check"]
    if len(filings) > 1:
        sheet.heading("The lines")
        top = sheet.row
        for filing in filings:
            own = filing["inputs_check"]
            failing = xl.IF(own.equals(ALL_WELL), False, True)
            _write_rows(sheet, [Guard(failing, xl.join(filing.sheets[0].name, ": ", own))])
        said, flags = (sheet.ref(top, column, len(filings)) for column in (0, 1))
        status.first.content = _first(said, flags)
