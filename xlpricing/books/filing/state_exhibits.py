"""The exhibits that states ask for: State X's investment income, Washington's ratio and California's premiums."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from xlpricing.books.filing.line_filing import LineFiling
from xlpricing.books.filing.rows_with_inputs import NumberedRows, lacking
from xlpricing.books.input_cells import description
from xlpricing.books.writer import Formula, Ref, fmt, xl
from xlpricing.core.errors import UserError, quoted

_PERCENT, _RATIO = fmt.percent(2), fmt.decimals(4)
_FUNDS = ("unearned_ratio", "prepaid_ratio", "receivable_ratio", "reserves_ratio")
_YIELD = "Investment yield, before tax"
_WASHINGTON_CEILING = 0.05


def _loss_ratio(filing: LineFiling, rows: NumberedRows) -> Ref:
    losses = rows.given("losses", "Losses and adjustment expense")
    premium = rows.given("indicated_premium", "Indicated premium", style=fmt.AMOUNT)
    return rows.add(
        "ratio", "Loss ratio at indicated rates", losses / premium, _PERCENT, "{losses} / {indicated_premium}"
    )


def _funds(filing: LineFiling, rows: NumberedRows) -> Ref:
    unearned = rows.given("unearned_ratio", "Unearned to earned premium")
    prepaid = rows.given("prepaid_ratio", "Prepaid expense ratio")
    receivable = rows.given("receivable_ratio", "Receivables to earned premium")
    how = "{unearned_ratio} x (1 - {prepaid_ratio}) - {receivable_ratio}"
    net = rows.add("net", "Funds from unearned premium", unearned * (1 - prepaid) - receivable, _RATIO, how)
    ratio = _loss_ratio(filing, rows)
    reserves = rows.given("reserves_ratio", "Loss reserves to incurred losses")
    held = rows.add("held", "Funds from loss reserves", ratio * reserves, _RATIO, "{ratio} x {reserves_ratio}")
    return rows.add("funds_coef", "Funds per dollar of premium", net + held, _RATIO, "{net} + {held}", "result")


def _income(rows: NumberedRows, funds: Ref) -> tuple[Ref, Ref]:
    """After-tax income on the funds, and the tax rate on underwriting income."""
    rows.sheet.heading("Investment income, as a share of premium")
    rate = rows.given("invest_return", _YIELD)
    tax, invest_tax = rows.tax_rates()
    how = "{funds_coef} x {invest_return} x (1 - {invest_tax_rate})"
    return rows.add(
        "income", "Investment income after tax", funds * rate * (1 - invest_tax), _PERCENT, how, "result"
    ), tax


def _operating_return(rows: NumberedRows, income: Ref, tax: Ref, label: str) -> Ref:
    rows.sheet.heading("At the selected provision")
    provision = rows.given("profit_provision", "Profit provision", style=_PERCENT)
    profit = rows.add(
        "profit",
        "Underwriting profit after tax",
        provision * (1 - tax),
        _PERCENT,
        "{profit_provision} x (1 - {tax_rate})",
    )
    return rows.add("operating", label, profit + income, _PERCENT, "{income} + {profit}", "result")


def _state_x(filing: LineFiling, rows: NumberedRows) -> None:
    rows.sheet.heading(
        "Funds that policyholders supply",
        "Prepaid expense is commission and taxes, and half of other acquisition and general expense.",
    )
    funds = filing.name("state_x_funds", _funds(filing, rows))
    income, tax = _income(rows, funds)
    filing.name("state_x_income", income)
    filing.name("state_x_return", _operating_return(rows, income, tax, "Profit and income after tax"))


def _washington_lacks(filing: LineFiling) -> list[str]:
    has_funds = "funds_coef" in filing.values or "mean_time" in filing.cells or not lacking(filing, _FUNDS)
    return lacking(filing, ["invest_return"]) + ([] if has_funds else ["funds_coef"])


def _washington_funds(filing: LineFiling, rows: NumberedRows) -> tuple[Ref, str]:
    """As given, or else from the balance sheet's ratios, or else from the payout.

    Also returns the key of the row that holds the part which follows the losses, if any does.
    """
    label = "Funds per dollar of premium"
    if "funds_coef" in filing.values:
        return rows.given("funds_coef", label), ""
    if not lacking(filing, _FUNDS):
        return _funds(filing, rows), "held"
    ratio = _loss_ratio(filing, rows)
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
    how = f"{own} + {{contingency}} x (1 - {{tax_rate}})"
    filing.name(
        f"{name}_with_contingency", rows.add(f"{key}_with", "With contingency as profit", with_it, _PERCENT, how)
    )


def _washington_proposed(filing: LineFiling, rows: NumberedRows, of_losses: str) -> None:
    rows.sheet.heading("At the proposed rates")
    premium = rows.given("proposed_premium", "Premium at the proposed rates", style=fmt.AMOUNT)
    losses = rows.once("losses", "Losses and adjustment expense")
    expenses = rows.given("expenses", "Fixed expense")
    variable = rows.given("variable_expense", "Variable expense")
    provision = rows.add(
        "left",
        "Profit provision that these rates leave",
        1 - variable - (losses + expenses) / premium - rows["contingency"],
        _PERCENT,
        "1 - {variable_expense} - [{losses} + {expenses}] / {proposed_premium} - {contingency}",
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
        "{left} x (1 - {tax_rate}) + {funds_then} x {invest_return} x (1 - {invest_tax_rate})",
        "result",
    )
    _against_range(filing, rows, "proposed", "wa_proposed")


def _washington(filing: LineFiling, rows: NumberedRows) -> None:
    rows.sheet.heading("Assets behind unearned premium and loss reserves")
    funds, of_losses = _washington_funds(filing, rows)
    _operating_return(rows, *_income(rows, funds), "Operating ratio at the selected provision")
    rows.given("contingency", "Contingency provision")
    _against_range(filing, rows, "operating", "wa")
    if "proposed_change" in filing.cells:
        _washington_proposed(filing, rows, of_losses)


def _california(filing: LineFiling, rows: NumberedRows) -> None:
    sheet = rows.sheet
    sheet.heading(
        "Inputs that the Commissioner calculates",
        "Under sections 2644.12 and 2644.21. The values here are as the insurer entered them.",
    )
    efficiency = rows.given("efficiency_standard", "Efficiency standard")
    unearned = rows.given("unearned_ratio", "Unearned premium reserves ratio")
    reserves = rows.given("reserves_ratio", "Loss reserves ratio")
    sheet.heading(
        "Inputs that the regulations define",
        "In sections 2644.15 and 2644.22. They are not derived here, but are as the insurer entered them.",
    )
    factors = {
        end: rows.given(f"{end}_profit_factor", f"{end.title()}imum profit factor") for end in ("max", "min")
    }
    if factors["min"].value > factors["max"].value:
        raise UserError(f"{filing.line.name}: min_profit_factor is above max_profit_factor.")
    surplus = rows.given("surplus_ratio", "Surplus ratio")
    own = "ca_losses" if "ca_losses" in filing.values else "losses"
    overstated = (
        "The rule counts defense and cost containment expense only. Any other adjustment expense in these losses"
        " overstates both premiums."
    )
    sheet.heading("The insurer's inputs", overstated if own == "losses" else "")
    losses = rows.given(own, "Projected losses")
    ancillary = rows.given("ancillary_income", "Ancillary income", 0)
    rate = rows.given("invest_return", _YIELD)
    tax, invest_tax = rows.tax_rates()

    sheet.heading("Permitted earned premium")
    how = "{invest_return} x (1 - {invest_tax_rate}) / (1 - {tax_rate})"
    grossed = rows.add(
        "yield", "Yield, adjusted for tax", rate * (1 - invest_tax) / (1 - tax), fmt.percent(3), how
    )
    how = f"{rows.numbers[own]} x {{yield}} x {{reserves_ratio}}"
    fixed = rows.add("fixed", "Fixed investment income", losses * grossed * reserves, fmt.AMOUNT, how)
    how = "{yield} x ({unearned_ratio} + {surplus_ratio})"
    variable = rows.add(
        "variable", "Variable investment income factor", grossed * (unearned + surplus), fmt.percent(3), how
    )
    how = f"{rows.numbers[own]} - {{fixed}} - {{ancillary_income}}"
    cost = rows.add("cost", "Losses net of income", losses - fixed - ancillary, fmt.AMOUNT, how)
    permitted = {}
    for end, factor in factors.items():
        how = f"1 - {{efficiency_standard}} - {{{end}_profit_factor}} + {{variable}}"
        left = rows.add(
            f"{end}_left", f"{end.title()}imum denominator", 1 - efficiency - factor + variable, _RATIO, how
        )
        premium = xl.IF(xl.AND(cost > 0, left > 0), cost / left, xl.NA())
        cell = rows.add(
            end,
            f"{end.title()}imum permitted premium",
            premium,
            fmt.AMOUNT,
            f"{{cost}} / {{{end}_left}}",
            "result",
        )
        permitted[end] = filing.name(f"ca_{end}_premium", cell)

    sheet.heading("Against the indication")

    def position(name: str, label: str) -> Ref:
        premium = rows.given(name, label, style=fmt.AMOUNT)
        place = xl.IF(premium > permitted["max"], "Above", xl.IF(premium < permitted["min"], "Below", "Within"))
        how = f"Where {{{name}}} lies, from {{min}} to {{max}}"
        return rows.add(f"{name}_place", "Against the permitted range", place, fmt.GENERAL, how)

    filing.name("ca_position", position("indicated_premium", "Indicated premium"))
    if "proposed_change" in filing.cells:
        sheet.heading("Against the proposal")
        filing.name("ca_proposed_position", position("proposed_premium", "Premium at the proposed rates"))


@dataclass(frozen=True)
class _Exhibit:
    name: str
    states: tuple[str, ...]
    title: str
    rule: str
    lacks: Callable[[LineFiling], list[str]]
    write: Callable[[LineFiling, NumberedRows], None]


_CALIFORNIA = (
    "efficiency_standard max_profit_factor min_profit_factor unearned_ratio reserves_ratio surplus_ratio"
    " invest_return"
)
_EXHIBITS = [
    _Exhibit(
        "State X",
        ("statex", "kansas", "ks"),
        "Investment income by the State X method",
        "The calendar-year method of Robbin (1992), which a Kansas form follows in part."
        " No input comes from the regulator.",
        lambda filing: lacking(filing, [*_FUNDS, "invest_return"]),
        _state_x,
    ),
    _Exhibit(
        "Washington",
        ("washington", "wa"),
        "Washington's operating ratio",
        "WAC 284-24-065, as it stood in 2016. The range of 0% to 5% comes from the regulator,"
        " and every other input from the insurer.",
        _washington_lacks,
        _washington,
    ),
    _Exhibit(
        "California",
        ("california", "ca"),
        "California's permitted earned premium",
        "10 CCR 2644.2, 2644.3, 2644.18, 2644.19 and 2644.21. The regulations also prescribe how losses, the yield"
        " and the tax rates are projected; here they are the filing's own, and no variance is applied.",
        lambda filing: lacking(filing, _CALIFORNIA.split()),
        _california,
    ),
]


def _named(text: str) -> _Exhibit | None:
    letters = re.sub(r"^(the)?stateof|state$", "", re.sub(r"[^a-z]", "", text.lower()))
    return next((each for each in _EXHIBITS if letters in each.states), None)


def _asked_for(filing: LineFiling) -> list[_Exhibit]:
    asked = []
    for part in filter(None, map(str.strip, re.split(r"[,;]|\band\b", filing.values["state_exhibits"]))):
        if exhibit := _named(part):
            if absent := exhibit.lacks(filing):
                raise UserError(f"{filing.line.name}: the {exhibit.name} exhibit needs {', '.join(absent)}.")
            asked.append(exhibit)
        elif part.lower() != "none":
            choices = ", ".join(each.name for each in _EXHIBITS)
            raise UserError(
                f"{filing.line.name}: state_exhibits has {quoted(part)}; choose from {choices}, or none."
            )
    return list(dict.fromkeys(asked))


def write_state_exhibits(filing: LineFiling) -> None:
    """Those that ``state_exhibits`` names, or else the one for the file's state."""
    chosen = (
        _asked_for(filing) if "state_exhibits" in filing.values else [_named(filing.values.get("state") or "")]
    )
    for exhibit in filter(None, chosen):
        sheet = filing.exhibit(exhibit.name, exhibit.title)
        sheet.line(f"{exhibit.rule} This exhibit is a calculation, not a statement of compliance.", "note")
        if absent := exhibit.lacks(filing):
            sheet.heading("Not calculated, because the assumptions lack these inputs")
            for name in absent:
                sheet.line(f"{description(name)}. Named {name}.")
        else:
            exhibit.write(filing, NumberedRows(filing, sheet))
