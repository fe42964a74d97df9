"""What becomes of each input of a filing when a year passes. A test holds that none is left undecided."""

from enum import Enum

from xlpricing.inputs.glossary import METHOD_NAMES
from xlpricing.inputs.glossary.filing import INCREMENTAL_FLAGS
from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS


class Treatment(Enum):
    KEPT = "Kept"  # A choice or a fact that has no date
    REVIEWED = "Kept, to review"  # A selection that rests on last year's data or market
    MOVED = "Moved on"  # A date, or what goes by a year's place in the window
    EXTENDED = "Extended"  # A record of the past, which gains a year
    ASKED = "Asked for again"  # A figure that was valued at the old date, or projected to the old rates
    SET = "Set"  # What follows from last year's filing
    LEFT = "Left behind"  # No filing takes it


NAMES = {
    Treatment.KEPT: f"""
        company state line coverage_group state_exhibits unused_models {" ".join(INCREMENTAL_FLAGS.values())}
        policy_term year_basis latest_period fiscal_year_end years_in_effect rounding factor_places
        indication_method ultimate_method reported_average reported_last_n average last_n method has_labels
        excluded_valuations excluded_origins excluded_ages excluded_triangles large_loss_cap
        credibility_standard expense_items fixed_shares expense_trend_years contingency
        {" ".join(f"weight_{model}" for model in METHOD_NAMES)}
        leverage_basis liability_basis distribution loss_timing periods_per_year premium_pattern expense_pattern
        prepaid_years collection_pattern expense_schedule loss_schedule reference_payout tail_years long_tail
        tax_rate revenue_offset premium_rounding
    """,
    Treatment.REVIEWED: """
        premium_trend loss_trend frequency_trend severity_trend past_loss_trend past_frequency_trend
        past_severity_trend fixed_expense_trend exposure_growth inflation
        selected_factors reported_tail tail count_tail alae_tail payout payout_years funds_coef
        ulae_factor cat_load large_loss_load variable_expense fixed_expense_ratio expense_ratios
        selected_expenses selected_lae dividend_ratio credibility complement complement_loss_ratio
        modification modification_factor average_loss_cost
        selected_provision selection_reason target_upm target_roe cost_of_capital
        equity premium_to_equity policy_equity capital_per_liability liability_to_surplus reserve_to_surplus
        premium_to_surplus equity_to_surplus invested_assets loss_sd correlation
        liabilities liability_vols liability_corr assets asset_vols asset_corr cross_corr
        risk_free market_premium market_sd invest_return invest_sd equity_beta asset_beta uw_beta
        loss_discount_rate loss_discount_ratio factor_premiums factor_betas
        invest_tax_rate invest_tax_ratio tax_discount_rate tax_factors cumulative_paid irs_rate
        unearned_ratio receivable_ratio reserves_ratio surplus_ratio
        efficiency_standard max_profit_factor min_profit_factor
    """,
    Treatment.MOVED: f"""
        effective_date latest_loss_date latest_premium_date experience_years year_weights
        {" ".join(ULTIMATE_WEIGHTS)}
    """,
    Treatment.EXTENDED: f"""
        earned_premium earned_exposures rate_index expected_loss_ratio loss_factors premium_factors
        {" ".join(INCREMENTAL_FLAGS)} exposure trend_data expense_history lae_history
        ulae_years paid_ulae paid_losses_and_alae cat_years cat_losses noncat_losses
        large_loss_years capped_losses past_excess_losses
    """,
    Treatment.ASKED: """
        reported_losses claim_counts claims development_factors loss_trend_factors onlevel_premium
        onlevel_factors excess_losses paid_excess_losses selected_ultimates latest_written_premium
        fixed_expense nonmodelled_cat modelled_cat net_reinsurance reinsurance_premium reinsurance_recoveries
        loss_cost_change written_premium losses expenses premium loss_ratio ca_losses ancillary_income
    """,
    Treatment.SET: """
        change_dates rate_changes in_force current_rate_index last_indicated last_taken complement_years
        last_permissible_loss_ratio current_multiplier proposed_change
    """,
}
RULE = {name: treatment for treatment, names in NAMES.items() for name in names.split()}


def treatment_of(name: str) -> Treatment:
    return RULE.get(name, Treatment.LEFT)
