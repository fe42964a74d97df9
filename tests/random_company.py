"""A random company's inputs, and the pieces of a sheet that hold them.

A company takes one way from each group. A later input is drawn once it stands in a way, and until then
a test fails.
"""

import datetime
from random import Random

from hypothesis import strategies as st

from xlpricing.case.models import MODELS
from xlpricing.inputs import INPUTS, Axis, Kind
from xlpricing.inputs.glossary.headings import COLUMNS, KEY_COLUMNS

YEARS = [2021, 2022, 2023, 2024, 2025]
PAYOUT = [0.45, 0.3, 0.15, 0.1]
QUARTERS = [f"{2024 + at // 4}Q{at % 4 + 1}" for at in range(8)]


def _triangle(first, links):
    rows = []
    for at, year in enumerate(YEARS):
        amounts = [first * 1.05**at]
        for link in links[: len(YEARS) - 1 - at]:
            amounts.append(amounts[-1] * link)
        rows.append([year, *amounts])
    return [[None, 12, 24, 36, 48, 60], *rows]


_VOLUME = {
    "experience_years": YEARS,
    "earned_premium": [8100.0, 8400.0, 8800.0, 9100.0, 9600.0],
    "earned_exposures": [1010.0, 1030.0, 1040.0, 1070.0, 1100.0],
    "effective_date": datetime.date(2027, 7, 1),
}
_TRIANGLE = {"reported_triangle": _triangle(3600.0, [1.3, 1.12, 1.06, 1.04])}
_LOSSES = {
    "reported_losses": [5500.0, 5600.0, 5400.0, 5100.0, 4300.0],
    "development_factors": [1.04, 1.08, 1.15, 1.25, 1.6],
}
_HISTORY = {
    "change_dates": [datetime.date(2022, 4, 15), datetime.date(2023, 10, 1), datetime.date(2025, 2, 1)],
    "rate_changes": [0.04, -0.02, 0.06],
}
_TRENDS = {"loss_trend": 0.045, "premium_trend": 0.015}
_TREND_DATA = [[None, "Severity"], *([quarter, 430.0 + 6 * at] for at, quarter in enumerate(QUARTERS))]
_EXPERIENCE = [
    [_VOLUME, _VOLUME | {"latest_period": "whole", "year_weights": [0.1, 0.15, 0.2, 0.25, 0.3]}],
    [
        _TRIANGLE,
        _LOSSES,
        _TRIANGLE | {"reported_average": "simple", "reported_last_n": 2, "reported_tail": 1.05},
        _TRIANGLE | {"selected_factors": [1.32, 1.13, 1.07, 1.04], "ultimate_method": "cape_cod"},
        _LOSSES
        | {"ultimate_method": "bornhuetter_ferguson", "expected_loss_ratio": [0.6, 0.61, 0.62, 0.63, 0.64]},
    ],
    [_HISTORY, {}, _HISTORY | {"in_force": [False, True, False], "policy_term": 0.5}],
    [
        _TRENDS,
        _TRENDS | {"years_in_effect": 2, "year_basis": "policy", "trend_data": _TREND_DATA},
        _TRENDS | {"past_loss_trend": 0.02, "latest_loss_date": datetime.date(2025, 9, 1)},
        _TRENDS | {"latest_written_premium": 9.4, "latest_premium_date": datetime.date(2025, 11, 15)},
        {"loss_trend_factors": [1.3, 1.25, 1.2, 1.15, 1.1]},
    ],
    [
        {},
        {"ulae_factor": 1.08},
        {
            "ulae_years": YEARS[2:],
            "paid_ulae": [440.0, 455.0, 470.0],
            "paid_losses_and_alae": [5300.0, 5600.0, 5800.0],
        },
    ],
    [
        {},
        {"cat_load": 0.03},
        {
            "cat_years": YEARS[1:],
            "cat_losses": [90.0, 20.0, 410.0, 55.0],
            "noncat_losses": [5100.0, 5300.0, 5500.0, 5900.0],
        },
        {"nonmodelled_cat": 0.2, "modelled_cat": 0.3},
    ],
    [
        {},
        {"net_reinsurance": 70.0},
        {"reinsurance_premium": 300.0, "reinsurance_recoveries": 180.0, "exposure_growth": 0.02},
    ],
    [
        {"variable_expense": 0.18, "fixed_expense_ratio": 0.07},
        {
            "expense_items": ["Commission", "General", "Taxes"],
            "expense_ratios": [0.14, 0.07, 0.03],
            "fixed_shares": [0.1, 0.75, 0.2],
        },
        {"variable_expense": 0.18, "fixed_expense": 0.7, "fixed_expense_trend": 0.03, "expense_trend_years": 2.5},
        {"variable_expense": 0.18, "expenses": 800.0},
    ],
    [
        {},
        {"credibility": 0.7, "complement": 0.03},
        {"claims": 700.0, "complement": 0.03},
        {"claim_counts": [290.0, 300.0, 310.0, 305.0, 295.0], "credibility_standard": 3000.0, "complement": 0.03},
    ],
    [{}, {"modification": -0.05, "average_loss_cost": 5.5}],
]
_COUNTS = {"count_triangle": _triangle(250.0, [1.15, 1.05, 1.02, 1.01]), "count_tail": 1.01}
_ALAE = {"alae_triangle": _triangle(200.0, [1.8, 1.4, 1.2, 1.1]), "alae_tail": 1.06}
_EXCESS = {"excess_losses": [410.0, 90.0, 260.0, 520.0, 130.0]}
_PARTS = {"frequency_trend": -0.015, "severity_trend": 0.06}
_PAID = {"paid_triangle": _triangle(2400.0, [1.6, 1.2, 1.1, 1.05])}
_LOSS_SIDE = [
    [_VOLUME | _TRIANGLE | {"variable_expense": 0.18}],
    [
        _HISTORY,
        {"onlevel_premium": [9200.0, 9300.0, 9500.0, 9600.0, 9800.0]},
        {"onlevel_factors": [1.14, 1.11, 1.08, 1.05, 1.02]},
        {"rate_index": [1.01, 1.04, 1.07, 1.1, 1.13], "current_rate_index": 1.17},
    ],
    [
        {},
        {"loss_factors": [1.09, 1.07, 1.05, 1.03, 1.01], "premium_factors": [0.95, 0.96, 0.97, 0.98, 0.99]},
    ],
    [_TRENDS, _PARTS, _PARTS | {"past_frequency_trend": 0.01, "past_severity_trend": 0.03}],
    [
        {},
        {"excluded_valuations": [2023]},
        {"excluded_origins": [2022, 2022], "excluded_ages": [12, 24], "excluded_triangles": ["Reported", "All"]},
    ],
    [
        {},
        _EXCESS | {"large_loss_load": 0.06, "large_loss_cap": 250.0},
        _EXCESS
        | {
            "large_loss_years": [2018, 2019, 2020],
            "capped_losses": [4300.0, 4500.0, 4800.0],
            "past_excess_losses": [120.0, 510.0, 260.0],
        },
    ],
    [
        _ALAE,
        {"selected_ultimates": [6300.0, None, None, 6900.0, None]},
        _COUNTS | {"reported_weight": [2.0], "frequency_severity_weight": [3.0], "cape_cod_weight": [4.0]},
        _PAID
        | {
            "tail": 1.2,
            "expected_loss_ratio": [0.6, 0.61, 0.62, 0.63, 0.64],
            "paid_weight": [6.0, 5.0, 4.0, 3.0, 2.0],
            "paid_bf_weight": [2.0, 3.0, 3.0, 4.0, 5.0],
            "reported_bf_weight": [2.0, 2.0, 3.0, 3.0, 4.0],
        },
    ],
    [
        {},
        {"credibility": 0.7, "complement_loss_ratio": 0.66},
        {"credibility": 0.7, "last_permissible_loss_ratio": 0.64, "complement_years": 1.5},
    ],
    [{}, {"current_multiplier": 1.45, "loss_cost_change": -0.04}],
]
_BY_YEAR = {
    "expense_history": [
        ["Expense", *YEARS[2:], "Selected", "Share fixed"],
        ["Written premium", 8900.0, 9300.0, 9800.0, None, None],
        ["Earned premium", 8700.0, 9000.0, 9500.0, None, None],
        ["Commission", 1150.0, 1190.0, 1290.0, None, 0.1],
        ["General", 610.0, 660.0, 680.0, 0.075, 0.75],
    ],
    "lae_history": [
        ["Expense", *YEARS[2:], "Selected"],
        ["Losses", 5200.0, 5500.0, 5700.0, None],
        ["DCC", 400.0, 440.0, 430.0, None],
        ["A&O", 300.0, 340.0, 330.0, 0.065],
    ],
    "modification_factor": 0.95,
}
_PAID_EXCESS = {"paid_excess_losses": [380.0, 70.0, 190.0, 300.0, 40.0], "large_loss_load": 0.06}
_BY_TRENDED_RATES = {"credibility": 0.7, "last_indicated": 0.09, "last_taken": 0.04, "complement_years": 1.5}
_BY_PURE_PREMIUM = {"indication_method": "pure_premium", "credibility": 0.7, "complement": 6.2}
_AS_SHOWN = {"rounding": "as shown", "factor_places": 2}
_FISCAL = {"experience_years": [f"FY{year}" for year in YEARS], "fiscal_year_end": 6}
_TOTALS = [[{"losses": 7100.0, "expenses": 850.0, "variable_expense": 0.17, "premium": 9900.0}]]
_MARKET = {
    "risk_free": 0.045,
    "market_premium": 0.065,
    "uw_beta": 0.15,
    "invest_return": 0.055,
    "invest_sd": 0.09,
    "invested_assets": 15000.0,
    "loss_sd": 1200.0,
    "tax_rate": 0.21,
    "target_upm": 0.05,
    "factor_premiums": [0.03, 0.015],
    "factor_betas": [0.4, 0.3],
    **{model.weight_name: 1.0 + at for at, model in enumerate(MODELS)},
}
_MODELS = [
    [_MARKET, _MARKET | {"contingency": 0.01, "leverage_basis": "solved"}],
    [{"equity": 6200.0}, {"premium_to_equity": 1.7}, {"equity": 6200.0, "policy_equity": 4000.0}],
    [
        {"liability_to_surplus": 2.2},
        {"capital_per_liability": 0.45},
        {"capital_per_liability": 0.45, "liability_basis": "present"},
    ],
    [
        {"payout": PAYOUT},
        {"payout": PAYOUT, "funds_coef": 1.1, "payout_years": 1.4, "loss_timing": 0.4},
        _PAID | {"tail": 1.05, "tail_years": 3, "last_n": 2},
        _PAID | {"method": "separation", "inflation": 0.04, "exposure": [100.0, 103.0, 105.0, 109.0, 112.0]},
    ],
    [
        {"equity_beta": 0.95, "loss_discount_ratio": 0.65, "invest_tax_ratio": 0.8},
        {"cost_of_capital": 0.11, "loss_discount_rate": 0.03, "invest_tax_rate": 0.17, "target_roe": 0.12},
    ],
    [
        {"tax_discount_rate": 0.04},
        {"tax_discount_rate": 0.04, "tax_factors": [0.95, 0.93, 0.92]},
        {"tax_discount_rate": 0.04, "cumulative_paid": [0.4, 0.7], "irs_rate": 0.03, "long_tail": False},
    ],
    [
        {},
        {"correlation": 0.2, "asset_beta": 0.3, "market_sd": 0.19, "distribution": "lognormal"},
        {"premium_pattern": [0.7, 0.3], "expense_pattern": [0.8, 0.2], "prepaid_years": 0.2},
        {"collection_pattern": [0.5, 0.3, 0.2], "expense_schedule": [0.6, 0.3, 0.1], "periods_per_year": 4},
        {"dividend_ratio": 0.02, "revenue_offset": 0.2, "reference_payout": [0.8, 0.2]},
    ],
]
_SELECTED = [[{"selected_provision": 0.04}, {"selected_provision": 0.04, "contingency": 0.01}]]
KINDS = [
    _EXPERIENCE + _SELECTED,
    [*_EXPERIENCE[:3], [_TRENDS], *_EXPERIENCE[4:8], [_BY_TRENDED_RATES, _BY_PURE_PREMIUM], *_SELECTED],
    _TOTALS + _MODELS,
    [[_VOLUME | _FISCAL], [_LOSSES], [_HISTORY], [_TRENDS], _EXPERIENCE[7][:1], *_SELECTED],
    [*(group[:1] for group in _EXPERIENCE), [_AS_SHOWN], *_SELECTED],
    _LOSS_SIDE + _SELECTED,
    [
        _LOSS_SIDE[0],
        [_EXCESS | _PAID_EXCESS | _PAID | {"paid_weight": [2.0], "reported_weight": [3.0]}],
        *_SELECTED,
    ],
    [[_VOLUME], [_TRIANGLE], [_HISTORY], [_TRENDS], [_BY_YEAR], *_SELECTED],
    _EXPERIENCE[:8] + _MODELS,
]
DRAWN = {name for kind in KINDS for group in kind for way in group for name in way}
DRAWN |= {"selected_expenses", "selected_lae"}  # They are columns of _BY_YEAR.


def _shaken(name, value, random):
    """Each fraction and amount moved by up to 1%. Shares that sum to 1 stay as they are."""
    if isinstance(value, list):
        return value if INPUTS[name].kind is Kind.PAYOUT else [_shaken(name, each, random) for each in value]
    if not isinstance(value, float) or name == "policy_term":
        return value
    return float(f"{value * random.uniform(0.99, 1.01):.4g}")


def company_of(ways, seed):
    random = Random(seed)
    return {name: _shaken(name, value, random) for way in ways for name, value in way.items()}


@st.composite
def companies(draw):
    ways = [draw(st.sampled_from(group)) for group in draw(st.sampled_from(KINDS))]
    return company_of(ways, draw(st.integers(0, 999)))


def every_way():
    """Companies that between them take each way of each group, with the inputs that each is first to have."""
    seen = []
    for kind in KINDS[:-1]:
        for at in range(max(map(len, kind))):
            ways = [group[at % len(group)] for group in kind]
            new = {name for way in ways if way not in seen for name in way}
            seen += ways
            if new:
                yield company_of(ways, at), new


def tables_of(company):
    """The names of each table's columns, with its years, dates or items first."""

    def is_column(name, axis, key):
        return name != key and INPUTS[name].axes[:1] == (axis,) and len(company[name]) == len(company[key])

    return [
        [key, *(name for name in company if is_column(name, axis, key))]
        for axis, key in (KEY_COLUMNS | {Axis.EXCLUSIONS: "excluded_origins"}).items()
        if key in company
    ]


def entry_rows(name, value):
    """An input that stands by itself."""
    if INPUTS[name].kind in (Kind.TRIANGLE, Kind.SERIES):
        return [[value[0][0] or name, *value[0][1:]], *map(list, value[1:])]
    return [[name, *value] if isinstance(value, list) else [name, value]]


def plain_rows(company):
    """Everything down the first column, and the input that each cell belongs to."""
    rows, owners = [], {}
    for names in tables_of(company):
        rows.append([headings_of(name)[0] for name in names])
        for cells in zip(*(company[name] for name in names)):
            owners |= {(len(rows), column): name for column, name in enumerate(names)}
            rows.append(list(cells))
        rows.append([])
    for name in alone(company):
        for cells in entry_rows(name, company[name]):
            owners |= {(len(rows), column): name for column in range(len(cells))}
            rows.append(cells)
    return rows, owners


_HEADINGS = {
    "loss_factors": ["Benefit level factor", "Loss factor: paid leave", "Law amendment factor"],
    "premium_factors": ["Premium factor: written off audits", "Premium factor (audits)"],
    "past_excess_losses": ["Excess losses", "XS loss", "past_excess_losses"],
    "large_loss_years": ["Year", "Accident year", "large_loss_years"],
    "excluded_origins": ["Origin", "Accident year"],
    "excluded_ages": ["Age", "From age", "Link"],
    "excluded_triangles": ["Triangle"],
}


def headings_of(name):
    """The usual one is first."""
    return _HEADINGS.get(name) or [*COLUMNS[name].spellings, name]


def alone(company):
    in_tables = {name for names in tables_of(company) for name in names}
    return [name for name in company if name not in in_tables]
