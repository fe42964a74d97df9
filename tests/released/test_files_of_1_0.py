"""Files that xlpricing 1.0 made, at commit e0bb172, in the hands of today's code. They are never rebuilt.

assumptions.xlsx    xlpricing new
auto.csv            the example of its manual
*.json              xlpricing price --json, on those two
filing.xlsx         xlpricing filing auto.csv
selftest.xlsx       xlpricing workbooks; it calls every function
quickstart.xlsm     xlpricing workbooks --macros --python pythonw.exe

If a wrong result is corrected, its test names the cell, the right value and the reason.
"""

import hashlib
import io
import json
import re
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import openpyxl
import pyopenvba
import pytest
from engines import ENGINES
from pytest import approx
from support import cell_values, differences, named_cells, run, without_values
from vba_host import NUM, Excel, windows_xlwings

import xlpricing
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.hosts.excel import dlls
from xlpricing.hosts.excel.install import install
from xlpricing.hosts.excel.windows import Pc

FOLDER = Path(__file__).with_name("1.0")
TWIN = FOLDER / "quickstart.xlsm"
SHA256 = {
    "assumptions.json": "ea6004a77f2f476ca140b7f4347016c0407cdd18259e2905e9b3b73b2fbab061",
    "assumptions.xlsx": "0e0e7a4af6bf24047800850feec2e2bcac1223114b71d13bfaffc719a4b728dc",
    "auto.csv": "e9a46261f71727deda79bc32abc89c2c0763b367310b1e8335ff68d702ce0946",
    "auto.json": "e23aa1442db4502bb0f53a52c82ee40c45917c5e87fcd7167f08064dc29bdbe5",
    "filing.xlsx": "2b98343c3254da174f860e81389676b8fb4814b3df8188403b1b20fafeb0e045",
    "quickstart.xlsm": "0723dadb8342b720a5e97858b2f1d4ffd2850d35647d09899c7045fce6920ebd",
    "selftest.xlsx": "1ede730ecb484929421b81d50d679d2bc880a339488345991b605c0444e4856d",
}


def vba(module):
    with pyopenvba.ExcelFile(str(TWIN)) as twin:
        return twin.get_module(module)


def values_of(book, name):
    return [cell.value for cell in named_cells(book, name)]


def test_no_file_was_rebuilt():
    assert {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in FOLDER.iterdir()} == SHA256


@pytest.mark.parametrize("name", ["assumptions.xlsx", "auto.csv"])
def test_an_assumptions_file_prices_as_it_did(name):
    (then,) = json.loads((FOLDER / name).with_suffix(".json").read_text("utf-8"))["lines"]
    (now,) = json.loads(run("price", FOLDER / name, "--json").out)["lines"]
    assert (now["line"], now["data_checks"]) == (then["line"], [])
    assert list(now["models"]) == list(then["models"])
    for model, result in then["models"].items():
        assert differences(result, now["models"][model]) == {}, model


def test_the_forms_simplest_results_are_those_worked_by_hand():
    models = json.loads(run("price", FOLDER / "assumptions.xlsx", "--json").out)["lines"][0]["models"]
    assert models["Target"]["premium"] == approx(8_300_000 / 0.79)
    assert models["TRR"]["upm"] == approx((6 * 0.094 - 16 * 0.05) / 10)


def test_a_new_filing_has_each_named_cell_of_the_old_one_with_its_value(tmp_path):
    assert run("filing", FOLDER / "auto.csv", "-o", tmp_path / "filing.xlsx").code == 0
    then, now = (openpyxl.load_workbook(folder / "filing.xlsx", data_only=True) for folder in (FOLDER, tmp_path))
    assert len(then.defined_names) == 85
    for name in then.defined_names:
        assert differences(*(dict(enumerate(values_of(book, name))) for book in (then, now))) == {}, name


@pytest.mark.office
@pytest.mark.parametrize(
    ("name", "changes"),
    [("selftest.xlsx", {"Self-test!C80": ("1.0.0", xlpricing.__version__)}), ("quickstart.xlsm", {})],
)
def test_a_workbook_calculates_to_the_values_that_it_stored(tmp_path, name, changes):
    stored = (FOLDER / name).read_bytes()
    (tmp_path / name).write_bytes(without_values(stored))
    done = run("calc", tmp_path / name, "-o", tmp_path / "values.xlsx")
    assert done.code == 0, done.out + done.err
    assert differences(cell_values(stored), cell_values((tmp_path / "values.xlsx").read_bytes())) == changes


def test_the_twins_portable_copy_calculates_the_premiums_that_it_stored(tmp_path):
    assert run("portable", TWIN, "-o", tmp_path / "copy.xlsx").code == 0
    copy = (tmp_path / "copy.xlsx").read_bytes()
    formulas, stored = openpyxl.load_workbook(io.BytesIO(copy))["Pricing"], cell_values(TWIN.read_bytes())
    value = ENGINES["ironcalc"](copy)
    for row in range(39, 43):
        formula = formulas.cell(row, 2).value
        assert getattr(formula, "text", formula).startswith("=XLP.")
        assert value("Pricing", row, 2) == approx(stored[f"Pricing!B{row}"], rel=1e-9)


def test_the_twins_vba_passes_each_argument_to_its_place():
    wrappers = dict(re.findall(r'XlpCall\("(\w+)", Array\((.*)\)\)', vba("XlpFunctions")))
    assert len(wrappers) == 73
    for name, passed in wrappers.items():
        arguments = re.findall(r"XlpVal\((\w+)\)", passed)
        assert list(CATALOGUE[name].arguments)[: len(arguments)] == arguments, name


def test_the_twins_vba_gets_the_stored_answers_and_a_reason_from_todays_python():
    book = openpyxl.load_workbook(TWIN, data_only=True)
    formulas = openpyxl.load_workbook(TWIN)

    def constant(name):
        return f"Array({', '.join(str(each or 0) for each in values_of(book, name[0]))})"

    with windows_xlwings() as xlwings:
        excel = Excel(TWIN, xlwings.server)
        excel.do('DllFolder = "env"')
        for sheet, place in (("Pricing", "B40"), ("Pricing", "B41"), ("Pricing", "B42"), ("Capital", "B11")):
            formula = formulas[sheet][place].value
            call = re.sub(r"[a-z][a-z_]+", constant, getattr(formula, "text", formula).removeprefix("="))
            assert np.ravel(excel.calculate(call)) == approx([book[sheet][place].value], rel=1e-9)
        table = excel.calculate("MR_ALLOC(Array(100, 100, 100), Array(0.1, 0.15, 0.2), 0.5, 450, 0.15, , -0.2)")
        assert [row[3] for row in table] == [
            "Capital",
            *(approx(each, abs=0.005) for each in (37.55, 49.55, 62.90, 150)),
        ]
        assert excel.calculate("MEAN_PAY_TIME(Array(0.5, 0.4))") == NUM
        excel.sheet.set_value("Z1", "=SQRT(-1)")
        assert "payout: sums to 0.90" in excel.calculate('XLP_WHY(Range("Z1"))')


def test_todays_install_leaves_the_settings_and_dlls_that_the_twin_looks_for(tmp_path, monkeypatch):
    (tmp_path / "shipped.dll").write_text("xlwings")
    monkeypatch.setattr(dlls, "xlwings_dll", lambda _: tmp_path / "shipped.dll")
    written = {}
    registry = SimpleNamespace(write=lambda key, name, value: written.update({(key, name): value}))
    install(
        Pc(dict.fromkeys(["APPDATA", "LOCALAPPDATA"], str(tmp_path)), registry, lambda: False, "utf-8"),
        sys.executable,
    )
    found = {
        name: written[rf"HKCU\Software\VB and VBA Program Settings\{program}\{section}", name]
        for program, section, name in re.findall(r'GetSetting\("(\w+)", "(\w+)", "(\w+)"', vba("XlpPython"))
    }
    assert found["Interpreter"] == sys.executable
    declared = set(re.findall(r'Lib "(xlwings.+?)"', vba("xlwings")))
    assert [(Path(found["DllFolder"]) / name).read_text() for name in declared] == ["xlwings"] * 2
