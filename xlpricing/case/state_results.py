"""The states' tests of a coverage's rates, as their exhibits work them out."""

from xlpricing.case.assumptions import value_of
from xlpricing.case.models import POLICY
from xlpricing.case.other_tests import BALANCE_SHEET
from xlpricing.case.outcome import Outcome
from xlpricing.case.running import run
from xlpricing.core.calculation import Calculation
from xlpricing.core.tables import Numbers
from xlpricing.models.policy import Policy
from xlpricing.models.state_rules import ca_permitted_premium, operating_ratio, policyholder_funds

_FUNDS, _POLICY_FUNDS = Calculation(policyholder_funds), Calculation(Policy, Policy.funds)
_OPERATING, _PERMITTED = Calculation(operating_ratio), Calculation(ca_permitted_premium)


def state_x_funds(outcome: Outcome, premium: Numbers) -> Numbers:
    return run(_FUNDS, {**outcome.totals, "loss_ratio": outcome.expected_losses / premium})


def washington_funds(outcome: Outcome, premium: Numbers) -> Numbers:
    """As given, or else from the balance sheet's ratios, the policy model's balances or the payout."""
    totals = outcome.totals
    if "funds_coef" in totals:
        return totals["funds_coef"]
    if all(name in totals for name in BALANCE_SHEET):
        return state_x_funds(outcome, premium)
    of_premium, of_losses = run(_POLICY_FUNDS, totals) if outcome.is_priced(POLICY) else (0, outcome.mean_time)
    return of_premium + of_losses * outcome.expected_losses / premium


def operating_return(outcome: Outcome, margin: Numbers, funds: Numbers) -> Numbers:
    return run(_OPERATING, {**outcome.totals, "upm": margin, "funds_coef": funds})


def california_premium(outcome: Outcome, profit_factor: str) -> Numbers:
    """``profit_factor`` names the maximum or the minimum."""
    totals, case = outcome.totals, outcome.coverage.indication
    losses = totals.get("ca_losses")
    if losses is None:
        losses = outcome.expected_losses * (
            1 - case.unallocated_share(case.projected) if case and case.ulae and case.ulae.has_unallocated else 1
        )
    return run(_PERMITTED, {**totals, "losses": losses, "profit_factor": value_of(profit_factor, totals)})
