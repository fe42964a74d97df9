"""The normal option model's premium by Newton's method, a step a row (D'Arcy and Gorvett, 1998, appendix)."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from xlpricing.filing.profit.working import HELD_WORDS, Working
from xlpricing.models.opm import LOWER_TRIALS, NO_LOSS
from xlpricing.writer import Column, Columns, Formula, Ref, Row, Sheet, fmt, xl

STEPS, _SETTLED = 12, 1e-11


def call_value(mean: Formula, sd: Formula) -> Formula:
    """The mean of the positive part of a normal amount."""
    return mean * xl.NORM_S_DIST(mean / sd, True) + sd * xl.NORM_S_DIST(mean / sd, False)


def joint_sd(work: Working, funds: Formula, loss_sd: Formula) -> Formula:
    """Of funds x return - loss, kept just above zero so that it can be divided by."""
    invested = funds * work["invest_sd"]
    variance = invested**2 + loss_sd**2 - 2 * work["correlation"] * invested * loss_sd
    return xl.SQRT(xl.MAX(variance, (work["tolerance"] ** 2 * work["losses"]) ** 2))


def _amount(heading: str, key: str, content: Callable[[Row], Any], how: str) -> Column:
    return Column(heading, content, fmt.AMOUNT, key=key, how=how)


class _Step:
    """Each quantity at a row's trial premium. ``loss`` is certainty-equivalent."""

    def __init__(self, work: Working, loss: Ref) -> None:
        self.work, self.loss, self.kept = work, loss, work.kept
        four, how = fmt.decimals(4), "Zero if equity is a fixed amount"
        self.equity_slope = work.sheet.field("Equity per dollar of premium", work.equity_parts()[1], four, how)
        funds = self.equity_slope + work["payout_years"] * self.kept
        how = "{Equity per dollar of premium} + {payout_years} x [" + work.kept_words + "]"
        self.funds_slope = work.sheet.field("Funds per dollar of premium", funds, four, how)
        how = "Of the premium. The steps of part A then stop moving"
        self.settled = work.sheet.field("Settled within", _SETTLED, fmt.SCIENTIFIC, how)

    def net_premium(self, row: Row) -> Formula:
        return self.work.net_of_expenses(row["premium"])

    def invested_funds(self, row: Row) -> Formula:
        return row["equity"] + self.work["payout_years"] * self.net_premium(row)

    def firm_value(self, row: Row) -> Formula:
        return row["equity"] + self.net_premium(row) + row["funds"] * self.work["risk_free"] - self.loss

    def tax(self, row: Row) -> Formula:
        work, profit = self.work, self.net_premium(row) - self.loss
        return work["invest_tax_rate"] * row["funds"] * work["risk_free"] + work["tax_rate"] * profit

    def _taxed_risks(self, row: Row) -> tuple[Formula, Formula]:
        return self.work["invest_tax_rate"] * row["funds"], self.work["tax_rate"] * self.work["loss_sd"]

    def firm_sd(self, row: Row) -> Formula:
        return joint_sd(self.work, row["funds"], self.work["loss_sd"])

    def tax_sd(self, row: Row) -> Formula:
        return joint_sd(self.work, *self._taxed_risks(row))

    def gain(self, row: Row) -> Formula:
        """The shareholders' claim less their equity, which is zero at the fair premium."""
        return (row["firm"] - row["taxes"]) / (1 + self.work["risk_free"]) - row["equity"]

    def _call_slope(
        self, mean: Ref, sd: Ref, mean_slope: Formula, funds_slope: Formula, funds: Formula, loss_sd: Formula
    ) -> Formula:
        invest_sd = self.work["invest_sd"]
        sd_slope = (funds * invest_sd - self.work["correlation"] * loss_sd) * invest_sd * funds_slope / sd
        return xl.NORM_S_DIST(mean / sd, True) * mean_slope + xl.NORM_S_DIST(mean / sd, False) * sd_slope

    def slope(self, row: Row) -> Formula:
        """Of the gain, in the premium."""
        work, rate = self.work, self.work["risk_free"]
        value_slope = self.equity_slope + self.kept + self.funds_slope * rate
        firm = self._call_slope(row["x"], row["sx"], value_slope, self.funds_slope, row["funds"], work["loss_sd"])
        taxed = work["invest_tax_rate"] * self.funds_slope
        tax_slope = work["tax_rate"] * self.kept + taxed * rate
        taxes = self._call_slope(row["w"], row["sw"], tax_slope, taxed, *self._taxed_risks(row))
        return (firm - taxes) / (1 + rate) - self.equity_slope

    def trial(self, row: Row) -> Formula:
        """Newton's step if it stays between the bounds. Or else their middle, or double while none is too high."""
        if not row.index:
            return (xl.MAX(self.loss, self.work["losses"] / 2) + self.work["expenses"]) / self.kept
        last, gain, rise, low, high = (row.above(key) for key in ("premium", "gain", "slope", "low", "high"))
        newton = xl.IF(rise > 0, last - gain / rise, 0)
        inside = xl.AND(newton > low, xl.OR(high.equals(0), newton < high))
        step = xl.IF(inside, newton, xl.IF(high.equals(0), 2 * last, (low + high) / 2))
        return xl.IF(xl.ABS(gain) <= self.settled * last, last, step)

    def too_low(self, row: Row) -> Formula:
        is_low = row["gain"] < -(self.settled * row["premium"])
        return xl.IF(is_low, row["premium"], row.above("low") if row.index else 0)

    def too_high(self, row: Row) -> Formula:
        is_high = row["gain"] > self.settled * row["premium"]
        return xl.IF(is_high, row["premium"], row.above("high") if row.index else 0)


def _columns(work: Working, step: _Step) -> tuple[Column, ...]:
    return (
        Column("Step", list(range(STEPS + 1))),
        Column(
            "Premium",
            step.trial,
            fmt.CENTS,
            key="premium",
            how=(
                "The row above's {premium} - {gain} / {slope};"
                " halfway between {low} and {high} if that falls outside them"
            ),
        ),
        _amount("Equity", "equity", lambda row: work.equity_at(row["premium"]), ""),
        _amount(
            "Invested funds",
            "funds",
            step.invested_funds,
            "{equity} + payout_years x P, where P is {premium} net of expenses",
        ),
        _amount(
            "Mean firm value",
            "x",
            step.firm_value,
            "{equity} + P + {funds} x risk_free - L*, the certainty-equivalent losses",
        ),
        _amount(
            "Its SD",
            "sx",
            step.firm_sd,
            "The standard deviation of {funds} x return - losses, from those of the two and their correlation",
        ),
        _amount(
            "Mean tax",
            "w",
            step.tax,
            "invest_tax_rate x {funds} x risk_free + tax_rate x (P - L*), before refunds are ruled out",
        ),
        _amount("Its SD", "sw", step.tax_sd, "As {sx}, with each risk times its tax rate"),
        _amount(
            "Call on the firm",
            "firm",
            lambda row: call_value(row["x"], row["sx"]),
            "m N(m / s) + s n(m / s), with m = {x} and s = {sx}; N is the normal distribution and n its density",
        ),
        _amount(
            "Tax call", "taxes", lambda row: call_value(row["w"], row["sw"]), "The same, with m = {w} and s = {sw}"
        ),
        Column(
            "Claim less equity",
            step.gain,
            fmt.CENTS,
            key="gain",
            how="({firm} - {taxes}) / (1 + risk_free) - {equity}",
        ),
        Column("Slope", step.slope, fmt.decimals(4), key="slope", how="The derivative of {gain} in {premium}"),
        _amount("Too low", "low", step.too_low, "The latest {premium} at which {gain} was negative"),
        _amount("Too high", "high", step.too_high, "The latest at which it was positive; zero until there is one"),
    )


def _write_lower_trials(work: Working, part: Sheet, steps: Columns, columns: tuple[Column, ...]) -> Formula:
    """Returns whether the premium of the last step is one of several solutions."""
    last, equity = steps["premium"][STEPS], steps["equity"][STEPS]

    def premium(row: Row) -> Formula:
        if row.index < LOWER_TRIALS:
            return last * row.index / LOWER_TRIALS
        return xl.MIN(work["expenses"] / work.kept, row.above("premium"))

    part.heading(
        "B. Is there another solution?",
        "The same equity at each tenth of the last step's premium, and last at a premium that only pays expenses."
        " If the shareholders lose nothing at one of these, there are several solutions, and none is taken.",
    )
    valued = ("funds", "x", "sx", "w", "sw", "firm", "taxes", "gain")
    trials = part.table(
        Column("Trial", list(range(LOWER_TRIALS + 1))),
        Column("Premium", premium, fmt.CENTS, key="premium"),
        _amount("Equity", "equity", lambda _: equity, ""),
        *(replace(column, how="") for column in columns if column.key in valued),
    )
    return xl.MAX(trials["gain"]) * (1 + work["risk_free"]) >= -NO_LOSS * work["losses"]


def _write_claim(work: Working, premium: Ref, step: _Step) -> None:
    """What a step values, as printed rows at the fair premium."""
    sheet = work.sheet
    sheet.heading(
        "The shareholders' claim at the fair premium",
        "Returns and losses are jointly normal. A call on an amount with mean m and standard deviation s is worth"
        " m N(m / s) + s n(m / s), where N is the normal distribution and n its density.",
    )
    row: Any = {"premium": premium}  # It serves as a step's row.

    def add(key: str, label: str, value: Formula, how: str) -> None:
        row[key] = sheet.field(label, value, fmt.AMOUNT, how)

    net, loss = "{Premium net of expenses}", "{Certainty-equivalent losses}"
    add("net", net[1:-1], step.net_premium(row), "{Fair premium} x [" + work.kept_words + "] - {expenses}")
    add("equity", "Equity held at the start", work.equity_at(premium), HELD_WORDS)
    equity = "{Equity held at the start}"
    work.name_own("equity_held", row["equity"])
    add("funds", "Invested funds", step.invested_funds(row), f"{equity} + {{payout_years}} x {net}")
    interest = "{Invested funds} x {risk_free}"
    add("x", "Mean value of the firm", step.firm_value(row), f"{equity} + {net} + {interest} - {loss}")
    add(
        "sx", "Standard deviation of its value", step.firm_sd(row), "Of {Invested funds} x the return, less losses"
    )
    add(
        "w",
        "Mean tax, with refunds",
        step.tax(row),
        f"{{invest_tax_rate}} x {interest} + {{tax_rate}} x [{net} - {loss}]",
    )
    add("sw", "Standard deviation of the tax", step.tax_sd(row), "The same risks, each times its tax rate")
    how = "With m = {Mean value of the firm} and s = {Standard deviation of its value}"
    add("firm", "Call on the firm", call_value(row["x"], row["sx"]), how)
    how = "With m = {Mean tax, with refunds} and s = {Standard deviation of the tax}"
    add("taxes", "Tax call", call_value(row["w"], row["sw"]), how)
    claim = (row["firm"] - row["taxes"]) / (1 + work["risk_free"])
    add("claim", "Shareholders' claim", claim, "[{Call on the firm} - {Tax call}] / [1 + {risk_free}]")


class Search:
    """The steps, on the hidden sheet. ``has_lower`` says whether they end at one of several solutions."""

    def __init__(self, work: Working, loss: Ref) -> None:
        self._work, hidden = work, work.unprinted
        self._step = _Step(hidden, loss)
        columns = _columns(hidden, self._step)
        hidden.sheet.heading("A. Newton's steps")
        self.steps = hidden.sheet.table(*columns)
        self.has_lower = _write_lower_trials(hidden, hidden.sheet, self.steps, columns)

    def write_claim(self, premium: Ref) -> None:
        _write_claim(self._work, premium, self._step)
