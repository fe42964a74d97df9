"""The exhibits of increased limits and deductibles, and what the memorandum says of them."""

import io

import docx
import pytest
import rated_book
from filings import write_assumptions
from pytest import approx

from xlpricing.core.errors import PricingError
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.filing.memorandum.word_file import Memo
from xlpricing.filing.rates.limits import DEDUCTIBLES, LIMITS
from xlpricing.inputs import INPUTS
from xlpricing.rating.data import RatingData
from xlpricing.rating.new_rates import Basis, CoverageRates, NewRates, RateInformation
from xlpricing.rating.plan import BaseRate, Level, Plan, Variable
from xlpricing.reading.claim_listing import check_claims
from xlpricing.reading.grid import Grid
from xlpricing.reading.readers import read

LINE = {"losses": 70, "expenses": 25, "premium": 100, "selected_provision": 0.05}
RISING = [("100000", 1, 1), ("250000", 1.35, 1.4), ("500000", 1.6, 1.7)]


@pytest.fixture(scope="module")
def lines(tmp_path_factory):
    return read_lines(write_assumptions(tmp_path_factory.mktemp("limits") / "in.xlsx", Auto=LINE))[0]


def filed(lines, claims=None, **variables):
    own = [Variable(name, [Level(*each) for each in levels]) for name, levels in variables.items()]
    plan = Plan("Auto", BaseRate(300, 300), own) if own else None
    rates = NewRates(Basis.STATED, [CoverageRates("Auto", 0, plan, 0, None)], RateInformation())
    listing = claims and read(INPUTS["policies"], Grid.of(claims, "claims"))
    return build(lines, only_filed=True, rates=rates, rating_data=RatingData(claims=listing))[1][0].whole


def factors(whole, heading, exhibit=LIMITS):
    return [row[0] for row in whole.result(exhibit)[0].factors[heading].value]


def printed(whole, exhibit=LIMITS):
    return [cell.value for cell in whole.written[exhibit.key].sheet.cells.values()]


def said(whole, exhibit=LIMITS):
    memo = Memo("", "")
    exhibit.memo(memo, whole)
    return " ".join(each.text for each in docx.Document(io.BytesIO(memo.to_bytes())).paragraphs)


def test_the_exams_claims_indicate_its_factors_where_they_can(lines):
    whole = filed(lines, rated_book.claims(), Limit=[("1M", 1.8, 1.9), *RISING, ("Unlimited", 2, 2.2)])
    assert factors(whole, "Indicated") == approx([1, 125400 / 78400, 144733.33 / 78400, None])
    assert "PASS: the proposed factors pass Miccolis's test." in printed(whole)
    for words in ("proposed factors pass", "no factor for 1M", "Unlimited", "A band with no bounds"):
        assert words in said(whole)


def test_failing_factors_are_named_with_no_claims(lines):
    whole = filed(lines, **{"BI limit": [("25/50", 1, 1), ("50/100", 1.2, 1.1), ("100/300", 1.6, 1.4)]})
    assert any(str(each).startswith("FAIL: the proposed") for each in printed(whole))
    assert "The proposed factors fail at 100/300. The current factors pass." in said(whole)
    assert "Actuary to complete" in said(whole)
    proposed = whole.result(LIMITS)[0].factors["Proposed"][2].first.content
    assert proposed.first.role == "input"  # The rate page's own cell


def test_claims_are_summed_and_with_no_plan_price_their_own_limits(lines):
    rows = [["CL-77", 31_417, 100_000], ["CL-78", 161_803, 250_000], ["CL-79", 27_183, 250_000]]
    whole = filed(lines, [["Claim", "Losses", "Policy limit"], *rows])
    basic = (31_417 + 100_000 + 27_183) / 3
    assert factors(whole, "Indicated") == approx([1, 1 + 61_803 / 2 / basic])
    held = {str(cell.value) for sheet in whole.book.sheets for cell in sheet.cells.values()}
    assert not held & {form for row in rows for form in (row[0], str(row[1]), f"{row[1]}.0")}


def test_each_variable_takes_its_own_coverages_claims(lines):
    rows = [["Auto", 100, 250], ["auto", 1250, 250], ["Auto", 900, 500], ["Boat", 5000, 0]]
    levels = [("250", 1.2, 1.25), ("500", 1, 1), ("1,000", 0.8, 0.75)]
    whole = filed(lines, [["Coverage", "Losses", "Deductible"], *rows], Deductible=levels)
    assert factors(whole, "Indicated", DEDUCTIBLES) == approx([1350 / 1000, 1, (500 + 400) / (1000 + 900)])
    assert "proposed factors pass" in said(whole, DEDUCTIBLES)
    assert not whole.wrote(LIMITS)


def test_claims_that_cannot_be_used_are_never_passed_over(lines):
    assert "support no factor" in said(filed(lines, [["Losses"], [5], [9]]))
    with pytest.raises(PricingError, match="in one unit"):
        filed(lines, [["Losses"], [5000], [90000]], Limit=[("100", 1, 1), ("250", 1.3, 1.3)])


def test_each_coverages_claims_are_checked_by_themselves():
    rows = [["Coverage", "Losses", "Policy limit", "Deductible"], ["Coll", 900, None, 500], ["BI", 70, 100, None]]
    check_claims(read(INPUTS["policies"], Grid.of(rows, "claims")))
    with pytest.raises(PricingError, match=r"above its policy's limit in 1 row \(the first is row 4"):
        check_claims(read(INPUTS["policies"], Grid.of([*rows, ["BI", 170, 100, None]], "claims")))
