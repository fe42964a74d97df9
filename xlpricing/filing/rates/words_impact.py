"""What the memorandum says of the impact on policyholders. Each figure is read from its cell."""

from typing import TYPE_CHECKING

from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.by_coverage import NO_FIGURE
from xlpricing.filing.memorandum.figures import listed, signed, text_of
from xlpricing.filing.rates.impact_bands import HISTOGRAMS, POLICIES, SHARE
from xlpricing.filing.rates.impact_largest import LARGEST, Rise, levels_of
from xlpricing.filing.rates.impact_match import MATCH, MATCHED
from xlpricing.filing.rates.impact_territory import CHANGE_KEY, TERRITORIES
from xlpricing.filing.rates.impact_values import rates_of, rests_on
from xlpricing.filing.rates.roll_up import ROLL_UP
from xlpricing.filing.rates.serff import SERFF
from xlpricing.rating.new_rates import Basis
from xlpricing.writer import Ref

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo


def lead_with_impact(memo: "Memo", whole: WholeFiling) -> None:
    """In the opening, as on the cover."""
    if not whole.wrote(SERFF):
        return
    cells, place = whole.result(SERFF).cells, whole.number(SERFF.key)
    impact, extremes = "", "Without a listing of policies, the maximum and minimum changes are unknown."
    if "rate_impact" in cells:
        impact = f"The overall rate impact is {signed(cells['rate_impact'])} ({place})"
        if "premium_change" in cells:
            impact += f", or {signed(cells['premium_change'])} on written premium of"
            impact += f" {text_of(cells['written_premium'])}"
    if "maximum_change" in cells:
        extremes = (
            f"The change for any one policy runs from {signed(cells['minimum_change'])} to"
            f" {signed(cells['maximum_change'])}."
        )
    is_stated = impact and rates_of(whole).basis is Basis.STATED
    stated = "It is taken to be the proposed change, and is not worked out from the rates." if is_stated else ""
    memo.say(f"{impact}." if impact else "", stated, extremes, lead="The impact")


def _write_basis(memo: "Memo", whole: WholeFiling) -> None:
    rates, cells = rates_of(whole), whole.result(SERFF).cells
    counts = ""
    if "policyholders" in cells:
        affected, everyone = text_of(cells["policyholders_affected"]), text_of(cells["policyholders"])
        some = "all" if affected == everyone else f"{affected} of the"
        counts = f"The premium changes for {some} {everyone} policyholders."
    memo.say(
        f"The impact comes from {rests_on(rates)}.",
        *rates.notes,
        counts,
        f"{whole.number(SERFF.key)} gives the rate information that SERFF asks for.",
        Blank("which policies the listing holds, and its date") if counts else "",
    )


def _write_match(memo: "Memo", whole: WholeFiling) -> None:
    match = whole.result(MATCH)
    memo.say(
        f"At the current rates the policies rerate to {text_of(match.rerated)}, and the listing's own premium is"
        f" {text_of(match.listed)}, a difference of {signed(match.difference)} ({whole.number(MATCH.key)}).",
        f"The two are {MATCHED} for {text_of(match.matched)} of the {text_of(match.policies)} policies.",
        f"The largest difference for one policy is {signed(match.worst)}." if match.worst else "",
        lead="Check of the rerating",
    )


def _quoted(cell: Ref, is_change: bool = True) -> str:
    if cell.value is None:
        return NO_FIGURE
    return signed(cell) if is_change else text_of(cell)


def _write_coverages(memo: "Memo", whole: WholeFiling) -> None:
    if not (table := whole.result(SERFF).by_coverage):
        return
    keys = [key for key in table.keys[1:] if key not in ("Indicated change", "Proposed change")]
    rows = [
        [each.name, *(_quoted(table[key][at, 0], key != "Written premium") for key in keys)]
        for at, each in enumerate(rates_of(whole).coverages)
    ]
    if table.totals:
        rows.append(["Total", *(_quoted(table.totals[key], key != "Written premium") for key in keys)])
    caption = f"The impact by coverage ({whole.number(SERFF.key)})"
    memo.table([["Coverage", *keys], *rows], caption=caption, bold=[len(rows)] if table.totals else [])


def _write_differences(memo: "Memo", whole: WholeFiling) -> None:
    steps, reasons, in_dollars = whole.result(SERFF).differences
    differs = ""
    if steps:
        proposed, *_, impact = map(signed, steps.values())
        differs = f"The proposed change is {proposed}, and the rate impact is {impact}."
    memo.say(differs, *reasons, in_dollars, lead="Beside the proposed change")


def _write_roll_up(memo: "Memo", whole: WholeFiling) -> None:
    if not (roll_up := whole.result(ROLL_UP)):
        return
    memo.say(
        f"{memo.next_table} changes one element of the plan at a time. The effects compound to the rate impact.",
        lead="By element",
        with_next=True,
    )
    rows = [[name, signed(cell)] for name, cell in [*roll_up.effects, ("All elements", roll_up.product)]]
    caption = f"The effect of each changed element ({whole.number(ROLL_UP.key)})"
    memo.table([["Element", "Effect on premium"], *rows], caption=caption, bold=[len(rows)])


def _write_histogram(memo: "Memo", whole: WholeFiling) -> None:
    table, place = whole.result(HISTOGRAMS).percent, whole.number(HISTOGRAMS.key)
    rows = [
        [band.label, text_of(table[POLICIES][at, 0]), text_of(table[SHARE][at, 0])]
        for at, band in enumerate(rates_of(whole).percent_bands)
        if band.policies
    ]
    rows.append(["Total", text_of(table.totals[POLICIES]), text_of(table.totals[SHARE])])
    memo.say(
        f"{memo.next_table} counts the policies by their change, and leaves out the bands that are empty. {place}"
        " has the histograms, in percent and in dollars. The changes are uncapped.",
        Blank("any cap or transition rule that will limit a policyholder's change, or that there is none"),
        lead="Distribution",
        with_next=True,
    )
    memo.table(
        [["Change", POLICIES, SHARE], *rows], caption=f"Policies by their change ({place})", bold=[len(rows)]
    )


def _described(rise: Rise) -> str:
    kind = "largest rise" if rise.extreme.premiums.dollars > 0 else "highest change"
    levels = listed(f"{name} ({level})" for name, level in levels_of(rise.extreme).items())
    first, second = (rise.dollars, rise.change) if rise.unit == "in dollars" else (rise.change, rise.dollars)
    said = (
        f"The {kind} {rise.unit} is {signed(first)}, or {signed(second)}, from {text_of(rise.current)} to"
        f" {text_of(rise.proposed)}."
    )
    return f"{said} That policy is rated by {levels}." if levels else said


def _write_largest(memo: "Memo", whole: WholeFiling) -> None:
    rises, place = whole.result(LARGEST), whole.number(LARGEST.key)
    shown = "the effect of each element" if any(rise.extreme.effects for rise in rises) else "these figures"
    memo.say(*map(_described, rises), f"{place} gives {shown}.", lead="The largest rises")


def _write_territories(memo: "Memo", whole: WholeFiling) -> None:
    table, by_territory = whole.result(TERRITORIES), rates_of(whole).by_territory
    assert by_territory
    changes = [(row.level, table[CHANGE_KEY][at, 0]) for at, row in enumerate(by_territory.rows)]
    ranked = sorted((each for each in changes if each[1].value is not None), key=lambda each: each[1].value)
    if ranked:
        low, high = (f"{signed(cell)} for {level}" for level, cell in (ranked[0], ranked[-1]))
        said = f"runs from {low} to {high}" if ranked[1:] else f"is {low}"
        memo.say(f"The change {said} ({whole.number(TERRITORIES.key)}).", lead=f"By {by_territory.variable}")


def explain_impact(memo: "Memo", whole: WholeFiling) -> None:
    """Where the impact is only the proposed change, the opening has said it all."""
    if not whole.wrote(SERFF) or rates_of(whole).basis is Basis.STATED:
        return
    memo.heading("The impact on policyholders")
    for exhibit, write in (
        (SERFF, _write_basis),
        (MATCH, _write_match),
        (SERFF, _write_coverages),
        (SERFF, _write_differences),
        (ROLL_UP, _write_roll_up),
        (HISTOGRAMS, _write_histogram),
        (LARGEST, _write_largest),
        (TERRITORIES, _write_territories),
    ):
        if exhibit.key in whole.written:
            write(memo, whole)
