"""Loads, expenses, credibility and the result."""

from dataclasses import replace

from xlpricing.inputs.glossary.indication.domains import CHANGE, COUNT, EXPENSE, PER_EXPOSURE, SPAN, TREND, YEAR
from xlpricing.inputs.kinds import (
    AMOUNT,
    COST,
    MARGIN,
    POSITIVE,
    SHARE,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    word,
)

LOADS = [
    number("ulae_factor", Domain("factor", 1, 3), "Factor that adds unallocated adjustment expense, such as 1.1"),
    number_list("ulae_years", YEAR, "Calendar years of paid_ulae", Axis.ULAE_YEARS),
    number_list("paid_ulae", COST, "Unallocated adjustment expense paid in each year", Axis.ULAE_YEARS),
    number_list(
        "paid_losses_and_alae", POSITIVE, "Losses and allocated expense paid in each year", Axis.ULAE_YEARS
    ),
    number(
        "cat_load",
        Domain("share of other losses", 0, 1, "[)", percent=True),
        "Catastrophe losses over other losses",
    ),
    number_list("cat_years", YEAR, "Years of cat_losses", Axis.CAT_YEARS),
    number_list("cat_losses", COST, "Catastrophe losses of each year, in place of cat_load", Axis.CAT_YEARS),
    number_list("noncat_losses", POSITIVE, "Other losses of each year", Axis.CAT_YEARS),
    number("nonmodelled_cat", PER_EXPOSURE, "Projected non-modelled catastrophe losses per exposure"),
    number("modelled_cat", PER_EXPOSURE, "Projected modelled catastrophe losses per exposure"),
    number("net_reinsurance", AMOUNT, "A year's reinsurance premium less its expected recoveries"),
    number("reinsurance_premium", COST, "A year's reinsurance premium"),
    number("reinsurance_recoveries", COST, "A year's expected reinsurance recoveries"),
    number("exposure_growth", TREND, "Growth in exposures, over which a year's amounts are spread"),
    number(
        "fixed_expense_ratio", EXPENSE, "Expenses that do not vary with premium, over premium at current rates"
    ),
    number("fixed_expense", PER_EXPOSURE, "Fixed expense per exposure"),
    number("fixed_expense_trend", TREND, "Trend in fixed_expense"),
    number(
        "expense_trend_years",
        SPAN,
        "Time over which fixed_expense and exposures grow; from the latest year to the new rates if left out",
    ),
    Input("expense_items", "Name of each item of expense", Kind.NAMES, axes=(Axis.EXPENSES,)),
    number_list("expense_ratios", EXPENSE, "Each item of expense, over premium", Axis.EXPENSES),
    number_list("fixed_shares", SHARE, "Share of each item of expense that is fixed", Axis.EXPENSES),
    Input("expense_history", "Premium and each item of expense in past years, or their ratios", Kind.SERIES),
    number_list(
        "selected_expenses", EXPENSE, "Ratio selected for each item of expense; its mean if blank", Axis.EXPENSES
    ),
    Input("lae_history", "Losses and their adjustment expense in past years, or their ratios", Kind.SERIES),
    number_list(
        "selected_lae",
        Domain("share of losses", 0, 1, "[)", percent=True),
        "Ratio selected for each item of adjustment expense; its mean if blank",
    ),
]

RESULT = [
    number(
        "probability",
        Domain("probability", 0, 1, "()", percent=True),
        "Chance that losses are within the tolerance",
    ),
    number("tolerance", Domain("share", 0, 1, "()", percent=True), "How far losses may be from their mean"),
    number(
        "severity_cv",
        Domain("ratio", 0, 100),
        "Coefficient of variation of a claim's size; 0 is for frequency alone",
    ),
    number("claims", COUNT, "Number of claims in the experience"),
    number("credibility_standard", Domain("count", 0, ends="(]"), "Claims needed for full credibility"),
    number("credibility", SHARE, "Weight on the experience"),
    number(
        "complement",
        Domain("number", -1, ends="(]", ordinary=(-0.5, 0.5)),
        "What takes the rest of the weight: a rate change, or a pure premium in the pure premium method",
    ),
    number("last_indicated", CHANGE, "The change last indicated, for a complement by trended present rates"),
    number("last_taken", CHANGE, "The change last taken"),
    number(
        "complement_years", SPAN, "Time over which present rates are trended; since the last change if left out"
    ),
    word("indication_method", "The method; loss_ratio wherever there is premium", "loss_ratio", "pure_premium"),
    number("selected_provision", MARGIN, "The selected provision for profit"),
    number("pure_premium", PER_EXPOSURE, "Projected losses and adjustment expense per exposure"),
    number("expense_ratio", EXPENSE, "All expenses but adjustment expense, over premium"),
    number(
        "modification",
        replace(CHANGE, high=2),
        "Modification of the bureau's loss costs: -10% lowers them by a tenth",
    ),
    number("average_loss_cost", PER_EXPOSURE, "Average loss cost of a policy, after the modification"),
    number(
        "complement_loss_ratio",
        Domain("share of premium", 0, 5, "(]", percent=True),
        "Loss ratio that takes the rest of the weight, before catastrophes and other loads",
    ),
    number(
        "last_permissible_loss_ratio",
        Domain("share of premium", 0, 1.5, "(]", percent=True),
        "Loss ratio that the present rates allowed, before catastrophes and other loads. Trended, it is the"
        " complement",
    ),
    number(
        "current_multiplier",
        Domain("factor", 0, 20, "(]", change_below=0.5),
        "The loss cost multiplier now in effect",
    ),
    number(
        "modification_factor",
        Domain("factor", 0, 20, "(]", change_below=0.25),
        "The modification as a factor: 0.9 lowers the bureau's loss costs by a tenth",
    ),
    number("loss_cost_change", CHANGE, "Change in the bureau's loss costs that is adopted"),
]
