"""The memorandum's account of the experience."""

from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.draft import Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import listed, months

_DATA = {
    "earned_premium": "earned premium",
    "earned_exposures": "earned exposures",
    "reported_losses": "reported losses",
    "reported_triangle": "a triangle of reported losses",
    "claim_counts": "claim counts",
    "count_triangle": "a triangle of claim counts",
    "alae_triangle": "a triangle of allocated adjustment expense",
    "excess_losses": "the losses above the large loss cap",
}


def write_data(account: Account) -> None:
    experience, work = account.case.experience, account.work
    basis = "policy" if experience.by_policy_year else "calendar and accident"
    periods = Figure.of("Periods", listed(name for name, _ in account.by_period("start"))), account.place("start")
    data = [text for name, text in _DATA.items() if name in account.line.values]
    if "paid_chainladder" in work:
        data.append("a triangle of paid losses")
    said: list[Said] = [
        Sentence("The experience is that of the {} years [{}|in the table] ({}).", basis, *periods)
        if work.by_calendar_year
        else Sentence(
            "The experience is that of [{}|the periods in the table] ({}), by {} period.", *periods, basis
        ),
        Sentence("It consists of {}.", listed(data)),
        Sentence("Policies have a term of {} months.", months("Policy term", experience.policy_term)),
    ]
    if account.case.triangles.reported and account.case.triangles.reported.shares:
        said.append("The latest period was valued before its end, so only its earned part is counted.")
    if "years_in_effect" in work:
        in_effect = months("Time that the new rates are in effect", experience.years_in_effect)
        said.append(Sentence("The new rates are assumed to be in effect for {} months.", in_effect))
    account.say(*said, topic="The experience")
