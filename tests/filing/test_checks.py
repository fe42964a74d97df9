"""Every check is a proof: a wrong number typed over a result, or over what it follows from, makes it fail."""

import re
from collections import defaultdict
from contextlib import contextmanager
from graphlib import TopologicalSorter

import numpy as np
import pytest
from filings import write_assumptions
from pytest import approx
from support import BASE

from xlpricing.case.models import MODELS
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.profit.working import priced
from xlpricing.writer import Formula, Ref

EVERY_MODEL = BASE | {
    "payout": [0.5, 0.3, 0.2],
    "variable_expense": 0.1,
    "dividend_ratio": 0.03,
    "liability_to_surplus": 2,
    "periods_per_year": 2,
    "correlation": 0.2,
    "loss_schedule": [0, 0.3, 0.3, 0.4],
    "premium_to_surplus": 2,
}
AMOUNTS = {"premium": 330000, "premium_to_equity": None, "funds_coef": None}
FORMS = {
    "amounts": AMOUNTS,
    "solved amounts": AMOUNTS | {"leverage_basis": "solved", "distribution": "lognormal"},
    "solved ratios": {
        "leverage_basis": "solved",
        "premium_to_equity": 1.5,
        "funds_coef": 1.2,
        "reference_payout": [0.8, 0.2],
        "collection_pattern": [0.6, 0.4],
        "expense_schedule": [0.7, 0.2, 0.1],
    },
}


def built(folder, **sheets):
    return build(read_lines(write_assumptions(folder / "in.xlsx", **sheets))[0])[1][0]


class Recalculation:
    """The formulas that some cells follow from, which can be worked out again with one cell typed over."""

    def __init__(self, cells):
        needs, pending = {}, list(cells)
        self.users, self.readers = defaultdict(list), defaultdict(list)
        while pending:
            if (formula := pending.pop()) not in needs:
                needs[formula] = formula.needs()
                pending += needs[formula]
        for formula, parts in needs.items():
            for part in parts:
                self.users[part].append(formula)
            if isinstance(formula, Ref):
                for place in ((formula.sheet, row, column) for row in formula.rows for column in formula.columns):
                    self.readers[place].append(formula)
        self.order = {formula: at for at, formula in enumerate(TopologicalSorter(needs).static_order())}

    @contextmanager
    def typed(self, sheet, place, number):
        stale, pending = {}, list(self.readers[sheet.name, *place])
        while pending:
            if (formula := pending.pop()) not in stale:
                stale[formula] = formula.value
                pending += self.users[formula]
        cell = sheet.cells[place]
        content, cell.content = cell.content, number
        with np.errstate(all="ignore"):
            for formula in sorted(stale, key=self.order.get):
                formula._by_recursion(1)
        yield
        cell.content = content
        for formula, value in stale.items():
            formula.stored_as(value)


def unnoticed(filing, results, check, are_inputs=()):
    """The cells of the check's exhibit whose wrong number moves a result, and leaves the check at OK."""
    assert check.value == "OK"
    right, engine = [np.ravel(each.value) for each in results], Recalculation([*results, check])
    number = number_of(next(sheet for sheet in filing.book.sheets if sheet.name == check.sheet))
    missed, moved = [], 0
    for sheet in filing.book.sheets:
        if not re.fullmatch(re.escape(number) + "[A-Z]?", number_of(sheet)):
            continue
        for place, cell in list(sheet.cells.items()):
            is_figure = isinstance(cell.value, float) and (isinstance(cell.content, Formula) or place[1] == 1)
            if not is_figure or cell.role == "input" or (sheet.name, *place) not in engine.readers:
                continue
            if any(place[0] in ref.rows for ref in are_inputs):
                continue
            with engine.typed(sheet, place, cell.value * 1.02 + 0.003):
                if any(list(np.ravel(each.value)) != approx(was, rel=1e-6) for each, was in zip(results, right)):
                    moved += 1
                    if check.value == "OK":
                        missed.append((sheet.name, place, sheet.cells[place[0], 0].value))
    assert moved >= len(results)
    return missed


@pytest.fixture(scope="module", params=FORMS)
def filing(request, tmp_path_factory):
    return built(tmp_path_factory.mktemp("checks"), Auto=EVERY_MODEL | FORMS[request.param])


@pytest.mark.parametrize("model", MODELS, ids=lambda model: model.key)
def test_each_model(filing, model):
    result = priced(filing)[model]
    assert result.margin.value == approx(filing.margins[model], abs=1e-9)
    assert unnoticed(filing, [result.margin, result.premium], result.check) == []


@pytest.mark.parametrize("method", ["PV_CASH_FLOW", "RISK_ADJUSTED"])
def test_robbins_methods(filing, method):
    results = [filing[f"{method}_margin"], filing[f"{method}_fair_premium"]]
    assert unnoticed(filing, results, filing[f"{method}_check"]) == []


@pytest.mark.parametrize(
    "pattern",
    [
        {"cumulative_paid": [0.2, 0.4, 0.55, 0.65, 0.72, 0.78, 0.8, 0.82, 0.85, 0.87]},
        {"cumulative_paid": [0.5, 0.9, 1]},
        {"cumulative_paid": [0.8, 0.95], "long_tail": False},
    ],
)
def test_the_irs_factors(tmp_path, pattern):
    filing = built(
        tmp_path,
        Auto=BASE
        | pattern
        | {
            "irs_rate": 0.0357,
            "liability_to_surplus": 2,
            "payout": [0.6, 0.4],
            "weight_POLICY": 1,
            "unused_models": "omit",
        },
    )
    assert unnoticed(filing, [filing["tax_factors"]], filing["irs_check"]) == []


@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
@pytest.mark.parametrize("assets", [[900000, 250000], [9000000, 2500]])
def test_the_allocation_of_capital(tmp_path, distribution, assets):
    line = {"losses": 1000, "expenses": 100, "target_upm": 0.05}
    company = [
        ["liabilities", "Auto", 500000],
        [None, "Home", 250000],
        ["liability_vols", "Auto", 0.15],
        [None, "Home", 0.2],
        ["liability_corr", 0.3],
        ["assets", *assets],
        ["asset_vols", 0.04, 0.2],
        ["asset_corr", 0.2],
        ["cross_corr", -0.1, 0],
        [None, 0.1, -0.05],
        ["distribution", distribution],
    ]
    filing = built(tmp_path, Company=company, Auto=line, Home=line)
    names = filing.book.names
    mirrored = [names["liability_corr"], names["asset_corr"]]
    results = [names["allocated_capital"], filing["capital_per_liability"]]
    assert unnoticed(filing, results, names["capital_check"], mirrored) == []
