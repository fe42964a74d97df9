"""Files as people save them, through ``xlpricing price``."""

import csv
import io
import json
import zipfile

import openpyxl
import pytest
from filings import exhibit_rows
from pytest import approx
from support import company, run

from xlpricing.core import limits

ROWS = [["company", "Soci\u00e9t\u00e9 Mutuelle, Inc."], *company()]


def text(rows=ROWS, delimiter=",", number=str, ending="\r\n"):
    buffer = io.StringIO()
    cells = ([cell if isinstance(cell, str) else number(cell) for cell in row] for row in rows)
    csv.writer(buffer, delimiter=delimiter, lineterminator=ending).writerows(cells)
    return buffer.getvalue()


def formatted(value):
    return f"${value:,}" if value > 1000 else f"{value:.1%}"


def european(value):
    return (f"{value:,}" if value > 1000 else str(value)).translate(str.maketrans(",.", ".,"))


def price(folder, data, name="auto.csv"):
    (folder / name).write_bytes(data)
    return run("price", folder / name, "--json")


VARIANTS = {
    "byte-order mark": text().encode("utf-8-sig"),
    "UTF-16 with tabs": text(delimiter="\t").encode("utf-16"),
    "UTF-16 without a mark": text().encode("utf-16-be"),
    "Windows-1252": text().encode("cp1252"),
    "semicolons with decimal commas": text(delimiter=";", number=european).encode(),
    "commas with quoted decimal commas": text(number=european).encode(),
    "a hint": ("sep=;\r\n" + text(delimiter=";")).encode(),
    "percent signs and separators": text(number=formatted).encode(),
    "spaces in thousands": text(delimiter=";", number=lambda value: f"{value:,}".replace(",", "\u202f")).encode(),
    "old Mac line ends": text(ending="\r").encode(),
    "capitals": text().upper().encode(),
    "titles, empty rows and notes": text(
        [["Auto; 2027"], [], ["Name", "Value"], *([*row, "see; the memo"] for row in ROWS), ["", ""], ["End"]]
    ).encode(),
}


@pytest.mark.parametrize("data", VARIANTS.values(), ids=VARIANTS)
def test_each_variant_gives_the_same_result(tmp_path, data):
    clean = price(tmp_path, text().encode()).out
    assert json.loads(clean)["lines"][0]["models"]["DCF"]["premium"] == approx(253040.44, abs=0.005)
    assert price(tmp_path, data).out == clean


def zipped(parts):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def with_formula():
    book = openpyxl.Workbook()
    for row in [*company(), ["variable_expense", "=0.1*2"]]:
        book.active.append(row)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


COMPOUND = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600)
BAD = {
    "ambiguous": ("a.csv", b"expenses;20\nlosses;193.605\n", '"193.605" in row 2 could have'),
    "mixed": (
        "a.csv",
        b"losses;100\nrisk_free;0,05\ntax_rate;0.21\n",
        '"0,05" in row 2 has a decimal comma, but "0.21" in row 3',
    ),
    "unquoted thousands": ("a.csv", b"expenses,20\n\nlosses,193,605\n", "takes one number, not 2 (row 3)"),
    "total": ("a.csv", b"losses,100\nexpenses,20\nTotal,120\n", "row 3 is not an input; leave that row out"),
    "error value": ("a.csv", b"losses,100\nexpenses,#DIV/0!\n", "expenses: a cell holds #DIV/0! (row 2)"),
    "misspelt": ("a.csv", b"losses,100\nexpences,20\n", "row 2 is not an input; did you mean expenses?"),
    "nothing": ("a.csv", b"hello\n", "holds no assumptions"),
    "empty": ("a.csv", b"", "is empty"),
    "binary": ("a.csv", bytes(range(256)), "not a text file"),
    "no stored value": ("a.xlsx", with_formula(), "Sheet!B26 is a formula with no stored value"),
    "cut short": ("a.xlsx", with_formula()[:2000], "corrupt"),
    "not a workbook": ("a.xlsx", zipped({"a.txt": "a"}), "corrupt"),
    "old": ("a.xls", COMPOUND, "old .xls format"),
    "encrypted": ("a.xlsx", COMPOUND + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
}


@pytest.mark.parametrize(("name", "data", "words"), BAD.values(), ids=BAD)
def test_a_bad_file_gets_one_clear_line(tmp_path, name, data, words):
    result = price(tmp_path, data, name)
    assert (result.code, result.out, result.err.count("\n")) == (1, "", 0)
    assert words in result.err


def test_oversized_files_state_the_limit(tmp_path):
    assert "the limit is 50 MB" in price(tmp_path, b" " * (limits.FILE_BYTES + 1)).err
    assert (
        "the limit is 250 MB"
        in price(tmp_path, zipped({"xl/workbook.xml": bytes(limits.UNPACKED_BYTES + 1)}), "a.xlsx").err
    )
    assert "does not exist" in run("price", tmp_path / "absent.csv").err


def test_a_new_file_prices_at_todays_tax_rate_and_its_sources_reach_the_filing(tmp_path):
    assert run("new", tmp_path / "new.xlsx", "--model", "all").code == 0
    assert ("tax_rate", 0.21) in [
        row[:2] for row in openpyxl.load_workbook(tmp_path / "new.xlsx").active.iter_rows(values_only=True)
    ]
    assert [
        model["error"]
        for model in json.loads(run("price", tmp_path / "new.xlsx", "--json").out)["lines"][0]["models"].values()
    ] == [None] * 7
    run("filing", tmp_path / "new.xlsx", "-o", tmp_path / "filing.xlsx")
    rows = exhibit_rows(openpyxl.load_workbook(tmp_path / "filing.xlsx"), "Inputs to")
    assert next(row[2] for row in rows if row[0] == "Tax rate").endswith("Source: Federal corporate rate")


def test_no_file_is_lost(tmp_path, monkeypatch):
    source, output = tmp_path / "in.xlsx", tmp_path / "out.xlsx"
    run("new", source)
    output.write_text("mine")
    assert "already exists" in run("new", source).err
    assert "already exists" in run("filing", source, "-o", output).err
    assert "is the input file" in run("filing", source, "-o", tmp_path / "." / "in.xlsx", "--force").err
    monkeypatch.setenv("XLPRICING_SOFFICE", "absent")
    assert "LibreOffice was not found" in run("filing", source, "-o", output, "--force", "--pdf").err
    with monkeypatch.context() as full_disk:
        full_disk.setattr("os.fsync", lambda _: (_ for _ in ()).throw(OSError(28, "No space left on device")))
        assert "No space left" in run("filing", source, "-o", output, "--force").err
    assert (output.read_text(), sorted(tmp_path.iterdir())) == ("mine", [source, output])
    assert run("filing", source, "-o", output, "--force").code == 0
    assert zipfile.is_zipfile(output)


@pytest.mark.parametrize(("third", "warned"), [("100", False), ("55", True)])
def test_a_triangle_may_have_empty_rows_and_its_suspect_cells_are_named(tmp_path, third, warned):
    path = tmp_path / "auto.csv"
    path.write_text(
        f"paid_triangle,12,24,36\n\n2023,50,80,{third}\n \n2024,50,80\n2025,50\n\n"
        "losses,70\nexpenses,30\npremium,100\nrisk_free,10%\nmarket_premium,8%\nuw_beta,0\n"
    )
    done = run("price", path, "--json")
    assert ("origin 2023, age 36: falls" in done.err) == warned
    if not warned:
        mean_time = 0.5 * 0.5 + 0.3 * 1.5 + 0.2 * 2.5
        assert json.loads(done.out)["lines"][0]["models"]["ICAPM"]["upm"] == approx(-mean_time * 0.7 * 0.1)
