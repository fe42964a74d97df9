"""Terms that the pricing models share: margin, tax on investments, and equity.

Formula: margin = 1 - ``variable_expense`` - (losses + expenses) / premium, which the target model solves for
premium.
Timing: none, since amounts are not discounted.
Source: D'Arcy and Gorvett (1998), equation 2.2.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np

from xlpricing.core.errors import MissingInput, NoSolution, UnreadableInput, refuse
from xlpricing.core.tables import Numbers


def implied_upm(*, premium: Numbers, losses: Numbers, expenses: Numbers, variable_expense: Numbers = 0) -> Numbers:
    """UPM = 1 - variable_expense - (losses + expenses) / premium. D'Arcy and Gorvett (1998), equation 2.2."""
    return 1 - variable_expense - (losses + expenses) / premium


def target_premium(
    *, losses: Numbers, expenses: Numbers, target_upm: Numbers, variable_expense: Numbers = 0
) -> Numbers:
    """The premium at which ``implied_upm`` is ``target_upm``."""
    left = 1 - variable_expense - target_upm
    reason = "with variable_expense it takes the whole premium, so nothing is left for losses"
    refuse(left <= 1e-14, "target_upm", reason, error=NoSolution)
    return (losses + expenses) / left


def investment_tax(tax_rate: Numbers, invest_tax_rate: Numbers | None) -> Numbers:
    return tax_rate if invest_tax_rate is None else invest_tax_rate


def after_tax_yield(invest_return: Numbers, tax_rate: Numbers, invest_tax_rate: Numbers | None) -> Numbers:
    return invest_return * (1 - investment_tax(tax_rate, invest_tax_rate))


@dataclass(frozen=True)
class Equity:
    """Equity as ``fixed + per_premium x premium``, so that an amount and a ratio are solved alike."""

    fixed: Numbers
    per_premium: Numbers

    @classmethod
    def given(cls, equity: Numbers | None, premium_to_equity: Numbers | None) -> "Equity":
        if premium_to_equity is None:
            if equity is None:
                raise MissingInput("equity", "give equity or premium_to_equity")
            return cls(equity, 0.0)
        if equity is not None:
            raise UnreadableInput("equity", "give equity or premium_to_equity, not both")
        return cls(0.0, 1 / premium_to_equity)

    def at(self, premium: Numbers) -> Numbers:
        return self.fixed + self.per_premium * premium


def margin_of(model: Any) -> Numbers:
    """The margin at the fair premium of a model that solves for premium."""
    return implied_upm(
        premium=model.premium(),
        losses=model.losses,
        expenses=model.expenses,
        variable_expense=model.variable_expense,
    )


def positive_premium(cost: Numbers, per_dollar: Numbers, reason: str) -> Numbers:
    """Solve ``premium x per_dollar = cost``."""
    premium = np.divide(cost, per_dollar)
    refuse((premium <= 0) | (per_dollar == 0), "premium", f"no positive premium {reason}", error=NoSolution)
    return premium
