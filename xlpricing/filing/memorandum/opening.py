"""What the memorandum is about, and the result that it leads with, as the workbook's cover shows it."""

from xlpricing.case.one_program import cause_of
from xlpricing.case.total import Totals
from xlpricing.filing.frame.input_words import spelled_out
from xlpricing.filing.frame.line_filing import stated
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.by_coverage import NO_FIGURE
from xlpricing.filing.memorandum.draft import Draft, Figure, Sentence
from xlpricing.filing.memorandum.figures import Figures, listed, signed, text_of
from xlpricing.filing.memorandum.provision_sections import result_of
from xlpricing.filing.memorandum.together import Lines
from xlpricing.filing.memorandum.word_file import Memo
from xlpricing.filing.rates.words_impact import lead_with_impact
from xlpricing.filing.rates.words_scope import further_topics
from xlpricing.writer import Ref

_ABOUT = {"company": "Company", "state": "State", "line": "Line of business", "effective_date": "Effective date"}
_HEADINGS = {
    "premium": "Premium at current rates",
    "indicated_change": "Indicated change",
    "indicated": "Indicated change in dollars",
    "proposed_on": "Written premium",
    "proposed_change": "Proposed change",
    "proposed": "Proposed change in dollars",
}
_PREMIUMS = ("premium", "proposed_on")


def _write_about(memo: Memo, lines: Lines) -> None:
    filings = [line.filing for line in lines]
    about = {label: stated(filings, name) for name, label in _ABOUT.items()}
    if len(lines) > 1 and lines.names.noun == "coverage":
        about[_ABOUT["line"]] = "; ".join(dict.fromkeys(line.line.program for line in lines if line.line.program))
        about["Coverages"] = "; ".join(lines.names.names)
        if not about[_ABOUT["line"]]:
            del about[_ABOUT["line"]]
    memo.table(
        [(label, text or Blank(label.lower())) for label, text in about.items()], header=False, figures=False
    )
    memo.say(Blank("fill in or delete each highlighted blank, this one too, and sign; until then this is a draft"))


def _quoted(key: str, cell: Ref) -> str:
    if cell.first.content is None:
        return NO_FIGURE
    return text_of(cell) if key in _PREMIUMS else signed(cell)


def _write_changes(memo: Memo, lines: Lines, totals: Totals) -> None:
    """The total, or the only line, in words. Then the cover's table, if it has several rows."""
    texts = [{key: _quoted(key, cell) for key, cell in row.items()} for row in lines[0].filing.lead]
    last, is_alone = texts[-1], len(lines) == 1
    if is_alone or not totals.total.reason:
        place = lines[0].where("indicated_rate_change") if is_alone else "Summary"
        on = f" on written premium of {last['proposed_on']}" if "proposed_on" in last else ""
        memo.say(
            f"The indicated rate change is {last['indicated_change']} ({place}), or {last['indicated']} on premium"
            f" at current rates of {last['premium']}.",
            f"The proposed change is {last['proposed_change']}, or {last['proposed']}{on}.",
            lead=lines.all if is_alone else totals.total.label,
        )
    if not is_alone:
        rows = [[row.label, *own.values()] for row, own in zip(totals.shown_rows, texts)]
        sums = [at for at, row in enumerate(totals.shown_rows, 1) if row.kind != "coverage"]
        heads = [lines.names.noun.capitalize(), *(_HEADINGS[key] for key in last)]
        memo.table([heads, *rows], caption="Indicated and proposed changes", bold=sums)


def _write_provisions(memo: Draft, line: Figures) -> None:
    """With what the cover's changes leave unsaid."""
    has_change, asks = bool(line["indicated_rate_change"]), ["the reason for any difference from the indication"]
    proposal: Sentence | str = ""
    if "proposed_change" not in line.values:
        asks.insert(0, "the rates or change that the company proposes")
        if has_change:
            proposal = "No other change is stated, so the exhibits take the indicated change as the proposed."
    elif not has_change and line["proposed_change"]:
        change = Figure.of("Proposed change", signed(line.filing["proposed_change"]))
        proposal = Sentence("The company proposes a change of {}.", change)
    memo.say("" if has_change else result_of(line), topic="Results without a rate change")
    memo.say(proposal, Blank("{}", tuple(asks)), lead="The proposal")
    memo.say(
        Sentence(
            "The profit provision is [{}|shown in the table], and the contingency provision is [{}|shown in the"
            " table].",
            line.figure("profit_provision", "Profit provision"),
            line.figure("contingency", "Contingency provision"),
        ),
        topic="Provisions",
    )


def write_opening(memo: Memo, lines: Lines, totals: Totals) -> None:
    _write_about(memo, lines)
    memo.heading("Purpose and result")
    whole = lines[0].filing.whole
    topics = listed(["the indicated rate level", "the profit provision", *further_topics(whole)])
    memo.say(
        f"This memorandum explains {topics} for {lines.all}. Its figures and exhibit numbers are those of the"
        " workbook that was written with it. Amounts are in the units of the data.",
        Blank("the unit of the amounts, such as dollars or thousands"),
    )
    if totals.total.reason and len(lines) > 1:
        memo.say(f"There is no total. {spelled_out(cause_of(totals.total.reason))}")
    if lines[0].filing.lead:
        _write_changes(memo, lines, totals)
    memo.say(*(spelled_out(cause_of(text)) for text in [*totals.warnings, *totals.notes]))
    lead_with_impact(memo, whole)
    lines.write(memo, _write_provisions)
    if len(lines) > 1:
        memo.say(
            f"Below, a statement holds for every {lines.names.noun} unless it names some. Figures that differ are"
            f" in the table that follows it, where a dash marks one that a {lines.names.noun} does not have."
        )
