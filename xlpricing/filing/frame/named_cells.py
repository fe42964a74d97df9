"""The work paper that lists the named cells, whose names the exhibits do not print."""

from xlpricing.filing.frame.input_words import Verbatim
from xlpricing.filing.frame.plan import Topic
from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.writer import Sheet


def _write_named_cells(whole: WholeFiling, sheet: Sheet) -> None:
    plan = whole.plan
    topics = {each.name: place.topic for each, place in plan.places.items()}
    names: dict[Topic, dict[str, None]] = {topic: {} for topic in plan.topics}
    for name, ref in whole.book.names.items():
        if ref.sheet in topics:
            names[topics[ref.sheet]][name.rpartition("!")[2]] = None
    how = "Type a name in Excel's Name Box to go to its cells."
    if len(whole.filings) > 1:
        how += " A line's own follows the name of the line's tab and an exclamation mark."
    sheet.line(how, "note")
    for topic, own in names.items():
        if own:
            sheet.heading(f"{topic.number}: {topic.title}")
            sheet.line(Verbatim(", ".join(own)))


NAMED_CELLS = WholeExhibit("Named cells", "Named cells", _write_named_cells, is_filed=False)
