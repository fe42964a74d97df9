"""Each case of the sensitivity exhibit says what a filing made with that change would."""

from dataclasses import replace

import openpyxl
import pytest
from filings import make, reader
from pytest import approx
from support import BASE, run

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build_filing


def case(path, label):
    book = openpyxl.load_workbook(path, data_only=True)
    return next(row for row in book["Sensitivity"].values if str(row[0]).startswith(label))


def selection(data):
    cell = reader(data)
    return approx((cell("profit_provision"), cell("indicated_rate_change")))


def test_a_slower_payout_moves_a_quarter_of_each_year_and_the_selection_follows(tmp_path):
    line = BASE | {"payout": [0.6, 0.4], "payout_years": 0.9, "funds_coef": None, "contingency": 0.01}
    filed = make(tmp_path, Auto=line)
    for label, payout, years in (("slower", [0.45, 0.45, 0.1], 1.15), ("faster", [0.7, 0.3], 0.8)):
        row = case(filed, f"Payout {label}")
        moved = make(tmp_path, label, Auto=line | {"payout": payout, "payout_years": years})
        assert row[1:3] == approx((0.9, years))
        assert (row[3], row[5]) == selection(moved.read_bytes())
        assert (row[3] - row[4], row[5] - row[6]) == selection(filed.read_bytes())


@pytest.mark.parametrize("name", ["loss_trend", "premium_trend"])
def test_a_trend_reaches_the_provision_and_the_indication(tmp_path, name):
    run("new", tmp_path / "in.xlsx", "--model", "all")
    line = read_lines(tmp_path / "in.xlsx")[0][0]
    (tmp_path / "f.xlsx").write_bytes(build_filing([line]).to_bytes())
    row = case(tmp_path / "f.xlsx", f"{name.replace('_', ' ').capitalize()}, higher")
    moved = replace(line, values=line.values | {name: line.values[name] + 0.01})
    assert (row[3], row[5]) == selection(build_filing([moved]).to_bytes())
    assert row[6] > 0 if name == "loss_trend" else row[6] < 0
