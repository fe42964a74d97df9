"""What the profit models' exhibits share: their inputs, their equity, their results and their check."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from xlpricing.case.model_record import Model
from xlpricing.filing.frame.input_words import label
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.profit.unprinted import working_sheet
from xlpricing.writer import Columns, Formula, Ref, Sheet, fmt, xl
from xlpricing.writer.input_cells import format_of

HELD_WORDS = "The amount given, or else the fair premium over the premium_to_equity"


@dataclass(frozen=True)
class Priced:
    """The result of a model's exhibit. ``earns`` gives the return at a premium and losses, if it measures one."""

    model: Model
    margin: Ref
    premium: Ref
    check: Ref
    earns: Callable[[Ref, Ref], Formula] | None = None
    equity_years: Ref | None = None  # If they are not the mean time to pay.


def priced(filing: LineFiling) -> dict[Model, Priced]:
    return {each.model: each for each in filing.results(Priced)}


def premium_costs(filing: LineFiling) -> list[str]:
    """The inputs that make up ``filing.with_premium``."""
    return [name for name in ("variable_expense", "dividend_ratio") if name in filing.cells]


def kept_words(filing: LineFiling) -> str:
    """For a note: the share of premium that is left after variable expense and any dividends."""
    return " - ".join(["1", *(f"{{{name}}}" for name in premium_costs(filing))])


def show(filing: LineFiling, sheet: Sheet, *names: str) -> None:
    """Repeat the costs, and the other inputs that an exhibit's reader needs at hand."""
    sheet.numbers_rows = True
    sheet.heading(f"Inputs, from {filing.exhibit_of(filing['losses'])}")
    for name in dict.fromkeys(("losses", "expenses", *premium_costs(filing), *names)):
        if name == "leverage" or (name == "policy_equity" and name not in filing.cells):
            name = "premium_to_equity" if "premium_to_equity" in filing.values else "equity"
        sheet.field(label(name), filing[name], format_of(name))


def paying_years(payout: Ref) -> int:
    """The years up to the last in which anything is paid."""
    return max((year + 1 for year in range(len(payout)) if payout[year].value), default=1)


def is_whole(filing: LineFiling, total: Formula) -> Formula:
    """Whether some shares sum to about 1, or to about 100."""
    return xl.OR(*(xl.ABS(total / whole - 1) <= filing["payout_tolerance"] for whole in (1, 100)))


def positive(premium: Formula) -> Formula:
    return xl.IF(xl.IFERROR(premium, 0) > 0, premium, xl.NA())


def is_proved(test: Formula) -> Formula:
    return xl.IF(xl.IFERROR(test, False), "OK", "Does not balance")


def margin_at(filing: LineFiling, premium: Formula) -> Formula:
    """The underwriting margin after any dividends."""
    return 1 - filing.with_premium - (filing["losses"] + filing["expenses"]) / premium


class Working:
    """One model on its sheet. ``work["risk_free"]`` is the line's named cell."""

    def __init__(self, filing: LineFiling, sheet: Sheet, model: Model, shares_page: bool = False) -> None:
        self.filing, self.sheet, self.model, self._shares_page = filing, sheet, model, shares_page
        self.cells, self.values = filing.cells, filing.values
        self.kept, self.kept_words = 1 - filing.with_premium, kept_words(filing)

    def __getitem__(self, name: str) -> Ref:
        return self.cells[name]

    @cached_property
    def unprinted(self) -> "Working":
        """The same model on its hidden sheet."""
        short = f"{self.model.key} working" if self._shares_page else "working"
        return Working(self.filing, working_sheet(self.filing, self.sheet, self.model.title, short), self.model)

    def proof(self, fair: Ref, note: str) -> "Working":
        """Opens the proof on the hidden sheet, with a row for its notes to call the fair premium."""
        self.unprinted.sheet.heading("Proof", note)
        self.unprinted.sheet.field("Fair premium", fair, fmt.AMOUNT, "From the exhibit")
        return self.unprinted

    @property
    def next_number(self) -> int:
        """Of the next row or column, on a sheet whose numbers run on from the top."""
        return 1 + len(self.sheet.fields) + sum(len(table.keys) - 1 for table in self.sheet.tables)

    def amount(self, label: str, value: Formula, how: str = "") -> tuple[Ref, str]:
        """A row, and its number in brackets for a table's footnotes."""
        mark = f"({self.next_number})"
        return self.sheet.field(label, value, fmt.AMOUNT, how), mark

    def show(self, *names: str) -> None:
        show(self.filing, self.sheet, *names)

    def name_own(self, name: str, cell: Ref) -> Ref:
        """The name starts with the model's key, as DCF_margin does."""
        return self.filing.name(f"{self.model.key}_{name}", cell)

    def hide_spare(self, table: Columns) -> Columns:
        """Hide the rows of a table by year that follow the last payment."""
        return self.sheet.hide_after(table, paying_years(self["payout"]))

    @property
    def has_equity(self) -> bool:
        """The CAPM and arbitrage models need none while investment income is not taxed."""
        own = self.model.equity.follows_policies and "policy_equity" in self.cells
        return own or "equity" in self.cells or "premium_to_equity" in self.cells

    def equity_parts(self) -> tuple[Any, Any]:
        """The equity that the model holds: a fixed amount, and an amount per dollar of the solved premium."""
        if self.model.equity.follows_policies and "policy_equity" in self.cells:
            return self["policy_equity"], 0
        return (0, 1 / self["premium_to_equity"]) if "premium_to_equity" in self.values else (self["equity"], 0)

    def equity_at(self, premium: Formula) -> Formula:
        fixed, _ = self.equity_parts()
        return fixed if isinstance(fixed, Formula) else premium / self["premium_to_equity"]

    def net_of_expenses(self, premium: Formula) -> Formula:
        """Dividends count as a variable expense."""
        return premium * self.kept - self["expenses"]

    def _margin(self, margin: Formula, how: str) -> Ref:
        return self.name_own(
            "margin", self.sheet.field("Underwriting profit margin", margin, fmt.percent(3), how, "result")
        )

    def _premium(self, premium: Formula, how: str) -> Ref:
        return self.name_own("fair_premium", self.sheet.field("Fair premium", premium, fmt.AMOUNT, how, "result"))

    def margin_result(self, margin: Formula, how: str) -> tuple[Ref, Ref]:
        """The results of a model that gives the margin. Returns the margin and the premium."""
        found = self._margin(margin, how)
        left = self.kept - found
        note = "[{losses} + {expenses}] / [" + self.kept_words + " - {Underwriting profit margin}]"
        return found, self._premium(xl.IF(left > 0, (self["losses"] + self["expenses"]) / left, xl.NA()), note)

    def premium_result(self, premium: Formula, how: str) -> Ref:
        """The results of a model that gives the premium, which is returned."""
        found = self._premium(premium, how)
        self._margin(
            margin_at(self.filing, found), self.kept_words + " - [{losses} + {expenses}] / {Fair premium}"
        )
        return found

    def profit_row(self, fair: Ref, base: Ref) -> Ref:
        """For a proof: the underwriting profit in the fair premium, at the same margin on the premium ``base``."""
        profit = self.net_of_expenses(fair) - self["losses"]
        how = "{Fair premium} x [" + self.kept_words + "] - {losses} - {expenses}"
        if base is not fair:
            profit, how = profit * base / fair, f"[{how}] x {{premium}} / {{Fair premium}}"
        return self.sheet.field("Underwriting profit", profit, fmt.AMOUNT, how)

    def check(self, gap: Formula, size: Any, claim: str, unsolved: Any = "No positive premium") -> Priced:
        """The proof's ``gap`` must be within the tolerance times ``size``, and the margin be that of the premium.

        The gap must come from the inputs and the fair premium alone, and from no cell of the working.
        """
        margin, premium = self[f"{self.model.key}_margin"], self[f"{self.model.key}_fair_premium"]
        agrees = xl.ABS(margin - margin_at(self.filing, premium)) <= self["tolerance"] * (1 + xl.ABS(margin))
        balanced = is_proved(xl.AND(xl.ABS(gap) <= self["tolerance"] * size, agrees))
        status = self.sheet.field("Check", xl.IF(xl.ISNUMBER(premium), balanced, unsolved), note=claim)
        return Priced(self.model, margin, premium, self.name_own("check", self.sheet.verdict(status)))
