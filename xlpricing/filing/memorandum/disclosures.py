"""The disclosures, and the signature block."""

import xlpricing
from xlpricing.case.models import MODELS
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Draft, Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import Figures, is_number
from xlpricing.filing.memorandum.together import Lines
from xlpricing.filing.memorandum.word_file import Memo
from xlpricing.filing.profit.working import Priced
from xlpricing.filing.rates.words_scope import scope_of


def _write_uncertainty(memo: Draft, line: Figures) -> None:
    """The spread is over every model in the memorandum's table, where the exhibit's may be over fewer."""
    margins = [each.margin for each in line.filing.results(Priced) if is_number(each.margin.value)]
    texts = [line.text(margin) for margin in sorted(margins, key=lambda margin: margin.value)]
    spread: Said = ""
    if len(texts) > 1:
        low, high = Figure.of("Lowest margin", texts[0]), Figure.of("Highest margin", texts[-1])
        spread = Sentence(
            "The models' margins [run from {} to {} of premium|differ as the table shows].", low, high
        )
    memo.say(
        "The figures are estimates. Actual losses, expenses and investment income will differ from them, perhaps"
        " materially.",
        spread,
        Blank("the risks particular to this filing"),
        lead="Uncertainty",
    )


def write_disclosures(memo: Memo, lines: Lines) -> None:
    memo.heading("Disclosures")
    memo.say(
        Blank("who may rely on this memorandum, such as the company and its regulator"), lead="Intended users"
    )
    memo.say(scope_of(lines[0].filing.whole, lines.all), lead="Scope and purpose")
    memo.say(
        Blank("the responsible actuary, their relation to the company, and their qualification for this work"),
        lead="The actuary",
    )
    memo.say(
        Blank("the date at which the data is valued, and the last date on which information was considered"),
        lead="Date of the data",
    )
    memo.say(
        Blank("who supplied data, models or analysis, and how far the actuary reviewed or reconciled them"),
        lead="Reliance on others",
    )
    memo.say(
        Blank(
            "each assumption or method set by law or by another party, who set it, and the actuary's view of it"
        ),
        lead="Assumptions set by law or by others",
    )
    lines.write(memo, _write_uncertainty)
    memo.say(
        "This memorandum is to be read whole and with its exhibits, for the purpose stated. It is not an opinion"
        " on reserves or solvency.",
        Blank("any other limit on use or distribution, and any conflict of interest"),
        lead="Limits on use",
    )
    memo.say(Blank("any material event since the date of the data, or that none is known"), lead="Later events")
    memo.say(
        "This memorandum makes no claim of compliance with any law, rule or standard of practice.",
        Blank("any deviation from a standard of practice, with its reason and effect, or that there is none"),
        lead="Deviations",
    )
    memo.heading("The models: purpose and known weaknesses", 2)
    memo.say(
        f"The exhibits were made with xlpricing {xlpricing.__version__}. The indication estimates the premium that"
        " covers expected costs and the provisions. It assumes that the data, as adjusted, represents the period"
        " of the new rates, and that a change in rates does not change the mix of business."
    )
    shown = [model for model in MODELS if any(model in line.filing.models for line in lines)]
    shown.sort(key=lambda model: model.is_darcy_gorvett)
    for model in shown:  # The last stays with the signature, which must not stand alone on a page.
        memo.say(model.purpose, model.weakness, lead=model.title, with_next=model is shown[-1])


def write_signature(memo: Memo) -> None:
    memo.heading("Signature")
    rows = {
        "Signed": "signature",
        "Name and credentials": "name and credentials",
        "Title and firm": "title and firm",
        "Contact": "address, telephone and email",
        "Date": "date of signing",
    }
    memo.table([(item, Blank(asks)) for item, asks in rows.items()], header=False, figures=False)
