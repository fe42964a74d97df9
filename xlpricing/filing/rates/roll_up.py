"""The roll-up: the effect of each changed element on premium, by coverage and in total."""

from collections.abc import Sequence
from typing import NamedTuple

from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.impact_values import (
    CHANGE,
    METHODS_HEADING,
    WHOLE,
    across_pages,
    check,
    compounded,
    rates_of,
    say_values,
)
from xlpricing.filing.rates.serff import SERFF
from xlpricing.rating.new_rates import NewRates, Premiums, Step
from xlpricing.rating.plan import FEE, POLICY_FEE
from xlpricing.writer import Column, Columns, Formula, Ref, Sheet

_TOTAL = "All coverages"
_BEFORE_FEES, _PRODUCT = "All but fees", "All elements"


class RollUp(NamedTuple):
    """The total's column: each element's effect, and last their product."""

    effects: list[tuple[str, Ref]]
    product: Ref


class _Effects(NamedTuple):
    """One column. ``impact`` is what its effects must multiply to."""

    heading: str
    changes: Sequence[float]
    impact: Formula | float | None


def _columns(whole: WholeFiling) -> list[_Effects]:
    rates = rates_of(whole)
    impact = whole.result(SERFF).cells.get("rate_impact")
    total = _Effects(_TOTAL, [step.total for step in rates.roll_up], impact)
    if len(rates.coverages) == 1:
        return [total._replace(heading="Effect on premium")]
    own = [
        _Effects(each.name, [step.by_coverage[at] for step in rates.roll_up], each.change)
        for at, each in enumerate(rates.coverages)
    ]
    return [*own, total] if impact is not None else own


def _before_fees(steps: Sequence[Step]) -> int:
    """How many steps come before the fees, which are the last."""
    count = len(steps)
    while count and steps[count - 1].element in (FEE, POLICY_FEE):
        count -= 1
    return count


def _write_effects(sheet: Sheet, steps: Sequence[Step], columns: Sequence[_Effects]) -> Columns:
    """A subtotal stands between the rates and any fees. Under the product stands the impact that it ties to."""
    count = _before_fees(steps)
    subtotal = [_BEFORE_FEES] if 0 < count < len(steps) else []
    names = [Verbatim(step.element) for step in steps]
    table = sheet.table(
        Column("Element", [*names[:count], *subtotal, *names[count:], _PRODUCT, "Rate impact"]),
        *(
            Column(
                Verbatim(each.heading),
                [*each.changes[:count], *[None] * len(subtotal), *each.changes[count:], None, each.impact],
                CHANGE,
                key=f"effects {at}",
            )
            for at, each in enumerate(columns)
        ),
    )
    for at in range(len(columns)):
        cells = table[f"effects {at}"]
        if subtotal:
            cells[count, 0].first.content = compounded(cells[:count, 0])
        cells[-2, 0].first.content = compounded(cells[count if subtotal else 0 : -2, 0])
    for row in (count, -2) if subtotal else (-2,):
        for place in table.body[row, :].places:
            sheet.cells[place].role = "total"
    return table


def _less(premiums: Premiums, fees: Premiums) -> Premiums:
    return Premiums(premiums.current - fees.current, premiums.proposed - fees.proposed)


def _write_fees(sheet: Sheet, rates: NewRates) -> None:
    pairs = [(each.premiums, each.fees) for each in rates.coverages if each.premiums and each.fees]
    if len(pairs) < len(rates.coverages) or not any(fees.current or fees.proposed for _, fees in pairs):
        return
    is_several = len(pairs) > 1

    def columns(name: str, amounts: Sequence[Premiums]) -> list[Column]:
        current, proposed = f"Current {name}", f"Proposed {name}"

        def in_total(table: Columns) -> Formula | None:
            before = table.totals[current]
            return table.totals[proposed] / before - 1 if before.value else None

        return [
            Column(current, [each.current for each in amounts], WHOLE, total=is_several or None),
            Column(proposed, [each.proposed for each in amounts], WHOLE, total=is_several or None),
            Column(
                "Change",
                [each.change for each in amounts],
                CHANGE,
                key=name,
                total=in_total if is_several else None,
            ),
        ]

    sheet.heading(
        "Premium and fees apart",
        "Each change here is a share of its own part of the premium, where the effects above are shares of the"
        " whole.",
    )
    sheet.table(
        Column("Coverage", [Verbatim(each.name) for each in rates.coverages]),
        *columns("premium before fees", [_less(*pair) for pair in pairs]),
        *columns("fees", [fees for _, fees in pairs]),
    )


def _write_roll_up(whole: WholeFiling, sheet: Sheet) -> RollUp | None:
    rates, columns = rates_of(whole), _columns(whole)
    say_values(whole, sheet, "Products, totals and checks are formulas.")
    for page in across_pages(columns):
        sheet.heading("The effect of each element on premium")
        table = _write_effects(sheet, rates.roll_up, page)
        sheet.line(
            "Each effect is on the whole premium, with its fees and minimums, once the elements above it have"
            " changed. So it may differ from that element's own change or off-balance."
            f' "{_PRODUCT}" is the product of 1 + each effect, less 1.',
            "note",
        )
        tied = [table[f"effects {at}"] for at, each in enumerate(page) if each.impact is not None]
        if tied:
            pairs = ((cells[-2, 0], cells[-1, 0]) for cells in tied)
            check(sheet, f"the effects multiply to the rate impact of {whole.number(SERFF.key)}", *pairs)
    _write_fees(sheet, rates)
    if "rate_impact" not in whole.result(SERFF).cells:
        return None
    labels, total = table.body[:, 0], table.body[:, -1]
    rows = [at for at in range(len(labels.rows) - 2) if labels[at, 0].first.role != "total"]
    product = whole.book.name("roll_up_product", total[-2, 0])
    return RollUp([(step.element, total[at, 0]) for step, at in zip(rates.roll_up, rows)], product)


ROLL_UP = WholeExhibit(
    "Roll-up",
    "Roll-up of the rate change",
    _write_roll_up,
    applies=lambda whole: whole.rates and whole.rates.roll_up,
    notes=(
        Note(
            METHODS_HEADING,
            "The roll-up changes one element of the plan at a time, from the base rate on. Another order would"
            " share the same impact out a little differently.",
        ),
    ),
)
