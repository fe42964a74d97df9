"""The names that users' workbooks, files and programs hold. ``names.json`` pins them, and only ever grows.

A new name goes anywhere, a new argument is optional and goes last, and a new column goes on the right.
"""

import inspect
import json
import re
from pathlib import Path

import openpyxl
import pytest
import rated_book
import typer
from filing import three_filings
from filing.random_files import random_file
from filings import make, write_assumptions
from ratemaking import loss_side
from ratemaking.by_hand import as_rows
from support import ROOT, run

import udfs
import xlpricing
from xlpricing import cli, errors
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs import INPUTS
from xlpricing.portable.lambdas import LIBRARY, PREFIX, TWINS
from xlpricing.published.robbin_examples import CASH_FLOW, FUNDS, POLICY, RISK_ADJUSTED
from xlpricing.reading.blocks.names import KNOWN
from xlpricing.templates import TEMPLATES

PINNED = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))
PIN = "pin what is new in tests/released/names.json"
HEADED_BY_THE_DATA = ("READ_TRIANGLE", "LOSS_RATIO_TRIANGLE")

STATES = POLICY | CASH_FLOW | RISK_ADJUSTED | {name: FUNDS[name] for name in FUNDS if name != "loss_ratio"}
STATES |= {"selected_provision": 0.03, "premium": 100, "proposed_change": 0.02, "efficiency_standard": 0.33}
STATES |= {"max_profit_factor": 0.09, "min_profit_factor": -0.04, "surplus_ratio": 0.6}
STATES |= {"state_exhibits": "State X, Washington, California"}
FALLING = [["paid_triangle", 12, 24, 36], [2023, 500, 200, 900], [2024, 520, 800], [2025, 540], []]
LINE = {"losses": 70, "expenses": 25, "target_upm": 0.05}
CAPITAL = [["Line", "liabilities", "liability_vols"], ["Auto", 100, 0.1], ["Home", 100, 0.2], []]
CAPITAL += [["assets", 300], ["asset_vols", 0.1], ["liability_corr", 0.3]]
PURE_PREMIUM = [
    ["Year", "Exposures", "Reported losses", "To ultimate"],
    [2024, 100, 7000, 1],
    [2025, 110, 7900, 1.1],
    [],
]
PURE_PREMIUM += [["effective_date", "2027-07-01"], ["loss_trend", 0.03], ["variable_expense", 0.2]]
PURE_PREMIUM += [["expenses", 500], ["average_loss_cost", 70], ["selected_provision", 0.05]]
WRITTEN = {"premium": 100, "written_premium": 104, "coverage_group": "Liability"}
RATED = {
    "Auto": LINE | {"premium": 100, "weight_Target": 1},
    "Plan": rated_book.plan(),
    "Policies": rated_book.policies(20),
}
PRESENT = {"capital_per_liability": 0.5, "liability_basis": "present", "risk_free": 0.04, "payout": [0.6, 0.4]}
PRESENT |= {"invest_return": 0.05, "cost_of_capital": 0.1}
IRS = {"cumulative_paid": [0.7, 0.9], "irs_rate": 0.03, "long_tail": False}


def same(today, pinned):
    today, pinned = set(today), set(pinned)
    assert not pinned - today, "released names are gone"
    assert not today - pinned, PIN


def same_order(today, pinned):
    assert today[: len(pinned)] == pinned, "what was released has changed"
    assert not today[len(pinned) :], PIN


def arguments_in(signature):
    return signature.removesuffix(")").partition("(")[2].split(", ")


def test_the_functions_and_errors():
    same(CATALOGUE, PINNED["functions"])
    same(udfs.__all__, PINNED["functions"])
    same(xlpricing.__all__, [*map(str.lower, PINNED["functions"]), *PINNED["errors"]])
    assert all(getattr(errors, name) is getattr(xlpricing, name) for name in PINNED["errors"])


@pytest.mark.parametrize(("name", "pinned"), PINNED["functions"].items())
def test_a_functions_arguments_defaults_and_columns(name, pinned):
    function, arguments = CATALOGUE[name], arguments_in(pinned["signature"])
    assert not any(map(function.is_required, list(function.arguments)[len(arguments) :]))
    same_order(arguments_in(function.signature()), arguments)
    for python_function in (getattr(udfs, name), getattr(xlpricing, name.lower())):
        assert list(inspect.signature(python_function).parameters) == list(function.arguments)
    result = getattr(udfs, name)(**function.example.values())
    is_headed = isinstance(result, list) and isinstance(result[0][0], str) and name not in HEADED_BY_THE_DATA
    same_order(result[0] if is_headed else [], pinned["columns"].split(" | ") if "columns" in pinned else [])


def test_the_lambda_twins():
    same((PREFIX + name for name in TWINS), PINNED["twins"])
    for name, pinned in PINNED["twins"].items():
        same_order(
            LIBRARY[name].formula.partition("\n")[0].removeprefix("LAMBDA(").split(",")[:-1], pinned.split(",")
        )


def test_the_names_in_a_block():
    same(KNOWN, PINNED["block_names"])


def test_the_words_that_an_input_takes():
    specs = [*INPUTS.values(), *(spec for function in CATALOGUE.values() for spec in function.arguments.values())]
    same((f"{spec.name}: {word}" for spec in specs for word in spec.choices), PINNED["words"])


def test_the_commands_and_options():
    app = typer.main.get_command(cli.app)
    commands = {"": app} | app.commands
    same(commands, PINNED["commands"])
    for name, pinned in PINNED["commands"].items():
        same((option for each in commands[name].params for option in each.opts if "-" in option), pinned.split())


def test_the_templates():
    same(TEMPLATES, PINNED["templates"])


@pytest.fixture(scope="module")
def experience(tmp_path_factory):
    return three_filings.auto(tmp_path_factory.mktemp("names") / "auto.xlsx")


def test_the_keys_of_the_json(experience, tmp_path):
    def keys(value, path):
        if isinstance(value, list):
            return [key for each in value for key in keys(each, path)]
        inside = value.items() if isinstance(value, dict) else ()
        return [key for name, each in inside for key in (path + name, *keys(each, f"{path}{name}/"))]

    suspect = write_assumptions(tmp_path / "suspect.xlsx", Auto=[*FALLING, *map(list, LINE.items())])
    old, new = (
        write_assumptions(
            tmp_path / f"{name}.xlsx", BI=LINE | WRITTEN | {"losses": losses}, **{name: LINE | WRITTEN}
        )
        for name, losses in (("PD", 70), ("UM", 72))
    )
    rated = write_assumptions(tmp_path / "rated.xlsx", **RATED)
    found = keys(
        [json.loads(run("price", source, "--json").out) for source in (experience, suspect, old, rated)], ""
    )
    found += keys(json.loads(run("compare", old, new, "--json").out), "compare: ")
    found += keys(json.loads(run("check", suspect, "--json").out), "check: ")
    same(found, PINNED["json_keys"])


def test_the_filings_named_cells(experience, tmp_path):
    assert run("filing", experience, "-o", tmp_path / "auto.xlsx").code == 0
    filings = [
        tmp_path / "auto.xlsx",
        make(tmp_path, "states", Auto=STATES),
        make(tmp_path, "capital", Company=CAPITAL, Auto=LINE, Home=LINE),
        make(tmp_path, "present", Auto=LINE | PRESENT),
        make(tmp_path, "pure", Auto=PURE_PREMIUM),
        make(tmp_path, "california", Auto=as_rows(random_file(0) | IRS)),
        *(
            make(tmp_path, f"{seed}", Auto=loss_side.rows_of(loss_side.random_company(seed)))
            for seed in (0, 3, 4, 6, 10, 11)
        ),
        make(tmp_path, "rated", **RATED),
        make(tmp_path, "total", BI=LINE | WRITTEN, PD=LINE | WRITTEN),
    ]
    books = map(openpyxl.load_workbook, filings)
    names = {name for book in books for scope in (book, *book) for name in scope.defined_names}
    same(names, PINNED["filing_names"])
    assert not {name.upper() for name in names} & set(CATALOGUE), "a defined name would hide the function"
    source = "".join(path.read_text("utf-8") for path in (ROOT / "xlpricing/filing").rglob("*.py"))
    spelt_out = set(re.findall(r'\.name\(\s*"(\w+)"', source))
    assert not spelt_out - names - set(PINNED["block_names"]), "make a filing above that has them"
