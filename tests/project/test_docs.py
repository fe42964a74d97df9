"""The manual's examples, links and lists agree with the product."""

import ast
import csv
import doctest
import re
import shlex
import shutil
from pathlib import Path

import numpy as np
import openpyxl
import pytest
import typer
from pytest import approx
from support import ROOT, named_cells, run, write_book

import udfs
from tools.reference_pages import reference_pages
from xlpricing import cli
from xlpricing.case.assumptions import DERIVATIONS
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.core import limits
from xlpricing.filing import MOST_LINES
from xlpricing.hosts.libreoffice.run import calculate_book
from xlpricing.reading.blocks.entries import MOST_ROWS
from xlpricing.reading.text import parse_number
from xlpricing.templates import TEMPLATES
from xlpricing.whatif.compare import compared

PAGES = {path.name: path for path in (ROOT / "README.md", *(ROOT / "docs").glob("*.md"))}
TOPICS = {f"functions/{path.name}": path for path in (ROOT / "docs" / "functions").iterdir()}
TEXT = {name: path.read_text("utf-8") for name, path in (PAGES | TOPICS).items()}
FORMULAS = dict(re.findall(r"(?m)^=(.+?) +→ (.+)$", "\n".join(TEXT.values())))


def as_shown(text):
    """A figure, to half of its last digit."""
    decimals = len(text.removesuffix("%").partition(".")[2]) + 2 * text.endswith("%")
    return approx(1 if text == "TRUE" else parse_number(text), abs=0.5 * 10.0**-decimals)


def test_the_function_reference_is_current():
    written = {name: TEXT[name] for name in ("functions.md", *TOPICS)}
    assert written == reference_pages(), "run python tools/regenerate.py"


def test_the_margins_by_length_of_tail():
    inputs = {name: parse_number(value) for name, value in re.findall(r"`(\w+)` (\d+%?)", TEXT["choosing.md"])}
    rows = re.findall(r"(?m)^\| `(\w+)` \|[^|]+\| (.+%) \|$", TEXT["choosing.md"])
    assert len(rows) == 6
    for model, shown in rows:
        for years, figure in zip((1, 4, 10), shown.split(" | "), strict=True):
            block = inputs | {"payout": np.full(years, 1 / years), "leverage_basis": "solved"}
            assert compared(block, [model]).column("UPM")[0] == as_shown(figure), (model, years)


def test_the_python_examples():
    result = doctest.testfile(str(PAGES["python.md"]), module_relative=False, encoding="utf-8")
    assert result.attempted
    assert not result.failed


@pytest.mark.office
def test_the_formulas_in_a_spreadsheet(tmp_path):
    with (ROOT / "docs" / "auto.csv").open(newline="", encoding="utf-8") as file:
        cells = {
            f"{letter}{number}": cell if parse_number(cell) is None else parse_number(cell)
            for number, row in enumerate(csv.reader(file), 1)
            for letter, cell in zip("ABCDEF", row)
            if cell
        }
    calls = {formula: shown for formula, shown in FORMULAS.items() if "(" in formula}
    book = write_book(tmp_path / "auto.xlsx", cells | {"H1": [f"={formula}" for formula in calls]})
    place = f"'My sheet'!H1:H{len(calls)}"
    results = calculate_book(book, cells=[place]).cells[place]
    assert dict(zip(calls, (row[0] for row in results))) == {call: as_shown(calls[call]) for call in calls}


def edit_as_shown(diff):
    """Save the copy that a ``diff`` block describes. Its changed rows stand together."""
    source, copy, *rows = diff.splitlines()
    old, new = ("".join(f"{row[1:]}\n" for row in rows if row[0] != other) for other in "+-")
    text = Path(source.removeprefix("--- ")).read_text("utf-8")
    assert text.count(old) == 1
    Path(copy.removeprefix("+++ ")).write_text(text.replace(old, new), "utf-8")


def run_as_shown(console):
    command, *shown = console.splitlines()
    program, *words = shlex.split(command.removeprefix("$ "))
    if program == "cat":
        *parts, _, whole = words
        Path(whole).write_bytes(b"".join(Path(part).read_bytes() for part in parts))
        return
    assert program == "xlpricing"
    done = run(*words)
    assert (done.code, done.err) == (0, ""), "the walk has no finding"
    assert {line.strip() for line in shown} <= {line.strip() for line in done.out.splitlines()}


def test_the_walk_from_experience_to_next_year(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    walk = TEXT["walkthrough.md"]
    for name in re.findall(r"\]\((\w+\.csv)\)", walk):
        shutil.copy(ROOT / "docs" / name, tmp_path)
    for kind, block in re.findall(r"(?ms)^```(console|diff)\n(.*?)^```", walk):
        {"console": run_as_shown, "diff": edit_as_shown}[kind](block)
    assert {"marked", "filing", "walk", "next"} <= {path.stem for path in tmp_path.glob("*.xlsx")}
    filing = openpyxl.load_workbook("filing.xlsx", data_only=True)
    for name in ("total_indicated_change", "serff_maximum_change"):
        assert named_cells(filing, name)[0].value == as_shown(FORMULAS[name])


def test_the_what_ifs_on_several_coverages():
    (example,) = re.findall(r"(?s)```csv\n(.+?)```", TEXT["totals.md"])
    program = [row + [""] * (6 - len(row)) for row in csv.reader(example.splitlines())]
    questions = re.findall(r"(?m)\| `=(\w+)\((.+)\)` \| (.+) \|$", TEXT["what-ifs.md"])
    assert len(questions) == 5
    for function, arguments, shown in questions:
        values = [program if each == "program" else each.strip('"') for each in arguments.split(", ")]
        assert np.ravel(getattr(udfs, function)(*values)).item() == as_shown(shown), arguments


def test_no_call_skips_an_argument_or_counts_rows():
    calls = re.findall(r"\b[A-Z][A-Z_.]+\([^`\n]*", "\n".join((TEXT | reference_pages()).values()))
    assert len(calls) > 2 * len(CATALOGUE)
    assert [call for call in calls if re.search(r"[(,]\s*,|\b(INDEX|CHOOSEROWS)\(", call)] == []


# The modules of xlpricing/models that hold a step of other models, and no model of their own.
STEPS = ("__init__", "allocation_table", "correlation", "policy_timing", "rates_of_return")
STEPS += ("normal_option", "lognormal_option", "option_gain")
MODELS = {path.stem: path for path in (ROOT / "xlpricing" / "models").glob("*.py") if path.stem not in STEPS}


@pytest.mark.parametrize("model", sorted(MODELS))
def test_a_model_states_its_formula_timing_and_source(model):
    docstring = ast.get_docstring(ast.parse(MODELS[model].read_text("utf-8")))
    assert re.search(r"(?s)\nFormula: .+\nTiming: .+\nSource: .*[A-Z][a-z]+ \(\d{4}\)", docstring)


def test_the_example_declaration_is_a_real_one():
    (example,) = re.findall(r"(?s)```python(\s+declare.+?)```", TEXT["architecture.md"])
    source = (ROOT / "xlpricing" / "cells" / "functions" / "profit.py").read_text("utf-8")
    assert "".join(example.split()) in "".join(source.split())


@pytest.mark.parametrize(("page", "source"), (PAGES | TOPICS).items(), ids=list(TEXT))
def test_every_link_leads_somewhere(page, source):
    for path, anchor in re.findall(r'(?:\]\(|src=")([^)#"]*)#?([^)"]*)', TEXT[page]):
        target = source.parent / path if path else source
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.+)$", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings], anchor


def test_the_lists_are_whole():
    assert f"{len(CATALOGUE)} functions" in TEXT["README.md"]
    stated = [value for name, value in vars(limits).items() if name.isupper() and name != "TEXT_LENGTH"]
    table = re.findall(r"(?m)\| ([\d,e]+) \|$", TEXT["cells.md"])
    assert sorted(map(parse_number, table)) == sorted([*stated, MOST_ROWS, MOST_LINES])
    for page, entries in {
        "README.md": [f"(docs/{name})" for name in PAGES if name != "README.md"],
        "blocks.md": [f"| `{name}` |" for name in DERIVATIONS],
        "commands.md": [
            f"`xlpricing {name}"
            for name, each in typer.main.get_command(cli.app).commands.items()
            if not each.hidden
        ]
        + [f"`{name}.xlsx`" for name in TEMPLATES],
    }.items():
        assert [entry for entry in entries if entry not in TEXT[page]] == []
