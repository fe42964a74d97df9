"""Which of a table's columns are its key and its lists, and what is said of the others."""

import re

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Input
from xlpricing.reading.blocks.heading_cells import Column
from xlpricing.reading.blocks.names import is_meant_as_input
from xlpricing.reading.blocks.sheet import Sheet
from xlpricing.reading.headings import contradiction
from xlpricing.reading.loss_words import own_factor
from xlpricing.reading.summaries import words_of

# Qualifiers that contradict a list as it stands, but that the reader can honour.
_HONOURED = {"reported_losses": "ultimate", "rate_changes": "factor"}
_GIVES_WAY_TO = {"earned_premium": "onlevel_premium", "capped_losses": "reported_losses"}
_OWN_FACTORS = 'head a factor of your own "Loss factor: your words" or "Premium factor: your words"'
# A column with such a word was meant to change the result.
_ADJUSTS = re.compile(r"\b(factors?|index|loads?|adj\w*|variable|trend|weights?|excess|selected)\b")
_OF_THE_EXCESS = re.compile(r"\b(ratio|load|total|reported|incurred)\b|^losses$")
_ENDS = re.compile(r"\b(expir\w*|through|until|superseded)\b")


def fault_of(column: Column) -> UnreadableInput | None:
    """Why a column cannot be the list that its heading is nearest to."""
    heading = column.heading
    assert heading.spec is not None
    if not heading.is_known:
        advice = _OWN_FACTORS if re.search("factor|benefit|law", column.text.lower()) else "rename or remove it"
        return UnreadableInput(
            heading.spec.name,
            f"the column {quoted(column.text)} is not an input, since we do not know what"
            f" {quoted(heading.unknown)} does to it; {advice}",
        )
    against = [each for each in heading.against(heading.spec) if each != _HONOURED.get(heading.spec.name)]
    return contradiction(heading.spec, column.text, against[0]) if against else None


def spec_named(name: str) -> Input:
    """Of one of ``lists_among``."""
    return INPUTS[name.partition(" ")[0]]


def lists_among(sheet: Sheet, columns: list[Column]) -> dict[str, Column]:
    """The column of each list. One that is qualified, as Written premium is, gives way to one that is not.

    Each of the user's own factors has its words after the input's name.
    """
    found: dict[str, Column] = {}
    sound = [column for column in columns if not fault_of(column)]
    for column in sorted(
        sound, key=lambda each: bool(each.heading.spec and each.heading.against(each.heading.spec))
    ):
        spec = column.heading.spec
        assert spec is not None
        own = own_factor(column.text)
        name = f"{spec.name} {quoted(own[1].lower())}" if own else spec.name
        if name in found and not column.heading.against(spec):
            both = f"{quoted(found[name].text)} and {quoted(column.text)}"
            raise UnreadableInput(sheet.argument, f"{name} is given twice, as {both}")
        found.setdefault(name, column)
    for column in columns:
        spec, fault = column.heading.spec, fault_of(column)
        is_derived = bool(found and {"ratio", "average"} & set(words_of(column.text).split()))
        is_derived = is_derived and (spec is not INPUTS["expense_ratios"] or "fixed_shares" not in found)
        has_another = spec and (spec.name in found or _GIVES_WAY_TO.get(spec.name) in found)
        if fault and not has_another and not is_derived:
            raise fault
    return dict(sorted(found.items(), key=lambda item: item[1].at))


def key_among(keys: list[Column], spec: Input) -> Column:
    """Of several, the one that is this table's own: a date of effect, and not the date of filing."""

    def rank(column: Column) -> tuple[bool, ...]:
        heading = column.heading
        is_other = heading.spec is None or (heading.spec.domain.unit, heading.spec.kind) != (
            spec.domain.unit,
            spec.kind,
        )
        says_which = heading.qualifiers & {"effective", "ending"}
        return bool(heading.against(spec)), is_other, not says_which

    key = min(keys, key=rank)
    if against := [each for each in key.heading.against(spec) if each not in ("effective", "calendar")]:
        raise contradiction(spec, key.text, against[0])
    return key


def check_second_key(sheet: Sheet, spec: Input, key: Column, other: Column, rows: list[int]) -> None:
    """Another column of dates or years. A date of filing or approval changes nothing."""
    differs = [row for row in rows if sheet.text(row, other.at) not in ("", sheet.text(row, key.at))]
    if not differs or other.heading.qualifiers & {"filed", "approved"}:
        return
    cells = sheet.address(differs, other.at)
    are_counts = sheet.is_number(differs[0], other.at) and not sheet.is_period(differs[0], other.at)
    is_rival = other.heading.spec is not INPUTS["experience_years"] and not _ENDS.search(words_of(other.text))
    if spec.name == "change_dates" and is_rival:
        reason = f"{quoted(key.text)} and {quoted(other.text)} differ in {cells}"
        raise UnreadableInput(spec.name, f"{reason}; keep the one date from which each change applies")
    if len({sheet.text(row, key.at) for row in rows}) < len(rows) and spec.name != "change_dates":
        reason = f"its rows are told apart by both {quoted(key.text)} and {quoted(other.text)}"
        raise UnreadableInput(spec.name, f"{reason}; give each period in one column, such as 2024Q1")
    sheet.report(
        spec.name, f"the column {quoted(other.text)} is not used; {quoted(key.text)} is", cells, are_counts
    )


def report_numbers(sheet: Sheet, column: Column, rows: list[int], lists: dict[str, Column]) -> None:
    """A column of numbers that no list takes."""
    spec, cells = column.heading.spec, sheet.address(rows, column.at)
    is_factor = "factor" in column.heading.qualifiers and spec is not None and spec.domain.unit == "amount"
    if spec and spec.name in lists and not is_factor:
        used = quoted(lists[spec.name].text)
        sheet.report(spec.name, f"the column {quoted(column.text)} is not used, since {used} is", cells)
    elif "past_excess_losses" in lists and _OF_THE_EXCESS.search(words_of(column.text)):
        reason = f"the column {quoted(column.text)} is not used, since the load is worked out from the amounts"
        sheet.report("past_excess_losses", reason, cells)
    elif _ADJUSTS.search(words_of(column.text)) or is_meant_as_input(column.text, sheet.known):
        advice = f"remove it, or {_OWN_FACTORS}" if "factor" in column.text.lower() else "rename or remove it"
        raise UnreadableInput(sheet.argument, f"the column {quoted(column.text)} is not an input; {advice}")
    else:
        reason = f"the column {quoted(column.text)} is not an input, and is not used; rename or remove it"
        sheet.report("", reason, cells, stops_a_cell=True)
