"""Call the installed add-in as Excel would: ``python tests/windows/client.py [CHECK ...]``, on Windows.

It needs only what xlpricing installs, so that the bundle's Python can run it.
"""

import sys
import time
import traceback
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent))  # The bundle's Python may leave a script's folder out.

import openpyxl
from installed import Excel, arguments, to_vba
from pyopenvba.interpreter import _values as vba

from xlpricing.cells.catalogue import CATALOGUE

NUM, DIV0, VALUE, NA = map(vba.VBAErrorValue, (2036, 2007, 2015, 2042))


def same(found, expected):
    assert found == expected, f"{found!r} is not {expected!r}"


def has(text, part):
    assert part in text, f"{text!r} lacks {part!r}"


def cell_of(result, row, column):
    """As INDEX. A result of one row has one dimension, and a result of one cell has none."""
    if isinstance(result, float | str) and (row, column) == (1, 1):
        return result
    return result.get([row - 1, column - 1][-result.dimensions :])


def one_call(excel):
    """D'Arcy and Gorvett's option premium."""
    calculate = partial(excel.evaluate, "OPM_PREMIUM(193605, 59062, 189360, 1.5, 0.05, 0.2, 48401, 0.34, 0.272)")
    premium = calculate()
    assert isinstance(premium, float), excel.why(calculate)
    same(round(premium, 2), 253121.70)


def _example_fault(excel, function):
    example, given = function.example, function.example.values()
    cells = [excel.typed(given[name]) if name in given else vba.MISSING for name in function.arguments]
    calculate = partial(excel.run, function.name, *cells)
    result = calculate()
    if isinstance(result, vba.VBAErrorValue):
        return excel.why(calculate)
    found = cell_of(result, *example.at) if example.at else result
    if isinstance(example.answer, str):
        agrees = isinstance(found, str) and example.answer in found
    else:
        agrees = isinstance(found, float) and abs(found - example.answer) <= 0.5 * 10.0**-example.digits
    return None if agrees else f"{found!r} is not {example.answer!r}"


def examples(excel):
    """Every function's example, with its arguments in cells."""
    faults = {name: fault for name, function in CATALOGUE.items() if (fault := _example_fault(excel, function))}
    same(faults, {})
    return f"{len(CATALOGUE)} functions"


def errors(excel):
    excel.range("B1").vba_set("Value2", DIV0)
    for expression, error, reason in (
        ("MEAN_PAY_TIME(Array(0.5, 0.4))", NUM, "payout: sums to 0.90"),
        ("CAPM_RETURN(0.05, 0.08)", NA, "required"),
        ('CAPM_RETURN(Range("B1"), 0.08, 1)', DIV0, "an input cell holds this error"),
        ("CAPM_RETURN(ChrW(937) & ChrW(26085), 0.08, 1)", VALUE, "\u03a9\u65e5"),
    ):
        same(excel.evaluate(expression), error)
        has(excel.why(partial(excel.evaluate, expression)), reason)
    same(excel.evaluate("CAPM_RETURN(Array(0.25, 5, CVErr(2007)), 0.25, 1)").items, [0.5, NUM, DIV0])


def whole_column(excel):
    """With no interest or tax, the premium is losses plus expenses."""
    for row, share in enumerate((0.5, 0.3, 0.2), 1):
        excel.sheet.set_value(f"A{row}", share)
    same(round(excel.evaluate('DCF_PREMIUM(100, 20, 50, Range("A:A"), 0, 0, 0, 0)'), 9), 120)


def long_result(excel):
    """More rows than 16 bits count, with an error in the last."""
    betas = [row / 2**15 for row in range(66_000)]
    result = excel.run("CAPM_RETURN", 0.25, 0.5, to_vba([[beta] for beta in (*betas, DIV0)]))
    same(result.bounds, [(0, len(betas)), (0, 0)])
    expected = [*(0.25 + beta * 0.5 for beta in betas), DIV0]
    same([(row, *pair) for row, pair in enumerate(zip(result.items, expected)) if pair[0] != pair[1]][:3], [])


def ribbon(excel):
    """The Python behind the buttons, called as their VBA calls it."""

    def ask(name, *values):
        return excel.run("XLPy").CallUDF("xlpricing.hosts.excel.ribbon", name, arguments(*values))

    made = [ask("template_file", name) for name in ("quickstart", "function_reference", "assumptions")]
    made.append(ask("example_file", "DCF_PREMIUM"))
    same([openpyxl.load_workbook(path).sheetnames[0] for path in made[:2]], ["Pricing", "Functions"])
    example = openpyxl.load_workbook(made[3]).active
    formulas = [getattr(cell.value, "text", cell.value) for row in example.iter_rows() for cell in row]
    has(str(formulas), "DCF_PREMIUM(")

    book = "Tarif \u00e9t\u00e9.xlsx"
    copy = ask("scratch_file", book)
    Path(copy).write_bytes(Path(made[2]).read_bytes())
    filing = ask("filing_file", copy, book).partition("\n")[0]
    assert Path(filing).is_file(), filing
    assert len(openpyxl.load_workbook(filing).sheetnames) > 1, "the filing has no exhibits"
    broken = ask("scratch_file", book)
    Path(broken).write_text("not a workbook")
    same(ask("filing_file", broken, book)[:7], "Error: ")

    for path in (*made, broken):
        ask("discard", path)
    same([path for path in (*made, broken) if Path(path).exists()], [])


CHECKS = {check.__name__: check for check in (one_call, examples, errors, whole_column, long_result, ribbon)}


def main(names):
    sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
    excel, failed = Excel(), 0
    for name in names:
        start = time.perf_counter()
        try:
            note = CHECKS[name](excel) or ""
            print(f"passed  {name} ({time.perf_counter() - start:.1f} s) {note}")
        except Exception:
            failed += 1
            print(f"FAILED  {name}\n{traceback.format_exc(limit=-4)}")
    excel.run("XlpStopPython")
    print(f"{len(names) - failed} passed, {failed} failed")
    return int(failed > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or list(CHECKS)))
