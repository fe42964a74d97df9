"""The option pricing exhibit: a visible table of Newton steps, or a value where the distribution is lognormal."""

from collections.abc import Callable
from typing import Any

from xlpricing.books.filing.as_filed import changes
from xlpricing.books.filing.line_filing import LineFiling
from xlpricing.books.filing.sensitivity import flag_stale
from xlpricing.books.writer import Column, Columns, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import PricingError
from xlpricing.models.opm import FLATTEST, Opm
from xlpricing.whatif.assumptions import attempt, run

STEPS, SETTLED = 12, 1e-11
_HALF_A_CENT = 0.005


def _spread(filing: LineFiling, funds: Formula, loss_sd: Formula) -> Formula:
    """The standard deviation of funds x return - loss, kept just above zero so that it can be divided by."""
    invested = funds * filing.invest_sd
    variance = invested**2 + loss_sd**2 - 2 * filing.correlation * invested * loss_sd
    return xl.SQRT(xl.MAX(variance, (filing.tolerance**2 * filing.losses) ** 2))


def _call(mean: Formula, sd: Formula) -> Formula:
    return mean * xl.NORM_S_DIST(mean / sd, True) + sd * xl.NORM_S_DIST(mean / sd, False)


def _newton_table(filing: LineFiling, sheet: Sheet, loss: Ref) -> Columns:
    rate, tax, invest_tax, kept = (
        filing.risk_free,
        filing.tax_rate,
        filing.invest_tax_rate,
        1 - filing.variable_expense,
    )
    equity_slope = sheet.field(
        "Equity per dollar of premium",
        filing.equity_parts()[1],
        fmt.decimals(4),
        "Zero if equity is a fixed amount",
    )
    funds_slope = sheet.field(
        "Funds per dollar of premium",
        equity_slope + filing.payout_years * kept,
        fmt.decimals(4),
        "{Equity per dollar of premium} + {payout_years} x [1 - {variable_expense}]",
    )

    settled = sheet.field(
        "Settled within", SETTLED, fmt.SCIENTIFIC, "Of the premium. The steps of part A then stop moving"
    )

    def net(row: Row) -> Formula:
        return row["premium"] * kept - filing.expenses

    def call_slope(
        mean: Ref, sd: Ref, mean_slope: Formula, funds: Formula, own_slope: Formula, loss_sd: Formula
    ) -> Formula:
        sd_slope = (funds * filing.invest_sd - filing.correlation * loss_sd) * filing.invest_sd * own_slope / sd
        return xl.NORM_S_DIST(mean / sd, True) * mean_slope + xl.NORM_S_DIST(mean / sd, False) * sd_slope

    def slope(row: Row) -> Formula:
        firm = call_slope(
            row["x"],
            row["sx"],
            equity_slope + kept + funds_slope * rate,
            row["funds"],
            funds_slope,
            filing.loss_sd,
        )
        taxed = invest_tax * funds_slope
        taxes = call_slope(
            row["w"], row["sw"], tax * kept + taxed * rate, invest_tax * row["funds"], taxed, tax * filing.loss_sd
        )
        return (firm - taxes) / (1 + rate) - equity_slope

    def trial(row: Row) -> Formula:
        if not row.index:
            return (xl.MAX(loss, filing.losses / 2) + filing.expenses) / kept
        last, gain, rise, low, high = (row.above(key) for key in ("premium", "gain", "slope", "low", "high"))
        newton = xl.IF(rise > 0, last - gain / rise, 0)
        inside = xl.AND(newton > low, xl.OR(high.equals(0), newton < high))
        step = xl.IF(inside, newton, xl.IF(high.equals(0), 2 * last, (low + high) / 2))
        return xl.IF(xl.ABS(gain) <= settled * last, last, step)

    def bound(key: str, test: Callable[[Ref, Formula], Formula]) -> Callable[[Row], Formula]:
        return lambda row: xl.IF(
            test(row["gain"], settled * row["premium"]), row["premium"], row.above(key) if row.index else 0
        )

    def amount(heading: str, key: str, content: Callable[[Row], Any], how: str) -> Column:
        return Column(heading, content, fmt.AMOUNT, key=key, how=how)

    part = filing.part(sheet, "steps", "A: Option pricing model, Newton's steps")
    part.line("Later steps repeat the last, and are hidden rows.", "note")
    steps = part.table(
        Column("Step", list(range(STEPS + 1))),
        Column(
            "Premium",
            trial,
            fmt.CENTS,
            key="premium",
            how=(
                "The row above's {premium} - {gain} / {slope};"
                " halfway between {low} and {high} if that falls outside them"
            ),
        ),
        amount("Equity", "equity", lambda row: filing.equity_at(row["premium"]), ""),
        amount(
            "Invested funds",
            "funds",
            lambda row: row["equity"] + filing.payout_years * net(row),
            "{equity} + payout_years x P, where P is {premium} net of expenses",
        ),
        amount(
            "Mean firm value",
            "x",
            lambda row: row["equity"] + net(row) + row["funds"] * rate - loss,
            "{equity} + P + {funds} x risk_free - L*, the certainty-equivalent losses",
        ),
        amount(
            "Its SD",
            "sx",
            lambda row: _spread(filing, row["funds"], filing.loss_sd),
            "The standard deviation of {funds} x return - losses, from those of the two and their correlation",
        ),
        amount(
            "Mean tax",
            "w",
            lambda row: invest_tax * row["funds"] * rate + tax * (net(row) - loss),
            "invest_tax_rate x {funds} x risk_free + tax_rate x (P - L*), before refunds are ruled out",
        ),
        amount(
            "Its SD",
            "sw",
            lambda row: _spread(filing, invest_tax * row["funds"], tax * filing.loss_sd),
            "As {sx}, with each risk times its tax rate",
        ),
        amount(
            "Call on the firm",
            "firm",
            lambda row: _call(row["x"], row["sx"]),
            "m N(m / s) + s n(m / s), with m = {x} and s = {sx}; N is the normal distribution and n its density",
        ),
        amount("Tax call", "taxes", lambda row: _call(row["w"], row["sw"]), "The same, with m = {w} and s = {sw}"),
        Column(
            "Claim less equity",
            lambda row: (row["firm"] - row["taxes"]) / (1 + rate) - row["equity"],
            fmt.CENTS,
            key="gain",
            how="({firm} - {taxes}) / (1 + risk_free) - {equity}",
        ),
        Column("Slope", slope, fmt.decimals(4), key="slope", how="The derivative of {gain} in {premium}"),
        amount(
            "Too low",
            "low",
            bound("low", lambda gain, noise: gain < -noise),
            "The latest {premium} at which {gain} was negative",
        ),
        amount(
            "Too high",
            "high",
            bound("high", lambda gain, noise: gain > noise),
            "The latest at which it was positive; zero until there is one",
        ),
    )
    filing.searches.append((part, steps["premium"], _HALF_A_CENT))
    return steps


def _write_default_put(filing: LineFiling, sheet: Sheet, shortfall: Formula, premium: Ref, how: str) -> None:
    """``shortfall`` is what policyholders expect to go unpaid at the end of the period."""
    sheet.heading(
        "The default put",
        "This margin can fall as risk rises, which misleads. Shareholders may walk away from losses that exceed"
        " the assets, and the model takes the value of that option off the premium. More risk or less equity"
        " makes it worth more: the cover is cheaper only because claims are less likely to be paid in full.",
    )
    value = xl.IF(xl.ISNUMBER(premium), shortfall / (1 + filing.risk_free), xl.NA())
    put = filing.name("OPM_default_put", sheet.field("Default put", value, fmt.AMOUNT, how))
    sheet.field("As a share of losses", put / filing.losses, fmt.percent(3), "{Default put} / {losses}")
    sheet.field("As a share of premium", put / premium, fmt.percent(3), "{Default put} / {Fair premium}")


def _write_lognormal(filing: LineFiling, sheet: Sheet) -> None:
    sheet.heading(
        "Working, as values",
        "The lognormal model needs numerical integration, so xlpricing calculated it."
        " These cells hold values, not formulas.",
    )
    note = "On the inputs exhibit, which holds all that this model uses"
    changed = sheet.field("Values changed", changes(filing, filing.as_filed), fmt.YEAR, note)
    flag_stale(sheet, changed)
    working = attempt(run, Calculation(Opm, Opm.exhibit), filing.values)
    solved: Any = xl.NA()
    claim = equity = shortfall = solved
    if isinstance(working, PricingError):
        sheet.line(f"There is no result: {working}.")
    else:
        steps = working.rows[:-2]  # The result and its check, below, stand for the difference and the margin.
        cells = {label: sheet.field(label, value, fmt.AMOUNT, how) for label, value, how in steps}
        solved, claim, equity = (
            xl.IF(changed.equals(0), cells["Premium"], xl.NA()),
            cells["Shareholders' claim"],
            cells["Equity"],
        )
        shortfall = xl.MAX(cells["Call on X"] - cells["Mean of firm value X"], 0)
    sheet.heading("Result")
    premium = filing.premium_result(
        sheet, "OPM", solved, "The value above; an error once the inputs no longer match it"
    )
    filing.check(sheet, "OPM", claim, equity, premium + equity, "The shareholders' claim = their equity")
    how = "The call on the firm less its mean value, discounted a year at the risk-free rate"
    _write_default_put(filing, sheet, shortfall, premium, how)


def write_opm(filing: LineFiling, sheet: Sheet) -> None:
    market = ("asset_beta", "market_premium", "market_sd")
    risks = (
        "payout_years",
        "risk_free",
        "invest_sd",
        "loss_sd",
        "correlation",
        *(name for name in market if name in filing.values),
    )
    filing.show(sheet, "losses", "expenses", "variable_expense", "leverage", *risks, "tax_rate", "invest_tax_rate")
    if filing.values.get("distribution") == "lognormal":
        _write_lognormal(filing, sheet)
        return
    top = sheet.skip(12)
    sheet.heading("Working", "Returns and losses are jointly normal.")
    price = (
        filing.market_premium
        / filing.market_sd**2
        / filing.asset_beta
        * filing.correlation
        * filing.invest_sd
        * filing.loss_sd
    )
    known = xl.COUNT(*(filing.cells[name] for name in market)).equals(len(market))
    loss = sheet.field(
        "Certainty-equivalent losses, L*",
        xl.IF(filing.correlation.equals(0), filing.losses, xl.IF(known, filing.losses - price, xl.NA())),
        fmt.AMOUNT,
        "{losses} - {market_premium} / {market_sd}^2 / {asset_beta} x {correlation} x {invest_sd} x {loss_sd}"
        if all(name in filing.values for name in market)
        else "As {losses}, since {correlation} is zero. Any other correlation needs the market's figures",
    )
    steps = _newton_table(filing, sheet, loss)
    last, gain = steps["premium"][STEPS], steps["gain"][STEPS]
    with sheet.at(top):
        sheet.heading("Result")
        is_steep = steps["slope"][STEPS] * (1 + filing.risk_free) > FLATTEST * (1 - filing.variable_expense)
        solved = xl.IF(xl.AND(xl.ABS(gain) <= filing.tolerance * last, is_steep), last, xl.NA())
        premium = filing.premium_result(
            sheet, "OPM", solved, "The last step of part A; an error if the steps find no positive premium"
        )
        filing.check(sheet, "OPM", gain, 0, premium, "At the last step the shareholders' claim = their equity")
        shortfall = _call(-steps["x"][STEPS], steps["sx"][STEPS])
        how = "Claims expected to go unpaid, at the last step, discounted a year at the risk-free rate"
        _write_default_put(filing, sheet, shortfall, premium, how)
