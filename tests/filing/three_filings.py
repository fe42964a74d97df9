"""The assumptions of three realistic filings: auto, homeowners, and a company of three lines."""

import openpyxl
from filings import write_assumptions
from support import run

TAX_FACTORS = [0.965, 0.958, 0.955, 0.951, 0.945, 0.948, 0.96]
POLICY = {"collection_pattern": [0.4, 0.2, 0.2, 0.2]}


def _from_form(path, title, changes):
    """The form that `xlpricing new` writes, with some values typed over and others added."""
    assert run("new", path, "--force", "--model", "all").code == 0
    book = openpyxl.load_workbook(path)
    sheet = book.worksheets[0]
    sheet.title = title
    rows = {cell.value: cell.row for cell in sheet["A"]}
    for name, value in changes.items():
        if name in rows:
            sheet.cell(rows[name], 2).value = value
        else:
            sheet.append([None])
            sheet.append([name, *(value if isinstance(value, list) else [value])])
    for cell in sheet["C"]:
        if cell.value == "Example only: replace it":
            cell.value = "Company study, 2026"
    book.save(path)
    return path


def auto(path):
    changes = {
        "state": "Washington",
        "weight_POLICY": 3,
        "weight_IRR": 0,
        "weight_OPM": 0,
        "proposed_change": 0.02,
    }
    reason = "The policy model follows our instalment plans and today's tax law, so it has most weight."
    return _from_form(path, "Auto", changes | {"tax_factors": TAX_FACTORS, "selection_reason": reason})


def home(path):
    changes = {
        "state": "California",
        "line": "Homeowners",
        "cat_load": 0.22,
        "net_reinsurance": 350000,
        **dict.fromkeys(["weight_DCF", "weight_IRR", "weight_OPM"], 0),
        "weight_ROE": 2,
        "weight_PV_OFFSET": 1,
        "unused_models": "omit",
        "reference_payout": [0.8, 0.15, 0.05],
        "efficiency_standard": 0.33,
        "max_profit_factor": 0.09,
        "min_profit_factor": -0.04,
        "surplus_ratio": 0.75,
        "reserves_ratio": 0.9,
        "unearned_ratio": 0.52,
        "proposed_change": 0.02,
    }
    return _from_form(path, "Home", changes)


def company(path):
    shared = {
        "company": "Example Mutual",
        "state": "Example State",
        "effective_date": "2027-07-01",
        "risk_free": 0.04,
        "market_premium": 0.06,
        "equity_beta": 0.9,
        "uw_beta": 0.1,
        "invest_return": 0.045,
        "invest_sd": 0.05,
        "loss_discount_ratio": 0.6,
        "tax_rate": 0.21,
        "invest_tax_ratio": 0.85,
        "tax_discount_rate": 0.035,
        "contingency": 0.01,
    }
    slow = [20, 22, 14, 9, 6, 4.5, 3.5, 3, 2.5, 2, 2, 1.8, 1.6, 1.5, 1.4, 1.2, 1.1, 1, 1, 0.9]
    comp = {"line": "Workers compensation", "payout": [share / 100 for share in slow], "losses": 7200}
    comp |= {"expenses": 600, "variable_expense": 0.19, "premium": 10000, "invested_assets": 36000}
    comp |= POLICY | {"loss_sd": 1300, "target_upm": 0.025, "weight_POLICY": 1, "weight_IRR": 1}
    motor = {"line": "Commercial auto", "payout": [0.35, 0.3, 0.2, 0.1, 0.05], "losses": 4300, "expenses": 400}
    motor |= {"variable_expense": 0.18, "premium": 6000, "weight_DCF": 1, "weight_IRR": 1, "unused_models": "omit"}
    fire = {"line": "Commercial property", "payout": [0.75, 0.2, 0.05], "losses": 2500, "expenses": 300}
    fire |= {"variable_expense": 0.2, "premium": 4000, "selected_provision": 0.06, "unused_models": "omit"}
    fire |= {"selection_reason": "The models make no charge for catastrophe risk."}
    firm = [
        ["Line", "liabilities", "liability_vols"],
        ["Workers compensation", 28000, 0.12],
        ["Commercial auto", 8000, 0.1],
        ["Commercial property", 3000, 0.25],
        [],
        ["Class", "assets", "asset_vols"],
        ["Bonds", 44000, 0.04],
        ["Stocks", 9000, 0.18],
        [],
        ["liability_corr", 0.3],
        ["asset_corr", 0.2],
        ["cross_corr", 0],
    ]
    return write_assumptions(path, Company=firm, Comp=shared | comp, Motor=shared | motor, Property=shared | fire)
