"""The filing, recalculated by a LibreOffice that has none of our functions."""

import re
import subprocess
import zipfile

import numpy as np
import openpyxl
import pytest
from filings import changed, make, reader, recalculated, write_assumptions
from pytest import approx
from support import (
    BASE,
    ROOT,
    block,
    by_label,
    cell_values,
    company,
    differences,
    flat,
    named_cells,
    run,
)

import udfs
from xlpricing.inputs.example import SECTIONS
from xlpricing.published import darcy_gorvett
from xlpricing.published.werner_modlin import appendix_a_block

COMPANIES = 20
EXCEL_2016 = {
    "ABS",
    "_xlfn.AGGREGATE",
    "AND",
    "AVERAGE",
    "COUNTA",
    "FIXED",
    "INDEX",
    "INT",
    "ISERROR",
    "MATCH",
    "COUNT",
    "DAY",
    "EOMONTH",
    "EXP",
    "LN",
    "MONTH",
    "PRODUCT",
    "RSQ",
    "SIGN",
    "SLOPE",
    "YEAR",
    "IF",
    "IFERROR",
    "IRR",
    "ISNUMBER",
    "MAX",
    "MIN",
    "NA",
    "OR",
    "ROUND",
    "SQRT",
    "SUM",
    "SUMPRODUCT",
    "_xlfn.NORM.S.DIST",
}
NO_PREMIUM = BASE | {
    "equity": None,
    "premium_to_equity": 0.5,
    "payout": [0.05] * 20,
    "invest_return": 0.04,
    "tax_rate": 0.21,
}
EXAMPLE = {name: value for section in SECTIONS.values() for name, value in section.items() if value is not None}


def random_company(seed, variant):
    """The same seed gives the same set of inputs in each variant, with other values."""
    layout, between = np.random.default_rng(seed), np.random.default_rng([seed, variant]).uniform
    losses, years = 10 ** between(2, 9), int(layout.choice([1, 2, 5, 12, 30]))
    shares = between(0, 1, years + 2 * variant) * 0.8 ** np.arange(years + 2 * variant)
    shares[-1] *= -0.3 if years > 2 and seed % 3 == 0 else 1
    values = {
        "losses": losses,
        "expenses": losses * between(0, 0.3),
        "variable_expense": between(0, 0.25),
        "premium": losses * between(1.2, 1.6),
        "invested_assets": losses * between(1, 3),
        "payout": (shares / shares.sum()).tolist(),
        "risk_free": between(-0.01, 0.08),
        "market_premium": between(0.04, 0.08),
        "market_sd": between(0.15, 0.25),
        "invest_return": between(0, 0.09),
        "invest_sd": between(0, 0.2),
        "asset_beta": between(0.3, 0.6),
        "uw_beta": between(-0.3, 0.3),
        "correlation": between(-0.3, 0.3),
        "loss_sd": losses * between(0.02, 0.4),
        "loss_timing": between(0, 1),
        "tax_rate": between(0, 0.4) * (seed % 5 > 0),
        "tax_discount_rate": between(0, 0.08),
        "target_upm": between(0, 0.08),
        "contingency": between(0, 0.02),
        "factor_premiums": between(0, 0.04, 3).tolist(),
        "factor_betas": between(-0.5, 1, 3).tolist(),
        **{f"weight_{model}": between(0, 1) for model in ("TRR", "DCF", "IRR", "OPM")},
    }
    for options in (
        ({"equity": losses * between(0.3, 1.5)}, {"premium_to_equity": between(1, 3)}),
        ({"equity_beta": between(0.5, 1.5)}, {"cost_of_capital": between(0.06, 0.14)}),
        ({"loss_discount_ratio": between(0, 1)}, {"loss_discount_rate": between(0, 0.05)}),
        ({"invest_tax_ratio": between(0.5, 1)}, {"invest_tax_rate": between(0, 0.3)}, {}),
        ({"leverage_basis": "solved"}, {}),
        ({"funds_coef": between(0.5, 2), "payout_years": between(0.5, 3)}, {}),
        (
            {
                "premium_pattern": [0.7, 0.3],
                "expense_pattern": [0.2, 0.7, 0.1],
                "prepaid_years": 1,
                "reference_payout": [0.9, 0.1],
            },
            {},
        ),
    ):
        values |= options[layout.integers(len(options))]
    return values


def assert_matches_the_core(data, values):
    cell, core = reader(data), udfs.PRICING_COMPARE(block(values))
    margins = by_label(core, "UPM")
    for model, premium in by_label(core, "Premium").items():
        assert cell(f"{model}_fair_premium") == approx(premium, rel=1e-8), model
        assert cell(f"{model}_margin") == approx(margins[model], abs=1e-8), model
        assert cell(f"{model}_check") == "OK"
    weights = {name[7:]: weight for name, weight in values.items() if name.startswith("weight_")}
    provision = sum(weight * margins[model] for model, weight in weights.items()) / sum(weights.values())
    indicated = udfs.TARGET_PREMIUM(
        values["losses"], values["expenses"], provision + values["contingency"], values["variable_expense"]
    )
    selected = [cell(name) for name in ("profit_provision", "permissible_loss_ratio", "indicated_rate_change")]
    assert selected == approx(
        [provision, values["losses"] / indicated, indicated / values["premium"] - 1], abs=1e-8
    )

    def other(name, **more):
        takes = [row[0] for row in udfs.XLP_HELP(name)[1:]]
        return getattr(udfs, name)(
            **{key: more[key] if key in more else cell(key) for key in takes if key != "periods_per_year"}
        )

    moved = cell("ROE_fair_premium") / values["premium"] if "leverage_basis" in values else 1
    at_own = {"premium_to_equity": cell("premium_to_equity") * moved, "funds_coef": cell("funds_coef") / moved}
    at_own = {name: values.get(name, value) for name, value in at_own.items()}
    assert cell("ROE_margin") == approx(other("ROE_UPM", **at_own), abs=1e-8)
    assert [cell(f"{model}_check") for model in ("ROE", "CY_OFFSET", "PV_OFFSET")] == ["OK"] * 3
    assert cell("CY_OFFSET_margin") == approx(other("CY_OFFSET_UPM"), abs=1e-8)
    assert cell("PV_OFFSET_margin") == approx(
        other("PV_OFFSET_UPM", payout=values["payout"], reference_payout=values.get("reference_payout", 1)),
        abs=1e-8,
    )
    expenses, paid = (
        values["expenses"] + values["variable_expense"] * values["premium"],
        values["losses"] * np.array(values["payout"]),
    )
    assert cell("investor_flows") == approx(
        flat(other("EQUITY_FLOWS", expenses=expenses, paid_losses=paid))[0], rel=1e-8
    )


@pytest.mark.office
@pytest.mark.parametrize("half", [0, 1])
def test_random_companies_recalculate_to_the_core_also_after_their_inputs_change(tmp_path, half):
    seeds, books = range(half, COMPANIES, 2), {}
    for seed in seeds:
        books[f"{seed}-0"] = make(tmp_path, str(seed), Auto=random_company(seed, 0)).read_bytes()
        books[f"{seed}-1"] = changed(books[f"{seed}-0"], random_company(seed, 1))
    results = recalculated(tmp_path, books)
    for seed in seeds:
        assert_matches_the_core(books[f"{seed}-0"], random_company(seed, 0))
        stored, calculated = cell_values(books[f"{seed}-0"]), cell_values(results[f"{seed}-0"])
        assert differences(stored, calculated, 1e-9 * random_company(seed, 0)["losses"]) == {}
        for variant in (0, 1):
            assert_matches_the_core(results[f"{seed}-{variant}"], random_company(seed, variant))
            assert cell_values(results[f"{seed}-{variant}"])["Sensitivity!A5"].startswith(
                "OUT OF DATE" if variant else "OK"
            )


@pytest.fixture(scope="module")
def special(tmp_path_factory):
    folder = tmp_path_factory.mktemp("special")
    header, *years = darcy_gorvett.triangle("paid")
    triangle = block(
        {name: value for name, value in BASE.items() if name != "payout"} | {"tail": 1.008, "last_n": 3}
    ) + [["paid_triangle", *header[1:]], *years]
    lognormal = make(folder, "lognormal", Auto=BASE | {"distribution": "lognormal"}).read_bytes()
    paper = make(folder, "paper", Auto=BASE).read_bytes()
    books = {
        "lines": make(
            folder,
            "lines",
            Auto=BASE,
            Home=EXAMPLE | {"line": "Home & 'Farm' [2027]: a very long name"},
            Slow=NO_PREMIUM,
        ).read_bytes(),
        "triangle": make(folder, "triangle", Auto=triangle).read_bytes(),
        "lognormal": lognormal,
        "stale": changed(lognormal, {"loss_sd": 50000}),
        "short": changed(paper, {"payout": [0.5, 0.4, *[0] * 13]}),
        "riskless": changed(paper, {"invest_sd": 0, "loss_sd": 0}),
        "no equity": changed(paper, {"equity": 0}),
    }
    return {name: reader(data) for name, data in recalculated(folder, books).items()} | {
        "triangle block": triangle
    }


@pytest.mark.office
class TestSpecialCases:
    def test_several_lines_have_local_names(self, special):
        assert special["lines"]("DCF_fair_premium", "Auto") == approx(253040.44, abs=0.005)
        assert special["lines"]("risk_free", "Home & Farm 2027 a very long na") == 0.04

    def test_no_positive_premium_is_an_error_and_an_unweighted_selection_asks_for_weights(self, special):
        assert special["lines"]("IRR_fair_premium", "Slow") == special["no equity"]("OPM_fair_premium") == "#N/A"
        assert special["lines"]("IRR_check", "Slow") == "No positive premium"
        assert special["lines"]("profit_provision", "Slow") == "#N/A"
        assert "Give weights" in special["lines"]("selection_check", "Slow")
        margins = [upm for _, _, upm in udfs.PRICING_COMPARE(company(**NO_PREMIUM))[1:] if isinstance(upm, float)]
        assert special["lines"]("margin_spread", "Slow") == approx(max(margins) - min(margins))

    def test_a_triangle_is_developed_live(self, special):
        assert special["triangle"]("IRR_margin") == approx(
            by_label(udfs.PRICING_COMPARE(special["triangle block"]), "UPM")["IRR"], abs=1e-8
        )

    def test_a_lognormal_value_becomes_an_error_when_the_inputs_change(self, special):
        assert special["lognormal"]("OPM_fair_premium") == approx(253295.59, abs=0.005)
        assert special["stale"]("OPM_fair_premium") == "#N/A"

    def test_a_payout_that_no_longer_sums_to_1_and_risks_of_zero(self, special):
        assert special["short"]("DCF_margin") == special["short"]("IRR_margin") == "#N/A"
        assert special["riskless"]("OPM_fair_premium") == approx(
            udfs.OPM_PREMIUM(193605, 59062, 189360, 1.5, 0.05, 0, 0, 0.34, 0.272)
        )


def test_it_is_a_plain_workbook(tmp_path):
    with zipfile.ZipFile(make(tmp_path, Auto=BASE, Home=EXAMPLE, Raw=appendix_a_block())) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    assert not [name for name in parts if re.search("vba|external|metadata", name)]
    formulas = " ".join(
        re.sub('"[^"]*"', "", each) for part in parts.values() for each in re.findall("<f>([^<]*)", part)
    )
    assert set(re.findall(r"([\w.]+)\(", formulas)) <= EXCEL_2016
    assert "iterate" not in parts["xl/workbook.xml"]
    assert f"Made by xlpricing {udfs.XLP_VERSION()}." in parts["xl/sharedStrings.xml"]


@pytest.mark.parametrize("name", ["=1+1", "@Risk", "+A1", "http://example.com", "A&B <Co>", "{=SUM(1)}"])
def test_a_companys_name_stays_text(tmp_path, name):
    book = openpyxl.load_workbook(make(tmp_path, Auto=BASE | {"company": name, "line": name}))
    for defined in ("company", "line"):
        cell = named_cells(book, defined)[0]
        assert (cell.value, cell.data_type, cell.hyperlink) == (name, "s", None)


def test_with_several_lines_a_topic_has_one_number(tmp_path):
    book = openpyxl.load_workbook(make(tmp_path, Auto=BASE, Home=BASE | {"line": "Homeowners multiple peril"}))
    assert "risk_free" in book["Homeowners multiple peril"].defined_names
    titles = {str(cell) for sheet in book for (cell,) in sheet.iter_rows(max_col=1, values_only=True)}
    (dcf,) = (title for title in titles if title.endswith(": Discounted cash flow model"))
    (sensitivity,) = (title for title in titles if re.match(r"\w[\w ]+ \d+: Sensitivity", title))
    assert dcf == "Exhibit 6: Discounted cash flow model" and sensitivity.startswith("Work paper")


def test_a_model_that_lacks_an_input_is_left_out_unless_it_has_weight(tmp_path):
    few = {name: BASE[name] for name in ("losses", "expenses", "target_upm")}
    assert reader(make(tmp_path, Auto=few).read_bytes())("profit_provision") == 0.05
    result = run(
        "filing",
        write_assumptions(tmp_path / "in.xlsx", Auto=few | {"weight_DCF": 1}),
        "-o",
        tmp_path / "out.xlsx",
    )
    assert "weight_DCF is not zero, but that model lacks payout" in result.err
    assert not (tmp_path / "out.xlsx").exists()


@pytest.mark.parametrize(("basis", "premium", "earned"), [("given", 8698, 0.108), ("solved", 8558, 0.094)])
def test_the_total_return_exhibit_says_what_its_premium_earns(tmp_path, basis, premium, earned):
    text = (ROOT / "tests/files/ordinary/long_tailed.csv").read_text("utf-8")
    (tmp_path / "in.csv").write_text(f"{text}\nleverage_basis,{basis}\n")
    assert run("filing", tmp_path / "in.csv", "-o", tmp_path / "out.xlsx").code == 0
    cell = reader((tmp_path / "out.xlsx").read_bytes())
    assert cell("TRR_fair_premium") == approx(premium, abs=0.5)
    assert cell("TRR_earned_return") == approx(earned, abs=0.0005)
    assert (cell("ICAPM_earned_return") == approx(0.04)) == (basis == "solved")


def test_with_no_weights_a_model_with_no_solution_is_not_dropped(tmp_path):
    result = run("filing", write_assumptions(tmp_path / "in.xlsx", Auto=NO_PREMIUM), "-o", tmp_path / "out.xlsx")
    assert result.code == 0
    assert "the selection is an error" in result.err
    assert reader((tmp_path / "out.xlsx").read_bytes())("indicated_rate_change") == "#N/A"


def test_solved_leverage_needs_no_current_premium(tmp_path):
    values = BASE | {"premium": None, "premium_to_equity": None, "funds_coef": None, "leverage_basis": "solved"}
    cell = reader(make(tmp_path, Auto=values).read_bytes())
    for model, premium, _ in udfs.PRICING_COMPARE(company(**values))[1:]:
        assert (cell(f"{model}_fair_premium"), cell(f"{model}_check")) == (approx(premium), "OK")


def test_a_unit_slip_stops_the_filing(tmp_path):
    source = write_assumptions(tmp_path / "in.xlsx", Auto=BASE | {"loss_sd": 0.25})
    assert "looks like a CV" in run("filing", source, "-o", tmp_path / "out.xlsx").err


def test_the_sensitivity_values_are_the_cores(tmp_path):
    sheet = openpyxl.load_workbook(make(tmp_path, Auto=BASE), data_only=True)["Sensitivity"]
    selection, margins = (row for row in sheet.values if row[0] == "Risk-free rate, lower")
    assert selection[1:3] == approx((BASE["risk_free"], BASE["risk_free"] - 0.01))
    compared = udfs.PRICING_COMPARE(block(BASE), [["risk_free", selection[2]]])
    assert margins[1:7] == approx([row[2] for row in compared[2:8]])


@pytest.mark.office
def test_the_pdf_has_every_exhibit_and_no_cell_too_narrow(tmp_path):
    assert (
        run("new", tmp_path / "in.xlsx", "--model", "all").code
        == run("filing", tmp_path / "in.xlsx", "-o", tmp_path / "f.xlsx", "--pdf").code
        == 0
    )
    text = subprocess.run(
        ["pdftotext", tmp_path / "f.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    index = [row[0] for row in openpyxl.load_workbook(tmp_path / "f.xlsx")["Cover"].values]
    numbers = [each for each in index if re.fullmatch(r"(Exhibit|Work paper) \d+", str(each))]
    assert len(numbers) > 20 and [number for number in numbers if f"{number}:" not in text] == []
    assert "###" not in text
    assert "The other blue cells" not in text


def test_lines_named_in_emoji_get_sheet_names_that_excel_takes(tmp_path):
    line = BASE | {"line": "\U0001f697" * 31}
    names = openpyxl.load_workbook(make(tmp_path, Auto=line, Home=line)).sheetnames
    assert max(len(name.encode("utf-16-le")) for name in names) <= 62
    assert len([name for name in names if name.startswith("\U0001f697")]) == 2
