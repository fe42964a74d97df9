"""The memorandum's account of expenses, loads and credibility."""

from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.word_file import Blank
from xlpricing.ratemaking.loads import LOADS


def write_ulae(account: Account) -> None:
    work, ulae, text = account.work, account.case.ulae, "No separate load is applied."
    if ulae:
        origin = "1 plus its past ratio to paid losses and allocated expense" if ulae.history else "a selection"
        text = (
            f"Losses are multiplied by {account.figure('ulae_factor')}, which is {origin}"
            f" ({work.places['ulae_factor']})."
        )
    account.say(text, lead="Unallocated loss adjustment expense")


def write_loads(account: Account) -> None:
    work = account.work
    for load in LOADS:
        if load.key in work:
            unit = "of premium" if work.by_loss_ratio else "per exposure"
            own = [each for each in work.figures.values() if each.section == load.section and each.key != load.key]
            parts = "; ".join(f"{lower(each.label)}, {account.line.text(each.value)}" for each in own)
            account.say(
                f"The {lower(load.label)} is {account.figure(load.key)} {unit} ({work.places[load.key]}).",
                f"It follows from these figures: {parts}."
                if len(own) > 1 or (own and account.figure(own[0].key) != account.figure(load.key))
                else "",
                f"It is treated as {'a loss' if load.counts_as == 'losses' else 'a fixed cost'}.",
                Blank(load.support),
                lead=load.section,
            )
        elif load.always_listed:
            account.say(load.absent, lead=load.section)
    support = Blank("the years and records behind the expenses, and any expenses left out")
    account.say(
        f"Variable expense is {account.line['variable_expense']} of premium.", support, lead="Variable expense"
    )
    if account.line.number("dividend_ratio"):
        text = f"They are {account.line['dividend_ratio']} of premium, and the profit provision is after them."
        account.say(text, Blank("the dividend plan or history that supports this"), lead="Policyholder dividends")


def write_credibility(account: Account) -> None:
    work, credibility = account.work, account.case.credibility
    if credibility is None:
        text = "No claim count was given, so the experience has full weight."
        account.say(text, Blank("why it is fully credible"), lead="Credibility")
        return
    said, asks = [f"The experience has a credibility of {account.placed('credibility')}."], "the credibility"
    if "claims" in work:
        asks, whose = "the standard", ", in the years that have weight," if "year_weights" in work else ""
        said.append(
            f"That is the square root of {account.figure('claims')} claims{whose} over a standard of"
            f" {account.figure('credibility_standard')}, capped at 100%."
        )
    if credibility.present_rates or credibility.complement is not None:
        kind, asks = (
            "trended present rates" if credibility.present_rates else "an input",
            f"{asks} and the complement",
        )
        said.append(
            f"The complement, which takes any weight that is left, is {account.figure('complement')} ({kind})."
        )
    if not work.by_loss_ratio:
        said.append(f"The weighted pure premium is {account.figure('loss_cost')}.")
    account.say(*said, Blank(f"the basis of {asks}"), lead="Credibility")
