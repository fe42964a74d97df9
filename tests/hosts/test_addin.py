"""The add-in, as far as it can run without Excel."""

import io
import re
import zipfile
from types import SimpleNamespace
from xml.etree import ElementTree

import openpyxl
import pytest
from oletools.olevba import VBA_Parser
from pytest import approx
from pyvbaanalysis import analyze_office_file
from support import PAYOUT, run
from vba_host import Excel, com_error, from_vba, windows_xlwings

from xlpricing.books.templates import TEMPLATES
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.hosts.excel.addin import vba_modules

PYTHON = "C:\\Users\\Zo\u00eb O'Brien & \u674e\\my 100% env\\Scripts\\pythonw.exe"
NUM, NOT_AVAILABLE = com_error(2036), com_error(2042)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    made = tmp_path_factory.mktemp("addin")
    assert run("build-addin", "-o", made / "xlpricing.xlam", "--python", PYTHON).code == 0
    return made


@pytest.fixture(scope="module")
def xlwings():
    with windows_xlwings() as made:
        yield made


@pytest.fixture
def excel(folder, xlwings):
    made = Excel(folder / "xlpricing.xlam", xlwings.server)
    for row, share in enumerate(PAYOUT, 1):
        made.sheet.set_value(f"A{row}", share)
    return made


def test_the_published_base_premiums(excel):
    company = "193605, 59062, 189360"
    assert excel.calculate(f'DCF_PREMIUM({company}, Range("A1:A15"), 0.05, 0.03, 0.34, 0.272, 0.07)') == approx(
        253040.44, abs=0.005
    )
    assert excel.calculate(f'IRR_PREMIUM({company}, Range("A:A"), 0.08, 0.13, 0.34, 0.272, 0.07)') == approx(
        257009.30, abs=0.005
    )
    assert len(excel.python.calls[-1][3]) == 15, "a whole column is cut to the used range"
    assert excel.calculate(f"OPM_PREMIUM({company}, 1.5, 0.05, 0.2, 48401, 0.34, 0.272)") == approx(
        253121.70, abs=0.005
    )


def test_a_table_spills_and_an_omitted_argument_takes_its_default(excel):
    table = excel.calculate("MR_ALLOC(Array(100, 100, 100), Array(0.1, 0.15, 0.2), 0.5, 450, 0.15, , -0.2)")
    assert [row[2] for row in table[:4]] == [
        "Capital ratio",
        *(approx(each, abs=5e-6) for each in (0.37553, 0.49546, 0.62901)),
    ]
    assert excel.calculate("BLENDED_TAX_RATE(0.21, 0, 0, 100, 0, , 0.5)") == approx(0.13125)
    assert excel.calculate("XLP_HELP()")[0][0] == "Function"


def test_errors_are_real_inside_arrays_too_and_pass_through(excel):
    excel.sheet.set_value("B1", "=NA()")
    assert excel.calculate('CAPM_RETURN(Range("B1"), 0.08, 1)') == NOT_AVAILABLE
    assert excel.calculate("CAPM_RETURN(Array(0.25, 5), 0.25, 1)") == (0.5, NUM)
    assert excel.calculate('CAPM_RETURN(Range("A1:B2"), 0, 1)') == ((0.531, NOT_AVAILABLE), (0.241, NOT_AVAILABLE))
    assert excel.calculate('MEAN_PAY_TIME(Range("A1:A2,A4:A5"))') == com_error(2015)


def test_why_gives_the_reason_of_a_cell_of_an_array_and_of_an_inner_function(excel):
    excel.do('Range("C2:D2").FormulaArray = "=SQRT(-1)"')
    for cell in ("C1", "C3"):
        excel.sheet.set_value(cell, "=SQRT(-1)")  # The #NUM! that Excel would show there
    assert excel.calculate("MEAN_PAY_TIME(Array(0.5, 0.4))", "C1") == NUM
    excel.calculate("CAPM_RETURN(Array(0.25, 5), 0.25, 1)", "C2:D2")
    excel.calculate("CAPM_RETURN(MEAN_PAY_TIME(Array(0.5, 0.3)), 0.25, 1)", "C3")
    for cell, words in {
        "C1": "payout: sums to 0.90",
        "D2": "enter 5% or 0.05",
        "C3": "sums to 0.80",
        "A1": "No error",
    }.items():
        assert words in excel.calculate(f'XLP_WHY(Range("{cell}"))')
    excel.sheet.set_value("C1", "=1/0")
    assert "No reason is stored" in excel.calculate('XLP_WHY(Range("C1"))')


def test_currency_cells_keep_their_digits(excel):
    excel.sheet.set_value("B1", 1.23456789)
    excel.sheet.sheet.vba_get("Range", ["B1"]).vba_set("NumberFormat", "$#,##0.00")
    assert excel.calculate('ADJUSTED_EQUITY(Range("B1"))') == 1.23456789


def test_one_python_is_started_with_the_recorded_path_until_it_is_restarted(excel):
    for _ in range(3):
        excel.calculate("XLP_VERSION()")
    assert excel.calculate("Starts") == 1
    assert (
        excel.calculate("LastCommand") == f'"{PYTHON}" -E -P -B -c "import xlwings; xlwings.serve(\'$(CLSID)\')"'
    )
    assert re.fullmatch(r".*my 100% env\\xlwings\d\d-[\d.]+\.dll", excel.calculate("LastDll"))
    excel.app.run("XlpStopPython")
    excel.calculate("XLP_VERSION()")
    assert excel.calculate("Starts") == 2


def test_a_python_that_does_not_start_is_an_error_with_a_remedy_and_is_tried_once(excel):
    excel.do('Failure = "Python process exited"')
    excel.sheet.set_value("C1", "=NA()")
    assert [excel.calculate("XLP_VERSION()", "C1") for _ in range(2)] == [NOT_AVAILABLE] * 2
    assert re.search("xlpricing doctor.*Python process exited", excel.calculate('XLP_WHY(Range("C1"))'))
    assert excel.calculate("Starts") == 1


def test_each_function_is_described_to_the_function_wizard_within_excels_limits(excel):
    described = {}

    def macro_options(_, Macro=None, Description=None, Category=None, ArgumentDescriptions=()):
        described[Macro.partition("!")[2]] = (Description, Category, from_vba(ArgumentDescriptions))

    with excel.providing(excel.app.application, MacroOptions=macro_options):
        excel.app.run("XlpDescribeAll")
    assert set(described) == set(CATALOGUE)
    for name, (summary, category, helps) in described.items():
        arguments = list(CATALOGUE[name].arguments)
        assert category.startswith("xlpricing")
        assert len(helps if arguments else ()) == len(arguments) <= 60
        assert all(0 < len(text) <= 255 for text in (summary, *(helps if arguments else ()))), name
        assert sum(map(len, arguments)) + len(arguments) <= 254
        assert not re.fullmatch(r"[A-Z]{1,3}\d+|R\d*C\d*", name)
        assert not {argument.upper() for argument in arguments} & {
            *CATALOGUE,
            "TYPE",
            "DATE",
            "RETURN",
            "SCALE",
            "INPUT",
            "OPTIONAL",
        }


def test_relink_repoints_other_pcs_addins_and_enters_our_formulas_again(excel):
    excel.sheet.set_value("B1", "=capm_return(A1,A2,1)")
    excel.sheet.set_value("B2", "=SUM(A1:A2)")
    links, changed = 'Array("C:\\Users\\Ann\\XLPRICING.xlam", "C:\\not-xlpricing.xlam", "C:\\data.xlsx")', []
    excel.app.add_module(f"Public Function Links()\nLinks = {links}\nEnd Function\n", name="Linked")
    sources = excel.app.interpreter.run("Links")
    with excel.providing(
        excel.app.workbook,
        LinkSources=lambda _, kind: sources,
        ChangeLink=lambda _, old, new, kind: changed.append(old),
    ):
        assert excel.calculate("XlpRelink(ActiveWorkbook)") == "1 formula now uses this add-in."
    assert changed == ["C:\\Users\\Ann\\XLPRICING.xlam"]


def test_every_ribbon_button_has_its_procedure_and_its_workbook(folder, xlwings):
    with zipfile.ZipFile(folder / "xlpricing.xlam") as archive:
        buttons = [
            each.attrib
            for each in ElementTree.fromstring(archive.read("customUI/customUI.xml")).iter()
            if "onAction" in each.attrib
        ]
    assert len({button["id"] for button in buttons}) == len(buttons) > len(TEMPLATES) + len(CATALOGUE) / 2
    for button in buttons:
        assert f"Public Sub {button['onAction']}(ByVal control As Object)" in vba_modules(PYTHON)["XlpRibbon"]
    for tag, sheet in (("quickstart", "Pricing"), ("function_reference", "Functions")):
        assert tag in [button.get("tag") for button in buttons]
        path = xlwings.server.CallUDF("xlpricing.hosts.excel.ribbon", "template_file", (tag,))
        assert openpyxl.load_workbook(path).sheetnames[0] == sheet


def test_the_stock_route_xlwings_own_generator_accepts_every_function(xlwings):
    written = io.StringIO()
    xlwings.machinery.generate_vba_wrapper("udfs", xlwings.udfs, written, SimpleNamespace(Name="book.xlsm"))
    for name, function in CATALOGUE.items():
        assert (
            f"Function {name}({', '.join(f'Optional {argument}' for argument in function.arguments)})"
            in written.getvalue()
        )
    missing = -2147352572
    assert xlwings.server.CallUDF("udfs", "MEAN_PAY_TIME", (((0.5, 0.5),), missing)) == 1
    assert xlwings.server.CallUDF("udfs", "MEAN_PAY_TIME", (((0.5, 0.4),), missing)).startswith(
        "#NUM! payout: sums to 0.90"
    )


@pytest.fixture(scope="module")
def twins(folder):
    assert run("workbooks", folder / "books", "--macros", "--python", PYTHON).code == 0
    return sorted((folder / "books").glob("*.xlsm"))


def test_a_second_reader_finds_the_same_vba_in_each_built_file_and_bas_file(folder, twins):
    assert len(twins) == len(TEMPLATES) - 1
    for path in (folder / "xlpricing.xlam", *twins):
        found = {name.partition(".")[0]: code for *_, name, code in VBA_Parser(str(path)).extract_macros()}
        for name, source in vba_modules(PYTHON, ribbon=path.suffix == ".xlam").items():
            assert found[name].endswith(source)  # The workbook's own module keeps Excel's heading.
            assert source == (folder / f"xlpricing_{name}.bas").read_bytes().decode("ascii")
            assert max(map(len, source.splitlines())) < 1024
            assert not re.search(r"( _\r\n.*){25}", source)


def test_the_vba_passes_a_linter(folder, twins):
    for path in (folder / "xlpricing.xlam", twins[0]):
        assert [
            (name, problem.message)
            for name, problems in analyze_office_file(str(path)).items()
            for problem in problems
        ] == []


def test_a_twin_carries_working_wrappers(twins, xlwings):
    assert Excel(twins[0], xlwings.server).calculate("CAPM_RETURN(0.25, 0.25, 1)") == 0.5


def test_nothing_is_written_over_unasked(folder):
    assert "already exists" in run("build-addin", "-o", folder / "xlpricing.xlam").err
    assert "cannot start" in run("build-addin", "-o", folder / "other.xlam", "--python", 'C:\\a"b\\python.exe').err
