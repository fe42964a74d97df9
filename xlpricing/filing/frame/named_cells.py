"""The work paper that lists the named cells, whose names the exhibits do not print."""

from collections.abc import Sequence

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.line_filing import LineFiling
from xlpricing.filing.frame.plan import Topic, Wanted
from xlpricing.writer import Sheet

NAMED_CELLS = Wanted("Named cells", "Named cells", is_filed=False)


def write_named_cells(sheet: Sheet, filings: Sequence[LineFiling]) -> None:
    plan = filings[0].plan
    topics = {each.name: place.topic for each, place in plan.places.items()}
    names: dict[Topic, dict[str, None]] = {topic: {} for topic in plan.topics}
    for name, ref in filings[0].book.names.items():
        if ref.sheet in topics:
            names[topics[ref.sheet]][name.rpartition("!")[2]] = None
    how = "Type a name in Excel's Name Box to go to its cells."
    if len(filings) > 1:
        how += " A line's own follows the name of the line's tab and an exclamation mark."
    sheet.line(how, "note")
    for topic, own in names.items():
        if own:
            sheet.heading(f"{topic.number}: {topic.title}")
            sheet.line(Verbatim(", ".join(own)))
