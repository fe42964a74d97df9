"""What the memorandum says of the states' exhibits, and of Robbin's."""

from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Draft, Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import Figures

OUTSIDE = ("Above", "Below")


def _position(line: Figures, name: str, label: str) -> Figure | None:
    """Whether a figure is above, below or within its range."""
    verdict = line[name]
    return Figure(verdict.lower(), ((label, verdict),)) if verdict in (*OUTSIDE, "Within") else None


def write_results(memo: Draft, line: Figures, key: str, does: str) -> None:
    """What an exhibit does, and a table of the figures that its writer marked as results."""
    exhibit, sheet, _ = line.filing.written[key]
    place, title = line.exhibit(key), exhibit.title if isinstance(exhibit.title, str) else key
    if results := [(each.label, line.text(each.cell)) for each in sheet.fields if each.role == "result"]:
        memo.say(Sentence("{} {}.", place, does), topic=title, table=[("Result", "Value"), *results])
    else:
        text = Sentence("{} ({}) is not calculated. It names the inputs that it lacks.", place, title)
        memo.say(text, topic=title)


def explain_washington(memo: Draft, line: Figures) -> None:
    said: list[Said] = []
    for name, basis in (("wa", "the selected provision"), ("wa_proposed", "the proposed rates")):
        if not line[f"{name}_operating_ratio"]:
            continue
        if position := _position(line, f"{name}_position", f"At {basis}, against 0% to 5%"):
            ratio = line.figure(f"{name}_operating_ratio", f"Ratio at {basis}")
            said.append(Sentence("At {}, the ratio of {} is {} the range of 0% to 5%.", basis, ratio, position))
        if line.number("contingency"):
            ratio = line.figure(f"{name}_with_contingency", f"At {basis}, with contingency as profit")
            said.append(
                Sentence("With the contingency provision counted as profit, the ratio at {} is {}.", basis, ratio)
            )
    if (line["wa_proposed_position"] or line["wa_position"]) in OUTSIDE:
        said.append(Blank("the further support for a ratio outside the range of 0% to 5%"))
    memo.say(*said, topic="The operating ratio against Washington's range")


def explain_california(memo: Draft, line: Figures) -> None:
    said: list[Said] = []
    for name, premium, subject in (
        ("ca_position", "indicated_premium", "indicated premium"),
        ("ca_proposed_position", "proposed_premium", "premium at the proposed rates"),
    ):
        if position := _position(line, name, f"{subject.capitalize()}, against the range"):
            amount = line.figure(premium, subject.capitalize())
            said.append(Sentence("The {}, {}, is {} that range.", subject, amount, position))
    if (line["ca_proposed_position"] or line["ca_position"]) in OUTSIDE:
        said.append(Blank("why the rates lie outside the range, and any variance that is requested"))
    memo.say(*said, topic="The premium against California's range")
    case = line.filing.coverage.indication
    of_expense: Said = (
        "Any adjustment expense in the losses, other than defense and cost containment, overstates both premiums."
    )
    if case and case.ulae and case.ulae.has_unallocated:
        used = line.figure("ca_losses_used", "Losses without unallocated expense")
        of_expense = Sentence("The losses leave out the unallocated expense that was loaded[, and are {}].", used)
    memo.say(
        "The losses, the yield and the tax rates are this filing's own, not those that the regulations prescribe,"
        " and no variance is applied.",
        "" if "ca_losses" in line.values else of_expense,
        Blank("the date and source of the efficiency standard, the profit factors and the three ratios"),
        topic="The losses in California's formula",
    )
