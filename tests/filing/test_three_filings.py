"""Three whole filings: the workbook, its memorandum and `xlpricing price` tell one story."""

import json
import re
from types import SimpleNamespace

import openpyxl
import pytest
from filing import three_filings
from filing.test_memorandum import memo_of
from filings import exhibit_text, reader
from pytest import approx
from support import run

from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build

LINES = {
    "auto": [None],
    "home": [None],
    "company": ["Workers compensation", "Commercial auto", "Commercial property"],
}


@pytest.fixture(scope="module")
def filed(tmp_path_factory):
    def make(name):
        source = getattr(three_filings, name)(tmp_path_factory.mktemp(name) / "in.xlsx")
        memo, path = memo_of(source), source.with_name("out.xlsx")
        book = openpyxl.load_workbook(path, data_only=True)
        texts = {
            sheet.title: "\n".join(each for row in sheet.values for each in row if isinstance(each, str))
            for sheet in book
        }
        return SimpleNamespace(source=source, memo=memo, read=reader(path.read_bytes()), texts=texts, book=book)

    return {name: make(name) for name in LINES}


@pytest.mark.parametrize("name", LINES)
def test_the_memorandum_and_price_agree_with_the_workbook(filed, name):
    case = filed[name]
    priced = json.loads(run("price", case.source, "--json").out)["lines"]
    for sheet, line in zip(LINES[name], priced, strict=True):
        provision = case.read("profit_provision", sheet)
        assert line["profit_provision"] == approx(provision, rel=1e-8)
    provisions, changes, returns = (
        [f"{case.read(each, sheet):.2%}" for sheet in LINES[name]]
        for each in ("profit_provision", "indicated_rate_change", "proposed_return")
    )
    if len(LINES[name]) == 1:
        assert f"The profit provision is {provisions[0]}" in case.memo
        assert re.search(rf"rate change is \+?{changes[0]}", case.memo)
        assert f"expected to earn {returns[0]}" in case.memo
    else:
        rows = {"Profit provision": provisions, "Indicated rate change": changes, "Expected return": returns}
        assert all("\n".join([label, *texts]) in case.memo for label, texts in rows.items())
    assert not re.search(r"_OFFSET|POLICY|[a-z]_[a-z]", case.memo)
    assert not re.search(
        "_OFFSET|POLICY", "".join(text for tab, text in case.texts.items() if tab != "Named cells")
    )


@pytest.mark.parametrize(("name", "models"), [("auto", ["POLICY"]), ("home", ["ROE", "PV_OFFSET"])])
def test_price_shows_the_other_methods_that_have_weight(filed, name, models):
    found = json.loads(run("price", filed[name].source, "--json").out)["lines"][0]["models"]
    assert list(found)[7:] == models
    for model in models:
        assert found[model]["upm"] == approx(filed[name].read(f"{model}_margin"), rel=1e-8)
        assert found[model]["premium"] == approx(filed[name].read(f"{model}_fair_premium"), rel=1e-8)


def test_a_change_in_rates_does_not_move_the_funds_held_for_losses(filed):
    read = filed["home"].read
    profit = read("premium") * 1.02 * (1 - 0.16) - read("expected_losses") - read("expenses")
    invested = 1.59 * read("expected_losses") + 6e6
    assert read("proposed_return") == approx((profit * 0.79 + invested * 0.05 * (1 - 0.85 * 0.21)) / 6e6)


def test_california_tests_the_proposed_rates_too(filed):
    home = filed["home"]
    assert home.read("proposed_premium") < home.read("ca_min_premium") < home.read("indicated_premium")
    assert f"proposed rates, {home.read('proposed_premium'):,.0f}, is below that range. [Actuary" in home.memo


def test_washington_tests_the_proposed_rates_too(filed):
    ratio = filed["auto"].read("wa_proposed_operating_ratio")
    assert f"At the proposed rates, the ratio of {ratio:.2%} is within the range" in filed["auto"].memo


def test_the_memorandum_says_what_the_models_hold_and_how_they_tax(filed):
    memo, read = filed["company"].memo, filed["company"].read
    assert f"holds equity of {read('policy_equity', 'Commercial auto'):,.0f} at the start" in memo
    assert f"equity of {read('equity', 'Commercial auto'):,.0f}" not in memo  # None of its models uses that.
    assert "does not discount loss reserves for tax" in memo
    inputs = exhibit_text(filed["auto"].book, "Inputs to").partition(":")[0]
    assert f"It discounts loss reserves for tax by the factors in {inputs}." in filed["auto"].memo
    above = [line for line in LINES["company"] if read("proposed_return", line) > 0.094]
    assert 0 < len(above) < 3 and memo.count("why a return above the target") == 1
    assert f"for {' and '.join(above)}, why a return above the target" in memo


def test_the_cover_counts_the_unsourced_inputs_that_the_memorandum_lists(filed):
    listed = re.search(r"have no stated source: (.*?)\.", filed["auto"].memo)[1]
    assert f"No source is stated for: {listed}." in filed["auto"].texts["Data checks"]
    assert f"no stated source: {listed.count(';') + 1}." in filed["auto"].texts["Cover"]


def test_it_is_said_how_the_models_use_allocated_capital(filed):
    company = filed["company"]
    words = "the same capital for each dollar"
    filings = build(read_lines(company.source)[0])[1]
    for key in ("Policy", "IRR"):
        assert any(words in str(cell.value) for cell in filings[0].written[key].sheet.cells.values())
    assert words in company.memo
    assert words not in exhibit_text(filed["auto"].book, "Internal rate of return")
    assert "does not use the equity" in exhibit_text(filed["auto"].book, "Policy model")


def test_the_equity_flows_hold_the_allocated_capital_for_each_dollar_of_reserve(filed):
    read, line = filed["company"].read, "Workers compensation"
    assert read("reserve_to_surplus", line) == approx(28000 / read("equity", line))


def test_the_cover_counts_the_allocations_unsourced_inputs_and_indexes_each_topic_once(filed):
    cover = filed["company"].texts["Cover"]
    assert "allocation of capital with no stated source: 7." in cover
    assert cover.count("Allocation of capital to the lines") == cover.count("Internal rate of return model") == 1
