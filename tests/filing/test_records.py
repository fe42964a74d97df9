"""A profit model and an exhibit are each one record. The recipes for them are followed in a copy of the code."""

import re
import shutil
import subprocess
import sys
import textwrap
from dataclasses import replace
from pathlib import Path

import docx
import openpyxl
import pytest
from filings import reader, write_assumptions
from pytest import approx
from support import block

from xlpricing.case.models import MODELS
from xlpricing.core.findings import Finding
from xlpricing.files.assumptions_file import line_of
from xlpricing.filing import build
from xlpricing.filing.frame.data_checks import DATA_CHECKS
from xlpricing.filing.profit.model_exhibits import MODEL_EXHIBITS
from xlpricing.inputs.glossary import METHOD_NAMES, MODEL_NAMES

ROOT = Path(__file__).parents[2]
LINE = {"losses": 700, "expenses": 200, "premium": 1000, "target_upm": 0.05, "weight_Target": 1}
CHARGED = {"risk_charge": 0.08, "risk_free": 0.04, "funds_coef": 1.5, "weight_CHARGE": 3, "contingency": 0.01}


def recipe(heading):
    section = (ROOT / "docs/architecture.md").read_text("utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
    return [textwrap.dedent(code).strip() for code in re.findall(r"(?s)```python\n(.+?)```", section)]


def edit(path, changes):
    text = path.read_text("utf-8")
    for old, new in changes.items():
        assert text.count(old) == 1, old
        text = text.replace(old, new)
    path.write_text(text, "utf-8")


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    package = shutil.copytree(ROOT / "xlpricing", folder / "xlpricing")
    declared, record, writer = recipe("Adding a profit model")
    edit(
        package / "inputs/glossary/profit.py",
        {"(*MODEL_NAMES, ": '(*MODEL_NAMES, "CHARGE", ', "PRICING = [": f"PRICING = [{declared},"},
    )
    edit(
        package / "case/models.py",
        {"\nMODELS = (": f"\n{record}\nMODELS = (", "APT, POLICY": "APT, CHARGE, POLICY"},
    )
    entry = 'ModelExhibit(models.CHARGE, write_charge, "Risk charge model")'
    edit(
        package / "filing/profit/model_exhibits.py",
        {"MODEL_EXHIBITS = [": f"{writer}\nMODEL_EXHIBITS = [{entry},"},
    )

    (package / "filing/profit/combined_ratio.py").write_text(*recipe("Adding an exhibit"))
    imported = "from xlpricing.filing.profit.combined_ratio import COMBINED_RATIO\nfrom xlpricing.filing.states"
    edit(
        package / "filing/exhibits.py",
        {"from xlpricing.filing.states": imported, "    SENSITIVITY,": "    COMBINED_RATIO, SENSITIVITY,"},
    )
    (package / "filing/rates/average_premium.py").write_text(*recipe("Adding an exhibit of the new rates"))
    imported = "from xlpricing.filing.rates.average_premium import AVERAGE\n# In the order of writing"
    edit(
        package / "filing/rates/__init__.py",
        {
            "# In the order of writing": imported,
            "    SERFF,": "    SERFF, AVERAGE,",
            '"Roll-up",': '"Average", "Roll-up",',
        },
    )
    policies = [["Policy", "Current premium", "Proposed premium"], ["A", 400, 420], ["B", 600, 650]]
    write_assumptions(folder / "in.xlsx", Auto=LINE | CHARGED, Policies=policies)
    command = [sys.executable, "-m", "xlpricing", "filing", "in.xlsx", "-o", "out.xlsx", "--memo"]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    sheets = openpyxl.load_workbook(folder / "out.xlsx", data_only=True)
    texts = {sheet.title: " ".join(str(cell) for row in sheet.values for cell in row) for sheet in sheets}
    memo = " ".join(each.text for each in docx.Document(folder / "out.docx").paragraphs)
    return reader((folder / "out.xlsx").read_bytes()), texts, memo


def test_a_new_model_takes_three_files(filed):
    value, texts, memo = filed
    assert (value("CHARGE_margin"), value("CHARGE_check")) == (approx(0.08 - 0.04 * 1.5), "OK")
    assert value("profit_provision") == approx((0.05 + 3 * 0.02) / 4)
    assert "Risk charge" in texts["Sensitivity"]
    assert "less interest on the funds held" in texts["Methods"] and "Robbin, I. (1992)" in texts["Methods"]
    assert "The charge is a judgment." in memo
    assert "Nothing to report" in texts["Data checks"]


def test_a_new_exhibit_takes_two_files(filed):
    _, texts, memo = filed
    (number,) = re.findall(r"(Exhibit \d+)\sThe target combined ratio", texts["Cover"])
    assert f"The target combined ratio is 96.3% ({number})." in memo  # 1 - 2.75% - 1%
    assert "what the provisions leave" in texts["Methods"]


def test_a_new_exhibit_of_the_new_rates_takes_two_files(filed):
    _, texts, memo = filed
    (number,) = re.findall(r"(Exhibit \d+)\sThe average premium", texts["Cover"])
    assert f"It will be 535.00 ({number})." in memo  # (420 + 650) / 2


def test_each_model_has_a_weight_and_one_exhibit():
    assert tuple(model.key for model in MODELS) == METHOD_NAMES
    assert tuple(model.key for model in MODELS if model.is_darcy_gorvett) == MODEL_NAMES
    assert sorted(each.model.key for each in MODEL_EXHIBITS) == sorted(METHOD_NAMES)


def test_no_file_of_the_filing_or_the_case_spells_a_models_key():
    keys = "|".join(key for key in METHOD_NAMES if key != "Target")  # Which is also a column's heading.
    paths = [
        path for folder in ("case", "whatif", "filing") for path in (ROOT / "xlpricing" / folder).rglob("*.py")
    ]
    spelt = {path.name for path in paths if re.search(f'"({keys})"', path.read_text("utf-8"))}
    assert spelt == {"models.py"}


def test_the_work_papers_are_what_supports_no_result():
    _, (filing,) = build([line_of("Auto", block(LINE | {"invest_return": 0.04, "funds_coef": 1, "state": "CA"}))])
    papers = {key for key, each in filing.written.items() if not each.exhibit.is_filed}
    assert papers == {"Other methods", "CY_OFFSET", "California", "Sensitivity", "Data checks"}


def test_the_data_checks_show_each_findings_cells_and_what_was_assumed():
    findings = [
        Finding("loss_trend", "is not used; tax_rate is", cells="Auto!B7"),
        Finding("", "a number with no name", value=0.05, cells="F2"),
    ]
    assumed = ["no rate history", "tax_rate is zero."]
    _, (filing,) = build([replace(line_of("Auto", block(LINE)), findings=findings, assumed=assumed)])
    sheet = filing.sheet(DATA_CHECKS)
    rows = [[cell.value for (at, _), cell in sorted(sheet.cells.items()) if at == row] for row in range(sheet.row)]
    assert ["Loss trend", None, None, None, "Is not used; tax_rate is", "Auto!B7"] in rows
    assert ["No input", None, None, 0.05, "A number with no name", "F2"] in rows
    assert rows.index(["What was assumed"]) < rows.index(["No rate history."]) < rows.index(["Tax rate is zero."])
