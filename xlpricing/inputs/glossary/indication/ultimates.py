"""The methods for ultimate losses, and large losses."""

from xlpricing.inputs.glossary.indication.domains import BY_YEAR, YEAR
from xlpricing.inputs.kinds import (
    COST,
    POSITIVE,
    Axis,
    Domain,
    Input,
    Kind,
    number,
    number_list,
    word,
)

ULTIMATE_WEIGHTS = {
    "reported_weight": "Reported",
    "paid_weight": "Paid",
    "reported_bf_weight": "Reported BF",
    "paid_bf_weight": "Paid BF",
    "cape_cod_weight": "Cape Cod",
    "frequency_severity_weight": "Frequency-severity",
}

ULTIMATES = [
    word("ultimate_method", "How losses are developed", "chainladder", "bornhuetter_ferguson", "cape_cod"),
    Input(
        "expected_loss_ratio",
        "Expected losses over earned_premium, for Bornhuetter-Ferguson: one ratio, or one for each year",
        Kind.LIST,
        Domain("share of premium", 0, 5, percent=True),
        axes=(BY_YEAR,),
        one_for_all=True,
    ),
    *(
        Input(
            name,
            f"Relative weight on the {method} ultimate: one weight, or one for each year",
            Kind.LIST,
            Domain("weight", 0),
            axes=(BY_YEAR,),
            one_for_all=True,
        )
        for name, method in ULTIMATE_WEIGHTS.items()
    ),
    number_list(
        "selected_ultimates",
        COST,
        "The actuary's own ultimate losses, in the years for which one is given",
        BY_YEAR,
    ),
    number_list(
        "excess_losses",
        COST,
        "The part of each year's latest reported losses that is above large_loss_cap",
        BY_YEAR,
    ),
    number_list(
        "paid_excess_losses",
        COST,
        "The part of each year's latest paid losses that is above large_loss_cap",
        BY_YEAR,
    ),
    number("large_loss_cap", POSITIVE, "The amount at which each claim is capped"),
    number(
        "large_loss_load",
        Domain("share of capped losses", 0, 1, "[)", percent=True),
        "Losses above the cap, over capped losses",
    ),
    number_list("large_loss_years", YEAR, "Years of capped_losses", Axis.LARGE_YEARS),
    number_list(
        "capped_losses",
        POSITIVE,
        "Losses up to the cap in each past year, in place of large_loss_load",
        Axis.LARGE_YEARS,
    ),
    number_list("past_excess_losses", COST, "Losses above the cap in each past year", Axis.LARGE_YEARS),
]
