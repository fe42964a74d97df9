import functools
import io
import re
import zipfile

import openpyxl
import pytest
from pytest import approx
from support import ROOT, cell_values, differences, named_cells, run, without_values

import xlpricing
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.files.guards import repacked
from xlpricing.hosts.libreoffice.run import calculate_book
from xlpricing.reading.text import error_code
from xlpricing.templates import TEMPLATES, build_template

EACH = pytest.mark.parametrize("name", TEMPLATES)


@functools.cache
def committed(name):
    return (ROOT / "workbooks" / f"{name}.xlsx").read_bytes()


def structure(data):
    """Every part of a workbook but its numbers, which may differ in their last digit from machine to machine."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {
            name: re.sub(rb"<(c:)?v>[-+.\deE]+</(c:)?v>", b"", archive.read(name))
            for name in archive.namelist()
            if "theme" not in name
        }


def named(name, defined):
    return named_cells(openpyxl.load_workbook(io.BytesIO(committed(name)), data_only=True), defined)[0].value


def test_the_folder_holds_the_templates():
    assert sorted(path.stem for path in (ROOT / "workbooks").iterdir()) == sorted([*TEMPLATES, "no_addin"])


@EACH
def test_the_committed_workbook_is_what_the_code_builds(name):
    built = build_template(name).to_bytes()
    hint = "run python tools/regenerate.py"
    assert differences(cell_values(built), cell_values(committed(name)), 1e-6) == {}, hint

    def contents(data):
        book = openpyxl.load_workbook(io.BytesIO(data))
        cells = [
            (
                sheet.title,
                cell.coordinate,
                getattr(cell.value, "text", cell.value) if cell.data_type == "f" else None,
                cell.number_format,
            )
            for sheet in book
            for row in sheet.iter_rows()
            for cell in row
        ]
        charts = [re.findall(rb"<c:f>[^<]*", part) for name, part in structure(data).items() if "charts/" in name]
        return cells, charts, {key: value.attr_text for key, value in book.defined_names.items()}

    assert contents(built) == contents(committed(name)), hint


@pytest.mark.office
@EACH
def test_libreoffice_calculates_the_stored_value_of_every_cell(name, tmp_path):
    (tmp_path / "book.xlsx").write_bytes(without_values(committed(name)))
    result, stored = calculate_book(tmp_path / "book.xlsx", values=True), cell_values(committed(name))
    assert result.failures == {}
    assert sum(map(bool, map(error_code, stored.values()))) == (2 if name == "selftest" else 0)
    changed = differences(stored, cell_values(result.values), 1e-6)
    if name == "selftest":
        assert f"xlpricing {xlpricing.__version__}; python 3." in changed.pop("Report!A4")[1]
    assert changed == {}


@pytest.mark.parametrize("name", sorted(set(TEMPLATES) - {"filing_example"}))
def test_a_template_asks_to_be_bound_and_its_calls_are_dynamic_arrays(name):
    parts = structure(committed(name))
    assert b'name="xlpricing"><vt:lpwstr>bind<' in parts["docProps/custom.xml"]
    assert "#NAME?" in openpyxl.load_workbook(io.BytesIO(committed(name))).worksheets[0]["A3"].value
    cells = re.findall(rb"<c ([^>]*)><f[^>]*>([^<]*)", b"".join(parts.values()))
    calls = [tag for tag, text in cells if set(re.findall(r"([A-Z_]+)\(", text.decode())) & set(CATALOGUE)]
    assert calls
    assert all(b'cm="1"' in tag for tag in calls)


@EACH
def test_no_sheet_runs_on_to_a_page_at_its_right(name):
    with zipfile.ZipFile(io.BytesIO(committed(name))) as archive:
        titles = re.findall(rb'Print_Titles"[^>]*>([^<]*)', archive.read("xl/workbook.xml"))
    titles = [each for each in titles if b" working'" not in each]  # Those are hidden, and not printed.
    assert titles and not [each for each in titles if b"$A:$A" in each]  # Only such a sheet repeats a column.


def test_the_summaries_count_the_matches():
    assert named("darcy_gorvett", "margins_matched") == 273
    assert named("darcy_gorvett", "corners_matched") == 26
    assert named("mildenhall_margins", "lines_matched") == 21
    assert named("mildenhall_margins", "lines_untestable") == 2
    assert named("mildenhall_margins", "premiums_matched") == 13
    assert named("selftest", "result") == "PASS"


def test_every_function_but_help_is_in_a_template():
    formulas = ""
    for name in set(TEMPLATES) - {"selftest"}:
        with zipfile.ZipFile(io.BytesIO(committed(name))) as archive:
            formulas += "".join(
                archive.read(part).decode() for part in archive.namelist() if "sheets/sheet" in part
            )
    unused = [name for name in CATALOGUE if not re.search(rf"\b{name}\(", formulas)]
    assert unused == [name for name, function in CATALOGUE.items() if function.category == "Help"]


def test_every_function_has_a_row_in_the_self_test():
    rows = {
        row[0]: row[2]
        for row in openpyxl.load_workbook(io.BytesIO(committed("selftest"))).active.iter_rows(values_only=True)
    }
    for name in CATALOGUE:
        assert re.match(rf"=(INDEX\()?{name}\(", rows[name].text)


@EACH
def test_no_name_hides_a_function_and_no_formula_is_too_new_for_libreoffice(name):
    book = openpyxl.load_workbook(io.BytesIO(committed(name)))
    assert not {defined.upper() for defined in book.defined_names} & set(CATALOGUE)
    assert set(re.findall(rb"_xlfn\.([A-Z.]+)", b"".join(structure(committed(name)).values()))) <= {
        b"NORM.S.DIST",
        b"AGGREGATE",
    }


def edited(name, path, old, new):
    with zipfile.ZipFile(io.BytesIO(committed(name))) as archive:
        path.write_bytes(repacked(archive, lambda part: archive.read(part).replace(old, new)))
    return path


@pytest.mark.office
def test_a_changed_input_flows_through_every_sheet(tmp_path):
    result = calculate_book(
        edited("darcy_gorvett", tmp_path / "book.xlsx", b"<v>0.34</v>", b"<v>0.28</v>"), values=True
    )
    values = cell_values(result.values)
    moved = {
        place.partition("!")[0] for place in differences(values, cell_values(committed("darcy_gorvett")), 1e-6)
    }
    untaxed = {"Exhibit 3", "Tax reserves"}  # Discounted reserves do not depend on the rate of tax.
    assert moved == {place.partition("!")[0] for place in values} - untaxed
    assert values["Exhibit 1!E6"] == approx(-0.008, abs=0.0005)  # Exhibit 1's DCF margin at a 28% tax rate


@pytest.mark.office
def test_the_self_test_can_fail(tmp_path):
    book = edited("selftest", tmp_path / "book.xlsx", b">CAPM_RETURN(0.05", b">CAPM_RETURN(0.06")
    cells = calculate_book(book, cells=["result", "report"]).cells
    assert cells["result"] == [["FAIL"]]
    assert [row[0] for row in cells["report"][1:] if row[0]] == ["FAIL CAPM_RETURN: got 0.196, expected 0.186"]


def test_demo_prints_both_tables_and_keeps_the_users_files(tmp_path, monkeypatch):
    monkeypatch.setenv("XLPRICING_SOFFICE", "absent")
    for name in list(TEMPLATES)[1:]:
        (tmp_path / f"{name}.xlsx").write_text("my work")
    result = run("demo", tmp_path)
    assert all(figure in result.out for figure in ("253,040.44", "257,009.30", "0.37553", "Kept"))
    assert (tmp_path / "selftest.xlsx").read_text() == "my work"
    assert (
        cell_values((tmp_path / "quickstart.xlsx").read_bytes()).keys()
        == cell_values(committed("quickstart")).keys()
    )
