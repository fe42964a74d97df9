"""The memorandum's account of ultimate losses, and of their projection."""

import numpy as np

from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import listed, shown
from xlpricing.ratemaking.ultimate_methods import Method, Need
from xlpricing.writer import fmt

_IMPLIED = {
    "implied_frequency": "frequency",
    "implied_severity": "severity",
    "implied_pure_premium": "pure premium",
}


def _write_capping(account: Account) -> None:
    work, capping = account.work, account.case.ultimates.capping
    if capping is None:
        return
    said: list[Said] = [
        Sentence(
            "The part of each claim that is above the cap is taken off its year's reported losses before they are"
            " developed ({}), and the large loss load takes its place.",
            account.place("capped_reported"),
        )
    ]
    if "capped_paid" in work and capping.paid is None:
        said.append("Paid losses are taken to have the same share above the cap.")
    if capping.cap is None:
        said.append(Blank("the cap on each claim"))
    else:
        said.append(Sentence("The cap is {}.", account.figure("large_loss_cap", "Cap on each claim")))
    excess = Figure.of("Excess losses", shown(capping.reported.sum(), fmt.AMOUNT))
    said.append(Sentence("The excess losses come to {}.", excess))
    account.say(*said, Blank("why the development factors suit capped losses"), lead="Capped losses")


def _used(account: Account) -> list[Method]:
    ultimates = account.case.ultimates
    if ultimates.weights:
        return [method for method, weight in ultimates.weights.by_method.items() if weight.any()]
    return [ultimates.method] if "development_factors" in account.work else []


def _methods(account: Account, used: list[Method]) -> list[Said]:
    """These sentences quote no figure."""
    if not used:
        return []
    place = account.place("ultimate_losses")
    said: list[Said] = [
        Sentence("The indication takes a weighted mean of the ultimate losses of several methods ({}).", place)
        if len(used) > 1
        else Sentence("The indication takes its ultimate losses from the {} method ({}).", used[0].name, place)
    ]
    if account.case.ultimates.weights:
        said += [Sentence("The {} method {}.", method.name, method.does) for method in used]
        said.append(Blank("why these methods and weights suit the data and each year's maturity"))
    return said


def _parameters(account: Account, used: list[Method]) -> list[Said]:
    said: list[Said] = []
    if len(used) > 1 and "method_weights" in account.work.figures:
        shares = {method.name: account.figure(method.weight).text for method in used}
        weights = Figure(
            listed(f"{share} on the {name} method" for name, share in shares.items()),
            tuple((f"Relative weight on {name}", share) for name, share in shares.items()),
        )
        said.append(Sentence("The relative weights are {}.", weights))
    elif len(used) > 1:
        said.append("The exhibit gives each year's weights.")
    if any(method.key == "cape_cod" for method in used):
        said.append(
            Sentence(
                "The Cape Cod loss ratio, of trended losses to used-up projected premium, is [{}|in the table].",
                account.figure("cape_cod_ratio", "Cape Cod loss ratio"),
            )
        )
    if any(Need.EXPECTED in method.needs for method in used):
        label = "Expected loss ratio"
        texts = {account.line.text(cell) for cell in account.work.columns["expected_loss_ratio"]}
        ratios = Figure.of(label, texts.pop()) if len(texts) == 1 else account.span("expected_loss_ratio", label)
        said += [Sentence("The expected loss ratio is {}.", ratios), Blank("the basis of the expected loss ratio")]
    return said


def _selections(account: Account) -> list[Said]:
    selected = account.case.ultimates.selected
    if selected is None or np.isnan(selected).all():
        return []
    chosen = {name for name, is_blank in zip(account.names(), np.isnan(selected)) if not is_blank}
    cells = [(name, cell) for name, cell in account.by_period("selected_ultimates") if name in chosen]
    return [
        Sentence(
            "The actuary's own selection is used instead[: {}| for some periods].",
            account.for_periods("Selected", cells),
        ),
        Blank("the reason for each selected ultimate"),
    ]


def write_ultimates(account: Account) -> None:
    work = account.work
    if "ultimate_losses" not in work:
        return
    _write_capping(account)
    losses = "ultimate capped losses" if account.case.ultimates.capping else "ultimate losses"
    account.say(
        *_methods(account, _used(account)),
        *_parameters(account, _used(account)),
        *_selections(account),
        Sentence(
            "Before trend, the {} are [{}|as the table shows].",
            losses,
            account.span("ultimate_losses", losses.capitalize()),
        ),
        *(
            Sentence("The {} that they imply is {}.", name, account.span(key, f"Implied {name}"))
            for key, name in _IMPLIED.items()
            if key in work
        ),
        lead="Ultimate losses",
    )
    if "ultimate_alae" in work:
        account.say(
            Sentence(
                "It is developed apart from the losses, by chain ladder, and is then added to them ({}).",
                account.place("ultimate_alae"),
            ),
            Sentence("At ultimate it is {}.", account.span("ultimate_alae", "At ultimate")),
            lead="Allocated loss adjustment expense",
        )


def write_projection(account: Account) -> None:
    work, growth = account.work, []
    volume, cost = "premium" if work.by_loss_ratio else "exposures", work.figures["experience_cost"].label
    if account.case.growth:
        growth.append(
            Sentence(
                "Exposures are taken to grow[ by {} a year], so a year's amounts are spread over [{} of|the"
                " resulting]"
                " {}.",
                account.figure("exposure_growth", "Annual growth in exposures"),
                account.figure("volume", f"A year's {volume}, after growth"),
                volume,
            )
        )
    account.say(
        Sentence(
            "After these adjustments the {} is [{}|as the table shows] ({}).",
            lower(cost),
            Figure.of(cost, account.figure("experience_cost").text),
            account.place("experience_cost"),
        ),
        "The years have the selected weights."
        if "year_weights" in work
        else Sentence("The years are weighted by their {}.", volume),
        *growth,
        lead="Projection",
    )
