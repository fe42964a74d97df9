"""The made-up insurer that the assumptions form starts with."""

import datetime
from collections.abc import Iterable
from typing import Any

from xlpricing.inputs.glossary import METHOD_NAMES
from xlpricing.inputs.glossary.indication.costs import LOADS, RESULT
from xlpricing.inputs.glossary.indication.development import DEVELOPMENT
from xlpricing.inputs.glossary.indication.experience import EXPERIENCE, LEVELS, TRENDS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS, ULTIMATES

EXAMPLE_SOURCE = "Example only: replace it"
# None is an input that may be left blank.
SECTIONS: dict[str, dict[str, Any]] = {
    "The filing": {
        "company": "Example Mutual",
        "state": "Example State",
        "line": "Private passenger auto",
        "effective_date": "2027-07-01",
    },
    "The business": {
        "losses": 7_400_000,
        "expenses": 900_000,
        "variable_expense": 0.16,
        "premium": 10_000_000,
        "equity": 6_000_000,
        "premium_to_equity": None,
        "leverage_basis": "solved",
        "invested_assets": 16_000_000,
        "loss_sd": 1_100_000,
        "payout": [0.45, 0.27, 0.13, 0.08, 0.04, 0.02, 0.01],
    },
    "Investments and the market": {
        "risk_free": 0.04,
        "market_premium": 0.06,
        "market_sd": 0.18,
        "invest_return": 0.05,
        "invest_sd": 0.08,
        "asset_beta": 0.25,
        "equity_beta": 0.9,
        "cost_of_capital": None,
        "uw_beta": 0.1,
        "correlation": 0,
        "loss_discount_ratio": 0.6,
        "factor_premiums": [0.025, 0.02],
        "factor_betas": [0.5, 0.25],
    },
    "Tax": {"tax_rate": 0.21, "invest_tax_ratio": 0.85, "tax_discount_rate": 0.035},
    "The policy model": {
        "liability_to_surplus": 2,
        "collection_pattern": [0.4, 0.2, 0.2, 0.2],
        "dividend_ratio": None,
    },
    "The selection": {
        "target_upm": 0.05,
        "contingency": 0.01,
        **{f"weight_{model}": 1 if model in ("DCF", "IRR", "OPM") else 0 for model in METHOD_NAMES},
        "selected_provision": None,
        "selection_reason": None,
        "proposed_change": None,
        "unused_models": None,
    },
}

# Values for rows that are blank above, in a form that has no other way to them.
STAND_INS = {"cost_of_capital": 0.094, "selected_provision": 0.04}

_QUARTERS = [f"{2023 + at // 4}Q{at % 4 + 1}" for at in range(12)]
_PREMIUM = [742.1, 744.9, 745.8, 748.6, 749.4, 752.3, 753.1, 755.9, 757.0, 759.8, 760.7, 763.4]
_PURE_PREMIUM = [431.2, 437.9, 438.5, 445.0, 446.1, 452.8, 453.4, 460.9, 462.0, 468.7, 469.9, 476.6]

# Each table under its title and its description. The first row is its headings.
TABLES: dict[tuple[str, str], list[list[Any]]] = {
    ("The experience", "A calendar and accident year a row. Columns for Exposures and Weight may be added."): [
        ["Year", "Earned premium", "Claims"],
        [2021, 8_130_000, 1_470],
        [2022, 8_420_000, 1_490],
        [2023, 8_760_000, 1_455],
        [2024, 9_110_000, 1_510],
        [2025, 9_560_000, 1_525],
    ],
    (
        "The rate history",
        "Each past change. Add a column In force, with TRUE, for one that hit policies in force.",
    ): [
        ["Date", "Rate change"],
        [datetime.date(2021, 7, 1), 0.03],
        [datetime.date(2023, 1, 1), 0.04],
        [datetime.date(2024, 10, 1), 0.05],
    ],
    (
        "The reported losses",
        "Cumulative, with allocated expense and without catastrophes. The ages are in months.",
    ): [
        ["reported_triangle", 12, 24, 36, 48, 60],
        [2021, 4_310_000, 4_950_000, 5_210_000, 5_320_000, 5_360_000],
        [2022, 4_480_000, 5_190_000, 5_440_000, 5_570_000],
        [2023, 4_590_000, 5_260_000, 5_550_000],
        [2024, 4_850_000, 5_600_000],
        [2025, 5_020_000],
    ],
    ("The data behind the trends", "A quarter a row, and a series a column. The filing fits each one."): [
        ["trend_data", "Average premium", "Pure premium"],
        *map(list, zip(_QUARTERS, _PREMIUM, _PURE_PREMIUM)),
    ],
    ("Unallocated adjustment expense", "Payments by calendar year. Or else give a factor, as ulae_factor."): [
        ["Year", "Paid losses and ALAE", "Paid ULAE"],
        [2023, 5_380_000, 441_000],
        [2024, 5_610_000, 452_000],
        [2025, 5_840_000, 470_000],
    ],
    ("The expenses", "Each as a share of premium, with the share of it that does not vary with premium."): [
        ["Expense", "Ratio", "Share fixed"],
        ["Commission", 0.105, 0],
        ["Other acquisition", 0.06, 0.75],
        ["General", 0.06, 0.75],
        ["Taxes and fees", 0.025, 0],
    ],
}
SELECTIONS: dict[str, dict[str, Any]] = {
    "The new rates": {"policy_term": 1, "years_in_effect": 1, "year_basis": "calendar", "rounding": "full"},
    "The selected trends and development": {
        "premium_trend": 0.01,
        "loss_trend": 0.035,
        "frequency_trend": None,
        "severity_trend": None,
        "reported_average": "weighted",
        "reported_last_n": None,
        "reported_tail": 1.005,
        "excluded_valuations": None,
        "ultimate_method": "chainladder",
        "expected_loss_ratio": 0.65,
    },
    "Loads and credibility": {
        "large_loss_cap": None,
        "large_loss_load": None,
        "cat_load": 0.02,
        "net_reinsurance": 60_000,
        "credibility_standard": 10_000,
        "last_indicated": 0.07,
        "last_taken": 0.05,
        "complement_loss_ratio": None,
        "last_permissible_loss_ratio": None,
    },
    "The loss cost multiplier": {"modification": 0, "current_multiplier": None, "loss_cost_change": None},
}

_FILING, *_OF_PROFIT = SECTIONS.items()
IN_ORDER = dict([_FILING, *SELECTIONS.items(), *_OF_PROFIT])
_ALSO_IN = {
    "The filing": ["coverage_group", "written_premium", "premium_rounding"],
    "The new rates": [each.name for each in EXPERIENCE],
    "The selected trends and development": [
        *(each.name for each in (*LEVELS, *TRENDS, *DEVELOPMENT, *ULTIMATES)),
        *("tail", "tail_years", "average", "last_n"),
    ],
    "Loads and credibility": [each.name for each in (*LOADS, *RESULT)],
}


def section_of(name: str) -> tuple[int, str, int]:
    """Where an input stands, or would stand, on the form: its section's place and title, and its place in that."""
    for sections in (IN_ORDER, _ALSO_IN):
        for title, names in sections.items():
            if name in names:
                before = 0 if sections is IN_ORDER else len(IN_ORDER[title])
                return list(IN_ORDER).index(title), title, before + list(names).index(name)
    return len(IN_ORDER), "Other inputs", 0


_YEARS, _AGES = range(2021, 2026), range(12, 61, 12)


def _blank(headings: list[Any], labels: Iterable[Any]) -> list[list[Any]]:
    return [headings, *([label, *[None] * (len(headings) - 1)] for label in labels)]


def _blank_triangle(name: str) -> list[list[Any]]:
    return [[name, *_AGES], *([year, *[None] * (_YEARS.stop - year)] for year in _YEARS)]


# Those that the made-up insurer does without. A table with no figures has no effect.
SPARE_TABLES: dict[tuple[str, str], list[list[Any]]] = {
    (
        "Adjustments by year",
        "Fill in the columns that you need. On-level premium takes the place of the rate history. Head a factor of"
        " your own as Loss factor: or Premium factor: and your words.",
    ): _blank(["Year", "On-level premium", "Benefit level factor", "Excess losses", "Selected ultimate"], _YEARS),
    ("Link ratios to leave out", "The year and the age at which each starts."): _blank(
        ["Origin", "Age"], [None] * 2
    ),
    ("The claim counts", "Cumulative. They give frequency, severity and credibility."): _blank_triangle(
        "count_triangle"
    ),
    (
        "Allocated expense, developed apart",
        "Cumulative. The reported losses must then leave it out.",
    ): _blank_triangle("alae_triangle"),
    (
        "The paid losses",
        "Cumulative. They give the paid methods, and a payout where none is given.",
    ): _blank_triangle("paid_triangle"),
    ("The weights on the ultimates", "Clear ultimate_method to use them. The weights are relative."): _blank(
        ["Method", "Weight"], ULTIMATE_WEIGHTS.values()
    ),
    ("The history of large losses", "In place of large_loss_load."): _blank(
        ["Year", "Capped losses", "Excess losses"], _YEARS
    ),
    (
        "The expenses, as amounts",
        "In place of the expenses' ratios. A blank selection takes the mean of the years.",
    ): _blank(
        ["Expense", *_YEARS[2:], "Selected", "Share fixed"],
        [
            "Written premium",
            "Earned premium",
            "Commission",
            "Other acquisition",
            "General",
            "Taxes and fees",
            "Losses",
            "DCC",
            "A&O",
        ],
    ),
}
