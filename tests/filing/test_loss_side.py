"""Companies that mix the inputs of the loss side get one indication on every route, and in both engines."""

import copy
import json

import pytest
from engines import LikeExcel
from filing.editing import Live
from filing.test_blue_cells import shown_results
from filings import changed, make, reader, recalculated, write_assumptions
from pytest import approx
from ratemaking import loss_side
from support import run

import udfs
from xlpricing.files.assumptions_file import read_lines
from xlpricing.filing import build
from xlpricing.filing.frame.guards import ALL_WELL
from xlpricing.filing.frame.valid_ranges import input_of

CLOSE = {"abs": 1e-8, "rel": 0}
FULLEST = (0, 6, 10, 11)
COLUMNS = {
    "earned_premium": "Earned premium",
    "onlevel_premium": "On-level premium",
    "onlevel_factors": "On-level factor",
    "rate_index": "Rate index",
    "excess_losses": "Excess losses",
    "selected_ultimates": "Selected ultimate",
    "premium_factors": "Premium factor: Audits",
    "year_weights": "Weight",
}
WEIGHTS = {f"{method.lower().replace(' ', '_').replace('-', '_')}_weight": method for method in loss_side.METHODS}


def retyped(company, name, at, value):
    """The company once one cell of a named range is typed over. None for a name that it has no place for."""
    company, name = copy.deepcopy(company), input_of(name) if "_history_" not in name else name
    columns, values, tables = company["columns"], company["values"], company["tables"]
    if name in COLUMNS:
        columns[COLUMNS[name]][at] = value
    elif name == "loss_factors":
        own = [heading for heading in columns if heading.startswith(("Loss factor", "Benefit"))]
        columns[own[at % len(own)]][at // len(own)] = value
    elif name in WEIGHTS and isinstance(tables["weights"]["Reported"], list):
        tables["weights"][WEIGHTS[name]][at] = value
    elif name in WEIGHTS:
        tables["weights"][WEIGHTS[name]] = value
    elif name.endswith("_triangle"):
        tables[name][at // 5][at % 5] = value
    elif name.endswith("_switches"):
        company["switched off"] = [(name.partition("_")[0], loss_side.ORIGINS[at // 4], loss_side.AGES[at % 4])]
    elif "_history_" in name:
        table = tables["expenses" if name.startswith("expense") else "claim expenses"]
        table[list(table)[at]] = [*table[list(table)[at]]]
        table[list(table)[at]][int(name[-1]) - 1] = value
    elif name in ("capped_losses", "past_excess_losses"):
        year, capped, excess = tables["large"][at]
        tables["large"][at] = (year, value, excess) if name == "capped_losses" else (year, capped, value)
    elif name == "expected_loss_ratio":
        values[name] = [value if year == at else values[name] for year in range(5)]
    elif isinstance(values.get(name), float):
        values[name] = value
    else:
        return None
    return company


@pytest.mark.parametrize("seed", range(24))
def test_in_a_cell(seed):
    company = loss_side.random_company(seed)
    found = udfs.PRICING_VALUE("indicated_rate_change", loss_side.rows_of(company))
    assert found == approx(loss_side.change(company), **CLOSE)


@pytest.mark.parametrize("seed", FULLEST)
def test_a_backsolve_through_the_whole_chain(seed):
    company = loss_side.random_company(seed)
    for name in company["values"].keys() & {"severity_trend", "tail", "large_loss_load", "complement_loss_ratio"}:
        moved = company["values"][name] * 1.03
        target = loss_side.change(retyped(company, name, 0, moved))
        found = udfs.BACKSOLVE("indicated_rate_change", name, target, loss_side.rows_of(company))
        assert found == approx(moved, rel=1e-6), name


@pytest.mark.parametrize("seed", [*FULLEST, 3, 4])
def test_the_filing_and_price_agree_and_each_blue_cell_is_followed(tmp_path, seed):
    company = loss_side.random_company(seed)
    source = write_assumptions(tmp_path / "in.xlsx", Auto=loss_side.rows_of(company))
    live, (priced,) = Live(*build(read_lines(source)[0])), json.loads(run("price", source, "--json").out)["lines"]
    filed = loss_side.change(company)
    assert (live["indicated_rate_change"], priced["indication"]["Indicated rate change"]) == approx(
        (filed, filed), **CLOSE
    )
    if "current_multiplier" in company["values"]:
        assert live["proposed_multiplier"] == approx(1.45 * (1 + filed) / 0.96)
    last = {name: (where, at) for where, name, at in live.blue_cells() if live.cell(where).value}
    last |= {name: (where, at) for where, name, at in live.blue_cells() if "_switches" in name and at == 16}
    moved = 0
    for name, (where, at) in last.items():
        value = 0 if "_switches" in name else live.cell(where).value * 0.97
        if name != "policy_term" and (other := retyped(company, name, at, value)):
            with live.typed(where, value):
                assert live["filing_check"] == ALL_WELL, name
                assert live["indicated_rate_change"] == approx(loss_side.change(other), **CLOSE), name
                moved += abs(live["indicated_rate_change"] - filed) > 1e-6
        with live.typed(where, "n/a"):
            assert live["filing_check"] != ALL_WELL and not shown_results(live), name
    assert moved > 10


OTHER_FEATURES = {
    "policy years": [["year_basis", "policy"]],
    "fiscal years": [["fiscal_year_end", 6]],
    "as shown": [["rounding", "as shown"]],
    "pure premium": [["indication_method", "pure_premium"], ["complement", 700]],
    "dividends and a model": [["dividend_ratio", 0.02], ["weight_Target", 1], ["target_upm", 0.04]],
}


@pytest.mark.parametrize("feature", OTHER_FEATURES)
@pytest.mark.parametrize("seed", FULLEST[1:3])
def test_with_an_older_feature_the_cell_and_the_filing_agree(tmp_path, feature, seed):
    company = loss_side.random_company(seed)
    replaced = {
        "pure premium": ("complement", "last_permissible"),
        "dividends and a model": ("selected_provision",),
    }
    rows = [
        row
        for row in loss_side.rows_of(company)
        if not (row and str(row[0]).startswith(replaced.get(feature, ())))
    ]
    if feature == "fiscal years":
        rows = [[f"FY{row[0]}", *row[1:]] if row and row[0] in loss_side.ORIGINS else row for row in rows]
    rows += OTHER_FEATURES[feature]
    live = Live(*build(read_lines(write_assumptions(tmp_path / "in.xlsx", Auto=rows))[0]))
    found = udfs.PRICING_VALUE("indicated_rate_change", rows)
    assert live["indicated_rate_change"] == approx(found, **CLOSE)
    assert 1e-6 < abs(found - loss_side.change(company)) < 0.1


def _edited(seed):
    """A company after a switch, a weight and a trend are changed, and those changes by name."""
    company = loss_side.random_company(seed)
    trend = "loss_trend" if "loss_trend" in company["values"] else "severity_trend"
    edits = [("reported_switches", 13, 0), ("cape_cod_weight", 0, 7), (trend, 0, 0.071)]
    for edit in edits:
        company = retyped(company, *edit)
    return company, edits


@pytest.mark.office
def test_both_engines_before_and_after_a_switch_a_weight_and_a_trend_are_changed(tmp_path):
    books, expected = {}, {}
    for seed in FULLEST[1:]:
        company, (other, edits) = loss_side.random_company(seed), _edited(seed)
        books[seed] = make(tmp_path, f"{seed}", Auto=loss_side.rows_of(company)).read_bytes()
        books[-seed] = changed(books[seed], {(name, at): value for name, at, value in edits})
        expected |= {seed: loss_side.change(company), -seed: loss_side.change(other)}
        engine = LikeExcel(books[seed])
        assert engine.value("indicated_rate_change") == approx(expected[seed], **CLOSE)
        for name, at, value in edits:
            engine.set(name, [*engine.column(name)[:at], value])
        assert engine.value("indicated_rate_change") == approx(expected[-seed], **CLOSE)
    for name, data in recalculated(tmp_path, books).items():
        assert reader(data)("indicated_rate_change") == approx(expected[name], **CLOSE), name
