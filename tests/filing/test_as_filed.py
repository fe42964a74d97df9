"""Every blue cell counts in "Inputs changed"."""

import io

import openpyxl
import pytest
from filing import three_filings
from filing.test_filing_irs import CASES
from filing.test_state_exhibits import FULL
from filings import write_assumptions
from support import BASE

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.writer import Ref


def _places(ref):
    return {(ref.sheet, row, column) for row in ref.rows for column in ref.columns}


def _precedents(formula):
    seen, pending = set(), [formula]
    while pending:
        if (each := pending.pop()) not in seen:
            seen.add(each)
            pending += each.needs()
    return set().union(*(_places(each) for each in seen if isinstance(each, Ref)))


def _states(path):
    return write_assumptions(
        path, Auto=FULL | CASES["short"][0] | {"payout": [0.6, 0.4], "liability_to_surplus": 2}
    )


@pytest.mark.parametrize(
    ("source", "shown"),
    [(three_filings.home, "Experience"), (three_filings.company, "Capital"), (_states, "PV cash flow")],
)
def test_every_blue_cell_is_counted(tmp_path, source, shown):
    book, filings = build(read_lines(source(tmp_path / "in.xlsx"))[0])
    shared = [sheet for sheet in book.sheets if sheet.name == "Capital"]
    for filing in filings:
        sheets = filing.sheets + shared
        blue = {(sheet.name, *at) for sheet in sheets for at, cell in sheet.cells.items() if cell.role == "input"}
        count = filing.sheets[0].cells[filing["inputs_changed"].rows[0], filing["inputs_changed"].columns[0]]
        assert any(sheet == shown for sheet, *_ in blue)
        assert blue - _precedents(count.content) == set()
        assert count.value == 0


def test_a_lognormal_premium_outlives_a_change_of_weights_and_the_copies_do_not_print(tmp_path):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=BASE | {"distribution": "lognormal"})
    book, (filing,) = build(read_lines(source)[0])
    used = _precedents(filing["OPM_fair_premium"])
    assert _places(filing["loss_sd"]) <= used and not _places(filing["weight_OPM"]) & used
    saved = openpyxl.load_workbook(io.BytesIO(book.to_bytes()))
    hidden = [sheet.title for sheet in saved if sheet.sheet_state != "visible"]
    assert {"Guards", "As filed"} == {title for title in hidden if not title.endswith(" working")}
