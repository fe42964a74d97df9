"""Experience by half-year or quarter is on-levelled and trended as what it is, and a year's volume is a year's."""

import docx
import numpy as np
import openpyxl
import pytest
from filings import exhibit_rows, make, reader, recalculated, write_assumptions
from pytest import approx
from ratemaking import test_partial_year as partial
from ratemaking.test_partial_year import CHANGES, SINGLE, change, on_level
from support import cell_values, differences, refused, run

import udfs

PREMIUM = np.array([240, 255, 262, 251, 270, 281, 296, 277])
LOSSES = np.array([150, 171, 149, 180, 166, 175, 190, 168])
GROWTH = 0.03


def rows(labels, heading="Period", **more):
    count = len(labels)
    return [
        *map(list, (SINGLE | {"exposure_growth": GROWTH} | more).items()),
        ["change_dates", *CHANGES],
        ["rate_changes", *CHANGES.values()],
        [],
        [heading, "Earned premium", "Reported losses"],
        *map(list, zip(labels, PREMIUM[:count].tolist(), LOSSES[:count].tolist())),
    ]


def by_hand(first, length, count):
    starts = first + length * np.arange(count)
    middles = starts + length / 2
    premium = PREMIUM[:count] * [on_level(start, length) for start in starts] * 1.01 ** (2028.5 - middles)
    losses = LOSSES[:count] * 1.05 ** (2028.5 - middles)
    recent = min(round(1 / length), count)
    volume = premium[-recent:].sum() / (recent * length) * (1 + GROWTH) ** (2028 - middles[-recent:].mean())
    return (losses.sum() / premium.sum() + 80 / volume) / 0.76 - 1


CASES = {
    "quarters": (rows([f"{year}Q{part}" for year in (2024, 2025) for part in range(1, 5)]), (2024, 0.25, 8)),
    "three quarters": (rows(["2025Q1", "2025Q2", "2025Q3"]), (2025, 0.25, 3)),
    "halves": (rows(["2024H1", "2024H2", "2025H1"]), (2024, 0.5, 3)),
    "to June": (rows(["2023-06-30", "2024-06-30", "2025-06-30"], "Year ending"), (2022.5, 1, 3)),
}


@pytest.mark.parametrize("name", CASES)
def test_the_indication(name):
    block, periods = CASES[name]
    assert change(block) == approx(by_hand(*periods), abs=1e-12)


def test_years_that_overlap_are_refused():
    block = [
        *rows([])[:-2],
        ["experience_years", 2024, 2024.5],
        ["earned_premium", 9, 9],
        ["reported_losses", 6, 6],
    ]
    refused(udfs.RATE_INDICATION(block), "#VALUE!", "overlap")


def test_the_exhibits_and_the_memorandum_name_a_period_as_people_do(tmp_path):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=CASES["to June"][0])
    assert run("filing", source, "-o", tmp_path / "out.xlsx", "--memo").code == 0
    book = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True)
    for title in ("Experience, and", "Premium at current rates", "loss trend", "Experience projected"):
        firsts = [row[0] for row in exhibit_rows(book, title)]
        assert "Year ending 30 June 2025" in firsts and 2024.5 not in firsts, title
    text = " ".join(paragraph.text for paragraph in docx.Document(tmp_path / "out.docx").paragraphs)
    assert "for the year ending 30 June 2025" in text and "2024.5" not in text


@pytest.mark.office
def test_the_filing_recalculates_to_the_same(tmp_path):
    cases = {name.replace(" ", ""): (block, by_hand(*periods)) for name, (block, periods) in CASES.items()}
    cases["partial"] = partial.rows(630), partial.by_hand(630, 0.5)
    books = {name: make(tmp_path, name, Auto=block).read_bytes() for name, (block, _) in cases.items()}
    for name, data in recalculated(tmp_path, books).items():
        assert reader(data)("indicated_rate_change") == approx(cases[name][1], abs=1e-10)
        assert differences(cell_values(books[name]), cell_values(data), 1e-6) == {}
