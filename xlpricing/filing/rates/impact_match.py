"""How well the rerating at current rates matches the premium that the listing itself gives."""

from typing import NamedTuple

from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.impact_values import CHANGE, WHOLE, rates_of, say_values
from xlpricing.writer import Column, Ref, Sheet, fmt

MATCHED = "within a dollar or 0.1%"


class MatchCells(NamedTuple):
    """``worst`` is the largest difference for one policy, unless all match."""

    listed: Ref
    rerated: Ref
    difference: Ref
    policies: Ref
    matched: Ref
    worst: Ref | None


def _write_match(whole: WholeFiling, sheet: Sheet) -> MatchCells:
    match = rates_of(whole).match
    assert match
    say_values(whole, sheet, "Shares and totals are formulas.")
    sheet.heading("Premium at current rates")
    listed = sheet.field("As the listing gives it", match.listed, WHOLE)
    rerated = sheet.field("As rerated", match.rerated, WHOLE, "By the plan's current rates")
    difference = sheet.field("Difference", rerated / listed - 1, CHANGE, "Rerated over listed, less 1", "result")
    close = max(match.within_one_percent, match.matched)
    sheet.gap()
    table = sheet.table(
        Column("The two premiums are", [MATCHED.capitalize(), "Otherwise within 1%", "Further apart"]),
        Column("Policies", [match.matched, close - match.matched, match.policies - close], WHOLE, total=True),
        Column("Share", lambda row: row["Policies"] / match.policies, fmt.percent(1), total=True),
    )
    worst = None
    if match.worst:
        sheet.heading("The largest differences for one policy")
        ranks = [str(rank) for rank in range(1, len(match.worst) + 1)]
        worst = sheet.table(Column("Rank", ranks), Column("Difference", match.worst, CHANGE))["Difference"][0, 0]
    sheet.gap()
    sheet.line(
        "The impact compares rerated premium with rerated premium, so these differences are not in it.", "note"
    )
    return MatchCells(listed, rerated, difference, table.totals["Policies"], table["Policies"][0, 0], worst)


MATCH = WholeExhibit(
    "Rerating check",
    "Rerated premium against the listing's own",
    _write_match,
    applies=lambda whole: whole.rates and whole.rates.match,
)
