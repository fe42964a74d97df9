"""The data, and what its checks found. The indication describes any experience before this."""

from xlpricing.filing.frame.input_words import words
from xlpricing.filing.memorandum.figures import Figures, listed
from xlpricing.filing.memorandum.word_file import Blank, Memo


def write_data(memo: Memo, line: Figures) -> None:
    if not line.filing.coverage.indication:
        amounts = line.phrases(
            losses="losses and adjustment expense of {}",
            expenses="fixed expenses of {}",
            premium="premium at current rates of {}",
        )
        memo.say(
            f"The filing starts from projected amounts ({line.where('losses')}): {listed(amounts)}.",
            f"Variable expense is {line['variable_expense']} of premium." * bool(line["variable_expense"]),
            "The exhibits do not derive them from experience.",
            Blank("how these amounts were brought to current rates, developed, trended and loaded"),
        )
    if line["mean_time"]:
        origin = ""
        if line["paid_triangle"] and "payout" not in line.values:
            origin = f", from the paid triangle in {line.where('paid_triangle')}"
        memo.say(
            f"Losses are paid after {line['mean_time']} years on average ({line.where('mean_time')}){origin}."
        )
    findings = line.line.findings
    triangles = any(name.endswith("_triangle") for name in line.values)
    memo.say(
        "The software checked each input against its valid range, and the amounts for signs of mixed units.",
        "It searched each triangle for gaps, negative amounts, and sharp falls and rises." * bool(triangles),
        "It raised the following" if findings else "It found nothing to report",
        f"({line.exhibit('Data checks')}).",
        "These checks are not an audit.",
    )
    for finding in findings:
        text = str(finding._replace(input=words(finding.input)))
        memo.say(f"{text[0].upper()}{text[1:].rstrip('.')}.", Blank("how this was resolved"), style="List Bullet")
