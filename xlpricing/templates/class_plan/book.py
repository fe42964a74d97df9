"""A small made-up book, from the GLM to the impact of its new rates."""

from collections.abc import Callable, Sequence
from functools import reduce
from operator import mul
from typing import Any, NamedTuple

from xlpricing.templates.class_plan import book_data
from xlpricing.templates.class_plan.book_data import LEVELS
from xlpricing.templates.class_plan.checks import Checks, Figure
from xlpricing.writer import Book, Chart, Column, Columns, Formula, Ref, Row, Series, Sheet, fmt, ours, xl

_FACTOR, _CHANGE = fmt.decimals(3), fmt.percent(1)
_EDGES = (-0.1, -0.05, 0.05, 0.1, 0.15, 0.2)


class _Rates(NamedTuple):
    """``plan`` is the rating plan with its headings."""

    plan: Ref
    change: Ref
    base_rate: Ref
    fee: Ref


def _blue(rows: Sequence[Sequence[Any]], *formats: str) -> list[Column]:
    styles = [*[fmt.GENERAL] * (len(rows[0]) - len(formats)), *formats]
    return [Column(heading, cells, style, "input") for (heading, *cells), style in zip(zip(*rows), styles)]


def _later(heading: str, format: str) -> Column:
    """A column that depends on a table that is not yet placed."""
    return Column(heading, lambda row: None, format)


def _fill(table: Columns, heading: str, content: Callable[[Row], Any]) -> None:
    for at in range(len(table.body.rows)):
        table[heading][at, 0].first.content = content(Row(table, at))


def _left_part(table: Columns, last: str) -> Ref:
    return table.with_header[:, : table.keys.index(last) + 1]


def _at_level(table: Columns, heading: str, level: Ref) -> Formula:
    """No two of the book's variables share a level's name."""
    return xl.INDEX(table[heading], xl.MATCH(level, table["Level"], 0))


def _multiplied(table: Columns, heading: str, row: Row) -> Formula:
    return reduce(mul, (_at_level(table, heading, row[name]) for name in LEVELS))


def _write_selection(sheet: Sheet) -> Columns:
    sheet.heading("Selected relativities", "Type a figure under Your own to select it instead.")
    share = sheet.field("Share of the move", 0.5, fmt.percent(0), "From the current to the indicated", "input")
    sheet.gap()
    levels = [(name, label, level.current) for name, own in LEVELS.items() for label, level in own.items()]
    names, labels, currents = zip(*levels)

    def selected(row: Row) -> Formula:
        moved = xl.ROUND(row["Current"] + share * (row["Indicated"] - row["Current"]), 2)
        return xl.IF(xl.ISNUMBER(row["Your own"]), row["Your own"], moved)

    return sheet.table(
        Column("Variable", names),
        Column("Level", labels),
        Column("Current", currents, _FACTOR, "input"),
        _later("Indicated", _FACTOR),
        Column("Your own", [None] * len(levels), _FACTOR, "input"),
        Column("Selected", selected, _FACTOR),
        Column("Change", lambda row: row["Selected"] / row["Current"] - 1, _CHANGE),
    )


def _write_glm(sheet: Sheet, experience: Columns, selection: Columns) -> Checks:
    sheet.heading("The model")
    power = sheet.field("Tweedie power", 1.5, fmt.decimals(2), "From 1, which is Poisson, to 2", "input")
    holdout = sheet.field("Holdout", 0.3, fmt.percent(0), "The share of the rows that the lift tests on", "input")
    seed = sheet.field("Seed", 1, fmt.YEAR, "Another whole number holds out other rows", "input")
    model = {
        "data": _left_part(experience, "Losses"),
        "response": "Losses",
        "exposure": "Exposure",
        "variables": experience.header[1 : 1 + len(LEVELS)],
        "family": "tweedie",
        "tweedie_power": power,
    }
    sheet.heading(
        "Relativities",
        "Base is the pure premium at the levels whose current relativity is 1. The standard error is of the"
        " logarithm, and Low and High are a 95% confidence interval.",
    )
    call = ours("GLM_RELATIVITIES", **model, base_levels=_left_part(selection, "Current"))
    fit = sheet.spill(call, [fmt.GENERAL, fmt.AMOUNT, _FACTOR])
    _fill(selection, "Indicated", lambda row: _at_level(fit, "Relativity", row["Level"]))
    _fill(
        experience, "Fitted pure premium", lambda row: fit["Relativity"][0] * _multiplied(fit, "Relativity", row)
    )

    sheet.heading(
        "Lift",
        "The model is fitted again without the holdout, which is then sorted by fitted pure premium into tenths of"
        " its exposure. A Gini index of 0 means that the model sorts nothing.",
    )
    call = ours("GLM_LIFT", **model, holdout=holdout, seed=seed)
    lift = sheet.spill(call, [fmt.AMOUNT, fmt.CENTS, fmt.CENTS, _FACTOR], {"Gini": _FACTOR})
    lines = [Series(name, lift["Decile"][:10], lift[name][:10]) for name in ("Actual", "Fitted")]
    sheet.chart(Chart("column", "Pure premium in the holdout", lines, "Decile", "Pure premium", y_format="#,##0"))

    sheet.heading(
        "Checks", "The best fit balances the losses, each weighted by its fitted rate to 1 less the power."
    )
    fitted, exposure = experience["Fitted pure premium"], experience["Exposure"]
    balance = xl.SUMPRODUCT(experience["Losses"] * fitted ** (1 - power)) / xl.SUMPRODUCT(
        exposure * fitted ** (2 - power)
    )
    checks = Checks(sheet, "GLM_RELATIVITIES, GLM_LIFT")
    figures = [
        Figure("Exposure", fit["Exposure"][0], xl.SUM(exposure), fmt.AMOUNT),
        Figure("Weighted losses over fitted", balance, 1, fmt.decimals(6)),
        Figure("Holdout's pure premium", lift["Actual"][10], xl.AVERAGE(lift["Actual"][:10]), fmt.CENTS),
    ]
    checks.compare(figures, against="Expected")
    return checks


def _write_rates(sheet: Sheet, selection: Columns, policies: Columns) -> _Rates:
    sheet.heading("The off-balance and the base rate")
    change = sheet.field("Proposed change", 0.04, _CHANGE, "For the whole book, fees included", "input")
    base_rate = sheet.field("Current base rate", book_data.BASE_RATE, fmt.CENTS, role="input")
    fee = sheet.field("Current fee", book_data.FEE, fmt.CENTS, "On each policy", "input")
    new_fee = sheet.field("Proposed fee", book_data.PROPOSED_FEE, fmt.CENTS, role="input")
    _fill(policies, "Current relativity", lambda row: _multiplied(selection, "Current", row))
    _fill(policies, "Selected relativity", lambda row: _multiplied(selection, "Selected", row))
    _fill(policies, "Premium before the fee", lambda row: base_rate * row["Current relativity"])
    premiums = policies["Premium before the fee"]
    count = sheet.field("Policies", xl.ROWS(premiums), fmt.AMOUNT)
    current = sheet.field("Current premium before fees", xl.SUM(premiums), fmt.CENTS)
    needed = (current + count * fee) * (1 + change) - count * new_fee
    needed = sheet.field(
        "Needed before fees", needed, fmt.CENTS, "Premium with fees, changed, less the proposed fees"
    )
    call = ours(
        "OFF_BALANCE",
        premiums=premiums,
        current_relativities=policies["Current relativity"],
        proposed_relativities=policies["Selected relativity"],
    )
    balance = sheet.field("Off-balance", call, fmt.decimals(4), "It undoes the selections' effect on premium")
    how = "Current base rate x off-balance x needed / current premium"
    new_rate = sheet.field("Proposed base rate", base_rate * balance * needed / current, fmt.CENTS, how, "result")

    sheet.heading("The rating plan", "The policies are rerated on this table.")
    plan = sheet.table(
        Column("Variable", ["Base rate", "Fee", *_cells(selection["Variable"])]),
        Column("Level", [None, None, *_cells(selection["Level"])]),
        Column("Current", [base_rate, fee, *_cells(selection["Current"])], _FACTOR),
        Column("Proposed", [new_rate, new_fee, *_cells(selection["Selected"])], _FACTOR),
    )
    for place in plan.body[:2, 2:].places:
        sheet.cells[place].format = fmt.CENTS
    return _Rates(plan.with_header, change, new_rate, new_fee)


def _cells(column: Ref) -> list[Ref]:
    return [column[at] for at in range(len(column))]


def _rerate(sheet: Sheet, policies: Columns, plan: Ref) -> None:
    for side in ("Current", "Proposed"):
        call = ours("RERATE_POLICIES", policies=_left_part(policies, "Use"), rating_plan=plan, plan_column=side)
        sheet.array(*policies[f"{side} premium"].places[0], call, fmt.CENTS)


def _write_impact(sheet: Sheet, policies: Columns, rates: _Rates) -> Checks:
    current, proposed = policies["Current premium"], policies["Proposed premium"]
    premiums = {"current_premiums": current, "proposed_premiums": proposed}
    sheet.heading("SERFF's rate information")
    in_percent = dict.fromkeys(("Rate impact", "Maximum", "Minimum"), fmt.percent(3))
    fields = sheet.spill(ours("RATE_IMPACT", **premiums), fmt.AMOUNT, in_percent)

    sheet.heading("Policies by their change", "A change on an edge is in the band nearer to zero.")
    top = sheet.skip(2)
    sheet.put(top, 0, "Edges")
    for at, edge in enumerate(_EDGES, 1):
        sheet.put(top, at, edge, fmt.percent(0), "input")
    call = ours("IMPACT_BANDS", **premiums, edges=sheet.ref(top, 1, 1, len(_EDGES)))
    bands = sheet.spill(call, [_CHANGE, _CHANGE, fmt.AMOUNT, _CHANGE, fmt.AMOUNT])
    counts = [Series("Policies", bands["Band"], bands["Policies"])]
    sheet.chart(Chart("column", "Policies by their change", counts, "Change", "Policies", y_format="0"))

    sheet.heading("Checks")
    by_formula = xl.SUMPRODUCT(rates.base_rate * policies["Selected relativity"] + rates.fee)
    checks = Checks(sheet, "RERATE_POLICIES, RATE_IMPACT, IMPACT_BANDS")
    figures = [
        Figure("Impact, against the proposed change", fields.row("Rate impact")[1], rates.change, fmt.percent(3)),
        Figure("Proposed premium", xl.SUM(proposed), by_formula, fmt.CENTS),
        Figure("Maximum change", fields.row("Maximum change")[1], xl.MAX(policies["Change"]), fmt.percent(3)),
        Figure("Policies in the bands", xl.SUM(bands["Policies"]), xl.ROWS(current), fmt.AMOUNT),
    ]
    checks.compare(figures, against="Expected")
    return checks


def write_book(book: Book) -> list[Checks]:
    """Adds its sheets, and returns those that have checks."""
    glm = book.sheet("Book GLM", "A made-up book: the GLM", "Fitted to the losses on the sheet Book experience.")
    rates = book.sheet("Book rates", "A made-up book: its new rates", "Indicated relativities are the GLM's.")
    impact = book.sheet(
        "Book impact", "A made-up book: the impact", "From the premiums on the sheet Book policies."
    )
    past = book.sheet("Book experience", "A made-up book: its experience", "Losses are at one cost level.")
    in_force = book.sheet("Book policies", "A made-up book: its policies", "Each has one car, for one year.")
    experience = past.table(
        *_blue(book_data.experience(), fmt.AMOUNT, fmt.AMOUNT),
        Column("Pure premium", lambda row: xl.IFERROR(row["Losses"] / row["Exposure"], ""), fmt.CENTS),
        _later("Fitted pure premium", fmt.CENTS),
    )
    policies = in_force.table(
        *_blue(book_data.policies()),
        *(_later(f"{side} relativity", _FACTOR) for side in ("Current", "Selected")),
        *(_later(name, fmt.CENTS) for name in ("Premium before the fee", "Current premium", "Proposed premium")),
        Column("Change", lambda row: row["Proposed premium"] / row["Current premium"] - 1, _CHANGE),
    )
    selection = _write_selection(rates)
    model_checks = _write_glm(glm, experience, selection)
    new_rates = _write_rates(rates, selection, policies)
    _rerate(in_force, policies, new_rates.plan)
    return [model_checks, _write_impact(impact, policies, new_rates)]
