"""Names that are easily written for another input's, such as tail for reported_tail."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from xlpricing.case.assumptions import has_experience

Values = Mapping[str, Any]


class Namesake(NamedTuple):
    """``meant`` is used in a block that has ``needs``, unless it or one of ``others`` is given already.

    With a value other than ``neutral`` it would change the indication. ``is_plain`` says that nothing else can
    have been meant.
    """

    meant: str
    needs: str = ""
    others: tuple[str, ...] = ()
    neutral: tuple[Any, ...] = ()
    is_plain: bool = False


_TRIANGLE = "reported_triangle"
_PAID = ("paid_weight", "paid_bf_weight")
_TRENDS = ("loss_trend_factors", "frequency_trend", "severity_trend")
_EXPENSES = ("expense_ratios", "fixed_expense_ratio", "fixed_expense", "expenses")
_WITH_EXPERIENCE = {
    "tail": Namesake("reported_tail", _TRIANGLE, _PAID, neutral=(1,), is_plain=True),
    "last_n": Namesake("reported_last_n", _TRIANGLE, _PAID, is_plain=True),
    "average": Namesake("reported_average", _TRIANGLE, _PAID, neutral=("weighted",), is_plain=True),
    "method": Namesake("ultimate_method"),
    "incremental": Namesake("reported_incremental", _TRIANGLE),
    "premium": Namesake("earned_premium"),
    "direct_premium": Namesake("earned_premium"),
    "exposure": Namesake("earned_exposures"),
    "inflation": Namesake("loss_trend", others=_TRENDS, neutral=(0, "fitted"), is_plain=True),
    "loss_ratio": Namesake("expected_loss_ratio"),
    "expense_ratio": Namesake("variable_expense", others=_EXPENSES, neutral=(0,), is_plain=True),
    "rates": Namesake("rate_changes"),
    "upm": Namesake("selected_provision"),
    "profit_factor": Namesake("selected_provision"),
    "experience_year": Namesake("experience_years"),
    "year": Namesake("experience_years"),
    "years": Namesake("years_in_effect"),
    "basis": Namesake("year_basis"),
    "values": Namesake("trend_data"),
    **dict.fromkeys(("probability", "tolerance", "severity_cv"), Namesake("credibility_standard")),
}
_WITHOUT_EXPERIENCE = {
    "reported_tail": Namesake("tail", "paid_triangle"),
    "reported_last_n": Namesake("last_n", "paid_triangle"),
    "reported_incremental": Namesake("incremental", "paid_triangle"),
    "loss_trend": Namesake("inflation", "paid_triangle"),
    "severity_trend": Namesake("inflation", "paid_triangle"),
    "earned_premium": Namesake("premium"),
    "expense_ratio": Namesake("variable_expense"),
    "fixed_expense": Namesake("expenses"),
    "fixed_expense_ratio": Namesake("expenses"),
}
_ANYWHERE = {
    "surplus": Namesake("equity", others=("premium_to_equity",)),
    "statutory_surplus": Namesake("equity", others=("premium_to_equity",)),
    "premium_to_surplus": Namesake("premium_to_equity", others=("equity",)),
    "reserve_to_surplus": Namesake("liability_to_surplus"),
    "dividends": Namesake("dividend_ratio"),
    "policyholder_dividends": Namesake("dividend_ratio"),
    "capital_cost": Namesake("cost_of_capital"),
    "asset_returns": Namesake("invest_return"),
    "loss_schedule": Namesake("payout", others=("paid_triangle",)),
    "paid_losses": Namesake("paid_triangle", others=("payout",)),
}


def namesake_of(name: str, values: Values) -> Namesake | None:
    """The input that this block would have used, had ``name`` been written so."""
    found = (_WITH_EXPERIENCE if has_experience(values) else _WITHOUT_EXPERIENCE).get(name) or _ANYWHERE.get(name)
    if found is None or (found.needs and found.needs not in values):
        return None
    return None if any(each in values for each in (found.meant, *found.others)) else found


def was_plainly_meant(name: str, values: Values) -> bool:
    """Whether an unused input stands for a namesake that would change the indication."""
    found = namesake_of(name, values)
    if found is None or not found.is_plain:
        return False
    if name == "last_n" and values[name] >= len(values[_TRIANGLE].values) - 1:
        return False
    return not any(np.array_equal(values[name], neutral) for neutral in found.neutral)
