"""The memorandum's account of development."""

from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.memorandum.word_file import Blank

_AVERAGES = {
    "weighted": "the volume-weighted average",
    "simple": "the simple average",
    "exclude_high_low": "the average, without the highest and lowest,",
}


def write_development(account: Account) -> None:
    lead, work = "Loss development", account.work
    if "development_factors" not in work:
        account.say("Losses are taken as ultimate.", Blank("why none is needed"), lead=lead)
        return
    place = work.places["development_factors"]
    if account.case.triangles.reported:
        development, said = account.case.triangles.reported.development, [f"{place} develops reported losses."]
        *links, tail = account.line.each("selected_factors")
        years = f"the last {development.last_n} years" if development.last_n else "all years"
        average = f"{_AVERAGES[development.average]} of the link ratios of {years}"
        own = development.selected is not None
        if links:
            said.append(f"The age-to-age factors are {listed(links)}.")
            said.append(
                f"They are the actuary's selections where given, and otherwise {average}."
                if own
                else f"Each is {average}."
            )
        support = Blank(f"the support for the {'selected factors' if own else 'choice of average'} and the tail")
        account.say(*said, f"The tail factor is {tail}.", support, lead=lead)
    else:
        text = f"The factors to ultimate are inputs ({place}): {account.span('development_factors')}."
        account.say(text, Blank("how these factors were derived"), lead=lead)
