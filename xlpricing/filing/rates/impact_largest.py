"""The policies that rise most, in percent and in dollars: their levels in the plan, and each element's effect."""

from typing import NamedTuple

from xlpricing.core.wording import listed
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.impact_values import CENTS, CHANGE, check, compounded, rates_of, say_values
from xlpricing.filing.rates.serff import SERFF
from xlpricing.rating.new_rates import Effect, Extreme
from xlpricing.writer import Column, Columns, Ref, Sheet
from xlpricing.writer.texts import shortened

_LONGEST_LEVELS = 150  # A fleet may have hundreds.


class Rise(NamedTuple):
    """One policy's cells. ``unit`` is such as "in percent"."""

    unit: str
    extreme: Extreme
    current: Ref
    proposed: Ref
    dollars: Ref
    change: Ref


def levels_of(extreme: Extreme) -> dict[str, str]:
    return {name: shortened(level, _LONGEST_LEVELS) for name, level in extreme.levels.items()}


def _write_effects(sheet: Sheet, extreme: Extreme) -> Columns:
    """A variable that does not change follows those that do, since it too describes the policy."""
    levels, changed = levels_of(extreme), {each.element for each in extreme.effects}
    effects = [*extreme.effects, *(Effect(name, 0.0, 0.0) for name in levels if name not in changed)]
    sheet.gap()
    return sheet.table(
        Column("Element", [Verbatim(each.element) for each in effects]),
        Column(
            "Effect", [each.change for each in effects], CHANGE, total=lambda table: compounded(table["Effect"])
        ),
        Column("Effect in dollars", [each.dollars for each in effects], CENTS, total=True),
        Column("The policy's level", [Verbatim(levels.get(each.element, "")) for each in effects]),
    )


def _write_rise(whole: WholeFiling, sheet: Sheet, unit: str, extreme: Extreme) -> Rise:
    rates = rates_of(whole)
    carried = f"The policy has {listed(extreme.coverages)}." if extreme.coverages and rates.coverages[1:] else ""
    kind = "largest rise" if extreme.premiums.dollars > 0 else "highest change"
    sheet.heading(f"The {kind} {unit}", Verbatim(carried))
    current = sheet.field("Current premium", extreme.premiums.current, CENTS)
    proposed = sheet.field("Proposed premium", extreme.premiums.proposed, CENTS)
    dollars = sheet.field("Change in dollars", proposed - current, CENTS, role="result")
    change = sheet.field("Change", proposed / current - 1, CHANGE, role="result")
    if extreme.effects or extreme.levels:
        totals = _write_effects(sheet, extreme).totals
        check(
            sheet,
            "the effects multiply to the policy's change, and their dollars add up to it",
            (totals["Effect"], change),
            (totals["Effect in dollars"], dollars),
        )
    if extreme is rates.largest_percent:
        maximum = whole.result(SERFF).cells["maximum_change"]
        check(sheet, f"this is the maximum change of {whole.number(SERFF.key)}", (change, maximum))
    return Rise(unit, extreme, current, proposed, dollars, change)


def _write_largest(whole: WholeFiling, sheet: Sheet) -> list[Rise]:
    rates = rates_of(whole)
    extremes = {"in percent": rates.largest_percent, "in dollars": rates.largest_dollars}
    if rates.largest_percent == rates.largest_dollars:
        extremes = {"in percent and in dollars": rates.largest_percent}
    say_values(whole, sheet, "Changes, totals and checks are formulas.")
    if rates.largest_dollars and rates.largest_dollars.premiums.dollars <= 0:
        sheet.line("No policy's premium rises.")
    rises = [_write_rise(whole, sheet, unit, extreme) for unit, extreme in extremes.items() if extreme]
    sheet.gap()
    if any(rise.extreme.levels for rise in rises):
        sheet.line(
            "Each effect is on the policy's whole premium, once the elements above it have changed. A policy with"
            " several risks may have several levels of a variable.",
            "note",
        )
    elif not rates.plans:
        sheet.line("No rating plan was given, so the policies' characteristics are not shown.", "note")
    return rises


LARGEST = WholeExhibit(
    "Largest rises",
    "The largest rises",
    _write_largest,
    applies=lambda whole: whole.rates and whole.rates.largest_percent,
)
