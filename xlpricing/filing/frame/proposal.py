"""A line's proposed change, which can be typed in the workbook even where its assumptions gave none."""

from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.writer import Formula, Ref, Sheet, fmt, xl

_TYPED = "typed_change"


def premium_at_typed_change(filing: LineFiling, sheet: Sheet) -> tuple[Formula, str]:
    """Where none was proposed: a blank blue cell for one. Returns the premium at the proposed rates, and how."""
    if "indicated_rate_change" not in filing.cells:
        return filing["indicated_premium"], "The indicated premium, as no other change is proposed"
    note = "Blank while the indicated change is proposed"
    cell = sheet.field("Another change, if one is proposed", None, fmt.percent(2), note, "input")
    filing.name("proposed_change", cell)
    # The later exhibits test a proposal apart from the indication only if one was filed.
    typed = filing.cells[_TYPED] = filing.cells.pop("proposed_change")
    premium = xl.IF(xl.COUNT(typed) > 0, filing["premium"] * (1 + typed), filing["indicated_premium"])
    return premium, "The indicated premium, or premium at current rates with that change"


def proposal_cell(filing: LineFiling) -> Ref | None:
    return filing.cells.get(_TYPED) or filing.cells.get("proposed_change")


def change_proposed(filing: LineFiling, indicated: Formula) -> Formula:
    if typed := filing.cells.get(_TYPED):
        return xl.IF(xl.COUNT(typed) > 0, typed, indicated)
    return filing.cells.get("proposed_change", indicated)
