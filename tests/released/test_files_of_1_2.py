"""Files that xlpricing 1.2 made or read, in the hands of today's code. They are never rebuilt.

form.xlsx, two_coverages.xlsx    xlpricing new, without options and with --coverages BI,PD --model selected
coverages.csv                    the example of its manual, with a Coverage column
loss_side.xlsx                   a Shared sheet, and six coverages that mix the inputs of the loss side
rated.xlsx, policies.csv         a rating plan, class experience and claims, and a listing
*.json                           xlpricing price --json on those, and compare --json
filing.xlsx                      xlpricing filing rated.xlsx --policies policies.csv --filed
rolled.xlsx                      xlpricing roll on the manual's auto.csv, not yet filled in
selftest.xlsx                    xlpricing workbooks; it calls every function

If a wrong result is corrected, its test names the cell, the right value and the reason.
"""

import hashlib
import json
from pathlib import Path

import openpyxl
import pytest
from released.test_files_of_1_1 import leaves
from support import cell_values, differences, named_cells, run, without_values

import xlpricing

FOLDER = Path(__file__).with_name("1.2")
SHA256 = {
    "compared.json": "3d9b30dc500a1006d9d5e1e25ac6bbddb251f6180267e9a9ab03b839ee2a3e48",
    "coverages.csv": "6c0d36bbeb63fdc38a5b49423aebc8365134d97ca196648753cc2b149d0e2ea9",
    "coverages.json": "2be998c402d17e7a7a111ea2d34a5d7da1ad2ea6a1cff912c63f901baebb2b80",
    "filing.xlsx": "e973d893700832b9d092b9db2ba6a9578150ac43e6e9e6a3286739dedfe526e6",
    "form.json": "4f69fdfc90df408b302e31edeba77e5cf9d1213a0a39af8dd865a951536b586b",
    "form.xlsx": "fec3e4fa43f830b00f69dcff410b7b51406809bccbdf65f92a0b4f5f189769d8",
    "loss_side.json": "1e6c648cf55620df89f0feb02525e732ed686b00cbdc05091923d27111d75699",
    "loss_side.xlsx": "f9c4a8d69840bf845214879315d7db287aef3bd30df9468fb4efb59d3b4c444d",
    "policies.csv": "aa4088f2cc80f009d69815f15c0aad9b1607cc4f084075d2cfc6cc02c887c629",
    "rated.json": "f32b3ed8f525fdb7be73213f3774d2ffa5bdf4aa8805d449016381054d051781",
    "rated.xlsx": "79eb33a701b1b1b8cbe651ffd7a3f2a01ecce9db52e14f9b005663b84331c6e6",
    "rolled.xlsx": "be44cc21ef591627c570e5b3188150e61e2b389ee3fcfe3a4c9a445f562a0f62",
    "selftest.xlsx": "bf20b639c2461c791a27bd4e5938ee7035f2a41c3322ce0decc856636b9668ab",
    "two_coverages.json": "e27752842717c2a7e5634653adab734114e449e23aa3ec7bd9f8923589704556",
    "two_coverages.xlsx": "99a09cddf9cc6edae3de387acbe0fbe7e310264832d1a6895ddeac72c12a6a58",
}
RATED = (FOLDER / "rated.xlsx", "--policies", FOLDER / "policies.csv")
PRINTED = {
    "form.json": ("price", FOLDER / "form.xlsx"),
    "two_coverages.json": ("price", FOLDER / "two_coverages.xlsx"),
    "coverages.json": ("price", FOLDER / "coverages.csv"),
    "loss_side.json": ("price", FOLDER / "loss_side.xlsx"),
    "rated.json": ("price", *RATED),
    "compared.json": ("compare", FOLDER / "two_coverages.xlsx", FOLDER / "coverages.csv"),
}


def test_no_file_was_rebuilt():
    assert {path.name: hashlib.sha256(path.read_bytes()).hexdigest() for path in FOLDER.iterdir()} == SHA256


@pytest.mark.parametrize("name", PRINTED)
def test_a_command_gives_the_figures_that_it_did_with_no_new_finding(name):
    then, now = json.loads((FOLDER / name).read_text("utf-8")), json.loads(run(*PRINTED[name], "--json").out)
    counts = [[len(line.get("data_checks", ())) for line in each["lines"]] for each in (then, now)]
    assert counts[0] == counts[1]
    figures, now = {key: each for key, each in leaves(then).items() if not isinstance(each, str)}, leaves(now)
    assert differences(figures, {key: now[key] for key in figures}) == {}


def test_a_new_filing_has_each_named_cell_of_the_old_one_with_its_value(tmp_path):
    assert run("filing", *RATED, "--filed", "-o", tmp_path / "filing.xlsx").code == 0
    then, now = (openpyxl.load_workbook(folder / "filing.xlsx", data_only=True) for folder in (FOLDER, tmp_path))
    assert {"indicated_rate_change", "proposed_base_rate", "serff_maximum_change"} < set(then.defined_names)
    for name in then.defined_names:
        values = ({at: cell.value for at, cell in enumerate(named_cells(book, name))} for book in (then, now))
        assert differences(*values, 1e-6) == {}, name


def test_a_rolled_file_waits_for_its_figures_and_then_prices(tmp_path):
    assert "16 cells are still marked" in run("price", FOLDER / "rolled.xlsx").err
    book = openpyxl.load_workbook(FOLDER / "rolled.xlsx")
    for cell in (cell for sheet in book for row in sheet for cell in row if cell.value == "<fill in>"):
        above = cell.offset(-1).value
        cell.value = above * 1.04 if isinstance(above, int | float) else 1500
    book.save(tmp_path / "filled.xlsx")
    assert run("price", tmp_path / "filled.xlsx").code == 0


@pytest.mark.office
def test_the_self_test_calculates_to_the_values_that_it_stored(tmp_path):
    stored = (FOLDER / "selftest.xlsx").read_bytes()
    (tmp_path / "selftest.xlsx").write_bytes(without_values(stored))
    done = run("calc", tmp_path / "selftest.xlsx", "-o", tmp_path / "values.xlsx")
    assert done.code == 0, done.out + done.err
    then = {
        place: xlpricing.__version__ if each == "1.2.0" else each for place, each in cell_values(stored).items()
    }
    now = cell_values((tmp_path / "values.xlsx").read_bytes())
    assert list(differences(then, now)) == ["Report!A4"]  # It names the machine.
