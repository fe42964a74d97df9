"""The states' exhibits. Which of them a line asks for, and what each needs, is in ``case.other_tests``."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from xlpricing.case.other_tests import CALIFORNIA, STATE_X, WASHINGTON, OtherTest, states_asked_for
from xlpricing.core.errors import UnreadableInput, UserError
from xlpricing.filing.frame.exhibit import Exhibit, Part
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.rows_with_inputs import NumberedRows
from xlpricing.filing.memorandum.draft import Draft
from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.other_tests import explain_california, explain_washington, write_results
from xlpricing.filing.states import california, operating_return
from xlpricing.published import citations
from xlpricing.writer import Sheet
from xlpricing.writer.input_cells import description


@dataclass(frozen=True)
class StateExhibit:
    """``does`` ends the memorandum's sentence on it, and ``explain`` follows the table of its results."""

    title: str
    rule: str
    does: str
    write: Callable[[LineFiling, NumberedRows], None]
    explain: Callable[[Draft, Figures], None] = lambda memo, line: None
    citations: tuple[str, ...] = ()

    def exhibit(self, test: OtherTest, absent: list[str]) -> Exhibit[None]:
        def write(filing: LineFiling, sheet: Sheet) -> None:
            sheet.line(f"{self.rule} This exhibit is a calculation, not a statement of compliance.", "note")
            if absent:
                sheet.heading("Not calculated, because the assumptions lack these inputs")
                for name in absent:
                    sheet.line(f"{description(name)}. Named {name}.")
            else:
                self.write(filing, NumberedRows(filing, sheet))

        def explain(memo: Draft, line: Figures) -> None:
            write_results(memo, line, test.name, self.does)
            if not absent:
                self.explain(memo, line)

        cited = () if absent else self.citations
        memo = {Part.OTHER_TESTS: explain}
        return Exhibit(test.name, self.title, write, is_filed=not absent, citations=cited, memo=memo)


_EXHIBITS = {
    STATE_X: StateExhibit(
        "Investment income by the State X method",
        "The calendar-year method of Robbin (1992), which a Kansas form follows in part."
        " No input comes from the regulator.",
        "estimates the income on policyholders' funds by the State X method of Robbin (1992)",
        operating_return.write_state_x,
        citations=(citations.ROBBIN_1992,),
    ),
    WASHINGTON: StateExhibit(
        "Washington's operating ratio",
        "WAC 284-24-065, as it stood in 2016. The range of 0% to 5% comes from the regulator,"
        " and every other input from the insurer.",
        "works out Washington's operating ratio described in WAC 284-24-065",
        operating_return.write_washington,
        explain_washington,
    ),
    CALIFORNIA: StateExhibit(
        "California's permitted earned premium",
        "10 CCR 2644.2, 2644.3, 2644.18, 2644.19 and 2644.21. The regulations also prescribe how losses, the yield"
        " and the tax rates are projected; here they are the filing's own, and no variance is applied.",
        "works out California's permitted premiums described in 10 CCR 2644.2 and 2644.3",
        california.write_california,
        explain_california,
    ),
}
STATE_KEYS = [test.name for test in _EXHIBITS]


def state_exhibits(filing: LineFiling) -> Iterator[Exhibit[None]]:
    """One that is asked for by name must have its inputs. That of the file's state says what it lacks."""
    try:
        tests = states_asked_for(filing.values)
    except UnreadableInput as error:
        raise UserError(f"{filing.line.name}: state_exhibits {error.reason}.") from error
    for test in tests:
        absent = test.lacks(filing.values)
        if absent and "state_exhibits" in filing.values:
            raise UserError(f"{filing.line.name}: the {test.name} exhibit needs {', '.join(absent)}.")
        yield _EXHIBITS[test].exhibit(test, absent)
