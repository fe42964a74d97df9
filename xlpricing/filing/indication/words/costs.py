"""The memorandum's account of expenses, loads and credibility."""

import numpy as np

from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.figures import listed
from xlpricing.filing.memorandum.word_file import Blank
from xlpricing.ratemaking.expense_years import ExpenseYears
from xlpricing.ratemaking.loads import LOADS


def _write_years(account: Account, years: ExpenseYears, key: str, lead: str) -> None:
    """The method, and then the figures."""
    work, text = account.work, account.line.text
    source = "Each item is divided by its basis in each year, and" if years.table.bases else "For each item,"
    method = f"{source} the mean of the yearly ratios is taken unless another is selected ({work.places[key]})."
    said, is_selected = [], ~np.isnan(years.selected)
    rows = zip(years.table.items, years.bases(), work.columns[key], work.columns[f"{key}_mean"], is_selected)
    for item, basis, ratio, mean, selected in rows:
        against = f", against a mean of {text(mean)}" if item.figures is not None else ""
        said.append(
            f"{item.label}, {text(ratio)} of {basis.value}" + (f" (selected{against})" if selected else "")
        )
    figures = f"The years are {listed(years.years)}. The ratios are: {'; '.join(said)}."
    account.say(method, figures, Blank("the reason for each selection") if is_selected.any() else "", lead=lead)


def write_ulae(account: Account) -> None:
    work, ulae, text = account.work, account.case.ulae, "No separate load is applied."
    if ulae and ulae.years:
        _write_years(account, ulae.years, "lae_ratios", "Loss adjustment expense")
        spared = " Allocated expense that is developed apart bears no ratio to losses alone."
        text = f"Losses are multiplied by {account.placed('ulae_factor')}."
        account.say(text + spared if "ulae_on_losses" in work else text)
        return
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
    if (items := account.case.expense_items) and isinstance(items.ratios, ExpenseYears):
        _write_years(account, items.ratios, "expense_ratios", "Expenses by year")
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
    if credibility.takes_a_loss_ratio:
        origin = (
            "the last permissible loss ratio, trended" if credibility.present_rates else "a selected loss ratio"
        )
        asks = f"{asks} and the complement"
        said.append(
            f"The complement is {origin}. It includes adjustment expense, and is weighted with the experience"
            f" before any load for large losses or catastrophes. It is {account.figure('complement_loss_ratio')}."
        )
        if work.by_loss_ratio:
            said.append(f"The weighted loss ratio is {account.figure('loss_cost')}.")
    elif credibility.present_rates or credibility.complement is not None:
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


def write_multiplier(account: Account) -> None:
    if "proposed_multiplier" not in account.work:
        return
    figure = account.figure
    account.say(
        "The proposed multiplier is the current one, times 1 plus the proposed change, over 1 plus the change in"
        " the loss costs.",
        f"The current multiplier is {figure('current_multiplier')}, and the loss costs change by"
        f" {figure('loss_cost_change')}. The indicated change needs {figure('indicated_multiplier')}. The proposed"
        f" multiplier is {account.placed('proposed_multiplier')}, which changes rates by {figure('change_given')}."
        f" With this filing's expenses, it modifies the loss costs by {figure('reconciling_modification')}.",
        Blank("the bureau's filing that is adopted, and the support for the modification"),
        lead="Proposed multiplier",
    )
