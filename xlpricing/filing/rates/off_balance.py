"""From each current base rate to the proposed one: by the proposed change, the off-balance, fees and minimums."""

from collections.abc import Sequence

from xlpricing.filing.frame.exhibit import Note
from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import NEW_FILING
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.coverages import Rated, in_bands, is_rerated, rated_coverages, target_of
from xlpricing.filing.rates.fee_support import write_fee_support
from xlpricing.filing.rates.ladder import Ladder
from xlpricing.filing.rates.off_balance_levels import ByLevel
from xlpricing.filing.rates.off_balance_premium import parts_of, write_premium
from xlpricing.filing.rates.off_balance_rates import write_plan, write_solved, write_stated
from xlpricing.filing.rates.plan_cells import OFF_BALANCE_KEY, plan_cells
from xlpricing.filing.rates.stale import flag_rerated
from xlpricing.writer import Formula, Ref, Sheet, xl

_ACROSS = 6
_STALE = (
    "OUT OF DATE: a rate or a proposed change has moved. The rows that hold values have not, so the results are"
    " estimates. Make the filing again."
)
_NOTE = Note(
    "New rates",
    "A variable's off-balance is its premium at the current relativities over that at the proposed. The proposed"
    " base rate is the current one x (1 + the proposed change) x each off-balance, adjusted for fees and minimum"
    " premiums, which do not move with it. Where policies are rerated, a further factor counts the overlap of the"
    " variables. Without policies they are taken to be independent.",
)


def balanced_coverages(whole: WholeFiling) -> list[Rated]:
    """Those whose plan has a known effect."""
    return [each for each in rated_coverages(whole) if parts_of(whole, each)]


def is_wholly_live(whole: WholeFiling) -> bool:
    """Whether every solved base rate follows its cells exactly, with no value that could go out of date."""
    solved = [each for each in rated_coverages(whole) if each.is_solved]
    return not is_rerated(whole) and all(
        parts_of(whole, each) and isinstance(target_of(each), Formula) for each in solved
    )


def _guard_unfollowed(whole: WholeFiling, coverages: Sequence[Rated], levels: ByLevel) -> None:
    """With no policies nothing is flagged, so a factor that has no premium by level must not be changed."""
    for coverage in coverages:
        for name, pair in plan_cells(whole)[coverage.name].factors.items():
            if name not in levels.off_balances[coverage.name]:
                said = (
                    f"A factor of {name[:60]} has moved, but the plan has no premium by its levels. {NEW_FILING}"
                )
                moved = xl.SUMPRODUCT(xl.ABS(pair.proposed - pair.current)) > 1e-9
                coverage.filings[0].guard(moved, Verbatim(said))


def _write_off_balance(whole: WholeFiling, sheet: Sheet) -> dict[str, Ref]:
    """Returns each fee that the filing's expenses indicate."""
    coverages, fees = balanced_coverages(whole), dict[str, Ref]()
    levels = ByLevel(whole, sheet, coverages)
    sheet.numbered = False
    if is_rerated(whole):
        said = "Each row says whether it is live, or is a value that came from rerating the policies."
        sheet.line(f"{said} Together they give the base rates with which the policies were rerated.", "note")
    else:
        said = "No policy was rerated. This is live from the plan's premium by level"
        sheet.line(f"{said}, takes the variables to be independent, and leaves out any minimum premium.", "note")
        _guard_unfollowed(whole, coverages, levels)
    if not is_wholly_live(whole):
        flag_rerated(whole, sheet, stale=_STALE)
    for band in in_bands(coverages, _ACROSS):
        ladder = Ladder(sheet, band)
        write_premium(whole, ladder, levels)
        write_plan(whole, ladder, levels)
        if solved := [each for each in band if each.is_solved]:
            write_solved(whole, ladder, solved)
        if stated := [each for each in band if not each.is_solved]:
            write_stated(whole, ladder, stated)
        fees |= write_fee_support(whole, ladder)
    return fees


OFF_BALANCE = WholeExhibit(
    OFF_BALANCE_KEY, "Off-balance and base rates", _write_off_balance, applies=balanced_coverages, notes=(_NOTE,)
)
