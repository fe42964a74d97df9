"""The headings of a block's tables. Each that ``names.json`` pins goes on meaning the same list."""

import json
from pathlib import Path

import pytest

from xlpricing.cells.call import call
from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.inputs.glossary.headings import COLUMNS
from xlpricing.reading.headings import read_heading

NAMES = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))
PINNED, SPELLINGS = (
    {name: headings.split(" | ") for name, headings in NAMES[key].items()} for key in ("headings", "spellings")
)
SINGLE = [["effective_date", "2027-07-01"], ["selected_provision", 0.05], ["complement", 0.02]]
SINGLE += [["ultimate_method", "bornhuetter_ferguson"]]
TABLES = [
    {
        "experience_years": [2023, 2024, 2025],
        "earned_premium": [1000, 1100, 1200],
        "earned_exposures": [10, 11, 11.5],
        "reported_losses": [560, 540, 420],
        "claim_counts": [300, 310, 320],
        "year_weights": [1, 2, 3],
        "development_factors": [1.05, 1.2, 1.7],
        "loss_trend_factors": [1.2, 1.15, 1.1],
        "expected_loss_ratio": [0.6, 0.62, 0.64],
    },
    {"change_dates": ["2023-07-01", "2025-01-01"], "rate_changes": [0.04, 0.06], "in_force": [False, True]},
    {"expense_items": ["Commission", "General"], "expense_ratios": [0.15, 0.08], "fixed_shares": [0, 0.75]},
    {"ulae_years": [2024, 2025], "paid_ulae": [50, 56], "paid_losses_and_alae": [600, 640]},
    {"cat_years": [2024, 2025], "cat_losses": [10, 70], "noncat_losses": [560, 590]},
]


def indication(rows):
    table = call(CATALOGUE["RATE_INDICATION"], {"assumptions": rows})
    assert isinstance(table, list), table
    return [cell for row in table[1:] for cell in row[1:]]


@pytest.mark.parametrize(("name", "heading"), [(name, each) for name, all in PINNED.items() for each in all])
def test_a_column_is_the_list_that_its_heading_names(name, heading):
    as_tables = list(SINGLE)
    as_lists = [*SINGLE, *([["year_basis", "policy"]] if heading in ("PY", "Policy year") else [])]
    for table in TABLES:
        headings = [heading if each == name else PINNED[each][0] for each in table]
        as_tables += [[], headings, *map(list, zip(*table.values()))]
        as_lists += [[each, *values] for each, values in table.items()]
    assert indication(as_tables) == indication(as_lists)


def test_every_list_of_the_tables_has_its_headings_pinned():
    assert set(PINNED) == {name for table in TABLES for name in table}


@pytest.mark.parametrize("name", SPELLINGS)
def test_each_spelling_is_still_read_as_its_list(name):
    for heading in map(read_heading, SPELLINGS[name]):
        assert heading.is_known and heading.spec.name == name, heading


def test_every_spelling_is_pinned():
    assert {(name, each) for name, column in COLUMNS.items() for each in column.spellings} == {
        (name, each) for name, spellings in SPELLINGS.items() for each in spellings
    }
