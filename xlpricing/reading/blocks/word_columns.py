"""A table's columns of words, such as Status or Type, which can change what its rows mean."""

import re
from collections.abc import Sequence

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import Axis
from xlpricing.reading.blocks.sheet import Sheet
from xlpricing.reading.summaries import is_total, words_of

SOURCES = ("source", "note", "notes")
NOTES = (*SOURCES, "sources", "comment", "comments", "remark", "remarks", "description", "reason", "explanation")
OWNERS = ("line", "line of business", "lob", "coverage")
_STATUS = re.compile(r".*\b(status|disposition|approved|implemented|include|included|use|used)")
_KIND = re.compile(r".*\b(type|kind|basis|applies( to)?|applied to|business|scope|fixed (or )?variable)")
_IDENTIFIER = re.compile(
    r"((serff|state|company|rate) )*(filing|serff|tracking|docket|file|ref|reference|row|exhibit|page"
    r"|account|id|no)( tracking)?( (id|no|number|ref|code|name))?|"
)
_NEVER_TAKEN = re.compile(
    r"\b(withdrawn|disapproved|rejected|denied|cancell?ed|void|not (approved|implemented))\b"
)
_TAKEN = re.compile(r"(approved|implemented|in effect|effective|in force|final|active|taken|actual|closed)\b.*")
_WHOLE_BOOK = re.compile(
    r"(all|both)( \w+)?|new (business )?(and )?renewals?( business)?|nb (and )?rb|n r|actual|historical|earned"
    r"|((base|overall|general|manual) )?(rates?|rate (change|level|revision))|increase|decrease|overall"
    r"|prior approval|file (and )?use|use (and )?file"
)
_CHANGES_MEANING = {
    Axis.CHANGES: re.compile(
        r"\b(pending|proposed|planned|requested|indicated|submitted|under review|draft|cumulative|new business|nb"
        r"|renewals?|in force|inforce|mid ?term|law|benefit)\b|^(new|filed|open)$"
    ),
    Axis.EXPERIENCE: re.compile(
        r"\b(projected|projection|forecast|budget|plan|partial|ytd|year to date|written|on level(l?ed)?|paid"
        r"|ultimate|excluded?|policy year|\d+ months)\b"
    ),
}
_WARNS_IN_A_NOTE = re.compile(r"\b(pending|(new business|renewals?) only|ytd|year to date|partial year)\b")


def is_about_rows(heading: str) -> bool:
    words = words_of(heading)
    return bool(_STATUS.fullmatch(words) or _KIND.fullmatch(words) or words in OWNERS)


def is_identifier(heading: str) -> bool:
    """Filing number, Ref and the like, whose cells only tell the rows apart."""
    return bool(heading and _IDENTIFIER.fullmatch(words_of(heading)))


def by_owner(sheet: Sheet, at: int, rows: list[int]) -> dict[str, list[int]]:
    """The rows of each line that a column names. A blank there continues the line above."""
    owners: dict[str, list[int]] = {}
    spelling, owner = dict[str, str](), ""
    for row in rows:
        text = sheet.text(row, at)
        owner = spelling.setdefault(words_of(text), text) if text and not is_total(text) else owner
        owners.setdefault(owner, []).append(row)
    return owners


def fixed_shares_in(words: Sequence[str]) -> list[float] | None:
    """For a column that calls each expense Fixed or Variable."""
    shares = {"fixed": 1.0, "f": 1.0, "variable": 0.0, "v": 0.0}
    found = [shares[word.lower()] for word in words if word.lower() in shares]
    return found if len(found) == len(words) else None


def check_remarks(sheet: Sheet, at: int, rows: list[int], name: str = "") -> None:
    """A note that says that its row should not count. In a word or two, it can mean nothing else."""
    for row in rows:
        words = words_of(sheet.text(row, at))
        if _NEVER_TAKEN.search(words) or _WARNS_IN_A_NOTE.search(words):
            reason = f"a note says {quoted(sheet.text(row, at))}, but its row is used as it stands"
            sheet.report(name, reason, sheet.address(row, at), stops_a_cell=words.count(" ") < 2)


def rows_that_count(sheet: Sheet, name: str, axis: Axis, heading: str, at: int, rows: list[int]) -> list[int]:
    """Without those that a column calls withdrawn. A row that it calls anything else of weight is refused."""
    title, kept, unknown = words_of(heading), [], []
    if title in NOTES or is_identifier(heading):
        check_remarks(sheet, at, rows, name)
        return rows
    is_status = bool(_STATUS.fullmatch(title))
    for row in rows:
        words = words_of(sheet.text(row, at))
        says = f"the column {quoted(heading)} says {quoted(sheet.text(row, at))}"
        if _NEVER_TAKEN.search(words) or (is_status and words in ("no", "n", "false")):
            sheet.report(name, f"{says}, so the row is left out", sheet.address(row, at))
            continue
        if (
            _WHOLE_BOOK.fullmatch(words)
            or (is_status and words in ("yes", "y", "true"))
            or (is_status and _TAKEN.fullmatch(words) and not re.search(r"pending|not|new business", words))
        ):
            pass
        elif axis in _CHANGES_MEANING and _CHANGES_MEANING[axis].search(words):
            raise UnreadableInput(
                name,
                f"{says} in {sheet.address(row, at)}, which would change what that row means;"
                " remove the row, or the column if the row counts in full like the others",
            )
        elif words:
            unknown.append(row)
        kept.append(row)
    is_mixed = len({words_of(sheet.text(row, at)) for row in unknown}) > 1
    if unknown and (is_about_rows(heading) or is_mixed):
        reason = f"the column {quoted(heading)} is not used, so a row with {quoted(sheet.text(unknown[0], at))}"
        sheet.report(name, f"{reason} counts like any other", sheet.address(unknown, at), stops_a_cell=is_status)
    return kept
