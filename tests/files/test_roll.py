"""Next year's file: once its marks are filled, it is the file that an actuary would write by hand."""

import datetime
import itertools

import numpy as np
import openpyxl
import pytest
import random_company
import six_coverages
from filings import write_assumptions
from next_year import a_year_on, answers_from, fill
from pytest import approx
from ratemaking import loss_side
from support import ROOT, run

from xlpricing.case.assumptions import DERIVATIONS
from xlpricing.case.company import NAMES as OF_THE_COMPANY
from xlpricing.case.outcome import Outcome
from xlpricing.core.dates import year_of
from xlpricing.core.intervals import Intervals
from xlpricing.files.assumptions_file import read_file, read_lines
from xlpricing.files.unfilled import TO_FILL
from xlpricing.filing.roll import roll_file
from xlpricing.filing.roll.later import label_later
from xlpricing.filing.roll.rule import NAMES, RULE, Treatment
from xlpricing.inputs import INPUTS, Axis, Kind, glossary
from xlpricing.ratemaking.indication import NAMES as OF_THE_INDICATION

AUTO = ROOT / "docs/auto.csv"
SMALL = """effective_date,2027-07-01
selected_provision,5%
variable_expense,20%
loss_trend,4%
"""


def rolled(source, folder, name="next"):
    path = folder / f"{name}.xlsx"
    path.write_bytes(roll_file(source).book.to_bytes())
    return path


def rows_in(path, sheet=1):
    """Without their descriptions and empty cells."""
    descriptions = {spec.description for spec in INPUTS.values()}
    rows = openpyxl.load_workbook(path).worksheets[sheet].values
    return [[cell for cell in row if cell is not None and cell not in descriptions] for row in rows]


def of_text(folder, text):
    (folder / "old.csv").write_text(text)
    return rolled(folder / "old.csv", folder)


def told(path):
    return " ".join(cell for row in rows_in(path, 0) for cell in row)


def change_of(line):
    return float(Outcome(line.values).indicated_rate_change)


def typed(tables, values):
    return [*map(list, values.items()), *(row for table in tables for row in [[], *table])]


def test_every_input_that_a_filing_can_take_has_one_treatment():
    taken = {each.name for each in (*glossary.PRICING, *glossary.POLICY, *glossary.FILING_ONLY)} - {"paid_losses"}
    taken |= {*OF_THE_INDICATION, *OF_THE_COMPANY, *random_company.DRAWN}
    taken |= {each.name for each in glossary.STATES} - {"upm", "profit_factor"}
    taken |= {name for each in DERIVATIONS.values() for name in (*each.needs, *each.options)}
    assert taken - set(RULE) == set() and set(RULE) <= set(INPUTS)
    assert sum(len(names.split()) for names in NAMES.values()) == len(RULE)


def test_nothing_that_has_a_date_or_goes_by_year_is_kept_as_it_was():
    by_year = {Axis.EXPERIENCE, Axis.CHANGES, Axis.ULAE_YEARS, Axis.CAT_YEARS, Axis.LARGE_YEARS}
    dated = {
        name
        for name, spec in INPUTS.items()
        if spec.domain.calendar or by_year & set(spec.axes) or spec.kind in (Kind.TRIANGLE, Kind.SERIES)
    }
    kept = {name for name in dated if RULE.get(name) in (Treatment.KEPT, Treatment.REVIEWED)}
    assert kept == {"fiscal_year_end", "excluded_origins"}


def numbers(value):
    if isinstance(value, Intervals):
        return value.starts
    return np.asarray(getattr(value, "values", value), float)


def _like_last_year(old):
    """A plausible figure for any mark: the one above it, beside it, or in last year's file."""

    def answer(_sheet, corner, heading, label):
        if corner is None:
            return float(np.ravel(numbers(old[label]))[-1])
        if corner.endswith("_triangle"):
            return float(np.nanmax(old[corner].values[:, heading // 12 - 1])) * 1.06
        if corner == "Expense":
            tables = (old[name] for name in ("expense_history", "lae_history"))
            return next(
                row.figures[-1] for each in tables for row in each.bases + each.items if row.label == label
            )
        if corner == "trend_data":
            return 480
        names = [name for name in old if heading in headings_of(name)] or ["loss_factors"]
        return float(np.nanmax(numbers(old[names[0]])))

    def headings_of(name):
        return random_company.headings_of(name) if name in random_company.COLUMNS else ()

    return answer


@pytest.mark.parametrize("company", [company for company, _ in random_company.every_way()])
def test_each_input_is_treated_as_the_rule_says(tmp_path, company):
    source = write_assumptions(tmp_path / "old.xlsx", Auto=random_company.plain_rows(company)[0])
    old = read_lines(source)[0][0].values
    path = rolled(source, tmp_path)
    rows, asked, answer = rows_in(path), [], _like_last_year(old)
    (line,), _ = read_lines(fill(path, lambda *place: asked.append(place) or answer(*place)))
    new = line.values
    assert np.isfinite(change_of(line)) and "Left behind" not in told(path)
    for name, value in old.items():
        treatment, spec = RULE[name], INPUTS[name]
        if spec.kind in (Kind.WORD, Kind.NAMES, Kind.FLAG):
            assert new[name] == value
        elif treatment in (Treatment.KEPT, Treatment.REVIEWED) or (spec.one_for_all and len(value) == 1):
            assert numbers(new[name]) == approx(numbers(value), nan_ok=True), name
            assert treatment is not Treatment.REVIEWED or name in told(path)
        elif treatment is Treatment.MOVED:
            moved = 1 if spec.domain.calendar or name == "effective_date" else 0
            assert numbers(year_of(new[name])) == approx(numbers(year_of(value)) + moved), name
        elif treatment is Treatment.EXTENDED:
            before, after = numbers(value), numbers(new[name])
            before = before[1:] if len(after) == len(before) else before
            known = ~np.isnan(before)
            assert len(after) > len(before) and after[: len(before)][known] == approx(before[known]), name
        elif treatment is Treatment.ASKED and spec.kind is Kind.NUMBER:
            assert [name, TO_FILL] in rows
        elif treatment is Treatment.ASKED:
            marks = [
                place for place in asked if place[2] == random_company.headings_of(name)[0] and place[3] != 2021
            ]
            assert len(marks) == (1 if name == "selected_ultimates" else len(value)), name


def _split(rows):
    blocks = [list(block) for filled, block in itertools.groupby(rows, bool) if filled]
    return [blocks[0], *blocks[2:]], dict(blocks[1])


@pytest.mark.parametrize("seed", range(4))
def test_a_random_company_rolled_twice_is_the_file_written_by_hand(tmp_path, seed):
    company = loss_side.random_company(seed)
    company["values"] |= {"proposed_change": 0.035} if seed % 2 else {}
    tables, values = _split(loss_side.rows_of(company))
    path = by_hand = write_assumptions(tmp_path / "0.xlsx", Auto=typed(tables, values))
    for year in (1, 2):
        last = Outcome(read_lines(by_hand)[0][0].values)
        indicated = float(last.indicated_rate_change)
        if "last_permissible_loss_ratio" in values:
            values["last_permissible_loss_ratio"] = last.working["weighted_loss_ratio"] / (1 + indicated)
        tables, values = a_year_on(tables, values, indicated, values.get("proposed_change", indicated))
        by_hand = write_assumptions(tmp_path / f"{year}.xlsx", Auto=typed(tables, values))
        path = fill(rolled(path, tmp_path, f"next{year}"), answers_from(tables, values))
        ours, theirs = (read_lines(each)[0][0] for each in (path, by_hand))
        assert set(ours.values) == set(theirs.values)
        assert change_of(ours) == approx(change_of(theirs), abs=1e-10)
        assert ours.values.get("current_multiplier") == approx(theirs.values.get("current_multiplier"))
        assert {each.input for each in ours.findings} == {each.input for each in theirs.findings}


@pytest.mark.parametrize("layout", ["pasted", "beside_shared", "by_coverage_column"])
def test_six_coverages_roll_alike_and_what_was_shared_stays_so(tmp_path, layout):
    sheets = getattr(six_coverages, layout)()
    source = write_assumptions(tmp_path / "old.xlsx", **(sheets if isinstance(sheets, dict) else {"All": sheets}))
    by_hand = {}
    for name in six_coverages.NAMES:
        values = six_coverages.SHARED | six_coverages.values_of(name)
        tables = [six_coverages.EXPENSES, *six_coverages.tables_of(name)]
        by_hand[name] = a_year_on(tables, values, None, values["proposed_change"])
    path = fill(rolled(source, tmp_path), lambda sheet, *place: answers_from(*by_hand[sheet])(sheet, *place))
    hand = write_assumptions(tmp_path / "hand.xlsx", **{name: typed(*each) for name, each in by_hand.items()})
    (old, _), (ours, skipped), (theirs, _) = map(read_lines, (source, path, hand))
    assert [line.name for line in ours] == six_coverages.NAMES and not skipped
    assert list(map(change_of, ours)) == approx(list(map(change_of, theirs)), abs=1e-10)
    assert [(line.shared, line.program) for line in ours] == [(line.shared, line.program) for line in old]
    assert "your own complement is in use" in told(path)


def test_a_shared_rate_history_is_split_only_when_the_coverages_took_different_changes(tmp_path):
    def after(changes):
        sheets = {"Shared": six_coverages.beside_shared()["Shared"] + [[], *six_coverages.tables_of("BI")[1]]}
        for name, change in changes.items():
            experience, _, *triangles = six_coverages.tables_of(name)
            sheets[name] = typed([experience, *triangles], {"proposed_change": change})
        path = rolled(write_assumptions(tmp_path / "old.xlsx", **sheets), tmp_path)
        date = datetime.datetime(2027, 7, 1)
        return [[row[1] for row in rows_in(path, at) if row[:1] == [date]] for at in (1, 2, 3)]

    assert after({"BI": 0.05, "PD": 0.05}) == [[0.05], [], []]
    assert after({"BI": 0.05, "PD": 0.02}) == [[], [0.05], [0.02]]


def test_no_command_prices_it_while_one_mark_is_left(tmp_path):
    path, output = tmp_path / "next.xlsx", tmp_path / "out.xlsx"
    result = run("roll", AUTO, "-o", path)
    assert (
        result.code == 0 and "the indicated change of +0.83% on 2027-07-01, since none was proposed" in result.out
    )
    assert "16 cells are still marked <fill in>: Private passenger auto!C" in run("price", path).err
    assert "and 11 more" in run("price", path).err
    fill(path, lambda _, corner, heading, label: TO_FILL if (corner, heading) == ("paid_triangle", 60) else 5000)
    sheet = openpyxl.load_workbook(path).worksheets[1]
    (left,) = (cell for row in sheet for cell in row if cell.value == TO_FILL)
    for command in (["price"], ["check"], ["filing", "-o", output], ["roll", "-o", output]):
        result = run(command[0], path, *command[1:])
        assert (
            result.code == 1
            and f"1 cell is still marked <fill in>: {sheet.title}!{left.coordinate}." in result.err
        )
    assert "1,470 for 2021; 1,490 for 2022" in told(path)
    assert left.fill.fgColor.rgb != sheet.cell(left.row, 2).fill.fgColor.rgb and not output.exists()


def test_no_file_is_written_over_unasked(tmp_path):
    source = write_assumptions(tmp_path / "old.xlsx", BI=six_coverages.alone("BI"))
    (tmp_path / "next.xlsx").write_text("mine")
    before = source.read_bytes()
    assert "already exists" in run("roll", source, "-o", tmp_path / "next.xlsx").err
    assert run("roll", source, "-o", source, "--force").code == 1
    assert (source.read_bytes(), (tmp_path / "next.xlsx").read_text()) == (before, "mine")


@pytest.mark.parametrize(
    ("heading", "labels", "months", "more"),
    [
        ("Year", ["FY23", "FY24", "FY25"], 12, "fiscal_year_end,June"),
        ("Year", ["2022/23", "2023/24", "2024/25"], 12, "fiscal_year_end,5 April"),
        ("Year ending", ["2023-09-30", "2024-09-30", "2025-09-30"], 12, ""),
        ("Year", ["2022-04-15", "2023-04-15", "2024-04-15"], 12, ""),
        ("Year", ["2024H1", "2024H2", "2025H1"], 6, ""),
        ("Quarter", ["2024Q3", "2024Q4", "2025Q1", "2025Q2", "2025Q3"], 3, ""),
        ("Year", ["FY24 Q4", "FY25 Q1", "FY25 Q2", "FY25 Q3", "FY25 Q4"], 3, "fiscal_year_end,May"),
        ("Policy year", ["2023", "2024", "2025"], 12, ""),
    ],
)
def test_any_period_moves_on_by_twelve_months(tmp_path, heading, labels, months, more):
    count = len(labels)
    text = f"{SMALL}{more}\n\n{heading},Earned premium\n" + "".join(f"{label},1000\n" for label in labels[::-1])
    text += "\nreported_triangle," + ",".join(str(months * (at + 1)) for at in range(count)) + "\n"
    for row, label in enumerate(labels):
        text += f"{label}," + ",".join(str(500 + 50 * at) for at in range(count - row)) + "\n"
    path = of_text(tmp_path, f"{text}\nOrigin,Age,Reason\n{labels[0]},{months},One large claim\n")
    fill(path, lambda _, corner, age, __: 1000 if corner == "Year" else 450 + 50 * age / months)
    old, new = (read_lines(each)[0][0] for each in (tmp_path / "old.csv", path))
    before, after = (each.values["experience_years"] for each in (old, new))
    assert after.starts == approx(np.sort(before.starts) + 1) and after.years == before.years
    triangles = [each.values["reported_triangle"] for each in (old, new)]
    valued = [each.valuations[~np.isnan(each.values)].max() for each in triangles]
    assert valued[1] == valued[0] + 12 and "One large claim" in str(rows_in(path))
    assert numbers(new.values["excluded_origins"]) == approx(numbers(old.values["excluded_origins"]))
    assert new.values.get("year_basis") == old.values.get("year_basis") and len(new.findings) <= len(old.findings)


@pytest.mark.parametrize(
    ("label", "per_year", "later"),
    [
        ("2025Q4", 4, "2026Q4"),
        ("4Q25", 4, "4Q26"),
        ("Dec-25", 12, "Dec-26"),
        ("202512", 12, 202612),
        ("20254", 4, 20264),
        ("2011-12", 12, "2012-12"),
        ("2024/25", 1, "2025/26"),
        ("FY09", 1, "FY10"),
        ("Jul 2024 - Jun 2025", 1, "Jul 2025 - Jun 2026"),
        ("12/31/25", 4, "12/31/26"),
        ("2024-02-29", 12, datetime.date(2025, 2, 28)),
        ("2027-02-28", 12, datetime.date(2028, 2, 29)),
        ("46022", 4, datetime.date(2026, 12, 31)),
        ("12", 4, 16),
    ],
)
def test_a_label_of_the_users_own_a_year_later(label, per_year, later):
    assert label_later(label, per_year) == later


_ULTIMATE = "\nYear,Earned premium,Ultimate losses\n2024,1000,700\n2025,1000,700\n"


@pytest.mark.parametrize(
    ("more", "last_changes", "words"),
    [
        ("claims,500\nlast_indicated,9%\nlast_taken,4%\ncomplement_years,2", True, "last year's changes"),
        ("claims,5000", True, "are now the complement"),
        ("claims,500\ncomplement,2%", False, "your own complement is"),
        ("claims,500\ncomplement_loss_ratio,70%", False, "your own complement_loss_ratio is"),
        ("", False, "needs no complement"),
    ],
)
def test_the_last_changes_are_set_unless_they_would_displace_a_complement(tmp_path, more, last_changes, words):
    path = of_text(tmp_path, f"{SMALL}proposed_change,3%\n{more}\n{_ULTIMATE}")
    indicated, rows = change_of(read_lines(tmp_path / "old.csv")[0][0]), rows_in(path)
    assert (["last_taken", 0.03, "Last year's filing"] in rows) is last_changes and ["proposed_change"] in rows
    assert words in told(path) and f"{indicated:+.2%} and +3.00%" in told(path)
    (line,), _ = read_lines(fill(path, lambda _, __, heading, ___: 1000 if heading == "Earned premium" else 700))
    assert line.findings == [] and line.values.get("last_indicated") == (
        approx(indicated) if last_changes else None
    )


def test_unchanged_costs_leave_the_last_permissible_loss_ratio_as_the_experience(tmp_path):
    """A loss ratio of 70% that took 3% is 70% / 1.03 at the new rates, whatever the loads and fixed expense."""
    text = SMALL.replace("loss_trend,4%", "cat_load,10%\nfixed_expense_ratio,8%\nproposed_change,3%")
    path = of_text(
        tmp_path, f"{text}credibility,50%\nlast_permissible_loss_ratio,70%\ncomplement_years,1\n{_ULTIMATE}"
    )
    (line,), _ = read_lines(fill(path, lambda _, __, heading, ___: 1000 if heading == "Earned premium" else 700))
    assert Outcome(line.values).working["complement_loss_ratio"] == approx(0.7 / 1.03)


def test_premium_that_was_on_level_is_asked_for_again_and_gains_no_history(tmp_path):
    path = of_text(tmp_path, SMALL + _ULTIMATE.replace("Earned", "On-level"))
    rows = rows_in(path)
    assert ["Year", "On-level premium", "Ultimate losses"] in rows and [2025, TO_FILL, TO_FILL] in rows
    assert ["Date", "Rate change"] not in rows and "must now include the indicated change" in told(path)


def test_a_partly_earned_year_is_asked_for_again(tmp_path):
    rows = rows_in(rolled(ROOT / "tests/files/one_company/latest_year_half_earned.csv", tmp_path))
    first = next(at for at, row in enumerate(rows) if row[:2] == ["Year", "Earned premium"])
    assert rows[first + 1 : first + 5] == [[2023, 1080], [2024, 1150], [2025, TO_FILL], [2026, TO_FILL]]
    assert [2025, 240, TO_FILL] in rows and [2026, TO_FILL] in rows


def test_a_change_too_large_for_a_rate_history_is_left_to_the_user(tmp_path):
    path = of_text(tmp_path, SMALL + _ULTIMATE.replace("700", "1900"))
    assert [datetime.datetime(2027, 7, 1), TO_FILL] in rows_in(path) and "100% or more" in told(path)


def test_an_incremental_triangle_stays_incremental(tmp_path):
    text = "reported_incremental,TRUE\nearned_premium,1000,1000\nreported_triangle,12,24\n2024,500,100\n2025,520\n"
    rows = rows_in(of_text(tmp_path, SMALL + text))
    assert all(row in rows for row in ([2024, 500, 100], [2025, 520, TO_FILL], ["reported_incremental", True]))


def test_sources_are_kept_and_what_is_not_carried_is_listed(tmp_path):
    rows = [
        ["Prepared by Ann"],
        ["effective_date", datetime.date(2028, 2, 29)],
        ["selected_provision", 0.05, "=Board minute", "Agreed in May"],
        ["taxable_income", 12],
        [],
        ["Year", "Earned premium", "Weight", "Source"],
        *([year, 1000, int(year != 2024), "Page 14"] for year in (2023, 2024, 2025)),
        [],
        ["Date", "Rate change", "Source"],
        [datetime.date(2023, 4, 1), 0.02, "SERFF 1"],
        [datetime.date(2024, 4, 1), 0.03, "SERFF 2"],
        [],
        ["reported_triangle", "Claims system"],
        [None, 12, 24, 36],
        *([2023, 500, 600, 620], [2024, 510, 615], [2025, 520]),
        [],
        ["selected_factors", "Age", "Factor", "Our pick"],
        [None, "24-36", 1.04],
        [],
        ["trend_data", "Fast Track"],
        [None, "Severity"],
        *([datetime.date(2025, month, 1), 100 + month] for month in (1, 4, 7, 10)),
        [],
        ["loss_trend", 0.03],
    ]
    source = write_assumptions(tmp_path / "old.xlsx", Auto=rows, Working=[["Scratch", 1, 2]])
    path = rolled(source, tmp_path)
    assert [datetime.datetime(2024, 4, 1), 0.03, "SERFF 2"] in rows_in(path)
    for words in ("Prepared by Ann", "Agreed in May", "The sheet Working", "taxable_income", "2024 had no weight"):
        assert words in told(path)
    old, new = read_lines(source)[0][0], read_lines(fill(path, lambda *_: 630))[0][0]
    assert {name: new.sources[name] for name in old.sources if old.sources[name]} == {
        name: text for name, text in old.sources.items() if text
    }
    assert new.sources["trend_data"] == "Fast Track" and new.values["effective_date"] == "2029-02-28"
    assert new.values["selected_factors"] == approx([np.nan, 1.04], nan_ok=True)
    assert len(new.values["trend_data"].values) == 8


def test_the_companys_sheet_is_kept_for_review(tmp_path):
    source = ROOT / "tests/released/1.1/company.xlsx"
    old = read_file(source)
    by_name = {line.name: line.values for line in old.lines}
    path = fill(rolled(source, tmp_path), lambda sheet, *place: _like_last_year(by_name[sheet])(sheet, *place))
    new = read_file(path)
    assert [line.values["equity"] for line in new.lines] == approx([line.values["equity"] for line in old.lines])
    assert "liabilities" in told(path)
