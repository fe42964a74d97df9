"""Profit and investment income after tax, as a share of premium: State X's exhibit and Washington's."""

from xlpricing.case.models import POLICY
from xlpricing.case.other_tests import BALANCE_SHEET, WASHINGTON
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.rows_with_inputs import NumberedRows
from xlpricing.writer import Formula, Ref, fmt, xl

_PERCENT, _RATIO = fmt.percent(2), fmt.decimals(4)
_WASHINGTON_CEILING = 0.05


def _losses(rows: NumberedRows) -> Ref:
    """The row's key is losses, whichever they are."""
    if "losses" in rows.numbers:
        return rows["losses"]
    name = rows.filing.expected_losses
    label = "Losses and adjustment expense" if name == "losses" else "Expected losses after credibility"
    return rows.add(
        "losses", label, rows.filing[name], fmt.AMOUNT, f"From {rows.filing.exhibit_of(rows.filing[name])}"
    )


def _loss_ratio(rows: NumberedRows) -> Ref:
    losses = _losses(rows)
    premium = rows.given("indicated_premium", "Indicated premium", style=fmt.AMOUNT)
    return rows.add(
        "ratio", "Loss ratio at indicated rates", losses / premium, _PERCENT, "{losses} / {indicated_premium}"
    )


def _funds(rows: NumberedRows) -> Ref:
    unearned = rows.given("unearned_ratio", "Unearned to earned premium")
    prepaid = rows.given("prepaid_ratio", "Prepaid expense ratio")
    receivable = rows.given("receivable_ratio", "Receivables to earned premium")
    how = "{unearned_ratio} x [1 - {prepaid_ratio}] - {receivable_ratio}"
    net = rows.add("net", "Funds from unearned premium", unearned * (1 - prepaid) - receivable, _RATIO, how)
    ratio = _loss_ratio(rows)
    reserves = rows.given("reserves_ratio", "Loss reserves to incurred losses")
    held = rows.add("held", "Funds from loss reserves", ratio * reserves, _RATIO, "{ratio} x {reserves_ratio}")
    return rows.add("funds_coef", "Funds per dollar of premium", net + held, _RATIO, "{net} + {held}", "result")


def _income(rows: NumberedRows, funds: Ref) -> tuple[Ref, Ref]:
    """After-tax income on the funds, and the tax rate on underwriting income."""
    rows.sheet.heading("Investment income, as a share of premium")
    rate = rows.given("invest_return", "Investment yield, before tax")
    tax, invest_tax = rows.tax_rates()
    how = "{funds_coef} x {invest_return} x [1 - {invest_tax_rate}]"
    return rows.add(
        "income", "Investment income after tax", funds * rate * (1 - invest_tax), _PERCENT, how, "result"
    ), tax


def _operating_return(rows: NumberedRows, income: Ref, tax: Ref, label: str) -> Ref:
    rows.sheet.heading("At the selected provision")
    label_of_provision = "Profit provision"
    if "dividend_ratio" in rows.filing.cells:
        rows.given("dividend_ratio", "Policyholder dividends")
        label_of_provision += ", after those dividends"
    provision = rows.given("profit_provision", label_of_provision, style=_PERCENT)
    profit = rows.add(
        "profit",
        "Underwriting profit after tax",
        provision * (1 - tax),
        _PERCENT,
        "{profit_provision} x [1 - {tax_rate}]",
    )
    return rows.add("operating", label, profit + income, _PERCENT, "{income} + {profit}", "result")


def write_state_x(filing: LineFiling, rows: NumberedRows) -> None:
    rows.sheet.heading(
        "Funds that policyholders supply",
        "Prepaid expense is commission and taxes, and half of other acquisition and general expense.",
    )
    funds = filing.name("state_x_funds", _funds(rows))
    income, tax = _income(rows, funds)
    filing.name("state_x_income", income)
    filing.name("state_x_return", _operating_return(rows, income, tax, "Profit and income after tax"))


def _policy_funds(rows: NumberedRows) -> Ref:
    """Each balance is counted for the years that the policy model holds it."""
    filing = rows.filing
    premium, losses = (filing[f"{POLICY.key}_{part}_funds"] for part in ("premium", "loss"))
    place = f"From the policy model's balances, in {filing.exhibit_of(filing[f'{POLICY.key}_margin'])}"
    net = rows.add("net", "Funds from unearned premium, less that uncollected", premium, _RATIO, place)
    ratio = _loss_ratio(rows)
    years = rows.add("years", "Loss reserves per dollar of losses", losses, _RATIO, place)
    held = rows.add("held", "Funds from loss reserves", ratio * years, _RATIO, "{ratio} x {years}")
    return rows.add("funds_coef", "Funds per dollar of premium", net + held, _RATIO, "{net} + {held}", "result")


def _washington_funds(filing: LineFiling, rows: NumberedRows) -> tuple[Ref, str]:
    """As given, or else from the balance sheet's ratios, the policy model's balances or the payout, in that order.

    Also returns the key of the row that holds the part which follows the losses, if any does.
    """
    label = "Funds per dollar of premium"
    if "funds_coef" in filing.values:
        return rows.given("funds_coef", label), ""
    if WASHINGTON.funds_from(filing.values) == BALANCE_SHEET:
        return _funds(rows), "held"
    if f"{POLICY.key}_loss_funds" in filing.cells:
        return _policy_funds(rows), "held"
    ratio = _loss_ratio(rows)
    time = rows.given("mean_time", "Mean years to pay a loss", style=_RATIO)
    how = "{ratio} x {mean_time}. Premium is collected, and expense paid, at once"
    return rows.add("funds_coef", label, ratio * time, _RATIO, how, "result"), "funds_coef"


def _against_range(filing: LineFiling, rows: NumberedRows, key: str, name: str) -> None:
    """The ratio in row ``key``, with the contingency and against the range. ``name`` starts their names."""
    ratio, own = filing.name(f"{name}_operating_ratio", rows[key]), rows.numbers[key]
    place = xl.IF(ratio < 0, "Below", xl.IF(ratio > _WASHINGTON_CEILING, "Above", "Within"))
    how = f"Where {own} lies. Within the range, the rule asks for no further support"
    filing.name(f"{name}_position", rows.add(f"{key}_place", "Against 0% to 5%", place, fmt.GENERAL, how))
    with_it = ratio + rows["contingency"] * (1 - rows["tax_rate"])
    how = f"{own} + {{contingency}} x [1 - {{tax_rate}}]"
    filing.name(
        f"{name}_with_contingency", rows.add(f"{key}_with", "With contingency as profit", with_it, _PERCENT, how)
    )


def _washington_proposed(filing: LineFiling, rows: NumberedRows, of_losses: str) -> None:
    rows.sheet.heading("At the proposed rates")
    premium = rows.given("proposed_premium", "Premium at the proposed rates", style=fmt.AMOUNT)
    losses = _losses(rows)
    expenses = rows.given("expenses", "Fixed expense")
    variable = rows.given("variable_expense", "Variable expense")
    kept, how = 1 - variable, "1 - {variable_expense}"
    if "dividend_ratio" in rows.numbers:
        kept, how = kept - rows["dividend_ratio"], how + " - {dividend_ratio}"
    provision = rows.add(
        "left",
        "Profit provision that these rates leave",
        kept - (losses + expenses) / premium - rows["contingency"],
        _PERCENT,
        how + " - [{losses} + {expenses}] / {proposed_premium} - {contingency}",
    )
    funds: Formula = rows["funds_coef"]
    how = "{funds_coef}, as it was given"
    if of_losses:
        scaled = rows[of_losses] * rows["indicated_premium"] / premium
        funds, how = (rows["net"] + scaled, "{net} + ") if of_losses == "held" else (scaled, "")
        how += f"{rows.numbers[of_losses]} x {{indicated_premium}} / {{proposed_premium}}"
        how += ", as loss reserves do not move with rates"
    funds = rows.add("funds_then", "Funds per dollar of this premium", funds, _RATIO, how)
    rows.add(
        "proposed",
        "Operating ratio at the proposed rates",
        provision * (1 - rows["tax_rate"]) + funds * rows["invest_return"] * (1 - rows["invest_tax_rate"]),
        _PERCENT,
        "{left} x [1 - {tax_rate}] + {funds_then} x {invest_return} x [1 - {invest_tax_rate}]",
        "result",
    )
    _against_range(filing, rows, "proposed", "wa_proposed")


def write_washington(filing: LineFiling, rows: NumberedRows) -> None:
    rows.sheet.heading("Assets behind unearned premium and loss reserves")
    funds, of_losses = _washington_funds(filing, rows)
    _operating_return(rows, *_income(rows, funds), "Operating ratio at the selected provision")
    rows.given("contingency", "Contingency provision")
    _against_range(filing, rows, "operating", "wa")
    if "proposed_change" in filing.cells:
        _washington_proposed(filing, rows, of_losses)
