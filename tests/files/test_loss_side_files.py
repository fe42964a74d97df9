"""The loss side's tables on sheets of their own."""

import pytest
import xlsxwriter
from support import refused

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.files.assumptions_file import read_lines

LINE = (
    "effective_date,2027-01-01;selected_provision,5%;variable_expense,20%;;Year,Earned premium,Law factor;"
    "2023,1000,1.1;2024,1100,1.05;2025,1200,1;;reported_triangle,12,24,36;2022,380,500,540;2023,400,520,570;"
    "2024,430,560;2025,470"
)


def lines_of(folder, **sheets):
    with xlsxwriter.Workbook(folder / "a.xlsx") as book:
        for name, text in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(text.split(";")):
                sheet.write_row(at, 0, row.split(","))
    lines = read_lines(folder / "a.xlsx")[0]
    assert [finding for line in lines for finding in line.findings] == []
    return [line.values for line in lines]


def test_a_line_column_gives_each_line_its_weights_and_exclusions(tmp_path):
    shared = (
        "Line,Method,Weight;Auto,Reported,2;,Cape Cod,1;Home,Reported,3;Home,Cape Cod,4;;"
        "Origin,Age,Line;2023,12,Auto;2022,24,Home"
    )
    auto, home = lines_of(tmp_path, Auto=LINE, Home=LINE, Judgment=shared)
    names = ("reported_weight", "cape_cod_weight", "excluded_ages")
    assert [[line[name].item() for name in names] for line in (auto, home)] == [[2, 1, 12], [3, 4, 24]]


def test_factors_and_on_level_premium_on_another_sheet(tmp_path):
    other = "Year,On-level premium,Loss factor: Tort;2025,1230,1;2024,1190,0.98;2023,1150,0.95"
    [line] = lines_of(tmp_path, Auto=LINE, Levels=other)
    assert line["onlevel_premium"].tolist() == [1150, 1190, 1230]
    assert line["loss_factors"].values.tolist() == [[1.1, 0.95], [1.05, 0.98], [1, 1]]


def change(text, overrides=None):
    blocks = {"assumptions": text} | ({"overrides": overrides} if overrides else {})
    blocks = {name: [row.split(",") for row in each.split(";")] for name, each in blocks.items()}
    return call(CATALOGUE["PRICING_VALUE"], {"result": "indicated_rate_change", **blocks})


@pytest.mark.parametrize(
    "text",
    [
        "Year,Selected ultimate;2025,900",
        "onlevel_premium,1300,1300,1300",
        "premium_factors;2025,1;2024,1.1;2023,1.2",
    ],
)
def test_an_override_gives_what_it_would_among_the_assumptions(text):
    assert change(LINE, text) == pytest.approx(change(f"{LINE};;{text}"))
    assert change(LINE, text) != pytest.approx(change(LINE))


def test_new_years_in_overrides_never_relabel_a_factor():
    refused(change(LINE, "Year,Earned premium;2025,1200;2024,1100;2023,1000"), "#VALUE!", "relabel loss_factors")
