"""The examples of Robbin (1992), as a study manual gives them, and patterns discounted under section 846."""

from xlpricing.published import figures_of

ROBBIN, IRS = figures_of("robbin.json"), figures_of("irs_discounting.json")
_COMMON, _OFFSET, _ADJUSTED = ROBBIN["common"], ROBBIN["cy_offset"], ROBBIN["risk_adjusted_dcf"]
_LOSSES = sum(_COMMON["paid_loss_by_quarter"])

FUNDS = {
    "unearned_ratio": _OFFSET["unearned"] / _OFFSET["earned"],
    "prepaid_ratio": _OFFSET["prepaid"],
    "receivable_ratio": _OFFSET["receivable"] / _OFFSET["earned"],
    "loss_ratio": _OFFSET["permissible"],
    "reserves_ratio": _OFFSET["reserve_to_incurred"],
}
POLICY = {
    "losses": _LOSSES,
    "expenses": _COMMON["fixed"],
    "variable_expense": _COMMON["variable"],
    "premium_to_surplus": _COMMON["premium_to_surplus"],
    "tax_rate": _COMMON["tax"],
    "loss_schedule": [paid / _LOSSES for paid in _COMMON["paid_loss_by_quarter"]],
    "collection_pattern": _COMMON["premium_pattern"],
    "expense_schedule": _COMMON["expense_pattern"],
}
CASH_FLOW = {
    "invest_return": _COMMON["rate"],
    "target_roe": ROBBIN["pv_cash_flow"]["target"],
    "equity_to_surplus": ROBBIN["pv_cash_flow"]["equity_to_surplus"],
}
RISK_ADJUSTED = {
    "risk_free": _COMMON["rate"],
    "loss_discount_rate": _COMMON["rate"] + _ADJUSTED["beta"] * (_ADJUSTED["market"] - _COMMON["rate"]),
}
