import inspect
import json
import re
from pathlib import Path

import pytest
import typer
from pytest import approx
from support import column, refused

import udfs
import xlpricing
from xlpricing import cli
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs import INPUTS
from xlpricing.inputs.glossary import FILING_ONLY
from xlpricing.inputs.glossary.state_inputs import STATE_EXHIBITS
from xlpricing.inputs.matching.by_key import KEYS
from xlpricing.ratemaking.indication import NAMES as INDICATION_NAMES
from xlpricing.whatif.assumptions import DERIVATIONS

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text())


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_example_gives_its_known_answer(name):
    example = CATALOGUE[name].example
    result = getattr(udfs, name)(**example.values())
    result = result[example.at[0] - 1][example.at[1] - 1] if example.at else result
    if isinstance(example.answer, str):
        assert example.answer in result
    else:
        assert result == approx(example.answer, abs=0.5 * 10.0**-example.digits)


def test_every_function_is_pinned():
    assert set(CATALOGUE) == set(RELEASED["functions"]) == set(udfs.__all__)


@pytest.mark.parametrize(("name", "pinned"), RELEASED["functions"].items())
def test_released_names_order_defaults_and_columns_are_kept(name, pinned):
    """Optional arguments may be added at the end, and columns on the right. Nothing else may change."""
    function = CATALOGUE[name]
    assert function.signature().startswith(pinned["signature"].removesuffix(")"))
    released = re.findall(r"[(\s\[]([a-z_]+)(?=[,)\]=])", pinned["signature"])
    for python_function in (getattr(udfs, name), getattr(xlpricing, name.lower())):
        assert list(inspect.signature(python_function).parameters)[: len(released)] == released
    assert not any(map(function.is_required, list(function.arguments)[len(released) :]))
    if columns := pinned.get("columns"):
        assert getattr(udfs, name)(**function.example.values())[0][: len(columns.split(" | "))] == columns.split(
            " | "
        )


def test_released_commands_and_options_are_kept():
    commands = typer.main.get_command(cli.app).commands
    for name, options in RELEASED["commands"].items():
        assert set(options.split()) <= {option for parameter in commands[name].params for option in parameter.opts}


def test_no_input_is_declared_in_vain():
    used = {name for function in CATALOGUE.values() for name in function.arguments}
    used |= {name for derivation in DERIVATIONS.values() for name in derivation.needs} | {
        each.name for each in (*FILING_ONLY, *STATE_EXHIBITS)
    }
    assert used | set(INDICATION_NAMES) | set(KEYS.values()) == set(INPUTS)


def test_help():
    assert column(udfs.XLP_HELP(), "Function") == list(CATALOGUE)
    assert udfs.XLP_HELP("mean_pay_time")[2][:3] == ["loss_timing", "no", "0.5"]
    refused(udfs.XLP_HELP("DCF_PREMUM"), "#VALUE!", "DCF_PREMIUM?")
