"""However series and lines are laid out, a function gives the clean result or says why it cannot."""

import random

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from reading.any_layout import IN_TIME, NAMES, PERIODS, clean_data, laid_out, period_labels

import udfs
import xlpricing
from xlpricing.cells.call import INTERNAL_ERROR
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs import Axis, Kind
from xlpricing.reading.text import error_code

TRIALS = 25
_TAKERS = {name: clean_data(each, np.random.default_rng(0)) for name, each in CATALOGUE.items()}
TAKERS = [name for name, data in _TAKERS.items() if data]


def test_every_list_and_table_says_what_it_runs_along():
    kinds = (Kind.LIST, Kind.PAYOUT, Kind.SERIES, Kind.MATRIX, Kind.CORRELATION, Kind.NAMES, Kind.GROUPS)
    specs = [spec for each in CATALOGUE.values() for spec in each.arguments.values() if spec.kind in kinds]
    assert [spec.name for spec in specs if not spec.axes] == []
    assert {"ESTIMATE_BETA", "MR_ALLOC", "COV_ALLOC", "REGRESS", "CYCLE_FIT"} <= set(TAKERS)


def _numbers(result, names):
    """Each number under its row's label, with the clean call's Line 1 as Auto. Bare results are sorted."""
    if not isinstance(result, list):
        return {"": result}
    if not isinstance(result[0][0], str):
        return dict(enumerate(sorted(cell for row in result for cell in row)))
    if result[0][0] == "Period":
        return _numbers([row[1:] for row in result[1:]], names)
    found = {}
    for row in result[1:]:
        label = " ".join(sorted(str(cell) for cell in row[:2] if isinstance(cell, str))) or row[0]
        for plain, name in names.items():
            label = label.replace(plain, name) if isinstance(label, str) else label
        numbers = sorted(cell for cell in row if isinstance(cell, float))
        found |= {(label, at): cell for at, cell in enumerate(numbers)}
    return found


def _case(name, trial):
    function = CATALOGUE[name]
    data = clean_data(function, np.random.default_rng(trial))
    fixed = {key: value for key, value in function.example.values().items() if key not in data}
    fixed |= {"paths": 20} if "paths" in function.arguments else {}
    fixed |= {"lags": trial % 2} if "lags" in function.arguments else {}
    names = {key: NAMES[spec.axes[0]] for key, spec in function.arguments.items() if spec.kind is Kind.NAMES}
    return function, data, fixed, names


def _clean_result(name, data, arguments):
    cells = {key: values.reshape(len(values), -1).tolist() for key, values in data.items()}
    result = getattr(udfs, name)(**cells, **arguments)
    assert not error_code(result), f"give {name} usable data in any_layout.RANGES: {result}"
    return _numbers(result, {f"Firm {at + 1}": each for at, each in enumerate(NAMES[Axis.SERIES])})


@pytest.mark.parametrize("name", TAKERS)
def test_any_layout_of_cells(name):
    chance, refusals = random.Random(name), []
    for trial in range(TRIALS):
        function, data, fixed, names = _case(name, trial)
        per_year = chance.choice([1, 4, 12])
        seasons = {"periods_per_year": per_year} if "periods_per_year" in function.arguments else {}
        expected = _clean_result(name, data, fixed | names | seasons)
        cells = {}
        in_time = [key for key in data if function.arguments[key].axes[0] in IN_TIME]
        for key, values in data.items():
            spec = function.arguments[key]
            labels = NAMES.get(spec.axes[0]) or period_labels(per_year, chance)
            if in_time[1:] and key == in_time[-1] and chance.random() < 0.5:  # It runs on after the others.
                labels, values = period_labels(per_year, chance, count=PERIODS + 3), np.r_[values, values[:3]]
            cells[key] = laid_out(spec, values, labels, chance)
        result = getattr(udfs, name)(**cells, **fixed)
        if error_code(result):
            assert INTERNAL_ERROR not in result
            assert result.split()[1].rstrip(":,") in cells, result
            refusals.append((result, str(cells[result.split()[1].rstrip(":,")])[:400]))
        else:
            assert _numbers(result, {}) == approx(expected, rel=1e-7, abs=1e-9), cells
    assert not refusals


@pytest.mark.parametrize("name", TAKERS)
def test_any_order_in_pandas(name):
    function, data, fixed, names = _case(name, 1)
    seasons = {"periods_per_year": 12} if "periods_per_year" in function.arguments else {}
    python_function = getattr(xlpricing, name.lower())
    expected = python_function(**data, **fixed, **names, **seasons)
    months = [
        pd.period_range("2001-01", periods=PERIODS, freq="M"),
        pd.date_range("2001", periods=PERIODS, freq="ME"),
    ]
    frames = {}
    for at, (key, values) in enumerate(data.items()):
        edges = [NAMES.get(axis) or months[at % 2] for axis in function.arguments[key].axes]
        frames[key] = (pd.Series if values.ndim == 1 else pd.DataFrame)(values, *edges).sample(
            frac=1, random_state=at
        )
    result = python_function(**frames, **fixed, **names)
    if isinstance(result, pd.DataFrame):
        result, expected = (each.select_dtypes("number").to_numpy() for each in (result, expected))
    assert np.sort(result, axis=None) == approx(np.sort(expected, axis=None), rel=1e-7, abs=1e-9, nan_ok=True)
