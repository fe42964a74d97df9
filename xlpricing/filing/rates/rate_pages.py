"""The rate pages: the plan's blue cells, current beside proposed, with each change marked."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import NamedTuple

from xlpricing.core.wording import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.blue_cells import guard_cells
from xlpricing.filing.rates.coverages import (
    LONG_TABLE,
    Rated,
    Table,
    in_bands,
    like_tables,
    name_cells,
    rated_coverages,
    repeat_headings,
)
from xlpricing.filing.rates.off_balance import is_wholly_live
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, PAGES_KEY, Pair, PlanCells
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.inputs.kinds import COST, POSITIVE, Domain
from xlpricing.rating.new_rates import NewRates
from xlpricing.rating.plan import BASE_RATE, FEE, MINIMUM, Amount, BaseRate
from xlpricing.writer import Column, Formula, Sheet, fmt, xl

_MARKED = '"▲ "+0.0%_);"▼ "-0.0%_)'
_ACROSS = 3  # Sets of current, proposed and change, across a page
_EACH_POLICY = "Each policy"
_STALE = (
    "OUT OF DATE: a rate or a proposed change has moved, so a solved base rate is an estimate. Make the filing"
    " again."
)


class _Rates(NamedTuple):
    """What three columns hold. A row that has no such rate is None."""

    heading: str
    rows: Sequence[tuple[float | None, float | None] | None]
    format: str


def _places(numbers: Iterable[float | None], least: int) -> int:
    """A rate page prints every decimal of a rate, up to six."""
    given = [each for each in numbers if each is not None]
    exact = (
        places for places in range(least, 6) if all(abs(each - round(each, places)) < 1e-10 for each in given)
    )
    return next(exact, 6)


def _change(pair: Pair) -> Formula | str | None:
    """Blank while the two are equal."""
    current, proposed = pair
    if current.first.content is None or proposed.first.content is None:
        return "Removed" if current.first.content else "New" if proposed.first.content else None
    change = proposed / current - 1 if current.first.content else xl.IF(current > 0, proposed / current - 1, "New")
    return xl.IFERROR(xl.IF(xl.ABS(proposed - current) < 1e-9, "", change), "?")


def _write_rates(sheet: Sheet, corner: str, labels: Sequence[str], sets: Sequence[_Rates]) -> list[Pair]:
    """Returns the two columns of each set."""
    columns = [Column(corner, list(map(Verbatim, labels)))]
    for at, (heading, rows, style) in enumerate(sets):
        for side, word in enumerate(("Current", "Proposed", "Change")):
            cells = [row[side] if row and side < 2 else None for row in rows]
            title = Verbatim(f"{heading}\n{word}" if heading else word)
            columns.append(Column(title, cells, style if side < 2 else _MARKED, "input", key=f"{at} {side}"))
    sheet.numbered, sheet.least_figure_width = False, 9
    table = sheet.table(*columns)
    pairs = [Pair(table[f"{at} 0"], table[f"{at} 1"]) for at in range(len(sets))]
    for at, pair in enumerate(pairs):
        for index, place in enumerate(table[f"{at} 2"].places):
            sheet.cells[place].content = _change(_row(pair, index))
            sheet.cells[place].role = "plain"
            sheet.set_right.add(place)
    for place in table.body.places:
        if sheet.cells[place].content is None:
            sheet.cells[place].role = "plain"
    return pairs


def _row(pair: Pair, index: int) -> Pair:
    return Pair(pair.current[index, 0], pair.proposed[index, 0])


def _as_row(rate: BaseRate | Amount) -> tuple[float | None, float | None] | None:
    is_given = rate.applies if isinstance(rate, Amount) else rate.current is not None
    return (rate.current, rate.proposed) if is_given else None


def _write_amounts(sheet: Sheet, rates: NewRates, coverages: Sequence[Rated]) -> dict[tuple[str, int], Pair]:
    """By the amount's name and the coverage's place. The whole policy's follow the last coverage's."""
    plans = [each.plan for each in coverages]
    every: dict[str, list[BaseRate | Amount]] = {
        BASE_RATE: [*(plan.base_rate for plan in plans), BaseRate()],
        FEE: [*(plan.fee for plan in plans), rates.policy_fee],
        MINIMUM: [*(plan.minimum for plan in plans), rates.policy_minimum],
    }
    rows = {name: own for name, amounts in every.items() if any(own := list(map(_as_row, amounts)))}
    if not rows:
        return {}
    names = [each.name for each in coverages] + [_EACH_POLICY] * any(own[-1] for own in rows.values())
    said = listed([name.lower() for name in rows])
    sheet.heading(said.capitalize())
    unrounded = {each.plan.base_rate.proposed for each in coverages if each.rates.is_solved and not rates.rounding}
    stated = (each for own in rows.values() for row in own for each in row or () if each not in unrounded)
    style = f"#,##{fmt.decimals(_places(stated, 2))}"
    if len(names) == 1:
        (pair,) = _write_rates(sheet, "Rate", list(rows), [_Rates("", [own[0] for own in rows.values()], style)])
        return {(name, 0): _row(pair, at) for at, name in enumerate(rows)}
    sets = [_Rates(name, own[: len(names)], style) for name, own in rows.items()]
    pairs = _write_rates(sheet, "Coverage", names, sets)
    return {
        (each.heading, at): _row(pair, at)
        for each, pair in zip(sets, pairs)
        for at, row in enumerate(each.rows)
        if row
    }


def _keep(
    whole: WholeFiling, name: str, pair: Pair, coverages: Sequence[Rated], subject: str, domain: Domain = POSITIVE
) -> None:
    """Names two cells or columns, and guards those that are blue."""
    for side, cells in zip(Pair._fields, pair):
        name_cells(whole, f"{side} {name}", cells, coverages)
        guard_cells(whole, cells, domain, subject.format(side), coverages)


def _keep_amounts(
    whole: WholeFiling, sheet: Sheet, amounts: dict[tuple[str, int], Pair], coverages: Sequence[Rated]
) -> None:
    for (name, at), pair in amounts.items():
        is_own = at < len(coverages)
        if name == BASE_RATE and coverages[at].rates.is_solved:
            pair.proposed.first.role = "plain"  # The off-balance exhibit gives it its formula.
        if name == BASE_RATE and pair.proposed.first.content is None:
            sheet.cells[pair.proposed.rows[0], pair.proposed.columns[0] + 1].content = "Not solved"
        words = name.lower() if is_own else f"policy {name.lower()}"
        _keep(
            whole,
            words,
            pair,
            [coverages[at]] if is_own else coverages,
            f"The {{}} {words}",
            POSITIVE if name == BASE_RATE else COST,
        )


def _whose(table: Table) -> str:
    return listed([each.name for each in table.coverages])


def _about(table: Table) -> str:
    variable = table.variable
    said = {
        "This variable is new.": variable.is_new,
        "This variable is removed.": variable.is_removed,
        "Its levels, or the risks in them, change.": variable.is_regrouped
        and not (variable.is_new or variable.is_removed),
        "A factor between two levels is interpolated.": variable.is_interpolated,
    }
    return " ".join(text for text, is_so in said.items() if is_so)


def _write_variable(whole: WholeFiling, main: Sheet, tables: Sequence[Table], of_all: int) -> list[Pair]:
    """One variable's tables that have the same levels, side by side."""
    variable, whose = tables[0].variable, ""
    if of_all > 1:
        users = [each.name for table in tables for each in table.coverages]
        every = ", by coverage" if len(tables) > 1 else ": all coverages"
        whose = every if len(users) == of_all else f": {listed(users)}"
    is_long, title = len(variable.levels) > LONG_TABLE, f"{variable.name}{whose}"
    sheet = whole.part(main, variable.name, "Rate pages") if is_long else main
    sheet.heading(Verbatim(title), _about(tables[0]))
    sets = []
    for table in tables:
        rows = [(level.current, level.proposed) for level in table.variable.levels]
        sets.append(_Rates(_whose(table) if len(tables) > 1 else "", rows, fmt.decimals(_places(chain(*rows), 3))))
    pairs = _write_rates(sheet, "Level", [level.label for level in variable.levels], sets)
    if is_long:
        repeat_headings(sheet)
    return pairs


def _write_factors(whole: WholeFiling, sheet: Sheet, coverages: Sequence[Rated]) -> dict[str, dict[str, Pair]]:
    """By coverage and variable."""
    factors: dict[str, dict[str, Pair]] = {each.name: {} for each in coverages}
    for band in (band for tables in like_tables(coverages) for band in in_bands(tables, _ACROSS)):
        for table, pair in zip(band, _write_variable(whole, sheet, band, len(coverages))):
            name = table.variable.name
            subject = "Each {} factor of " + name[:60].replace("{", "{{").replace("}", "}}")
            _keep(whole, f"factors {name}", pair, table.coverages, subject)
            for coverage in table.coverages:
                factors[coverage.name][name] = pair
    return factors


def _write_notes(whole: WholeFiling, sheet: Sheet, rates: NewRates, coverages: Sequence[Rated]) -> None:
    rounded = {1: "rounded to the dollar", 0.01: "rounded to the cent"}.get(rates.rounding, "not rounded")
    rule = "Premium is the base rate x exposure x each variable's factor"
    rule += ", raised to the minimum" if any(each.plan.minimum.applies for each in coverages) else ""
    rule += ", plus the fee" if any(each.plan.fee.applies for each in coverages) else ""
    said = [f"{rule}. Premiums are {rounded}."]
    if rates.policy_fee.applies or rates.policy_minimum.applies:
        said.append("The amounts for each policy apply once, to the sum of its coverages.")
    said.append("A rise is marked ▲ and a fall ▼. A rate with no mark does not change.")
    solved = any(each.rates.is_solved and each.plan.base_rate.current for each in coverages)
    if solved and (number := whole.number(OFF_BALANCE_KEY)):
        unrounded = "" if rates.rounding else ", and is not rounded"
        said.append(f"A proposed base rate that is not a blue cell is solved in {number}{unrounded}.")
    if source := whole.data.sources.get("rating_plan"):
        said.append(f"Source: {source}")
    sheet.line(Verbatim(" ".join(said)), "note")
    if solved and not is_wholly_live(whole):
        flag_rerated(whole, sheet, stale=_STALE)


def _write_pages(whole: WholeFiling, sheet: Sheet) -> dict[str, PlanCells]:
    assert whole.rates
    coverages = rated_coverages(whole)
    _write_notes(whole, sheet, whole.rates, coverages)
    amounts = _write_amounts(sheet, whole.rates, coverages)
    _keep_amounts(whole, sheet, amounts, coverages)
    factors = _write_factors(whole, sheet, coverages)
    of_policy = [amounts.get((name, len(coverages))) for name in (FEE, MINIMUM)]
    return {
        each.name: PlanCells(
            amounts.get((BASE_RATE, at)),
            amounts.get((FEE, at)),
            amounts.get((MINIMUM, at)),
            factors[each.name],
            *of_policy,
        )
        for at, each in enumerate(coverages)
    }


RATE_PAGES = WholeExhibit(PAGES_KEY, "Rate pages", _write_pages, applies=rated_coverages)
