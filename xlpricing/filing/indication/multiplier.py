"""The exhibit of the loss cost multiplier."""

from collections.abc import Iterator

from xlpricing.filing.frame.exhibit import Exhibit, Part
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.indication.on_sheets import OnSheets
from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.indication.words.costs import write_multiplier
from xlpricing.inputs import INPUTS
from xlpricing.ratemaking.working import Unit
from xlpricing.writer import Sheet, xl

_CHANGE = INPUTS["proposed_change"]


def _proposed_change(filing: LineFiling, work: OnSheets) -> None:
    """The filing has one blue cell for it. If none was given, that is here, and blank stands for the indicated."""
    label, indicated = "Proposed rate change", work.repeat("indicated_rate_change")
    if "proposed_change" in filing.cells:
        cell = filing["proposed_change"]
        work.figure("proposed_change", label, cell, Unit.PERCENT, f"From {filing.exhibit_of(cell)}")
        return
    typed, domain = (
        work.spare("proposed_change", "Another change, if one is proposed", Unit.PERCENT),
        _CHANGE.domain,
    )
    failing = xl.OR(typed <= domain.low, typed >= domain.factor_from)
    work.require(
        failing, "proposed_change", "type a change such as -3%, not a factor; a large rise needs a new filing"
    )
    how = "The change above, or {indicated_rate_change} while that is blank"
    # The workbook's name stays with the blue cell. The later exhibits take the change that is in effect.
    filing.cells["proposed_change"] = work.figure(
        "proposed_change", label, work.filled_or(typed, indicated), Unit.PERCENT, how
    )


def multiplier_exhibits(filing: LineFiling) -> Iterator[Exhibit[OnSheets]]:
    case = filing.coverage.indication
    if not (multiplier := case.multiplier if case else None):
        return

    def write(filing: LineFiling, sheet: Sheet) -> OnSheets:
        work = filing.results(OnSheets)[0]
        work.turn_to(sheet)
        multiplier.work(work, filing["expenses"])
        if multiplier.current is not None:
            work.section("From the current multiplier to the proposed")
            _proposed_change(filing, work)
            multiplier.propose(work)
            filing.name("proposed_multiplier", work["proposed_multiplier"])
        return work

    memo = {Part.INDICATION: lambda memo, line: write_multiplier(Account(memo, line))}
    yield Exhibit("Multiplier", "Loss cost multiplier", write, memo=memo)
