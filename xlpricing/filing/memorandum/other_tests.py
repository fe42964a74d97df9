"""What the memorandum says of the states' exhibits, and of Robbin's."""

from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.memorandum.figures import Figures
from xlpricing.filing.memorandum.word_file import Blank, Memo

OUTSIDE = ("Above", "Below")


def position(subject: str, verdict: str, limits: str) -> str:
    return f"{subject} is {verdict.lower()} {limits}." if verdict in (*OUTSIDE, "Within") else ""


def write_results(memo: Memo, line: Figures, key: str, does: str) -> None:
    """What an exhibit does, and a table of the figures that its writer marked as results."""
    exhibit, sheet, _ = line.filing.written[key]
    if results := [(each.label, line.text(each.cell)) for each in sheet.fields if each.role == "result"]:
        memo.say(f"{number_of(sheet)} {does}.", with_next=True)
        memo.table([("Result", "Value"), *results])
    else:
        memo.say(f"{number_of(sheet)} ({exhibit.title}) is not calculated. It names the inputs that it lacks.")


def explain_washington(memo: Memo, line: Figures) -> None:
    for name, basis in (("wa", "the selected provision"), ("wa_proposed", "the proposed rates")):
        if ratio := line[f"{name}_operating_ratio"]:
            memo.say(
                position(f"At {basis}, the ratio of {ratio}", line[f"{name}_position"], "the range of 0% to 5%"),
                f"With the contingency provision counted as profit, it is {line[f'{name}_with_contingency']}."
                * bool(line.number("contingency")),
            )
    if (line["wa_proposed_position"] or line["wa_position"]) in OUTSIDE:
        memo.say(Blank("the further support for a ratio outside that range"))


def explain_california(memo: Memo, line: Figures) -> None:
    of_expense = (
        "Any adjustment expense in the losses, other than defense and cost containment, overstates both premiums."
    )
    case = line.filing.coverage.indication
    if case and case.ulae and case.ulae.has_unallocated:
        of_expense = (
            f"The losses leave out the unallocated expense that was loaded, and are {line['ca_losses_used']}."
        )
    indicated, proposed = line["ca_position"], line["ca_proposed_position"]
    memo.say(
        position(f"The indicated premium, {line['indicated_premium']},", indicated, "that range"),
        position(f"The premium at the proposed rates, {line['proposed_premium']},", proposed, "that range"),
        Blank("why the rates lie outside the range, and any variance that is requested")
        if (proposed or indicated) in OUTSIDE
        else "",
    )
    memo.say(
        "The losses, the yield and the tax rates are this filing's own, not those that the regulations prescribe,"
        " and no variance is applied.",
        *([] if "ca_losses" in line.values else [of_expense]),
        Blank("the date and source of the efficiency standard, the profit factors and the three ratios"),
    )
