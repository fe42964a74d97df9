"""The company's sheet, its Myers-Read exhibit, and the option exhibit's default put."""

import io
import json

import openpyxl
import pytest
from filings import changed, make, reader, recalculated, write_assumptions
from pytest import approx
from scipy import stats
from support import BASE, block, column, named_cells, run

import udfs

LINE = {name: value for name, value in BASE.items() if name not in ("equity", "premium_to_equity")}
NAMES = ["Auto", "Home", "Comp"]
FIRM = {
    "liabilities": [200000, 150000, 400000],
    "liability_vols": [0.1, 0.2, 0.15],
    "liability_corr": [[1, 0.3, 0.5], [0.3, 1, 0.1], [0.5, 0.1, 1]],
    "assets": [900000, 250000],
    "asset_vols": [0.04, 0.2],
    "asset_corr": 0.2,
    "cross_corr": [[-0.1, 0, -0.2], [0.1, -0.05, 0]],
}


def company_rows(names=NAMES, **changes):
    rows = []
    for name, value in (FIRM | changes).items():
        if name in ("liabilities", "liability_vols") and names:
            value = [list(pair) for pair in zip(names, value)]
        table = [[value]] if not isinstance(value, list) else value if isinstance(value[0], list) else [value]
        rows += [[None if index else name, *row] for index, row in enumerate(table) if value is not None]
    return rows


def sheets(**changes):
    return {"Comp": LINE, "Company": company_rows(), "Auto": LINE, "Home": LINE} | changes


def allocated(**changes):
    given = {
        name: [[each] for each in value] if isinstance(value, list) and not isinstance(value[0], list) else value
        for name, value in (FIRM | changes).items()
    }
    return column(udfs.MR_ALLOC(**given), "Capital")[:3]


def premiums_of(capital):
    """By line, from the cell functions. Old years' reserves hold their own capital, so the policies' is a part."""

    def compared(equity):
        return {row[0]: row[1] for row in udfs.PRICING_COMPARE(block(LINE | {"equity": equity}))}

    found = []
    for equity, owed in zip(capital, FIRM["liabilities"]):
        for_a_year, until_paid = compared(equity), compared(equity / owed * LINE["losses"])
        policy = udfs.POLICY_PREMIUM(
            **{name: LINE[name] for name in ("losses", "expenses", "payout", "invest_return", "tax_rate")},
            cost_of_capital=LINE["risk_free"] + LINE["equity_beta"] * LINE["market_premium"],
            invest_tax_rate=LINE["invest_tax_ratio"] * LINE["tax_rate"],
            liability_to_surplus=owed / equity,
        )
        found.append(
            {"TRR": for_a_year["TRR"], "DCF": until_paid["DCF"], "IRR": until_paid["IRR"], "POLICY": policy}
        )
    return found


@pytest.mark.office
def test_plain_libreoffice_allocates_as_the_function_does_and_the_premiums_follow(tmp_path):
    edits = {
        "riskier": {"liability_vols": [0.1, 0.3, 0.15]},
        "safe": {"liability_vols": [0.0051, 0.005, 0.004], "asset_vols": [0.001, 0.002]},
    }
    books, cases = {}, {}
    for distribution in ("lognormal", "normal"):
        data = make(tmp_path, distribution, **sheets(Company=company_rows(distribution=distribution))).read_bytes()
        for name, edit in edits.items():
            books[distribution + name] = changed(data, edit)
            cases[distribution + name] = edit | {"distribution": distribution}
    premiums = {}
    for name, data in recalculated(tmp_path, books).items():
        book, expected = openpyxl.load_workbook(io.BytesIO(data), data_only=True), allocated(**cases[name])
        assert [cell.value for cell in named_cells(book, "allocated_capital")] == approx(expected, rel=1e-8)
        assert named_cells(book, "capital_check")[0].value == "OK"
        for line, wanted in zip(NAMES, premiums_of(expected)):
            premiums[name, line] = {
                model: named_cells(book, f"{model}_fair_premium", line)[0].value for model in wanted
            }
            assert premiums[name, line] == approx(wanted, rel=1e-8)
    for model, filed in premiums_of(allocated(distribution="normal"))[1].items():
        assert premiums["normalriskier", "Home"][model] > 1.001 * filed


TABLES = [
    ["Line", "liabilities", "liability_vols", "Source"],
    *([*row, "Reserve study"] for row in zip(NAMES, FIRM["liabilities"], FIRM["liability_vols"])),
    ["Total", 750000],
    [],
    ["Class", "assets", "asset_vols"],
    *map(list, zip(["Bonds", "Stocks"], FIRM["assets"], FIRM["asset_vols"])),
    *(row for row in company_rows(None, liabilities=None, liability_vols=None, assets=None, asset_vols=None)),
]


@pytest.mark.parametrize("rows", [company_rows(), TABLES, [*TABLES[:2], [], *TABLES[2:8], [], *TABLES[8:]]])
def test_price_takes_each_lines_allocated_equity(tmp_path, rows):
    result = json.loads(
        run("price", write_assumptions(tmp_path / "in.xlsx", **sheets(Company=rows)), "--json").out
    )
    found = {line["line"]: line["models"]["DCF"]["premium"] for line in result["lines"]}
    assert found == approx({line: each["DCF"] for line, each in zip(NAMES, premiums_of(allocated()))})
    assert not result["skipped_sheets"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"Auto": LINE | {"equity": 100000}}, "allocates this line's equity"),
        ({"Auto": LINE | {"premium_to_equity": 2}}, "allocates this line's equity"),
        ({"Company": company_rows(["Auto", "Home", "Marine"])}, '"Marine" matches no line'),
        ({"Company": company_rows(None)}, "each line's name"),
        ({"Company": company_rows(assets=[500000, 100000])}, "is negative"),
        ({"Company": company_rows(liability_corr=-0.45, cross_corr=0)}, '"Auto" is negative'),
        ({"Company": company_rows(assets=None)}, "needs it"),
        ({"Company": TABLES[:9]}, "liability_corr: the company's sheet needs it"),
        ({"Company": [TABLES[0], [None, 200000, 0.1], *TABLES[2:]]}, "row 2 has no name"),
        ({"Company": [*TABLES[:9], [], ["liabilty_corr", 0.3, 0.3]]}, "did you mean liability_corr?"),
        ({"Again": company_rows()}, "only one sheet"),
        ({"Marine": LINE}, "name this line"),
    ],
)
def test_a_company_sheet_that_does_not_fit_is_refused(tmp_path, changes, words):
    result = run("price", write_assumptions(tmp_path / "in.xlsx", **sheets(**changes)))
    assert result.code and words in result.err


def test_a_line_left_out_and_amounts_in_another_unit_are_pointed_out(tmp_path):
    thousands = company_rows(liabilities=[200, 150, 400], assets=[900, 250])
    warnings = run("price", write_assumptions(tmp_path / "in.xlsx", **sheets(Company=thousands, Sea=BASE))).err
    assert "Auto: check liabilities" in warnings and "Sea: check equity" in warnings


def test_a_lines_own_surplus_ratio_stands_and_is_pointed_out(tmp_path):
    own = LINE | {"liability_to_surplus": 9, "weight_POLICY": 1}
    result = run("price", write_assumptions(tmp_path / "in.xlsx", **sheets(Auto=own)), "--json")
    alone = run("price", write_assumptions(tmp_path / "one.xlsx", Auto=own), "--json")
    assert (
        json.loads(result.out)["lines"][1]["models"]["POLICY"]
        == json.loads(alone.out)["lines"][0]["models"]["POLICY"]
    )
    assert "in place of its allocated capital" in result.out


def test_a_block_may_give_the_capital_for_each_dollar_and_solve_for_it():
    given = BASE | {"capital_per_liability": 0.4}
    margins = column(udfs.PRICING_COMPARE(block(given)), "UPM")
    held = column(udfs.PRICING_COMPARE(block(LINE | {"equity": 0.4 * BASE["losses"]})), "UPM")
    assert margins[3:5] == approx(held[3:5])
    assert margins[:3] == approx(column(udfs.PRICING_COMPARE(block(BASE)), "UPM")[:3])
    assert udfs.BACKSOLVE("IRR_UPM", "capital_per_liability", held[4], block(BASE)) == approx(0.4)


def test_the_default_put_is_the_expected_shortfall(tmp_path):
    given = LINE | {"equity": 60000, "payout_years": 1.5, "correlation": 0}
    cell = reader(make(tmp_path, Auto=given).read_bytes())
    net, rate = cell("OPM_fair_premium") - given["expenses"], given["risk_free"]
    funds = 60000 + 1.5 * net
    sd = ((funds * given["invest_sd"]) ** 2 + given["loss_sd"] ** 2) ** 0.5
    firm = stats.norm(60000 + net + funds * rate - given["losses"], sd)
    assert cell("OPM_default_put") == approx(firm.expect(lambda x: -x, lb=-20 * sd, ub=0) / (1 + rate))
