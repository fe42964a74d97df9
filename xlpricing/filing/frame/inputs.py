"""The inputs exhibit: every input a named cell, with its source."""

import re
from functools import reduce
from operator import mul
from typing import Any

from xlpricing.case.assumptions import DERIVATIONS, Derivation, is_at_present_value, value_of
from xlpricing.case.models import MODELS
from xlpricing.core.errors import UserError
from xlpricing.filing.frame.as_filed import AsFiled, copy_as_filed
from xlpricing.filing.frame.exhibit import Exhibit, Part, Supplied
from xlpricing.filing.frame.input_words import label
from xlpricing.filing.frame.line_filing import LineFiling, number_of
from xlpricing.filing.memorandum.provision_sections import write_model_inputs
from xlpricing.filing.profit.capital_allocation import ALLOCATION
from xlpricing.filing.profit.irs_factors import IRS_FACTORS
from xlpricing.filing.profit.payout import TRIANGLE
from xlpricing.filing.profit.working import is_whole, paying_years
from xlpricing.inputs import Kind, glossary
from xlpricing.reading.payout_cells import PAYOUT_TOLERANCE
from xlpricing.writer import Column, Columns, Formula, Ref, Row, Sheet, fmt, xl
from xlpricing.writer.input_cells import description, format_of

SPARE_YEARS = 2
TOLERANCE = 1e-9
_ONE_LINE = 62  # Characters of a description
_GIVEN = """
    losses expenses variable_expense premium written_premium loss_ratio dividend_ratio proposed_change
    equity premium_to_equity
    capital_per_liability policy_equity reserve_to_surplus liability_to_surplus invested_assets
    loss_timing prepaid_years funds_coef payout_years
    tax_rate invest_tax_ratio invest_tax_rate tax_discount_rate revenue_offset
    risk_free market_premium market_sd invest_return invest_sd asset_beta equity_beta cost_of_capital uw_beta
    loss_sd correlation loss_discount_ratio loss_discount_rate target_upm target_roe
""".split()  # noqa: SIM905
_DEFAULT = "The default"
_DEFAULTS = {
    "variable_expense": 0,
    "loss_timing": 0.5,
    "prepaid_years": 0,
    "correlation": 0,
    "tax_rate": 0,
    "tax_discount_rate": 0,
}
_SHAPES_ITS_EXHIBIT = "periods_per_year"  # So it has no cell to change.
FOR_CORRELATION = ("asset_beta", "market_premium", "market_sd")


def _ratio(top: str, bottom: str) -> Derivation:
    return Derivation((top, bottom), lambda **cells: cells[top] / cells[bottom])


def _copy(name: str) -> Derivation:
    return Derivation((name,), lambda **cells: cells[name])


_FUNDS = Derivation(("mean_time", "loss_ratio"), lambda mean_time, loss_ratio: mean_time * loss_ratio)
_PER_LOSS = ("capital_per_liability", "liability_per_loss")
_DERIVED = [  # What follows from other cells, in the order of working, and how in words
    ("equity", _ratio("premium", "premium_to_equity"), "Premium / premium_to_equity"),
    ("premium_to_equity", _ratio("premium", "equity"), "Premium / equity"),
    ("cost_of_capital", DERIVATIONS["cost_of_capital"], "risk_free + equity_beta x market_premium"),
    ("loss_discount_rate", DERIVATIONS["loss_discount_rate"], "loss_discount_ratio x risk_free"),
    ("invest_tax_rate", DERIVATIONS["invest_tax_rate"], "invest_tax_ratio x tax_rate"),
    ("invest_tax_rate", _copy("tax_rate"), "tax_rate"),
    ("loss_ratio", DERIVATIONS["loss_ratio"], "Losses / premium"),
    ("payout_years", _copy("mean_time"), "The mean time to pay"),
    ("funds_coef", _FUNDS, "The mean time to pay x loss_ratio"),
    (
        "liability_to_surplus",
        Derivation(_PER_LOSS, lambda **cells: 1 / reduce(mul, cells.values())),
        "1 / [capital_per_liability x the present value of a dollar]",
    ),
    (
        "policy_equity",
        Derivation((*_PER_LOSS, "losses"), lambda **cells: reduce(mul, cells.values())),
        "capital_per_liability x the present value of losses",
    ),
    ("liability_to_surplus", DERIVATIONS["liability_to_surplus"], "1 / capital_per_liability"),
    ("policy_equity", DERIVATIONS["policy_equity"], "capital_per_liability x losses"),
    ("target_roe", _copy("cost_of_capital"), "cost_of_capital"),
    ("reserve_to_surplus", _ratio("losses", "policy_equity"), "Losses / policy_equity"),
    ("reserve_to_surplus", _ratio("losses", "equity"), "Losses / equity"),
]
_LISTS = {
    "payout": ("Payout", "Year", 1),
    "reference_payout": ("Payout of the reference line", "Year", 1),
    "premium_pattern": ("Premium receipts", "Time", 0),
    "expense_pattern": ("Expense payments, from the first", "Time", 0),
    "collection_pattern": ("Premium collected, at time 0 and at each period's end", "Period", 0),
    "expense_schedule": ("Expenses paid, at time 0 and at each period's end", "Period", 0),
}


def _brief(text: str) -> str:
    """A long description without its explanation, but with its unit."""
    return re.sub(r":[^(]*?(?= \(|$)", "", text) if len(text) > _ONE_LINE else text


def _note(name: str, source: str) -> str:
    """What the input is, unless its label says as much, and where it comes from."""
    about = _brief(description(name))
    is_said = re.sub(r" \(.*\)$", "", about).lower() == label(name).lower()
    return ". ".join(filter(None, ["" if is_said else about, source]))


class _Writer:
    """Plain rows of a label, a value and a note. ``cells`` are all the values that it has written."""

    def __init__(self, filing: LineFiling, sheet: Sheet) -> None:
        self.filing, self.sheet = filing, sheet
        self.cells: list[Ref] = []

    def scalar(self, name: str, content: Any, note: str) -> None:
        role = "plain" if isinstance(content, Formula) else "input"
        self.cells.append(self.sheet.field(label(name), content, format_of(name), note, role))
        self.filing.name(name, self.cells[-1])

    def _list(self, name: str, title: str, source: str, *columns: Column, is_copy: bool) -> Columns:
        """A copy of what another exhibit has worked out is not printed again."""
        top = self.sheet.row
        self.sheet.heading(title, source)
        table = self.sheet.table(*columns)
        self.cells.append(table.body[:, 1])
        self.filing.name(name, self.cells[-1])
        if is_copy:
            self.sheet.hidden.update(range(top, self.sheet.row))
        return table

    def shares(self, name: str, contents: list[Any], source: str) -> None:
        """A list of shares, and in hidden rows the same rescaled to sum to 1, as the functions rescale it."""
        title, unit, first = _LISTS[name]
        sheet, filing, is_copy = self.sheet, self.filing, isinstance(contents[0], Formula)
        times = list(range(first, first + len(contents)))
        shares = Column("Share", contents, fmt.percent(2), "plain" if is_copy else "input", total=True)
        table = self._list(name, title, source, Column(unit, times), shares, is_copy=is_copy)
        filing.name(f"{name}_times", table[unit])
        total = table.totals["Share"]
        if name == "payout":
            sheet.hide_after(table, paying_years(filing["payout"]))
        if not is_copy and abs(total.value - 1) > TOLERANCE:
            sheet.line("The shares are rescaled to sum to 100%.", "note")

        def rescaled(row: Row) -> Formula:
            return xl.IF(is_whole(filing, total), table["Share"][row.index, 0] / total, xl.NA())

        top = sheet.row
        used = sheet.table(Column(unit, times), Column("Rescaled to 100%", rescaled, fmt.percent(2), key="used"))
        filing.name(f"{name}_used", used["used"])
        sheet.hidden.update(range(top, sheet.row))

    def _factors(self, name: str, unit: str, contents: list[Any], source: str, is_copy: bool = False) -> None:
        places = Column(unit, list(range(1, len(contents) + 1)))
        values = Column("Value", contents, format_of(name), "input")
        self._list(name, description(name), source, places, values, is_copy=is_copy)

    def factors(self) -> None:
        filing = self.filing
        for name, unit in (("factor_premiums", "Factor"), ("factor_betas", "Factor"), ("tax_factors", "Year")):
            if name in filing.values:
                self._factors(name, unit, list(filing.values[name]), filing.sourced(name))
        if filing.wrote(IRS_FACTORS):
            source = f"From {number_of(filing.sheet(IRS_FACTORS))}"
            self._factors("tax_factors", "Year", filing.result(IRS_FACTORS)[0], source, is_copy=True)


def _payout(filing: LineFiling) -> tuple[list[Any], str]:
    if "payout" in filing.values:
        return list(filing.values["payout"]), filing.sourced("payout")
    if not filing.wrote(TRIANGLE):
        inflation = filing.values.get("inflation", 0)
        rate = "the fitted calendar-year trend" if isinstance(inflation, str) else f"{inflation:.2%} a year"
        dollars = f"with inflation at {rate}" if inflation else "in constant dollars, though the rates are nominal"
        source = f"By Taylor's separation method on the paid triangle, as values, {dollars}"
        return list(value_of("payout", filing.values)), source
    return filing.result(TRIANGLE), f"From {number_of(filing.sheet(TRIANGLE))}"


def _write_given(writer: _Writer, values: dict[str, Any], supplied: dict[str, str]) -> set[str]:
    """The single numbers that were given, and the defaults that the models take. Returns those with a value.

    ``supplied`` says where each of those that another exhibit works out comes from.
    """
    filing = writer.filing
    takes = {
        name: default
        for model in MODELS
        if model not in filing.unpriced
        for name, default in model.margin.defaults.items()
        if glossary.INPUTS[name].kind is Kind.NUMBER and name != _SHAPES_ITS_EXHIBIT and name not in filing.cells
    }
    defaults = _DEFAULTS | {name: default for name, default in takes.items() if isinstance(default, int | float)}
    rows: dict[str, tuple[Any, str]] = {"variable_expense": (defaults["variable_expense"], _DEFAULT)}
    if filing.needs_payout:
        rows["loss_timing"] = (defaults["loss_timing"], _DEFAULT)
    if filing.has_models:
        rows |= {name: (None, "Not given") for name in FOR_CORRELATION if "loss_sd" in values}
        rows |= {name: (value, _DEFAULT) for name, value in defaults.items()}
    rows |= {name: (value, "") for name, value in values.items()}
    listed = [name for name in dict.fromkeys([*_GIVEN, *takes]) if name in rows]
    writer.sheet.sections.append(writer.sheet.row)
    for name in listed:
        content, note = rows[name]
        if name in supplied:
            note = supplied[name]
        elif name in values:
            note = filing.sourced(name)
        if content is None and filing.only_filed:
            writer.sheet.hidden.add(writer.sheet.row)
        writer.scalar(name, content, note if name in supplied else _note(name, note))
    return {name for name in listed if rows[name][0] is not None}


def _write_liability_per_loss(writer: _Writer) -> None:
    filing = writer.filing
    times = filing["payout_times"] - 1 + filing["loss_timing"]
    value = xl.SUMPRODUCT(filing["payout_used"] / (1 + filing["risk_free"]) ** times)
    note = "The payout, discounted at the risk_free. The liability_basis holds capital against this"
    said = "Present value of a dollar of losses"
    filing.name("liability_per_loss", writer.sheet.field(said, value, fmt.decimals(4), note))


def _write_mean_time(filing: LineFiling, sheet: Sheet) -> None:
    time = xl.SUMPRODUCT(filing["payout_used"], filing["payout_times"]) - 1 + filing["loss_timing"]
    payout = f"The payout in {number_of(filing.sheet(TRIANGLE))}" if filing.wrote(TRIANGLE) else "The payout"
    note = f"Years. {payout}, with each year's losses paid at the loss_timing"
    filing.name("mean_time", sheet.field("Mean time to pay", time, fmt.decimals(3), note))


def _write_derived(writer: _Writer, values: dict[str, Any], known: set[str]) -> None:
    filing, sheet, top = writer.filing, writer.sheet, writer.sheet.row
    sheet.heading("Values that follow")
    first = sheet.row
    if "payout" in filing.cells:
        _write_mean_time(filing, sheet)
        known.add("mean_time")
        if is_at_present_value(values) and "capital_per_liability" in values:
            _write_liability_per_loss(writer)
            known.add("liability_per_loss")
    no_equity = {name for name in ("equity", "policy_equity") if values.get(name) == 0}
    for name, derivation, how in _DERIVED:
        if name not in known and known >= set(derivation.needs) and no_equity.isdisjoint(derivation.needs):
            known.add(name)
            writer.scalar(name, derivation.formula(**{need: filing[need] for need in derivation.needs}), how)
    if sheet.row == first:
        sheet.hidden.update(range(top, first))


def _open(filing: LineFiling, sheet: Sheet) -> Ref:
    """What only a user of the workbook needs. Returns the cell for the words of the first guard that fails."""
    top = sheet.row
    sheet.heading(
        "For the user of this workbook",
        "Blue cells are inputs. Change one and every exhibit is solved again, except those that say they hold"
        " values. Years that pay nothing are hidden rows. Unhide them to use them.",
    )
    status = sheet.status()
    note = "How many values, here or on another exhibit, differ from those filed"
    filing.name("inputs_changed", sheet.field("Inputs changed", 0, fmt.YEAR, note))  # Counted once all is written
    note = "For each check, relative to the amounts checked"
    filing.name("tolerance", sheet.field("Tolerance", TOLERANCE, fmt.SCIENTIFIC, note, "input"))
    note = "How far from 100% a list of shares may sum, before it is an error"
    cell = sheet.field("Tolerance for shares", PAYOUT_TOLERANCE, fmt.percent(2), note, "input")
    filing.name("payout_tolerance", cell)
    sheet.gap()
    sheet.unprinted.update(range(top, sheet.row))
    return status


def _write_values(filing: LineFiling, sheet: Sheet) -> AsFiled:
    supplied = filing.results(Supplied)
    if filing.wrote(ALLOCATION):
        supplied.append(
            filing.result(ALLOCATION).to_line(filing.line.position, number_of(filing.sheet(ALLOCATION)))
        )
        filing.cited.update(supplied[-1].formulas)
    values = dict(filing.values)
    values.update(formula for each in supplied for formula in each.formulas.items())
    if "premium_to_equity" in values:
        values.pop("equity", None)
    if filing.profit.proposed_change is not None and "premium" not in values:
        raise UserError(f"{filing.line.name}: proposed_change needs premium, the premium at current rates.")
    writer = _Writer(filing, sheet)
    known = _write_given(writer, values, {name: each.source for each in supplied for name in each.formulas})
    if filing.has("payout") and filing.needs_payout:
        shares, source = _payout(filing)
        writer.shares("payout", [*shares, *[0.0] * SPARE_YEARS], source)
    for name in list(_LISTS)[1:]:
        if name in values:
            writer.shares(name, list(values[name]), filing.sourced(name))
    writer.factors()
    _write_derived(writer, values, known)
    return copy_as_filed(filing, writer.cells)


INPUTS = Exhibit("Inputs", "Inputs to the provision", _open)
# The values follow the exhibits that work some of them out, though their sheet is the first.
INPUT_VALUES = Exhibit("Input values", "", _write_values, continues=INPUTS, memo={Part.MODELS: write_model_inputs})
