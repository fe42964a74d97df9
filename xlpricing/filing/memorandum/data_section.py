"""The data, what its checks found, and its sources. The indication describes any experience before this."""

from xlpricing.filing.form import EXAMPLE_SOURCE
from xlpricing.filing.frame.input_words import needing_sources, spelled_out, words
from xlpricing.filing.frame.unused_inputs import UNUSED_INPUTS
from xlpricing.filing.frame.whole_filing import WholeFiling
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.by_coverage import aligned
from xlpricing.filing.memorandum.draft import Draft, Sentence
from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.together import Lines
from xlpricing.filing.memorandum.word_file import Memo

_MOST_PLACES = 6  # Of the cells that are named for one finding
_RATING_TABLES = {
    "rating_plan": "rating plan",
    "class_experience": "class experience",
    "claims": "claims by size",
    "policies": "listing of policies",
}


def write_amounts(memo: Draft, line: Figures) -> None:
    if not line.filing.coverage.indication:
        amounts = line.phrases(
            losses="losses and adjustment expense", expenses="fixed expenses", premium="premium at current rates"
        )
        variable = line.figure("variable_expense", "Variable expense")
        memo.say(
            Sentence("The filing starts from projected amounts ({})[: {}].", line.where("losses"), amounts),
            Sentence("Variable expense is {} of premium.", variable) if variable.text else "",
            "The exhibits do not derive the amounts from experience.",
            Blank("how these amounts were brought to current rates, developed, trended and loaded"),
            topic="Projected amounts",
        )
    said = []
    if line["mean_time"] and line["paid_triangle"] and "payout" not in line.values:
        said.append(Sentence("The payout of losses is from the paid triangle in {}.", line.where("paid_triangle")))
    elif line.is_printed("payout"):
        said.append(Sentence("The payout of losses is an input ({}).", line.where("payout")))
    if line.is_printed("mean_time"):
        time = line.figure("mean_time", "Mean years until losses are paid"), line.where("mean_time")
        said.append(
            Sentence("Losses are paid after [{} years on average|the mean time in the table] ({}).", *time)
        )
    memo.say(*said, topic="The payout")


def _findings(lines: Lines) -> list[str]:
    """Each once, although several lines share its input or repeat it in cells of their own."""
    own = {
        at: [(str(each._replace(cells="")), each) for each in line.line.findings] for at, line in enumerate(lines)
    }
    texts = []
    for _, found in aligned(own):
        first = next(iter(found.values()))
        places = list(dict.fromkeys(each.cells for each in found.values() if each.cells))
        cells = ", ".join(places[:_MOST_PLACES]) + (" and others" if places[_MOST_PLACES:] else "")
        text = str(first._replace(input=words(first.input), reason=spelled_out(first.reason), cells=cells))
        text = f"for {lines.names.of(found)}, {text}" if len(found) < len(lines) else text
        texts.append(text)
    rates = lines[0].filing.whole.rates
    for each in rates.findings if rates else ():
        texts.append(str(each._replace(input=words(each.input), reason=spelled_out(each.reason))))
    return [f"{text[0].upper()}{text[1:].rstrip('.')}." for text in dict.fromkeys(texts)]


def write_checks(memo: Memo, lines: Lines) -> None:
    findings, place = _findings(lines), lines[0].exhibit("Data checks")
    has_triangles = any(name.endswith("_triangle") for line in lines for name in line.values)
    memo.say(
        "The software checked each input against its valid range, and the amounts for signs of mixed units.",
        "It searched each triangle for gaps, negative amounts, and sharp falls and rises."
        if has_triangles
        else "",
        ("It raised the following" if findings else "It found nothing to report")
        + (f" ({place})." if place else "."),
        "These checks are not an audit.",
        with_next=bool(findings),
    )
    for text in findings:
        memo.say(text, style="List Bullet")
    if findings:
        memo.say(Blank("how each finding was resolved"))


def _sources(line: Figures) -> list[tuple[str, str]]:
    """Each input that needs a source, with it. What is filed leaves out the inputs that no exhibit uses."""
    unused = (
        line.filing.result(UNUSED_INPUTS) if line.filing.only_filed and line.filing.wrote(UNUSED_INPUTS) else ()
    )
    return [
        (name, line.line.sources.get(name) or "") for name in needing_sources(line.values) if name not in unused
    ]


def _rating_tables(whole: WholeFiling) -> list[str]:
    """Those that were given. The impact's own section asks about policies that have no source."""
    data = whole.data
    return [name for name in _RATING_TABLES if getattr(data, name) is not None or data.sources.get(name)]


def write_sources(memo: Memo, lines: Lines) -> None:
    """An input is listed once for each source. Coverages are named only where their sources differ."""
    inputs: dict[str, list[str]] = {}  # By source, which is empty for those with none
    found = aligned({at: _sources(line) for at, line in enumerate(lines)})
    for name, sources in found:
        stated = {at: "" if source == EXAMPLE_SOURCE else source for at, source in sources.items()}
        for source in dict.fromkeys(stated.values()):
            some = [at for at in stated if stated[at] == source]
            whose = f" (for {lines.names.of(some)})" if len(some) < len(stated) else ""
            inputs.setdefault(source, []).append(words(name) + whose)
    for name in _rating_tables(whole := lines[0].filing.whole):
        inputs.setdefault(whole.data.sources.get(name, ""), []).append(_RATING_TABLES[name])
    lacking = inputs.pop("", [])
    if inputs or lacking:
        memo.heading("Sources of the inputs")
    if inputs:
        memo.say("These inputs have a stated source.", with_next=True)
        memo.table(
            [("Source", "Inputs"), *((source, "; ".join(each)) for source, each in inputs.items())], figures=False
        )
    if lacking:
        has_examples = any(EXAMPLE_SOURCE in sources.values() for _, sources in found)
        memo.say(
            "Apart from weights, labels and choices of method, these inputs have no stated source:",
            f"{'; '.join(lacking)}.",
            "Some still bear the form's note that they are examples." if has_examples else "",
            Blank("the source of each"),
        )
