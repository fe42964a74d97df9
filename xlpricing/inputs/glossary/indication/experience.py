"""The experience, and what brings it to the level of the new rates."""

from xlpricing.inputs.glossary.indication.domains import BY_YEAR, CHANGE, COUNT, FACTOR, TREND, YEAR
from xlpricing.inputs.kinds import (
    AMOUNT,
    AVERAGE_DATE,
    DATE,
    POSITIVE,
    YEAR_END,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    whole,
    word,
)

EXPERIENCE = [
    number_list(
        "experience_years",
        YEAR,
        "The years, half-years or quarters of experience. A date starts a year, or at a month's end ends it",
        BY_YEAR,
    ),
    number(
        "experience_year", YEAR, "A year, half-year or quarter of experience, or the date on which a year starts"
    ),
    number_list("earned_premium", POSITIVE, "Earned premium of each year, at the rates then charged", BY_YEAR),
    number_list("earned_exposures", Domain("exposure", 0, ends="(]"), "Earned exposures of each year", BY_YEAR),
    number_list("reported_losses", AMOUNT, "Reported losses of each year, in place of reported_triangle", BY_YEAR),
    number_list("claim_counts", COUNT, "Claims of each year, in place of claims", BY_YEAR),
    number_list(
        "year_weights", Domain("weight", 0), "Relative weight of each year; by its volume if left out", BY_YEAR
    ),
    number_list("development_factors", FACTOR, "Factor to ultimate of each year's reported_losses", BY_YEAR),
    number_list("loss_trend_factors", FACTOR, "Loss trend factor of each year, in place of loss_trend", BY_YEAR),
    number("policy_term", Domain("years", 0, 5, "(]"), "Term of a policy: 0.5 for six months"),
    word(
        "year_basis",
        "Whether the experience is by calendar and accident year, or by policy year",
        "calendar",
        "policy",
    ),
    word(
        "latest_period",
        "Whether a latest year that was valued before its end is partly earned",
        "partial",
        "whole",
    ),
    number("fiscal_year_end", YEAR_END, "When a fiscal year such as FY25 or 2024/25 ends; December if left out"),
    number("years_in_effect", Domain("years", 0, 5, "(]"), "How long the new rates will be in effect"),
    word("rounding", "Full precision, or each figure carried as it is shown", "full", "as shown"),
    number("factor_places", whole(2, 8), "Decimals to which factors are shown"),
]

LEVELS = [
    number_list("change_dates", DATE, "Date of each rate change. A month is a twelfth of a year", Axis.CHANGES),
    number_list("rate_changes", CHANGE, "Each past rate change", Axis.CHANGES),
    Input(
        "in_force",
        "TRUE for each change that also hit the policies then in force",
        Kind.LIST,
        Domain("TRUE or FALSE", 0, 1, whole=True, flags=True),
        axes=(Axis.CHANGES,),
        one_for_all=True,
    ),
    number_list(
        "onlevel_premium",
        POSITIVE,
        "Earned premium of each year at current rates, in place of a rate history",
        BY_YEAR,
    ),
    number_list(
        "onlevel_factors",
        FACTOR,
        "Factor that brings each year's premium to current rates, in place of a rate history",
        BY_YEAR,
    ),
    number_list(
        "rate_index",
        Domain("index", 0, ends="(]"),
        "Average rate level at which each year was earned, in place of a rate history",
        BY_YEAR,
    ),
    number(
        "current_rate_index",
        Domain("index", 0, ends="(]"),
        "The current rate level; the latest year's rate_index if left out",
    ),
    Input(
        "loss_factors",
        "Factors on each year's ultimate losses, a column for each adjustment",
        Kind.MATRIX,
        FACTOR,
        axes=(BY_YEAR, Axis.ADJUSTMENTS),
    ),
    Input(
        "premium_factors",
        "Factors on each year's premium, a column for each adjustment",
        Kind.MATRIX,
        FACTOR,
        axes=(BY_YEAR, Axis.ADJUSTMENTS),
    ),
]

TRENDS = [
    Input("values", "The series, oldest first or beside its periods", Kind.LIST, axes=(Axis.PERIODS,), timed=True),
    word("trend_form", "A rate a year, or if linear an amount a year", "exponential", "linear"),
    number_list("points", whole(2, 1000), "Numbers of the latest points; 20, 16, 12, 8, 6 and 4 if left out"),
    word("trend_of", "What is trended", "loss", "premium"),
    Input(
        "trend_data",
        "Series to fit trends to, a period a row",
        Kind.SERIES,
        axes=(Axis.PERIODS, Axis.SERIES),
        timed=True,
    ),
    number("premium_trend", TREND, "Trend in average premium at current rates"),
    number(
        "latest_written_premium",
        Domain("per exposure", 0, ends="(]"),
        "Latest average written premium at current rates, for a two-step trend",
    ),
    number("latest_premium_date", AVERAGE_DATE, "Average written date of latest_written_premium"),
    number("loss_trend", TREND, "Trend in losses per exposure"),
    number("past_loss_trend", TREND, "Loss trend up to latest_loss_date, for a two-step trend"),
    number(
        "latest_loss_date",
        AVERAGE_DATE,
        "Where the past loss trend ends; the latest year's average accident date if left out",
    ),
    number("frequency_trend", TREND, "Trend in claims per exposure, in place of loss_trend"),
    number("severity_trend", TREND, "Trend in losses per claim, in place of loss_trend"),
    number("past_frequency_trend", TREND, "Frequency trend up to latest_loss_date, for a two-step trend"),
    number("past_severity_trend", TREND, "Severity trend up to latest_loss_date, for a two-step trend"),
]
