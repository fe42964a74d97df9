"""The shortcuts in Excel's Python change no answer: the converter, and loading libraries in the background."""

import ast
import builtins
import datetime
import importlib
import subprocess
import sys
import threading
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from vba_host import com_error, windows_xlwings

import xlpricing
from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.hosts.excel.converter import PlainCells
from xlpricing.hosts.excel.preload import SLOW_MODULES, Preloader

STOCK, OURS = {"ndim": 2, "err_to_str": True}, {"convert": PlainCells}


@pytest.fixture(scope="module")
def conversion():
    with windows_xlwings():
        yield importlib.import_module("xlwings.conversion")


def as_com_sends(value):
    if isinstance(value, list | tuple):
        return tuple(map(as_com_sends, value))
    return float(value) if type(value) is int else value


def answer(conversion, function, given, reading, writing):
    read = {name: conversion.read(None, value, reading) for name, value in given.items()}
    return conversion.write(call(function, read), None, writing)


@pytest.mark.parametrize("name", CATALOGUE)
def test_each_example_is_the_same_through_xlwings_own_converters(conversion, name):
    function = CATALOGUE[name]
    given = dict.fromkeys(function.arguments) | {
        key: as_com_sends(value) for key, value in function.example.values().items()
    }
    assert answer(conversion, function, given, OURS, OURS) == answer(conversion, function, given, STOCK, {})


@pytest.mark.parametrize("odd", [None, "", " ", "5%", "x", True, 1, com_error(2007), com_error(2045)])
@pytest.mark.parametrize(("name", "argument"), [("CAPM_RETURN", "risk_free"), ("MEAN_PAY_TIME", "payout")])
def test_an_odd_cell_is_read_the_same(conversion, name, argument, odd):
    function = CATALOGUE[name]
    for value in (odd, (0.5, odd, 0.5), ((0.5,), (0.5,), (odd,)), ((odd, 0.5), (odd, 0.5))):
        given = function.example.values() | {argument: value}
        assert answer(conversion, function, given, OURS, OURS) == answer(conversion, function, given, STOCK, {})


def test_other_types_and_ranges_are_left_to_xlwings(conversion):
    day = datetime.datetime(2020, 1, 2, tzinfo=datetime.UTC)
    assert conversion.read(None, ((day, ""),), OURS) == [[day.replace(tzinfo=None), None]]
    written = conversion.write([[np.int64(2), None]], None, OURS)
    assert written == [[2.0, ""]] and type(written[0][0]) is float
    area = SimpleNamespace(raw_value=((1.0, com_error(2007)),), impl=SimpleNamespace(max_cells_per_read=None))
    assert conversion.read(area, None, OURS, engine_name="excel") == [[1.0, "#DIV/0!"]]


def test_python_users_get_no_thread():
    program = "import threading, udfs; udfs.CAPM_RETURN(0.05, 1, 0.08); print(threading.active_count())"
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout == "1\n"


def test_every_statsmodels_module_in_use_is_preloaded():
    used = {
        node.module
        for path in Path(xlpricing.__file__).parent.rglob("*.py")
        if "statsmodels" in (source := path.read_text("utf-8"))
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.ImportFrom) and (node.module or "").startswith("statsmodels")
    }
    assert used == {name for name in SLOW_MODULES if name.startswith("statsmodels")}


def test_loading_follows_the_first_call_and_holds_up_only_imports_of_its_packages(tmp_path, monkeypatch):
    gate = SimpleNamespace(entered=threading.Event(), opened=threading.Event())
    (tmp_path / "slow_library").mkdir()
    (tmp_path / "slow_library" / "first.py").write_text("import gate\ngate.entered.set()\ngate.opened.wait(20)")
    (tmp_path / "slow_library" / "second.py").touch()
    (tmp_path / "quick_library.py").touch()
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setitem(sys.modules, "gate", gate)
    ordinary = builtins.__import__
    monkeypatch.setattr(builtins, "__import__", ordinary)

    preloader = Preloader(["slow_library.absent", "slow_library.first"])
    loader = preloader.start()
    with preloader:
        assert not gate.entered.wait(0.4)
    assert gate.entered.wait(20)
    __import__("quick_library")
    rival = threading.Thread(target=lambda: __import__("slow_library.second"))
    rival.start()
    rival.join(0.2)
    assert loader.is_alive() and "slow_library.second" not in sys.modules
    gate.opened.set()
    for thread in (rival, loader):
        thread.join(20)
    assert "slow_library.second" in sys.modules
    assert builtins.__import__ is ordinary


def test_the_first_answer_waits_for_no_slow_library():
    script = "import sys, udfs; udfs.OPM_PREMIUM(70, 25, 50, 1.5, 0.05, 0.1, 10); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, check=True
    ).stdout.split()
    assert {"scipy.optimize", "scipy.stats", "statsmodels"}.isdisjoint(loaded)
