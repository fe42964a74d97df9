"""The rate pages and the base rates: they tie to rerating, follow their cells, and flag themselves."""

import io
from functools import cache

import openpyxl
import pytest
import rated_book
from engines import LikeExcel, unlike_stored
from filing.editing import Live
from filings import changed, exhibit_rows, reader, recalculated
from pytest import approx
from rerating_by_hand import listing_of
from support import block

from xlpricing.case.new_rates import new_rates
from xlpricing.files.assumptions_file import line_of
from xlpricing.filing import build
from xlpricing.filing.rates.fee_support import indicated_fees
from xlpricing.filing.rates.plan_cells import plan_cells
from xlpricing.rating.data import RatingData
from xlpricing.writer.formula import is_error

LINE = {"losses": 700, "expenses": 90, "premium": 1000, "variable_expense": 0.2, "selected_provision": 0.05}
INDICATED = (700 + 90) / (1 - 0.2 - 0.05) / 1000 - 1
HEADINGS = ["Variable", "Level", "Current", "Proposed", "Premium"]
BY_LEVEL = [
    HEADINGS,
    ["Base rate", None, 200, None],
    ["Fee", None, 20, 25, 100],
    ["Territory", "001", 1, None, 600],
    ["Territory", "=x", 1.2, 1.5, 400],
    ["Age", "16-24", 2, None, 300],
    ["Age", "25+", 1, None, 700],
]
POLICIES = rated_book.policies(40)


def filed(plan, policies=None, names=("Auto",), only_filed=True, **values):
    lines = [line_of(name, block(LINE | values)) for name in names]
    data = RatingData(listing_of("rating_plan", plan), policies=policies and listing_of("policies", policies))
    rates = new_rates(lines, data)
    return Live(*build(lines, only_filed=only_filed, rates=rates, rating_data=data)), rates


def typed(live, name, value, at=0):
    ref = live.book.names[name]
    return live.typed((ref.sheet, *ref.places[at]), value)


def with_rows(plan, *rows, without=()):
    return [*(row for row in plan if not set(without) & set(row)), *rows]


def by_hand(base, fee, minimum, factors, side):
    """The book's premium, by a plain loop."""
    sums = {}
    for policy, territory, age, use, limit, exposure in POLICIES[1:]:
        band = "16-24" if age < 25 else "25-69" if age < 70 else "70+"
        premium = base * exposure
        for variable, level in zip(factors.values(), (territory, band, use, limit)):
            premium *= variable[level][side] or variable[level][0]
        sums[policy] = sums.get(policy, 0) + premium
    return sum(max(premium, minimum) + fee for premium in sums.values())


@cache
def rerated():
    return filed(rated_book.plan(), POLICIES, only_filed=False)[0]


@cache
def without_policies():
    return filed(BY_LEVEL, proposed_change=0.1)[0]


def test_the_solved_base_rate_meets_the_indication_in_a_plain_loop():
    factors = rated_book.FACTORS | {"Limit": rated_book.LIMITS}
    after = by_hand(rerated()["proposed_base_rate"], 30, 300, factors, 1)
    assert after / by_hand(310, 25, 300, factors, 0) - 1 == approx(INDICATED, abs=1e-12)


TWO = ("BI", "PD")
OF_TWO = [row for row in rated_book.plan_of_coverages() if row[0] in ("Coverage", "All", *TWO)]
OF_POLICY = [["All", "Policy fee", None, 0, 12], ["All", "Policy minimum premium", None, 600, 650]]
NEW_LEVELS = [["Use", "Farm", "new", 0.9], ["Use", "Racing", 3, "removed"]]
OWN_USE = [
    [name, "Use", level, 1, factor]
    for name, top in zip(TWO, (1.1, 1))
    for level, factor in zip(rated_book.FACTORS["Use"], (1, top, top))
]
SHARED_BY_LEVEL = [
    ["Coverage", *HEADINGS],
    ["BI", *BY_LEVEL[1]],
    ["PD", *BY_LEVEL[1]],
    *(["All", *row] for row in BY_LEVEL[3:]),
]
CASES = {
    "rounded": (rated_book.plan(), POLICIES, ["Auto"], {"premium_rounding": "dollar"}),
    "new and removed levels": (with_rows(rated_book.plan(), *NEW_LEVELS), POLICIES, ["Auto"], {}),
    "two lines as one": (rated_book.plan(), POLICIES, TWO, {}),
    "one line as two": (OF_TWO, rated_book.policies(40, TWO), ["Auto"], {}),
    "the policy's fee and minimum": (OF_TWO + OF_POLICY, rated_book.policies(40, TWO), TWO, {}),
    "their own factors": (with_rows(OF_TWO, *OWN_USE, without=["Use"]), rated_book.policies(40, TWO), TWO, {}),
    "weighted by written premium": (BY_LEVEL, None, ["Auto"], {"written_premium": 5000}),
    "the listing's own premiums": (BY_LEVEL, [["Current premium", "Proposed premium"], [400, 420]], ["Auto"], {}),
    "a shared premium by level": (SHARED_BY_LEVEL, None, TWO, {}),
}


@pytest.mark.parametrize("case", CASES)
def test_each_live_base_rate_is_the_one_that_was_solved(case):
    plan, policies, names, values = CASES[case]
    live, rates = filed(plan, policies, names, **values)
    for each in rates.coverages:
        cell = plan_cells(live.filing.whole)[each.name].base_rate.proposed
        assert cell.first.content.value == approx(each.plan.base_rate.proposed, rel=1e-11)
    assert live["rates_changed"] == 0
    assert live["filing_check"].startswith("OK")
    sheet = live.filing.whole.written["Off-balance"].sheet
    assert not any(is_error(cell.value) for cell in sheet.cells.values())
    assert live.book.to_bytes()


def test_a_stated_base_rate_gives_the_change_of_a_plain_loop():
    live, _ = filed(with_rows(rated_book.plan(), ["Base rate", None, 310, 333], without=["Base rate"]), POLICIES)
    factors = rated_book.FACTORS | {"Limit": rated_book.LIMITS}
    assert live["base_rate_gives"] == approx(
        by_hand(333, 30, 300, factors, 1) / by_hand(310, 25, 300, factors, 0) - 1
    )


def test_a_base_rate_that_cannot_be_solved_says_so():
    live, _ = filed([row[:4] for row in BY_LEVEL])
    assert "Not solved" in [cell.value for cell in live.sheets["Rate pages"].cells.values()]


def solved_by_level(change=0.1, territory=1.5, young=2, fee=25):
    rated = (600 + 400 * territory / 1.2) * (300 * young / 2 + 700) / 1000
    return 200 * (1100 * (1 + change) - 100 * fee / 20) / rated


def test_without_policies_every_cell_is_followed():
    live = without_policies()
    assert live["proposed_base_rate"] == approx(solved_by_level())
    with (
        typed(live, "proposed_factors_age", 2.4),
        typed(live, "proposed_fee", 40),
        typed(live, "proposed_change", 0),
    ):
        assert live["proposed_base_rate"] == approx(solved_by_level(0, young=2.4, fee=40))
    with typed(live, "premium_by_territory", 1600):
        assert live["proposed_base_rate"] == approx(200 * (2100 * 1.1 - 125) / (1600 + 500))


def test_a_factor_with_no_premium_by_level_cannot_be_followed():
    live, _ = filed(with_rows(BY_LEVEL, ["Use", "Farm", 1, None], ["Use", "Other", 1.1, None]))
    with typed(live, "proposed_factors_use", 0.9):
        assert "no premium by its levels" in live["filing_check"]
        assert is_error(live["proposed_base_rate"])


def test_a_variable_that_did_not_change_is_followed_too():
    live, factors = rerated(), rated_book.FACTORS | {"Limit": rated_book.LIMITS}
    dearer = factors | {"Use": factors["Use"] | {"Pleasure": (1.3, None)}}
    before = live["proposed_base_rate"]
    with typed(live, "proposed_factors_use", 1.3):
        assert live["proposed_base_rate"] / before == approx(
            by_hand(1, 0, 0, factors, 0) / by_hand(1, 0, 0, dearer, 0)
        )


def test_a_new_level_leaves_its_variable_live():
    live, _ = filed(with_rows(rated_book.plan(), *NEW_LEVELS), POLICIES)
    before = live["proposed_base_rate"]
    with typed(live, "proposed_factors_use", 1.3):
        moved = live["proposed_base_rate"] / before
    with typed(rerated(), "proposed_factors_use", 1.3):
        assert moved == approx(rerated()["proposed_base_rate"] / before)


def test_every_blue_cell_of_the_plan_is_named_guarded_and_counted():
    live = rerated()
    named = {(ref.sheet, *place) for ref in live.book.names.values() for place in ref.places}
    pages = live.sheets["Rate pages"]
    blue = [(pages.name, *place) for place, cell in pages.cells.items() if cell.role == "input"]
    assert len(blue) == 5 + 2 * 13
    for where in blue:
        assert where in named
        with live.typed(where, live.cell(where).value * 1.01):
            assert (live["inputs_changed"], live["filing_check"][:2]) == (1, "OK")
            assert live["rates_changed"] > 0
        for wrong in ("x", -1, None):
            with live.typed(where, wrong):
                assert "must be a number" in live["filing_check"]
                assert is_error(live["proposed_base_rate"])


@pytest.mark.parametrize(
    ("name", "value"), [("losses", 710), ("proposed_change", 0.02), ("proposed_base_rate", 300)]
)
def test_the_rerating_is_out_of_date_by_any_road(name, value):
    live = rerated()
    with typed(live, name, value):
        assert live["rates_changed"] > 0
    assert live["rates_changed"] == 0


def test_the_indication_does_not_outdate_a_stated_proposal():
    with typed(live := without_policies(), "losses", 710):
        assert live["rates_changed"] == 0


def test_the_fee_is_supported_by_fixed_expense_per_policy():
    premium = by_hand(310, 25, 300, rated_book.FACTORS | {"Limit": rated_book.LIMITS}, 0)
    assert indicated_fees(rerated().filing.whole)["Auto"].value == approx(0.09 * premium / 40 / (1 - 0.2 - 0.05))
    assert indicated_fees(without_policies().filing.whole) == {}


def test_levels_stay_text_and_only_changes_are_marked():
    book = openpyxl.load_workbook(io.BytesIO(without_policies().book.to_bytes()), data_only=True)
    rows = {row[0]: row[1:4] for row in exhibit_rows(book, "Rate pages")}
    assert rows["=x"] == [1.2, 1.5, approx(0.25)]
    assert not rows["001"][2] and not rows["16-24"][2]


def test_every_page_of_a_long_variable_has_its_headings():
    levels = [["Zip", f"{at:03}", 1, 1 + at / 1000, 10] for at in range(70)]
    book = openpyxl.load_workbook(io.BytesIO(filed([*BY_LEVEL[:2], *levels])[0].book.to_bytes()))
    for tab in (book["Rate pages Zip"], book["Off-balance Zip"]):
        last = int(tab.print_title_rows.rpartition("$")[2])
        assert tab.print_title_rows.startswith("$1:")
        assert (tab.cell(last, 1).value, tab.cell(last + 1, 1).value) == ("Level", "000")


def test_the_exhibits_are_read_in_order_and_findings_are_checks():
    whole = rerated().filing.whole
    keys = [topic.key for topic in whole.plan.topics if topic.is_filed]
    assert (keys[1], keys[-1]) == ("SERFF", "Rate pages")
    assert keys.index("Inputs") < keys.index("Off-balance") < keys.index("Roll-up")
    texts = [str(cell.value).lower() for cell in whole.written["Data checks"].sheet.cells.values()]
    assert whole.rates.findings and all(each.reason.lower() in texts for each in whole.rates.findings)


def flags(values):
    return [each[:3] for each in values if str(each).startswith(("OK: the rates", "OUT OF DATE: a rate"))]


def test_an_engine_like_excels_gives_the_stored_values_and_turns_every_flag():
    data = filed(rated_book.plan(), POLICIES)[0].book.to_bytes()
    assert unlike_stored(data) == {}
    book = LikeExcel(data)
    count = len(flags(book.values().values()))
    book.set("proposed_factors_territory", 1.1)
    assert flags(book.values().values()) == ["OUT"] * count
    assert count >= 7
    book = LikeExcel(without_policies().book.to_bytes())
    book.set("proposed_factors_territory", [1, 1.8])
    assert book.value("proposed_base_rate") == approx(solved_by_level(territory=1.8))


@pytest.mark.office
def test_libreoffice_gives_the_stored_values_and_follows_a_factor(tmp_path):
    moved = changed(without_policies().book.to_bytes(), {("proposed_factors_territory", 1): 1.8})
    books = recalculated(tmp_path, {"filed": rerated().book.to_bytes(), "moved": moved})
    as_filed, as_moved = reader(books["filed"]), reader(books["moved"])
    assert as_filed("proposed_base_rate") == approx(rerated()["proposed_base_rate"], rel=1e-12)
    assert (as_filed("rates_changed"), as_moved("rates_changed")) == (0, 2)
    assert as_moved("proposed_base_rate") == approx(solved_by_level(territory=1.8))
