"""The memorandum's account of the experience."""

from xlpricing.filing.indication.words.account import Account
from xlpricing.filing.memorandum.figures import listed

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
    periods = f"{listed(account.in_order(account.names()))} ({work.places['start']})"
    data = [text for name, text in _DATA.items() if name in account.line.values]
    if "paid_chainladder" in work:
        data.append("a triangle of paid losses")
    said = [
        f"The experience is that of the {basis} years {periods}."
        if work.by_calendar_year
        else f"The experience is that of {periods}, by {basis} period.",
        f"It consists of {listed(data)}.",
        f"Policies have a term of {experience.policy_term * 12:.3g} months.",
    ]
    if account.case.triangles.reported and account.case.triangles.reported.shares:
        said.append("The latest period was valued before its end, so only its earned part is counted.")
    if "years_in_effect" in work:
        said.append(f"The new rates are assumed to be in effect for {experience.years_in_effect * 12:.3g} months.")
    account.say(*said)
