"""Whatever cells hold, a function gives finite numbers or an error with a reason."""

import datetime
import json
import math
import os
import random
import re
import subprocess
import sys
import warnings

import pytest
from support import ROOT

import udfs
from xlpricing.cells.call import INTERNAL_ERROR
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.reading.text import error_code

TRIALS = int(os.environ.get("XLPRICING_FUZZ_TRIALS", "120"))
CELLS = [
    *(
        None,
        "",
        " ",
        "text",
        "n/a",
        "5%",
        "(1,119)",
        "=1+1",
        "Total",
        "\u00e9\u00b2\u0663",
        "x" * 400,
        "1e999",
        "{}",
        True,
        False,
    ),
    *(datetime.datetime(2026, 1, 1), datetime.time(3), "#N/A", "#DIV/0!", -2146826243),
    *(
        0,
        0.0,
        1,
        -1,
        2,
        3,
        12,
        2020,
        0.5,
        -0.5,
        0.999999999,
        -0.999999999,
        1e-9,
        1e-160,
        5e-324,
        1e17,
        -1e17,
        1e308,
        -1e308,
        10**400,
    ),
    *("equity", "payout", "factor_betas.2", "lognormal", "normal", "separation", "simple", "DCF_UPM", "OPM"),
]
NUMBERS = [cell for cell in CELLS if type(cell) in (int, float)]
SLOW = {"paths": 20, "draws": 20}


def rows_of(value):
    if not isinstance(value, list):
        return [[value]]
    return [list(row) for row in value] if isinstance(value[0], list) else [list(value)]


def spoil(value, chance):
    rows, cell = rows_of(value), chance.choice(chance.choice([CELLS, NUMBERS]))
    row = chance.choice(rows)
    column, factor = chance.randrange(len(row) or 1), chance.choice([0, -1, 1e-12, 1e12, 1e-200, 100])
    numeric = (int, float)
    return chance.choice(
        [
            lambda: cell,
            lambda: cell,
            lambda: [
                [cell if each is row and index == column else old for index, old in enumerate(each)]
                for each in rows
            ],
            lambda: [
                [cell if each is row and index == column else old for index, old in enumerate(each)]
                for each in rows
            ],
            lambda: [[cell if index == column else old for index, old in enumerate(each)] for each in rows],
            lambda: [[cell if isinstance(old, numeric) else old for old in each] for each in rows],
            lambda: [
                [old * factor if isinstance(old, numeric) and abs(old) < 1e300 else old for old in each]
                for each in rows
            ],
            lambda: [list(each) for each in zip(*rows)] or None,
            lambda: rows[: chance.randint(1, len(rows))],
            lambda: [each[: chance.randint(0, len(each))] for each in rows],
            lambda: [*rows, row],
            lambda: [*rows, [chance.choice(CELLS), cell]],
            lambda: [
                [chance.choice(CELLS) for _ in range(chance.randint(1, 4))] for _ in range(chance.randint(1, 4))
            ],
            lambda: [[chance.choice(NUMBERS)] for _ in range(chance.randint(2, 4))],
        ]
    )()


def check_cell(cell):
    if isinstance(cell, str):
        assert len(cell) <= 255
        assert INTERNAL_ERROR not in cell
        if error_code(cell):
            assert re.fullmatch(r"#\S+ [^:]+: .{8,}", cell, re.DOTALL)
            assert not re.search(r"\bnan\b|Traceback|array\(", cell)
    else:
        assert type(cell) is float
        assert math.isfinite(cell)


@pytest.mark.parametrize("name", CATALOGUE)
def test_any_cell(name):
    function, chance = CATALOGUE[name], random.Random(name)
    for _ in range(TRIALS):
        arguments = {
            key: size for key, size in SLOW.items() if key in function.arguments
        } | function.example.values()
        for key in chance.choices(list(function.arguments), k=chance.randint(1, 3)) if function.arguments else ():
            arguments[key] = spoil(arguments.get(key), chance)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            result = getattr(udfs, name)(**arguments)
        try:
            assert not [str(each.message) for each in caught]
            if isinstance(result, list):
                assert result and len({len(row) for row in result}) == 1
            for row in result if isinstance(result, list) else [[result]]:
                for cell in row:
                    check_cell(cell)
        except AssertionError as error:
            changed = {
                key: value for key, value in arguments.items() if value != function.example.values().get(key)
            }
            raise AssertionError(f"{name}({str(changed)[:900]}) gave {str(result)[:300]}: {error}") from None


@pytest.mark.parametrize(
    ("name", "shape", "others", "reason"),
    [
        ("MEAN_PAY_TIME", (20_000, 1), (), "20,000 payout years"),
        ("IRR_ROOTS", (1, 20_000), (), "20,000 cash flows"),
        ("MR_ALLOC", (20_000, 1), (0.1, 0, 900, 0.1), "20,000 lines"),
        ("NEAREST_CORR", (600, 600), (), "600 lines"),
        ("DEV_FACTORS", (20, 1000), (), "1,000 ages"),
        ("DEV_FACTORS", (3000, 5), (), "3,000 origin years"),
        ("RANK_CORR", (20, 1000), (), "1,000 lines or series"),
        ("PRICING_COMPARE", (6000, 2), (), "6,000 rows in a block"),
    ],
)
def test_text_past_a_limit_is_refused_without_reading_it(monkeypatch, name, shape, others, reason):
    read = []
    monkeypatch.setattr("xlpricing.reading.raw_cells.parse_number", lambda text: read.append(text) or float(text))
    cells = [[f"{row}.{column}5" for column in range(shape[1])] for row in range(shape[0])]
    assert f"{reason} is over the limit" in getattr(udfs, name)(cells, *others)
    assert len(read) <= 2


def test_headings_and_trailing_zeros_do_not_count_against_a_limit():
    assert udfs.MEAN_PAY_TIME(["Paid", *["0.5%"] * 200]) == pytest.approx(100)
    assert udfs.MEAN_PAY_TIME(["Paid", "100%", *["0%"] * 300]) == pytest.approx(0.5)
    assert "300 payout years" in udfs.MEAN_PAY_TIME(["Paid", *["1%"] * 300])


PAST_THE_LIMITS = """
import json, resource, time
resource.setrlimit(resource.RLIMIT_AS, (2 * 1024**3, 2 * 1024**3))
import udfs
from xlpricing.cells.functions.samples import COMPANY
column, row = [[0.05]] * 1_000_000, [[1.0] * 16_000]
calls = {
    "2,000,000": lambda: udfs.RANK_CORR([[0.5, 0.25, 0.75]] * 700_000),
    "1,000,000": lambda: udfs.CAPM_RETURN(column, 0.08, row),
    "results is over the limit of 1,000,000": lambda: udfs.CAPM_RETURN([*column, [0.05]], 0.08, 1),
    "results is over": lambda: udfs.PRICING_GRID(COMPANY.rows, "DCF", "risk_free", column, "equity", row),
    "16,000,000,000": lambda: udfs.CAPM_RETURN([["5%"]] * 1_000_000, 0.08, row),
    "200": lambda: udfs.MEAN_PAY_TIME([1 / 201] * 201),
    "500": lambda: udfs.MR_ALLOC([1] * 501, [0.1] * 501, 0, 900, 0.1),
    "lines is over": lambda: udfs.MR_ALLOC([1] * 16_000, [0.1] * 16_000, 0, 900, 0.1),
    "50,000,000": lambda: udfs.CYCLE_SIM(0.04, 0.04, 51, 1_000_000),
    "path-years": lambda: udfs.AR_SIM([0.04] * 9, 51, 1_000_000),
    "1,000,000 ": lambda: udfs.CYCLE_PATHS(0.04, 0.04, 300, 5000),
    "at most 1,000,000": lambda: udfs.PRICING_SIM(COMPANY.rows, [["equity", 1]], [["equity", 2]], 1e9),
    "10,000": lambda: udfs.IRR_ROOTS([-1] + [1] * 10_000),
}
print(json.dumps({words: call() for words, call in calls.items()}))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="The memory cap is Linux's")
def test_input_past_each_limit_is_refused_under_a_2_gb_cap():
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", PAST_THE_LIMITS],
        cwd=ROOT,
        env=environment,
        capture_output=True,
        text=True,
        check=True,
    )
    for words, result in json.loads(done.stdout).items():
        assert result.startswith("#NUM!"), result
        assert words.strip() in result, result
