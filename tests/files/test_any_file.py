"""In any company's file, where the entries stand changes nothing, and no figure is ignored."""

import csv
import datetime
import json
import os
import re
from collections import Counter
from itertools import zip_longest

import pytest
import xlsxwriter
from hypothesis import HealthCheck, Phase, given, note, settings
from hypothesis import strategies as st
from random_company import DRAWN, alone, companies, entry_rows, every_way, headings_of, plain_rows, tables_of
from support import run

from xlpricing.case.models import MODELS
from xlpricing.case.running import inputs_known
from xlpricing.core.findings import Area
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build_filing
from xlpricing.inputs import INPUTS, Kind
from xlpricing.inputs.glossary.headings import COLUMNS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.ratemaking.indication import NAMES
from xlpricing.reading.blocks.names import KNOWN
from xlpricing.writer import Formula, Ref

TRIALS = int(os.environ.get("XLPRICING_FUZZ_TRIALS", "120"))
# A price need not move with these, so the filing's own calculations must.
SEEN_IN_THE_FILING = {
    "trend_data",
    "earned_exposures",
    "contingency",
    "modification",
    "average_loss_cost",
    "proposed_change",
    "reported_triangle",
    "paid_triangle",
    "count_triangle",
    "expense_history",
    "lae_history",
    "modification_factor",
    "current_multiplier",
    "loss_cost_change",
}
WAYS = list(every_way())


def seen_in_the_filing(company):
    """A two-step trend, like the pure premium method, cancels the earlier years' premium out of the price."""
    cancels = {"latest_written_premium", "indication_method"} & set(company)
    overridden = {"excess_losses"} if "selected_ultimates" in company else set()  # In a year that has a selection
    return (
        SEEN_IN_THE_FILING
        | overridden
        | ({"earned_premium", "change_dates", "rate_changes", "in_force"} if cancels else set())
    )


def seeded(trials):
    return settings(
        max_examples=trials,
        derandomize=True,
        deadline=None,
        database=None,
        phases=[Phase.generate, Phase.shrink],
        suppress_health_check=list(HealthCheck),
    )


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("any_file")


def saved(sheets, folder, as_text=True):
    if as_text and len(sheets) == 1:
        with (folder / "a.csv").open("w", newline="") as file:
            csv.writer(file).writerows(sheets[0])
        return folder / "a.csv"
    with xlsxwriter.Workbook(folder / "a.xlsx", {"default_date_format": "yyyy-mm-dd", "in_memory": True}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return folder / "a.xlsx"


def priced(path):
    """The results and the findings, or the words of a refusal."""
    done = run("price", path, "--json")
    if not done.out:
        return done.err.replace(str(path), "")
    [line] = json.loads(done.out)["lines"]
    margins = {model: each["upm"] for model, each in line["models"].items() if each["upm"] is not None}
    return margins | (line["indication"] or {}) | {"provision": line["profit_provision"]}, line["data_checks"]


def test_each_input_that_a_price_takes_is_drawn():
    assert {*NAMES, *COLUMNS}.union(*(inputs_known(model.margin) for model in MODELS)) - {"loss_ratio"} <= DRAWN


@pytest.mark.parametrize("company", [company for company, _ in WAYS], ids=range(len(WAYS)))
def test_a_company_prices_with_no_finding(company, folder):
    outcome = priced(saved([plain_rows(company)[0]], folder))
    assert not isinstance(outcome, str), outcome
    assert "error" not in outcome[0]
    assert outcome[0]["provision"] is not None
    assert outcome[1] == []


def turned(rows):
    return [list(row) for row in zip_longest(*rows)]


@st.composite
def table(draw, company, names):
    """Under any known headings, with its columns and rows in either order, and either way round."""
    names = [names[0], *draw(st.permutations(names[1:]))]
    headings = [draw(st.sampled_from(headings_of(name))) for name in names]
    body = list(map(list, zip(*(company[name] for name in names))))
    rows = [headings, *(body[::-1] if draw(st.booleans()) else body)]
    return turned(rows) if draw(st.booleans()) else rows


@st.composite
def pieces(draw, company):
    """Rectangles that between them hold the company, each with whether it is a table."""
    found = [(draw(table(company, names)), True) for names in tables_of(company)]
    singles = []
    weights = [[method, *company[name]] for name, method in ULTIMATE_WEIGHTS.items() if name in alone(company)]
    if has_methods := weights and draw(st.booleans()):
        rows = [["Method", "Weight"], *weights]
        found.append((turned(rows) if draw(st.booleans()) else rows, True))
    for name in (name for name in alone(company) if not (has_methods and name in ULTIMATE_WEIGHTS)):
        rows, kind = entry_rows(name, company[name]), INPUTS[name].kind
        if kind in (Kind.TRIANGLE, Kind.SERIES):
            found.append((turned(rows) if draw(st.booleans()) else rows, True))
        elif isinstance(company[name], list):
            down = [[None if at else name, each] for at, each in enumerate(company[name])]
            found.append((down if draw(st.booleans()) else rows, False))
        else:
            singles += rows
    cut = draw(st.integers(0, len(singles)))
    for rows in filter(None, (singles[:cut], singles[cut:])):
        found.append((turned(rows) if len(rows) > 1 and draw(st.booleans()) else rows, False))
    return draw(st.permutations(found))


@st.composite
def sheet_of(draw, rectangles):
    """In bands down the sheet. A band is indented or not, and its rectangles stand side by side."""
    cells, top, left = {}, draw(st.integers(0, 2)), draw(st.integers(0, 2))
    for rows in rectangles:
        cells |= {
            (top + down, left + across): cell for down, row in enumerate(rows) for across, cell in enumerate(row)
        }
        if draw(st.integers(0, 2)) == 2:
            left += max(map(len, rows)) + draw(st.integers(1, 2))
        else:
            top, left = max(row for row, _ in cells) + draw(st.integers(2, 3)), draw(st.integers(0, 2))
    height, width = (max(axis) + 1 for axis in zip(*cells))
    return [[cells.get((row, column)) for column in range(width)] for row in range(height)]


@st.composite
def layouts(draw, company):
    sheets = [[], [], []]
    has_several = draw(st.booleans())
    for rows, is_table in draw(pieces(company)):
        sheets[draw(st.integers(0, 2)) if is_table and has_several else 0].append(rows)
    return [draw(sheet_of(rectangles)) for rectangles in sheets if rectangles]


def names_a_cause(refusal, company, sheets):
    words = {cell for rows in sheets for row in rows for cell in row if isinstance(cell, str)}
    return any(name in refusal for name in company) or any(f'"{word}"' in refusal for word in words)


def test_any_layout_gives_the_clean_result_or_a_refusal_that_names_the_cause(folder):
    outcomes = Counter()

    @seeded(TRIALS // 3)
    @given(companies(), st.data())
    def lay_out(company, data):
        sheets = data.draw(layouts(company))
        clean, _ = priced(saved([plain_rows(company)[0]], folder))
        outcome = priced(saved(sheets, folder, data.draw(st.booleans())))
        outcomes[type(outcome)] += 1
        note(outcome)
        if isinstance(outcome, str):
            assert names_a_cause(outcome, company, sheets)
        else:
            assert outcome[0] == pytest.approx(clean, rel=1e-9)

    lay_out()
    assert outcomes[str] <= outcomes.total() / 10, outcomes


def changed(cell, spec):
    """Another value that the input may well have."""
    if isinstance(cell, datetime.date):
        return cell.replace(month=cell.month - 1)
    if isinstance(cell, int):
        return cell + 1 if cell < spec.domain.largest else cell - 1
    return cell * 0.9


def is_figure(cell):
    return isinstance(cell, int | float | datetime.date) and not isinstance(cell, bool)


def outside_the_method(company, rows):
    """The amounts in no link ratio that is taken: those before the last n, and a payout's newest."""
    cells = set()
    for name, last_n in (("reported_triangle", "reported_last_n"), ("paid_triangle", "last_n")):
        if name in company:
            top, size = [row[:1] for row in rows].index([name]) + 1, len(company[name]) - 1
            first_diagonal = size - 1 - company.get(last_n, size)
            cells |= {(top + at, 1 + age) for at in range(size) for age in range(first_diagonal - at)}
            if name == "paid_triangle" and company.get("method") != "separation":
                cells.add((top + size - 1, 1))
    return cells


def figures_of(company):
    """Each cell with a number or a date, and its input."""
    rows, owners = plain_rows(company)
    places = [(row, column) for row, column in owners if is_figure(rows[row][column])]
    places = [place for place in places if owners[place] != "large_loss_cap"]  # It only says what is excess.
    return {place: owners[place] for place in places if place not in outside_the_method(company, rows)}


def calculated(path):
    """What the filing works out. A cell that only repeats an input is no result."""
    cells = (cell for sheet in build_filing(read_lines(path)[0]).sheets for cell in sheet.cells.values())
    return [
        str(cell.value)
        for cell in cells
        if isinstance(cell.content, Formula) and not isinstance(cell.content, Ref)
    ]


def is_noticed(rows, place, name, folder, before, in_filing):
    """Whether a change to one cell moves a result, or a finding or a refusal names that cell or its input."""
    row, column = place
    edited = [list(each) for each in rows]
    edited[row][column] = changed(rows[row][column], INPUTS[name])
    after = priced(saved([edited], folder))
    if isinstance(after, str):
        return bool(re.search(rf"\b({name}|{Area(*place, *place)}|row {row + 1}|{edited[row][column]})\b", after))
    if after[0] != before[0] or any(name == each["input"] for each in after[1]):
        return True
    return name in in_filing and calculated(saved([edited], folder)) != calculated(saved([rows], folder))


def test_a_change_to_any_one_figure_moves_a_result_or_is_a_finding(folder):
    @seeded(TRIALS // 3)
    @given(companies().filter(lambda company: "rounding" not in company), st.data())  # It hides a small change.
    def change_one(company, data):
        rows, owners = plain_rows(company)[0], figures_of(company)
        place = data.draw(st.sampled_from(list(owners)))
        before = priced(saved([rows], folder))
        assert is_noticed(rows, place, owners[place], folder, before, seen_in_the_filing(company)), owners[place]

    change_one()


@pytest.mark.parametrize(("company", "names"), WAYS, ids=range(len(WAYS)))
def test_a_change_to_each_input_that_is_drawn(company, names, folder):
    rows = plain_rows(company)[0]
    before = priced(saved([rows], folder))
    places = {name: place for place, name in figures_of(company).items() if name in names}
    in_filing = seen_in_the_filing(company)
    assert [name for name, at in places.items() if not is_noticed(rows, at, name, folder, before, in_filing)] == []


def some_value(spec):
    """A value in the input's range, from the glossary alone."""
    domain = spec.domain
    if domain.calendar:
        return 2024
    if spec.kind is Kind.PAYOUT:
        return [0.6, 0.4]
    usual = (
        [2, domain.low]
        if domain.whole
        else [1000.0]
        if domain.unit in ("amount", "count")
        else [0.05, 1.5, domain.low + 1]
    )
    low, high = max(domain.smallest, domain.ordinary[0]), min(domain.largest, domain.ordinary[1])
    value = next(each for each in usual if low <= each <= high)
    return int(value) if domain.whole else value


OTHERS = sorted(
    {
        spec.name
        for spec in KNOWN.values()
        if spec.kind in (Kind.NUMBER, Kind.LIST, Kind.PAYOUT, Kind.MATRIX, Kind.CORRELATION)
        and not spec.domain.flags
    }
    - {"factor_places"}  # At full precision it only sets the decimals that are shown.
)


def test_any_name_in_the_glossary_is_used_or_reported(folder):
    """Each is added to a company that lacks it, whatever it is for. Some are refused for want of a companion."""
    ignored, outcomes = [], Counter()
    for at, name in enumerate(name for name in OTHERS if name not in DRAWN or TRIALS > 120):
        lacking = [company for company, _ in WAYS if not {name, "rounding"} & set(company)]
        for turn in range(min(TRIALS // 120 or 1, len(lacking))):
            company = lacking[(at + turn) % len(lacking)]
            rows = [*plain_rows(company)[0], [], *entry_rows(name, some_value(INPUTS[name]))]
            before = priced(saved([rows], folder))
            outcomes[type(before)] += 1
            if isinstance(before, str) or any(name == each["input"] for each in before[1]):
                continue
            if not is_noticed(rows, (len(rows) - 1, 1), name, folder, before, in_filing=[name]):
                ignored.append(f"{name} beside {list(company)}")
    assert ignored == []
    assert outcomes[str] < outcomes.total() / 4, outcomes
