"""California's maximum and minimum permitted earned premium (10 CCR 2644.2 and 2644.3)."""

from xlpricing.core.errors import UserError
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.rows_with_inputs import NumberedRows
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.writer import Ref, fmt, xl


def _loads_ulae(filing: LineFiling) -> bool:
    case = filing.coverage.indication
    return bool(case and case.ulae and case.ulae.has_unallocated)


def _losses(filing: LineFiling, rows: NumberedRows) -> str:
    """As given for this exhibit, or else those expected, without any unallocated expense that was loaded."""
    if "ca_losses" in filing.values:
        rows.sheet.heading("The insurer's inputs")
        rows.given("ca_losses", "Projected losses")
        return "ca_losses"
    rule = "The rule counts defense and cost containment expense only."
    overstated = "Any other adjustment expense in these losses overstates both premiums."
    rows.sheet.heading("The insurer's inputs", rule if _loads_ulae(filing) else f"{rule} {overstated}")
    name = filing.expected_losses
    losses = rows.given(
        name, "Projected losses" if name == "losses" else "Expected losses after credibility", style=fmt.AMOUNT
    )
    if not _loads_ulae(filing):
        return name
    work = filing.results(OnSheets)[0]
    how = f"The unallocated load of {work.places['ulae_factor']}, as a share of all the losses"
    share = rows.add("ulae", "Unallocated expense in them", work.case.unallocated_share(work), fmt.percent(2), how)
    how = f"{{{name}}} x [1 - {{ulae}}]"
    filing.name(
        "ca_losses_used",
        rows.add("own", "Losses without unallocated expense", losses * (1 - share), fmt.AMOUNT, how),
    )
    return "own"


def _inputs(filing: LineFiling, rows: NumberedRows) -> str:
    """Returns the key of the losses."""
    sheet = rows.sheet
    sheet.heading(
        "Inputs that the Commissioner calculates",
        "Under sections 2644.12 and 2644.21. The values here are as the insurer entered them.",
    )
    rows.given("efficiency_standard", "Efficiency standard")
    rows.given("unearned_ratio", "Unearned premium reserves ratio")
    rows.given("reserves_ratio", "Loss reserves ratio")
    sheet.heading(
        "Inputs that the regulations define",
        "In sections 2644.15 and 2644.22. They are not derived here, but are as the insurer entered them.",
    )
    factors = {
        end: rows.given(f"{end}_profit_factor", f"{end.title()}imum profit factor") for end in ("max", "min")
    }
    if factors["min"].value > factors["max"].value:
        raise UserError(f"{filing.line.name}: min_profit_factor is above max_profit_factor.")
    rows.given("surplus_ratio", "Surplus ratio")
    own = _losses(filing, rows)
    rows.given("ancillary_income", "Ancillary income", 0)
    rows.given("invest_return", "Investment yield, before tax")
    rows.tax_rates()
    return own


def _investment_income(rows: NumberedRows, own: str) -> None:
    """The part that follows the losses comes off them, and the part that follows premium is a factor."""
    adjusted = rows["invest_return"] * (1 - rows["invest_tax_rate"]) / (1 - rows["tax_rate"])
    how = "{invest_return} x [1 - {invest_tax_rate}] / [1 - {tax_rate}]"
    rate = rows.add("yield", "Yield, adjusted for tax", adjusted, fmt.percent(3), how)
    how = f"{rows.numbers[own]} x {{yield}} x {{reserves_ratio}}"
    fixed = rows.add(
        "fixed", "Fixed investment income", rows[own] * rate * rows["reserves_ratio"], fmt.AMOUNT, how
    )
    factor = rate * (rows["unearned_ratio"] + rows["surplus_ratio"])
    how = "{yield} x [{unearned_ratio} + {surplus_ratio}]"
    rows.add("variable", "Variable investment income factor", factor, fmt.percent(3), how)
    how = f"{rows.numbers[own]} - {{fixed}} - {{ancillary_income}}"
    rows.add("cost", "Losses net of income", rows[own] - fixed - rows["ancillary_income"], fmt.AMOUNT, how)


def _permitted_premium(rows: NumberedRows, end: str) -> Ref:
    """``end`` is max or min."""
    share = 1 - rows["efficiency_standard"] - rows[f"{end}_profit_factor"] + rows["variable"]
    how = f"1 - {{efficiency_standard}} - {{{end}_profit_factor}} + {{variable}}"
    left = rows.add(f"{end}_left", f"{end.title()}imum denominator", share, fmt.decimals(4), how)
    premium = xl.IF(xl.AND(rows["cost"] > 0, left > 0), rows["cost"] / left, xl.NA())
    how = f"{{cost}} / {{{end}_left}}"
    return rows.add(end, f"{end.title()}imum permitted premium", premium, fmt.AMOUNT, how, "result")


def _position(filing: LineFiling, rows: NumberedRows, name: str, label: str) -> Ref:
    premium = rows.given(name, label, style=fmt.AMOUNT)
    place = xl.IF(
        premium > filing["ca_max_premium"], "Above", xl.IF(premium < filing["ca_min_premium"], "Below", "Within")
    )
    how = f"Where {{{name}}} lies, from {{min}} to {{max}}"
    return rows.add(f"{name}_place", "Against the permitted range", place, fmt.GENERAL, how)


def write_california(filing: LineFiling, rows: NumberedRows) -> None:
    own = _inputs(filing, rows)
    rows.sheet.heading("Permitted earned premium")
    _investment_income(rows, own)
    for end in ("max", "min"):
        filing.name(f"ca_{end}_premium", _permitted_premium(rows, end))
    rows.sheet.heading("Against the indication")
    filing.name("ca_position", _position(filing, rows, "indicated_premium", "Indicated premium"))
    if "proposed_change" in filing.cells:
        rows.sheet.heading("Against the proposal")
        filing.name(
            "ca_proposed_position", _position(filing, rows, "proposed_premium", "Premium at the proposed rates")
        )
