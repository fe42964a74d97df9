"""The memorandum's account of ultimate losses, and of their projection."""

import numpy as np

from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.memorandum.word_file import Blank, Part
from xlpricing.ratemaking.ultimate_methods import Method, Need

_IMPLIED = {
    "implied_frequency": "frequency",
    "implied_severity": "severity",
    "implied_pure_premium": "pure premium",
}


def _write_capping(account: Account) -> None:
    work, capping = account.work, account.case.ultimates.capping
    if capping is None:
        return
    said: list[Part] = [
        "The part of each claim that is above the cap is taken off its year's reported losses before they are"
        f" developed ({work.places['capped_reported']}), and the large loss load takes its place."
    ]
    if "capped_paid" in work and capping.paid is None:
        said.append("Paid losses are taken to have the same share above the cap.")
    if capping.cap is None:
        said.append(Blank("the cap on each claim"))
    else:
        said.append(f"The cap is {account.figure('large_loss_cap')}.")
    said.append(f"The excess losses come to {capping.reported.sum():,.0f}.")
    account.say(*said, Blank("why the development factors suit capped losses"), lead="Capped losses")


def _used(account: Account) -> list[Method]:
    ultimates = account.case.ultimates
    if ultimates.weights:
        return [method for method, weight in ultimates.weights.by_method.items() if weight.any()]
    return [ultimates.method] if "development_factors" in account.work else []


def _methods(account: Account, used: list[Method]) -> list[Part]:
    """These sentences quote no figure."""
    if not used:
        return []
    place = account.work.places["ultimate_losses"]
    said: list[Part] = [f"The indication takes its ultimate losses from the {used[0].name} method ({place})."]
    if len(used) > 1:
        said = [f"The indication takes a weighted mean of the ultimate losses of several methods ({place})."]
    if account.case.ultimates.weights:
        said += [f"The {method.name} method {method.does}." for method in used]
        said.append(Blank("why these methods and weights suit the data and each year's maturity"))
    return said


def _parameters(account: Account, used: list[Method]) -> list[Part]:
    said: list[Part] = []
    if len(used) > 1 and "method_weights" in account.work.figures:
        shares = (f"{account.figure(method.weight)} on the {method.name} method" for method in used)
        said.append(f"The relative weights are {listed(shares)}.")
    elif len(used) > 1:
        said.append("The exhibit gives each year's weights.")
    if any(method.key == "cape_cod" for method in used):
        ratio = account.figure("cape_cod_ratio")
        said.append(f"The Cape Cod loss ratio, of trended losses to used-up projected premium, is {ratio}.")
    if any(Need.EXPECTED in method.needs for method in used):
        texts = {account.line.text(cell) for cell in account.work.columns["expected_loss_ratio"]}
        ratios = texts.pop() if len(texts) == 1 else account.span("expected_loss_ratio")
        said += [f"The expected loss ratio is {ratios}.", Blank("the basis of the expected loss ratio")]
    return said


def _selections(account: Account) -> list[Part]:
    selected = account.case.ultimates.selected
    if selected is None or np.isnan(selected).all():
        return []
    cells = zip(account.work.columns["selected_ultimates"], account.names(), np.isnan(selected))
    texts = ["" if is_blank else f"{account.line.text(cell)} for {name}" for cell, name, is_blank in cells]
    return [
        f"The actuary's own selection is used instead: {listed(filter(None, account.in_order(texts)))}.",
        Blank("the reason for each selected ultimate"),
    ]


def write_ultimates(account: Account) -> None:
    work = account.work
    if "ultimate_losses" not in work:
        return
    _write_capping(account)
    capped = "capped " if account.case.ultimates.capping else ""
    account.say(
        *_methods(account, _used(account)),
        *_parameters(account, _used(account)),
        *_selections(account),
        f"Before trend, the ultimate {capped}losses are {account.span('ultimate_losses')}.",
        *(f"The {name} that they imply is {account.span(key)}." for key, name in _IMPLIED.items() if key in work),
        lead="Ultimate losses",
    )
    if "ultimate_alae" in work:
        account.say(
            "It is developed apart from the losses, by chain ladder, and is then added to them"
            f" ({work.places['ultimate_alae']}).",
            f"At ultimate it is {account.span('ultimate_alae')}.",
            lead="Allocated loss adjustment expense",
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
