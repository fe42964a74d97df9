"""Robbin's present value cash flow and risk-adjusted methods. They are shown for comparison."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

from xlpricing.case.other_tests import PV_CASH_FLOW, RISK_ADJUSTED
from xlpricing.core.periods import PERIODS_PER_YEAR
from xlpricing.filing.frame.exhibit import Exhibit, Part
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.filing.frame.rows_with_inputs import NumberedRows
from xlpricing.filing.memorandum.other_tests import write_results
from xlpricing.filing.profit.unprinted import WHERE_IT_IS, working_sheet
from xlpricing.filing.profit.working import is_proved, is_whole, kept_words, margin_at, positive
from xlpricing.published import citations
from xlpricing.writer import Column, Columns, Formula, Ref, Sheet, fmt, xl

_FACTOR = fmt.decimals(5)
SCHEDULES = {
    "collection_pattern": "Premium collected",
    "expense_schedule": "Expenses paid",
    "loss_schedule": "Losses paid",
}


class _Schedules(NamedTuple):
    """A column of shares for each schedule, beside their periods."""

    table: Columns


def _write_schedules(filing: LineFiling, sheet: Sheet) -> _Schedules:
    """A schedule that an earlier exhibit holds is copied from it."""
    columns: dict[str, list[Any]] = {}
    notes = {}
    for name in SCHEDULES:
        if name in filing.cells:
            columns[name] = [filing[name][at] for at in range(len(filing[name]))]
        else:
            columns[name] = list(filing.values.get(name, [1.0]))
        notes[name] = filing.sourced(name) if name in filing.values else "The default: all at time 0"
    count = max(map(len, columns.values()))
    sheet.heading("Shares at time 0 and at each period's end")
    table = sheet.table(
        Column("Period", list(range(count))),
        *(
            Column(
                heading,
                columns[name] + [None if name in filing.cells else 0.0] * (count - len(columns[name])),
                fmt.percent(2),
                "plain" if name in filing.cells else "input",
                name,
                total=True,
            )
            for name, heading in SCHEDULES.items()
        ),
    )
    for name, heading in SCHEDULES.items():
        if notes[name]:
            sheet.line(f"{heading}. {notes[name]}", "note")
        if name not in filing.cells:
            filing.name(name, table[name])
    return _Schedules(sheet.hide_after(table, count))


class _Method:
    """One method's exhibit. The first holds the schedules, whose columns take its first numbers."""

    def __init__(self, filing: LineFiling, sheet: Sheet, schedules: _Schedules) -> None:
        self.filing, self.sheet, self.schedules = filing, sheet, schedules
        self.rows = rows = NumberedRows(filing, sheet, first=1 + len(SCHEDULES) * bool(sheet.tables))
        sheet.heading("Inputs")
        self.losses = rows.given("losses", "Losses and adjustment expense")
        self.expenses = rows.given("expenses", "Fixed expense")
        self.variable: Formula = rows.given("variable_expense", "Variable expense")
        self.variable_words = "{variable_expense}"
        if "dividend_ratio" in filing.cells:
            self.variable += rows.given("dividend_ratio", "Policyholder dividends, as a variable expense")
            self.variable_words = "[{variable_expense} + {dividend_ratio}]"
        self.leverage = rows.given("premium_to_surplus", "Premium to surplus")
        self.periods = rows.given("periods_per_year", "Periods in a year", PERIODS_PER_YEAR)
        self.tax, self.invest_tax = rows.tax_rates()

    def value(self, name: str, rate: Ref, key: str, year: int) -> Ref:
        """A schedule's value at the end of ``year``, per dollar. Shares that are far from 100% give an error."""
        shares, periods = self.schedules.table[name], self.schedules.table["Period"]
        total = xl.SUM(shares)
        value = xl.SUMPRODUCT(shares * (1 + rate) ** (year - periods / self.periods)) / total
        how = f"Its shares, valued at {{{key}}}"
        return self.rows.add(
            name,
            f"{SCHEDULES[name]}, per dollar",
            xl.IF(is_whole(self.filing, total), value, xl.NA()),
            _FACTOR,
            how,
        )

    def surplus_income(self, rate: Ref, key: str, year: int) -> Ref:
        nominal = self.periods * ((1 + rate) ** (1 / self.periods) - 1)
        value = xl.IF(rate.equals(0), 0, rate * rate * (1 + rate) ** (year - 1) / nominal)
        how = f"{{{key}}} / {{periods_per_year}} at each period's end for a year, valued at {{{key}}}"
        return self.rows.add("income", "Income per dollar of surplus", value, _FACTOR, how)

    def solve(self, name: str, values: list[Ref], surplus: Formula, how: str) -> None:
        """``surplus`` is what a dollar of surplus costs."""
        rows, (collected, spent, paid) = self.rows, values
        self.sheet.heading("The premium")
        charge = rows.add(
            "charge",
            "Cost of surplus per dollar of premium",
            surplus / self.leverage,
            _FACTOR,
            how + " / {premium_to_surplus}",
        )
        cost = rows.add(
            "cost",
            "Losses and fixed expense after tax",
            (1 - self.tax) * (self.losses * paid + self.expenses * spent),
            fmt.AMOUNT,
            "[1 - {tax_rate}] x [{losses} x {loss_schedule} + {expenses} x {expense_schedule}]",
        )
        kept = rows.add(
            "kept",
            "Kept from a dollar of premium",
            (1 - self.tax) * (collected - self.variable * spent) - charge,
            _FACTOR,
            "[1 - {tax_rate}] x [{collection_pattern} - "
            + self.variable_words
            + " x {expense_schedule}] - {charge}",
        )
        premium = rows.add("premium", "Premium", positive(cost / kept), fmt.AMOUNT, "{cost} / {kept}", "result")
        how = kept_words(self.filing) + " - [{losses} + {expenses}] / {premium}"
        margin = rows.add(
            "margin", "Underwriting profit margin", margin_at(self.filing, premium), fmt.percent(3), how, "result"
        )
        self.filing.name(f"{name}_fair_premium", premium)
        self.filing.name(f"{name}_margin", margin)
        rows.given("profit_provision", "Selected provision, for comparison", style=fmt.percent(3))

    @property
    def invest_tax_input(self) -> Ref:
        return self.filing.cells.get("invest_tax_rate", self.filing["tax_rate"])

    def interest_on_surplus(self, rate: Ref) -> Formula:
        """For the proof: the value at time 0 of a dollar's interest for a year, as the sum of its series."""
        periods = self.filing["periods_per_year"]
        step = (1 + rate) ** (-1 / periods)
        return xl.IF(rate.equals(0), 0, rate / periods * step * (1 - step**periods) / (1 - step))

    def prove(self, name: str, rates: list[Ref], year: int, surplus_cost: Formula) -> None:
        """In dollars at the end of ``year``, from the inputs. ``surplus_cost`` is for a dollar of surplus."""
        filing, rows = self.filing, self.rows
        premium, margin = filing[f"{name}_fair_premium"], filing[f"{name}_margin"]
        amounts = (premium, -(filing["expenses"] + filing.with_premium * premium), -filing["losses"])
        values = []
        for schedule, amount, rate in zip(SCHEDULES, amounts, rates):
            shares = filing[schedule]
            years = self.schedules.table["Period"][: len(shares)] / filing["periods_per_year"]
            values.append(xl.SUMPRODUCT(amount * shares / (1 + rate) ** (years - year)) / xl.SUM(shares))
        proof = working_sheet(filing, self.sheet, self.sheet.title.partition(": ")[2])
        proof.heading("Proof", "In dollars, from the inputs.")
        how = "Each period's premium, less its expenses and losses, valued and taxed"
        flows = (values[0] + values[1] + values[2]) * (1 - filing["tax_rate"])
        profit = proof.field("Value of underwriting after tax", flows, fmt.AMOUNT, how)
        cost = premium / filing["premium_to_surplus"] * surplus_cost
        cost = proof.field("Cost of the surplus", cost, fmt.AMOUNT, "On the premium / {premium_to_surplus}")
        gap = xl.ABS(profit - cost) / premium + xl.ABS(margin - margin_at(filing, premium))
        status = xl.IF(xl.ISNUMBER(premium), is_proved(gap <= filing["tolerance"]), "No positive premium")
        check = rows.add(
            "check", "Check", status, fmt.GENERAL, "The value of underwriting after tax is the cost of the surplus"
        )
        filing.name(f"{name}_check", self.sheet.verdict(check))


def _cash_flow(method: _Method) -> None:
    rate = method.rows.given("invest_return", "Investment yield, before tax")
    target = method.rows.given("target_roe", "Target return on equity")
    equity = method.rows.given("equity_to_surplus", "Equity to surplus", 1)
    method.sheet.heading("Values at time 0")
    values = [method.value(name, rate, "invest_return", 0) for name in SCHEDULES]
    income = method.surplus_income(rate, "invest_return", 0)
    how = "{equity_to_surplus} x {target_roe} / [1 + {target_roe}]: put up at time 0, and returned in a year"
    flows = method.rows.add(
        "equity", "Equity flows per dollar of surplus", equity * target / (1 + target), _FACTOR, how
    )
    how = "[{equity} - {income} x [1 - {invest_tax_rate}]]"
    method.solve("PV_CASH_FLOW", values, flows - income * (1 - method.invest_tax), how)
    cells = method.filing.cells
    invested = cells["equity_to_surplus"] * (1 - 1 / (1 + cells["target_roe"]))
    earned = method.interest_on_surplus(cells["invest_return"]) * (1 - method.invest_tax_input)
    method.prove("PV_CASH_FLOW", [cells["invest_return"]] * len(SCHEDULES), 0, invested - earned)


def _risk_adjusted(method: _Method) -> None:
    rates = {
        "risk_free": method.rows.given("risk_free", "Risk-free rate"),
        "loss_discount_rate": method.rows.given("loss_discount_rate", "Risk-adjusted rate for losses"),
    }
    method.sheet.heading("Values at the end of the first year")
    keys = ("risk_free", "risk_free", "loss_discount_rate")
    values = [method.value(name, rates[key], key, 1) for name, key in zip(SCHEDULES, keys)]
    income = method.surplus_income(rates["risk_free"], "risk_free", 1)
    method.solve("RISK_ADJUSTED", values, income * method.invest_tax, "{income} x {invest_tax_rate}")
    cells = method.filing.cells
    earned = method.interest_on_surplus(cells["risk_free"]) * (1 + cells["risk_free"])
    method.prove("RISK_ADJUSTED", [cells[key] for key in keys], 1, earned * method.invest_tax_input)


_METHODS = {
    PV_CASH_FLOW: ("PV cash flow", _cash_flow, "present value cash flow"),
    RISK_ADJUSTED: ("Risk-adjusted", _risk_adjusted, "risk-adjusted"),
}


def _write_method(method: Callable[[_Method], None], filing: LineFiling, sheet: Sheet) -> _Schedules:
    earlier = filing.results(_Schedules)
    where = f" The shares are those of {number_of(filing.sheets[-2])}." if earlier else ""
    sheet.line(f"Robbin (1992). Surplus is held for one year. The method takes no weight.{where}", "note")
    schedules = earlier[0] if earlier else _write_schedules(filing, sheet)
    method(_Method(filing, sheet, schedules))
    return schedules


def _write_lacking(filing: LineFiling, sheet: Sheet) -> None:
    for test in _METHODS:
        names = " and ".join(test.lacks(filing.values))
        sheet.line(f"{test.name}: not calculated, because the assumptions lack {names}.")


def robbin_exhibits(filing: LineFiling) -> Iterator[Exhibit[Any]]:
    """With a loss schedule, each method whose inputs are given. If neither's are, a page says what they lack."""
    tests = [test for test in _METHODS if not test.lacks(filing.values)]
    if "loss_schedule" in filing.values and not tests:
        memo = {Part.OTHER_TESTS: partial(write_results, key="Robbin", does="")}
        yield Exhibit("Robbin", "Robbin's methods", _write_lacking, is_filed=False, memo=memo)
    for test in tests:
        key, method, words = _METHODS[test]
        does = f"applies Robbin's (1992) {words} method, for comparison only"
        memo = {Part.OTHER_TESTS: partial(write_results, key=key, does=does)}
        write = partial(_write_method, method)
        yield Exhibit(
            key,
            test.name,
            write,
            is_filed=False,
            notes=(WHERE_IT_IS,),
            citations=(citations.ROBBIN_1992,),
            memo=memo,
        )
