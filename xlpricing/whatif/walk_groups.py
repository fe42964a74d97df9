"""The groups of inputs that a walk changes in turn, and the parts of each that make sense only together."""

from dataclasses import dataclass

from xlpricing.case.changes import root
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS

GROUPS = (
    "Experience",
    "Rate history",
    "Development",
    "Trend and dates",
    "Loads",
    "Expenses",
    "Credibility",
    "Profit",
)
EXPERIENCE, RATE_HISTORY, DEVELOPMENT, TREND, LOADS, EXPENSES, CREDIBILITY, PROFIT = range(len(GROUPS))


@dataclass(frozen=True)
class Part:
    """Inputs that always change together. ``group`` is a position in GROUPS."""

    group: int
    words: str
    names: tuple[str, ...]


PARTS: list[Part] = []


def _part(group: int, words: str, names: str) -> Part:
    PARTS.append(Part(group, words, tuple(names.split())))
    return PARTS[-1]


DATA = _part(
    EXPERIENCE,
    "the premium and losses",
    "experience_years experience_year earned_premium earned_exposures reported_losses reported_triangle"
    " reported_incremental year_weights year_basis latest_period fiscal_year_end indication_method rounding"
    " factor_places losses premium loss_ratio pure_premium written_premium company state line coverage_group"
    " premium_rounding",
)
PAID = _part(EXPERIENCE, "the paid triangle", "paid_triangle incremental exposure")
CLAIM_COUNTS = _part(EXPERIENCE, "the claim counts", "claim_counts")
COUNT_TRIANGLE = _part(EXPERIENCE, "the count triangle", "count_triangle count_incremental")
ALAE = _part(EXPERIENCE, "the ALAE triangle", "alae_triangle alae_incremental")
EXCESS = _part(EXPERIENCE, "the excess losses", "excess_losses paid_excess_losses")

LEVEL = _part(
    RATE_HISTORY,
    "the rate level",
    "change_dates rate_changes in_force onlevel_premium onlevel_factors rate_index current_rate_index",
)
_part(RATE_HISTORY, "the factors on premium", "premium_factors")
_part(RATE_HISTORY, "the current multiplier", "current_multiplier loss_cost_change")

FACTORS = _part(
    DEVELOPMENT,
    "the development factors",
    "development_factors reported_average reported_last_n reported_tail selected_factors count_tail alae_tail"
    " average last_n tail excluded_valuations excluded_origins excluded_ages excluded_triangles",
)
METHODS = _part(
    DEVELOPMENT,
    "the methods for ultimate losses",
    f"ultimate_method expected_loss_ratio selected_ultimates {' '.join(ULTIMATE_WEIGHTS)}",
)

_part(TREND, "the effective date", "effective_date")
_part(TREND, "the terms of the rates and policies", "years_in_effect policy_term")
_part(
    TREND,
    "the loss trend",
    "loss_trend past_loss_trend latest_loss_date frequency_trend severity_trend past_frequency_trend"
    " past_severity_trend loss_trend_factors",
)
PREMIUM_TREND = _part(TREND, "the premium trend", "premium_trend latest_written_premium latest_premium_date")
_part(TREND, "the trend data", "trend_data values trend_form points trend_of")
_part(TREND, "the growth in exposures", "exposure_growth expense_trend_years")
_part(TREND, "the factors on losses", "loss_factors")

ADJUSTMENT = _part(
    LOADS,
    "the adjustment expense",
    "ulae_factor ulae_years paid_ulae paid_losses_and_alae lae_history selected_lae",
)
LARGE_LOSSES = _part(
    LOADS,
    "the large loss load",
    "large_loss_cap large_loss_load large_loss_years capped_losses past_excess_losses",
)
_part(LOADS, "the catastrophe load", "cat_load cat_years cat_losses noncat_losses nonmodelled_cat modelled_cat")
_part(LOADS, "the cost of reinsurance", "net_reinsurance reinsurance_premium reinsurance_recoveries")

_part(
    EXPENSES,
    "the expenses",
    "expenses variable_expense fixed_expense_ratio fixed_expense fixed_expense_trend expense_items expense_ratios"
    " fixed_shares expense_history selected_expenses expense_ratio",
)
_part(EXPENSES, "the dividends", "dividend_ratio")
_part(EXPENSES, "the modification of the loss costs", "modification modification_factor average_loss_cost")

WEIGHT = _part(
    CREDIBILITY, "the credibility", "credibility claims credibility_standard probability tolerance severity_cv"
)
COMPLEMENT = _part(
    CREDIBILITY,
    "the complement",
    "complement last_indicated last_taken complement_years complement_loss_ratio last_permissible_loss_ratio",
)

PAYOUT = _part(PROFIT, "the payout", "payout payout_years funds_coef method tail_years inflation")
PROVISION = _part(PROFIT, "the profit provision", "selected_provision")

_PART_OF = {name: part for part in PARTS for name in part.names}


def part_of(name: str) -> Part:
    """An input that is not the indication's is the profit models', or a state test's."""
    return _PART_OF.get(root(name), PROVISION)
