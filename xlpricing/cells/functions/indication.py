"""The rate indication."""

from dataclasses import replace
from functools import cached_property
from typing import Any

from xlpricing.case.indication_of_coverages import indication_table
from xlpricing.cells.declaration import Example, Function, Sample, declarer
from xlpricing.cells.functions.company import WithExclusions
from xlpricing.core.calculation import Calculation
from xlpricing.development.ultimates import ultimate_losses
from xlpricing.inputs import INPUTS, Axis, Input
from xlpricing.inputs.kinds import DATE
from xlpricing.published import werner_modlin as printed
from xlpricing.ratemaking import credibility, equations, trend
from xlpricing.ratemaking.onlevel import onlevel_factors

FUNCTIONS: list[Function] = []
declare = declarer("The rate indication", FUNCTIONS)

BOOK = "Werner and Modlin"
FREQUENCY = Sample("claim_frequency", [printed.FIGURES["trend_6_14"]["series"]["frequency"]["values"]])
PROVISIONS = {"variable_expense": 0.25, "selected_provision": 0.1}


class _OfFiscalYears(Calculation):
    """With fiscal_year_end as its last argument. That places the years as they are read."""

    @cached_property
    def defaults(self) -> dict[str, Any]:
        return Calculation(self.start).defaults | {"fiscal_year_end": None}


declare(
    "ONLEVEL_FACTORS",
    _OfFiscalYears(onlevel_factors),
    "Factors that bring each year's earned premium to current rates, by the parallelogram method: policies are"
    " written evenly through time.",
    Example(
        {"experience_years": 2011, "change_dates": [2010.5, 2011, 2012.25], "rate_changes": [0.05, 0.1, -0.01]},
        1.043,
        f"{BOOK}, Table 5.19",
        3,
        (1, 1),
    ),
    "A column of factors, in the order of the years",
)
declare(
    "TREND_FIT",
    trend.trend_fit,
    "The annual trend of a series, by least squares: a rate if exponential, and an amount a year if linear.",
    Example({"values": FREQUENCY}, -0.017, f"{BOOK}, Table 6.14", 3),
)
declare(
    "TREND_TABLE",
    trend.trend_table,
    "The annual exponential trend over several numbers of the latest points, each with the R2 of its logarithms.",
    Example({"values": FREQUENCY}, -0.007, f"{BOOK}, Table 6.14", 3, (4, 2)),
    "Points | Annual trend | R2",
)
declare(
    "TREND_YEARS",
    _OfFiscalYears(trend.trend_years),
    "The trend period: from a year's average written or accident date to that of the policies at the new rates.",
    Example({"experience_year": 2011, "effective_date": 2015}, 4.5, f"{BOOK}, chapter 6"),
    effective_date=Input("effective_date", INPUTS["effective_date"].help, domain=DATE),
)
declare(
    "ULTIMATE_LOSSES",
    WithExclusions(ultimate_losses, after_has_labels=("rounding", "factor_places", "excluded")),
    "Each origin's ultimate losses by chain ladder, Bornhuetter-Ferguson or Cape Cod. Cape Cod takes one loss"
    " ratio for all years, with no trend.",
    Example(
        {
            "triangle": Sample("reported_losses_triangle", printed.reported_triangle()),
            "average": "exclude_high_low",
        },
        1.0966,
        f"{BOOK}, Appendix A",
        3,
        (8, 3),
    ),
    "Origin | Latest | To ultimate | Ultimate; the last row is Total",
    earned_premium=Axis.ORIGINS,
    expected_loss_ratio=replace(INPUTS["expected_loss_ratio"], axes=(Axis.ORIGINS,)),
)
declare(
    "FULL_CREDIBILITY",
    credibility.full_credibility,
    "The claims needed for full credibility, with Poisson claims and a normal approximation. It is not rounded.",
    Example({"probability": 0.9, "tolerance": 0.05}, 1082, f"{BOOK}, chapter 12", 0),
)
declare(
    "CLAIM_CREDIBILITY",
    credibility.claim_credibility,
    "Credibility by the square-root rule.",
    Example({"claims": 683}, 0.795, f"{BOOK}, Appendix B", 3),
)
declare(
    "INDICATED_CHANGE",
    equations.indicated_change,
    "The indicated rate change by the loss ratio method. The ratios are to projected premium at current rates.",
    Example({"loss_ratio": 0.65, "fixed_expense_ratio": 0.065, **PROVISIONS}, 0.1, f"{BOOK}, chapter 8"),
)
declare(
    "INDICATED_RATE",
    equations.indicated_rate,
    "The indicated average rate by the pure premium method.",
    Example({"pure_premium": 300, "fixed_expense": 25, **PROVISIONS}, 500, f"{BOOK}, chapter 8"),
)
declare(
    "RATE_INDICATION",
    indication_table,
    "The whole indication from a block of experience. What is absent is neutral. The provision is"
    " selected_provision, or else the weighted profit models', plus any contingency. Several coverages give"
    " their total.",
    Example(
        {"assumptions": Sample("auto_experience", printed.appendix_a_block())},
        -0.062,
        f"{BOOK}, Appendix A",
        3,
        (17, 2),
    ),
    "A row for each year and their total, then each result with its value in the second column. The last is"
    " Indicated rate change, or with no premium, Indicated rate. For several coverages, a row for each, each"
    " group and the total",
)
declare(
    "LOSS_COST_MULTIPLIER",
    equations.loss_cost_multiplier,
    "The factor that turns a bureau's loss costs into rates.",
    Example({"expense_ratio": 0.25, "selected_provision": 0.03, "modification": -0.1}, 1.25, "0.9 / 0.72"),
)
declare(
    "LOSS_COST_TABLE",
    equations.loss_cost_table,
    "The loss cost multiplier with and without an expense constant, and that constant.",
    Example(
        {"expense_ratio": 0.35, "selected_provision": 0.05, "fixed_expense_ratio": 0.15, "average_loss_cost": 300},
        100,
        "300 / 0.6 - 300 / 0.75",
        at=(6, 2),
    ),
    "Item | Value",
)
