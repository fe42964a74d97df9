"""What the user is told of a roll, on the new file's first sheet and in the command's output."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from xlpricing.files.unfilled import ROLLED_TITLE, TO_FILL
from xlpricing.filing.roll.parts import Remark
from xlpricing.filing.roll.rule import Treatment
from xlpricing.writer import Sheet

_HEADINGS = {
    Treatment.SET: "Set from last year's filing",
    Treatment.MOVED: "Moved on by a year",
    Treatment.EXTENDED: "Extended by a year",
    Treatment.ASKED: "Asked for again",
    Treatment.REVIEWED: "To review",
    Treatment.LEFT: "Left behind in the old file",
}
_MOST_PRINTED = 8  # Of the cells that are left behind. The sheet has them all.


class Told(NamedTuple):
    """``whose`` names the lines, unless it is said of them all."""

    treatment: Treatment
    subject: str
    whose: str
    text: str


def told_once(
    names: Sequence[str], by_line: Sequence[Sequence[Remark]], of_the_file: Sequence[Remark]
) -> list[Told]:
    """A remark with no text is of a selection that is kept, and those are listed together."""
    lines: dict[Remark, list[str]] = {}
    for name, remarks in zip(names, by_line):
        for remark in dict.fromkeys(remarks):
            lines.setdefault(remark, []).append(name)
    lines |= {remark: list(names) for remark in of_the_file}
    told = [
        Told(remark.treatment, remark.subject, "" if len(own) == len(names) else ", ".join(own), remark.text)
        for remark, own in lines.items()
        if remark.text
    ]
    if kept := ", ".join(remark.subject for remark in lines if not remark.text):
        told.append(
            Told(Treatment.REVIEWED, "Last year's selections", "", f"These are kept as they were: {kept}.")
        )
    subjects = list(dict.fromkeys(each.subject for each in told))
    return sorted(told, key=lambda each: subjects.index(each.subject))


def _sections(told: Sequence[Told]) -> Iterator[tuple[str, list[Told]]]:
    for treatment, heading in _HEADINGS.items():
        if own := [each for each in told if each.treatment is treatment]:
            yield heading, own


def _subject(told: Told) -> str:
    return f"{told.subject} ({told.whose})" if told.whose else told.subject


def write_report(sheet: Sheet, file_name: str, told: Sequence[Told]) -> None:
    with sheet.at(0):
        sheet.line(ROLLED_TITLE, "title")
        sheet.line(f"From {file_name}. This sheet gives no input, and may be deleted.", "note")
    sheet.line(
        f"The other sheets cannot be priced until every cell marked {TO_FILL} is typed over. They hold the values"
        " that were read from the old file, without its formulas, comments or layout."
    )
    for heading, own in _sections(told):
        sheet.heading(heading)
        for each in own:
            sheet.put(sheet.row, 0, _subject(each))
            sheet.put(sheet.skip(1), 1, each.text, spans=True)


def printed(told: Sequence[Told]) -> Iterator[str]:
    for heading, own in _sections(told):
        shown = own[:_MOST_PRINTED] if own[0].treatment is Treatment.LEFT else own
        yield heading
        yield from (f"  {_subject(each)}: {each.text}" for each in shown)
        if len(own) > len(shown):
            yield f"  The sheet Rolled forward lists {len(own) - len(shown)} more."
