"""The memorandum's account of ultimate losses, and of their projection."""

from xlpricing.development.ultimates import METHODS
from xlpricing.filing.indication.words.account import Account, lower


def write_ultimates(account: Account) -> None:
    work = account.work
    if "development_factors" not in work:
        return
    method = account.case.ultimates.method
    name = "chain ladder" if method == "chainladder" else METHODS[method]
    account.say(
        f"The indication takes its ultimate losses from the {name} method ({work.places[method]}).",
        *(
            [
                "Its one loss ratio, of trended losses to used-up projected premium, is"
                f" {account.figure('cape_cod_ratio')}."
            ]
            if method == "cape_cod"
            else []
        ),
        f"Before trend, they are {account.span(method)}.",
        lead="Ultimate losses",
    )


def write_projection(account: Account) -> None:
    work = account.work
    growth = []
    if account.case.growth:
        growth.append(
            f"Exposures are taken to grow by {account.figure('exposure_growth')} a year, so a year's amounts"
            f" are spread over {account.figure('volume')} of {'premium' if work.by_loss_ratio else 'exposures'}."
        )
    by_volume = f"The years are weighted by their {'premium' if work.by_loss_ratio else 'exposures'}."
    account.say(
        f"After these adjustments the {lower(work.figures['experience_cost'].label)} is"
        f" {account.placed('experience_cost')}.",
        "The years have the selected weights." if "year_weights" in work else by_volume,
        *growth,
        lead="Projection",
    )
