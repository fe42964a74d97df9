"""The exhibits of ultimate losses and large losses follow their blue cells, and the memorandum tells of them."""

import csv

import docx
import numpy as np
import pytest
from filing.editing import Live
from pytest import approx
from ratemaking.test_ultimates import ALAE, EVERY_METHOD, EXCESS, TO_ALAE, WEIGHTS, block, change, weighted
from support import run

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build

GIVEN = EVERY_METHOD | {
    "excess_losses": EXCESS,
    "large_loss_cap": 250,
    "large_loss_load": 0.08,
    "cat_load": 0.03,
    "selected_ultimates": [None, 6500, None],
}


def written(path, given):
    with path.open("w", newline="") as file:
        csv.writer(file).writerows(block(**given))
    return path


@pytest.fixture(scope="module")
def live(tmp_path_factory):
    return Live(*build(read_lines(written(tmp_path_factory.mktemp("ultimates") / "in.csv", GIVEN))[0]))


def typed(live, name, value, at=0):
    return live.typed(next(where for where, *found in live.blue_cells() if found == [name, at]), value)


def expected(weights=WEIGHTS, excess=EXCESS, load=0.08, selected=(None, 6500, None)):
    selected = np.array(selected, float)
    ultimates = np.where(np.isnan(selected), weighted(weights, excess=np.array(excess)), selected)
    return change(ultimates, load, ALAE * TO_ALAE, 0.03)


@pytest.mark.parametrize(
    ("name", "at", "value", "changes"),
    [
        ("paid_weight", 0, 1, {}),
        *((name, 0, 7, {"weights": WEIGHTS | {name: 7}}) for name in WEIGHTS),
        ("large_loss_share", 0, 0.2, {"load": 0.2}),
        ("excess_losses", 2, 1200, {"excess": [900, 0, 1200]}),
        ("selected_ultimates", 2, 7777, {"selected": [None, 6500, 7777]}),
        ("selected_ultimates", 1, None, {"selected": [None] * 3}),
    ],
)
def test_a_blue_cell_moves_the_change(live, name, at, value, changes):
    with typed(live, name, value, at):
        assert live["indicated_rate_change"] == approx(expected(**changes), rel=1e-10)


@pytest.mark.parametrize(
    ("name", "at", "value", "words"),
    [
        ("excess_losses", 1, 5901, "in 2022 they are more than the reported losses"),
        ("large_loss_cap", 0, 500, "new filing"),
        ("selected_ultimates", 0, "high", "must be a number"),
        ("selected_ultimates", 1, -5, "at least 0"),
    ],
)
def test_what_the_core_refuses_is_guarded(live, name, at, value, words):
    with typed(live, name, value, at):
        assert words in live["filing_check"]


def test_a_year_that_loses_its_last_weight_is_guarded(tmp_path):
    given = {"reported_weight": [1, 0, 1], "selected_ultimates": [None, 6500, None]}
    live = Live(*build(read_lines(written(tmp_path / "in.csv", given))[0]))
    with typed(live, "reported_weight", 0, 2):
        assert "no method has weight in 2023" in live["filing_check"]
    with typed(live, "selected_ultimates", None, 1):
        assert "no method has weight in 2022" in live["filing_check"]


def test_the_memorandum_asks_for_the_actuarys_reasons(tmp_path):
    done = run("filing", written(tmp_path / "in.csv", GIVEN), "-o", tmp_path / "out.xlsx", "--memo")
    assert done.code == 0, done.err
    text = " ".join(paragraph.text for paragraph in docx.Document(tmp_path / "out.docx").paragraphs)
    for words in (
        "The cap is 250.",
        "0.500 on the paid Bornhuetter-Ferguson method",
        "selection is used instead: 6,500 for 2022.",
        "complete: why these methods and weights",
        "complete: the reason for each selected ultimate",
        "complete: why this cap was chosen",
    ):
        assert words in text
