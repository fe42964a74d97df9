"""The impact on policyholders in the saved workbook and the memorandum, against a plain loop over the policies."""

import csv
import io
import json
import math
import re
import zipfile
from collections import defaultdict
from itertools import pairwise
from types import SimpleNamespace

import docx
import openpyxl
import pytest
import rated_book
from filings import exhibit_cells, exhibit_rows, exhibit_text, recalculated, write_assumptions
from support import cell_values, differences, named_cells, run, stored_values

from xlpricing.filing.memorandum.figures import shown

TOTALS = {"losses": 7.6e5, "expenses": 1e5, "premium": 1e6, "variable_expense": 0.15, "selected_provision": 0.05}
LINES = {
    "BI": TOTALS | {"proposed_change": 0.08},
    "PD": TOTALS | {"losses": 1.4e6, "premium": 2e6, "proposed_change": 0.02},
}
BASE_RATES = {"BI": (310, 325), "PD": (200, 199)}  # Given, so that they miss the proposed changes
FEE = (25, 30)  # BI's
PRIVATE = ["PA-731", "7310", "Zebulon", "1HGCM82633A", "23.4567", "987.65"]
FIGURE = r"(?<![\w.])-?\d[\d,]*(?:\.\d\d+%?|\.\d%|,\d{3})"


def factor(variable, value, side):
    levels = (rated_book.FACTORS | {"Limit": rated_book.LIMITS})[variable]
    if variable == "Age":
        value = "16-24" if value < 25 else "25-69" if value < 70 else "70+"
    return levels[value][side] or levels[value][0]


def premiums(rows, proposed):
    """Each policy's, with the elements in ``proposed`` changed and the others as they are."""
    found = defaultdict(lambda: FEE["Fee" in proposed])
    for row in rows:
        variables = ["Territory", "Age", "Use", *(["Limit"] if row["Coverage"] == "BI" else [])]
        factors = (factor(name, row[name], name in proposed) for name in variables)
        found[row["Policy"]] += BASE_RATES[row["Coverage"]]["Base rate" in proposed] * math.prod(factors)
    return found


def write_policies(path, rows):
    with path.open("w", newline="") as file:
        writer = csv.DictWriter(file, rows[0])
        writer.writeheader()
        writer.writerows(rows)
    return ["--policies", path]


def filed(folder, sheets, rows=None):
    source = write_assumptions(folder / "in.xlsx", **sheets)
    policies = write_policies(folder / "policies.csv", rows) if rows else []
    done = run("filing", source, "-o", folder / "out.xlsx", "--memo", *policies)
    assert done.code == 0, done.err
    data, document = (folder / "out.xlsx").read_bytes(), docx.Document(folder / "out.docx")
    paragraphs = (docx.text.paragraph.Paragraph(each, document) for each in document.element.xpath("//w:p"))
    book = stored_values(data)
    return SimpleNamespace(
        folder=folder,
        command=[source, *policies],
        data=data,
        book=book,
        named=lambda name: named_cells(book, name)[0].value,
        memo="\n".join(each.text for each in paragraphs),
    )


@pytest.fixture(scope="module")
def rows():
    """With private columns, and a premium of their own that ours does not match."""
    heads, *body = rated_book.policies(120, list(LINES))
    found = [dict(zip(heads, row)) for row in body]
    for at, row in enumerate(found):
        row |= {"Name": f"Zebulon {at}", "VIN": f"1HGCM82633A{at:06}", "Current premium": 987.65}
        row["Age"] = 23.4567 if row["Age"] < 25 else row["Age"]
    return found


@pytest.fixture(scope="module")
def loop(rows):
    old, new = premiums(rows, ()), premiums(rows, ("Base rate", "Territory", "Age", "Limit", "Fee"))
    return SimpleNamespace(
        old=old,
        new=new,
        impact=sum(new.values()) / sum(old.values()) - 1,
        percent={policy: new[policy] / old[policy] - 1 for policy in old},
        dollars={policy: new[policy] - old[policy] for policy in old},
    )


@pytest.fixture(scope="module")
def rerated(tmp_path_factory, rows):
    heads, *plan = rated_book.plan_of_coverages()
    plan = [row for row in plan if row[1] != "Base rate"]
    bases = [[name, "Base rate", None, *pair] for name, pair in BASE_RATES.items()]
    return filed(tmp_path_factory.mktemp("rerated"), LINES | {"Rating plan": [heads, *bases, *plan]}, rows)


def by_label(filing, title):
    rows = exhibit_rows(filing.book, title)
    return {row[0]: [cell for cell in row[1:] if cell is not None] for row in reversed(rows)}


def test_serffs_page_and_the_json_are_the_plain_loops(rerated, loop):
    expected = {
        "indicated_change": (8.6e5 + 1.5e6) / 0.8 / 3e6 - 1,
        "rate_impact": loop.impact,
        "premium_change": sum(loop.dollars.values()),
        "written_premium": sum(loop.old.values()),
        "policyholders": 120,
        "policyholders_affected": sum(abs(each) >= 0.005 for each in loop.dollars.values()),
        "maximum_change": max(loop.percent.values()),
        "minimum_change": min(loop.percent.values()),
    }
    assert {name: rerated.named(f"serff_{name}") for name in expected} == pytest.approx(expected)
    priced = json.loads(run("price", *rerated.command, "--json").out)
    assert priced["rate_information"] == pytest.approx(expected)
    cover = {row[0]: row[1] for row in rerated.book["Cover"].values}
    assert [cover[label] for label in ("Rate impact", "Maximum change", "Minimum change")] == pytest.approx(
        [expected[name] for name in ("rate_impact", "maximum_change", "minimum_change")]
    )


def test_the_roll_up_has_each_changed_element_and_multiplies_to_the_impact(rerated, rows, loop):
    found = by_label(rerated, "Roll-up")
    elements = [label for label in reversed(found) if label in ("Base rate", "Territory", "Age", "Limit", "Fee")]
    assert len(elements) == 5 and (elements[0], elements[-1]) == ("Base rate", "Fee") and "Use" not in found
    sums = [sum(premiums(rows, elements[:count]).values()) for count in range(6)]
    effects = [found[label][-1] for label in elements]
    assert effects == pytest.approx([after / before - 1 for before, after in pairwise(sums)])
    assert found["All but fees"][-1] == pytest.approx(sums[4] / sums[0] - 1)
    assert rerated.named("roll_up_product") == pytest.approx(loop.impact)


@pytest.mark.parametrize("unit", ["percent", "dollars"])
def test_the_bands_count_every_policy(rerated, loop, unit):
    cells = named_cells(rerated.book, f"policies_by_{unit}")
    assert sum(cell.value for cell in cells) == 120
    for cell in cells:
        label = cell.offset(0, -1).value
        edges = [float(each) for each in re.findall(r"[+-]?\d+", re.sub("[$,]", "", label))]
        if len(edges) == 2:
            low, high = (edge / (100 if unit == "percent" else 1) for edge in sorted(edges))
            assert cell.value == sum(low < each < high for each in getattr(loop, unit).values()), label
    with zipfile.ZipFile(rerated.folder / "out.xlsx") as parts:
        charts = [parts.read(name).decode() for name in parts.namelist() if "charts/chart" in name]
    (chart,) = (each for each in charts if f"change in {unit}" in each)
    assert f"$B${cells[0].row}:$B${cells[-1].row}" in chart


def test_the_largest_rises_are_the_loops(rerated, rows, loop):
    shown_rows = exhibit_rows(rerated.book, "The largest rises")
    policies = list(dict.fromkeys(max(each, key=each.get) for each in (loop.percent, loop.dollars)))
    for label, amounts in (("Current premium", loop.old), ("Proposed premium", loop.new)):
        assert [row[1] for row in shown_rows if row[0] == label] == pytest.approx([amounts[at] for at in policies])
    territories = [next(row["Territory"] for row in rows if row["Policy"] == at) for at in policies]
    assert [row[3] for row in shown_rows if row[0] == "Territory"] == territories


def test_the_change_by_territory_and_coverage(rerated, rows):
    found, every = by_label(rerated, "by territory"), ("Base rate", "Territory", "Age", "Limit", "Fee")
    for level in rated_book.FACTORS["Territory"]:
        own = [row for row in rows if row["Territory"] == level]
        bi = [row for row in own if row["Coverage"] == "BI"]
        old, new, bi_old, bi_new = (
            sum(premiums(some, each).values()) for some in (own, bi) for each in ((), every)
        )
        changes = [bi_new / bi_old - 1, (new - bi_new) / (old - bi_old) - 1, new / old - 1]
        assert found[level] == pytest.approx([old, new, *changes])


def test_every_check_passes_and_the_difference_from_the_cover_is_explained(rerated, rows, loop):
    texts = [cell for sheet in rerated.book for row in sheet.values for cell in row if isinstance(cell, str)]
    assert not [text for text in texts if text.startswith(("FAIL", "OUT OF DATE", "#"))]
    found = by_label(rerated, "SERFF")
    bi = sum(premiums([row for row in rows if row["Coverage"] == "BI"], ()).values()) / sum(loop.old.values())
    reweighted = 0.08 * bi + 0.02 * (1 - bi)
    assert found["Proposed change, as on the cover"] == pytest.approx([0.04])
    assert found["Other weights for the coverages"] == pytest.approx([reweighted - 0.04])
    assert found["Rates that give another change"] == pytest.approx([loop.impact - reweighted])
    for text in (exhibit_text(rerated.book, "SERFF"), rerated.memo):
        assert "For BI and PD, the proposed base rate is given" in text


def test_the_memorandums_figures_are_its_cells(rerated, rows, loop):
    cells = (cell for sheet in rerated.book if sheet.sheet_state == "visible" for row in sheet for cell in row)
    printed = {shown(cell.value, cell.number_format) for cell in cells if isinstance(cell.value, int | float)}
    printed |= set(re.findall(FIGURE, exhibit_text(rerated.book, "hecks")))  # The findings
    assert set(re.findall(FIGURE, rerated.memo)) - printed == set()
    low, high = min(loop.percent.values()), max(loop.percent.values())
    policy = max(loop.percent, key=loop.percent.get)
    for words in (
        f"The overall rate impact is {loop.impact:+.3%}",
        f"runs from {low:+.3%} to {high:+.3%}",
        f"is {high:+.3%}, or {loop.dollars[policy]:+,.2f}, from {loop.old[policy]:,.2f} to"
        f" {loop.new[policy]:,.2f}.",
        f"rerate to {sum(loop.old.values()):,.0f}, and the listing's own premium is {987.65 * len(rows):,.0f}",
        "Base rate, PD\n200.00\n199.00\n",
    ):
        assert words in rerated.memo
    blanks = re.findall(r"\[Actuary to complete: (.*?)\]", rerated.memo)
    assert len(blanks) == len(set(blanks)) and "do not address" not in rerated.memo


def private_in(path):
    with zipfile.ZipFile(path) as parts:
        text = "\n".join(parts.read(part).decode(errors="ignore") for part in parts.namelist())
    return [each for each in PRIVATE if re.search(rf"(?<![\d.]){re.escape(each)}", text)]


def test_nothing_private_is_in_any_part(rerated):
    assert "rerating differs from the listing" in rerated.memo
    assert private_in(rerated.folder / "out.xlsx") == private_in(rerated.folder / "out.docx") == []


def test_nor_when_the_policies_are_a_sheet_of_the_assumptions(tmp_path, rows):
    own = [row for row in rows[:40] if row["Coverage"] == "BI"]
    own.append(own[0] | {"Policy": "PA-731999", "Current premium": None})
    sheet = [list(own[0]), *(list(row.values()) for row in own)]
    filed(tmp_path, {"BI": LINES["BI"], "Rating plan": rated_book.plan(), "Policies": sheet})
    assert private_in(tmp_path / "in.xlsx") == PRIVATE
    assert private_in(tmp_path / "out.xlsx") == private_in(tmp_path / "out.docx") == []


@pytest.mark.office
def test_a_changed_factor_or_proposal_flags_every_exhibit_and_withholds_the_covers_impact(rerated, tmp_path):
    factor, proposal = (openpyxl.load_workbook(io.BytesIO(rerated.data)) for _ in range(2))
    (cell,) = (cell for row in exhibit_cells(factor, "Rate pages") for cell in row if cell.value == 1.28)
    cell.value = 1.3
    named_cells(proposal, "proposed_change", "PD")[0].value = 0.03
    books = {"same": rerated.data}
    for name, book in (("factor", factor), ("proposal", proposal)):
        book.save(edited := io.BytesIO())
        books[name] = edited.getvalue()
    books = recalculated(tmp_path, books)
    assert differences(cell_values(rerated.data), cell_values(books.pop("same"))) == {}
    for stale in map(stored_values, books.values()):
        for title in ("SERFF", "Roll-up", "Distribution", "largest rises", "by territory", "Rerated premium"):
            assert "OUT OF DATE" in exhibit_text(stale, title), title
        cover = {row[0]: row[1] for row in stale["Cover"].values}
        assert [cover[label] for label in ("Rate impact", "Maximum change", "Minimum change")] == ["#N/A"] * 3


def test_the_companys_own_premiums_need_no_plan(tmp_path):
    pairs = [(100, 100), (200, 230), (700, 690)]
    rows = [{"Policy": at, "Current premium": old, "Proposed premium": new} for at, (old, new) in enumerate(pairs)]
    filing = filed(tmp_path, {"BI": LINES["BI"]}, rows)
    names = ("rate_impact", "policyholders", "policyholders_affected", "maximum_change", "minimum_change")
    assert [filing.named(f"serff_{name}") for name in names] == pytest.approx([0.02, 3, 2, 0.15, -1 / 70])
    assert "premiums are the company's own" in exhibit_text(filing.book, "SERFF")
    index = "\n".join(str(row[1]) for row in filing.book["Cover"].values)
    assert "largest rises" in index and not re.search("Roll-up|territory|Rerated", index)
    assert "They do not address classes or territories." in filing.memo and "The rating plan" not in filing.memo


def test_without_policies_the_extremes_are_unknown(tmp_path):
    plan = [
        ["Variable", "Level", "Current", "Proposed", "Premium"],
        ["Base rate", None, 100, 100],
        ["Territory", "A", 1, 1, 600],
        ["Territory", "B", 1.2, 1.5, 400],
    ]
    filing = filed(tmp_path, {"BI": LINES["BI"], "Rating plan": plan})
    assert filing.named("serff_rate_impact") == pytest.approx(0.4 * 0.25)
    assert filing.named("serff_maximum_change") == filing.named("serff_policyholders") == "Unknown"
    assert "are unknown" in exhibit_text(filing.book, "SERFF") and "are unknown" in filing.memo
    assert "They do not address the effect on any one policyholder." in filing.memo
