"""The memorandum's account of expenses, loads and credibility."""

import numpy as np

from xlpricing.filing.indication.words.account import Account, lower
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Figure, Said, Sentence
from xlpricing.filing.memorandum.figures import listed
from xlpricing.ratemaking.expense_years import ExpenseYears
from xlpricing.ratemaking.loads import LOADS, Load
from xlpricing.ratemaking.weighting import Credibility


def _write_years(account: Account, years: ExpenseYears, key: str, lead: str) -> None:
    """The method, and then the figures."""
    work, text = account.work, account.line.text
    source = "Each item is divided by its basis in each year, and" if years.table.bases else "For each item,"
    said, cells, is_selected = [], [], ~np.isnan(years.selected)
    rows = zip(years.table.items, years.bases(), work.columns[key], work.columns[f"{key}_mean"], is_selected)
    for item, basis, ratio, mean, selected in rows:
        against = f", against a mean of {text(mean)}" if item.figures is not None else ""
        note = f" (selected{against})" if selected else ""
        said.append(f"{item.label}, {text(ratio)} of {basis.value}{note}")
        cells.append((f"{item.label}, to {basis.value}", f"{text(ratio)}{note}"))
    account.say(
        Sentence(
            "{} the mean of the yearly ratios is taken unless another is selected ({}).",
            source,
            account.place(key),
        ),
        Sentence("The years are {}.", Figure.of("Years", listed(years.years))),
        Sentence("The ratios are: {}.", Figure("; ".join(said), tuple(cells))),
        Blank(f"the reason for each selection under {lower(lead)}") if is_selected.any() else "",
        lead=lead,
    )


def write_ulae(account: Account) -> None:
    ulae, lead = account.case.ulae, "Unallocated loss adjustment expense"
    if not ulae:
        account.say("No separate load is applied.", lead=lead)
        return
    factor, place = account.figure("ulae_factor", "Factor on losses"), account.place("ulae_factor")
    if ulae.years:
        _write_years(account, ulae.years, "lae_ratios", "Loss adjustment expense")
        spared = "Allocated expense that is developed apart bears no ratio to losses alone."
        account.say(
            Sentence("Losses are multiplied by [{}|the factor that follows from them] ({}).", factor, place),
            spared if "ulae_on_losses" in account.work else "",
            topic="The factor for loss adjustment expense",
        )
    else:
        origin = "1 plus its past ratio to paid losses and allocated expense" if ulae.history else "a selection"
        account.say(
            Sentence("Losses are multiplied by [{}|a factor], which is {} ({}).", factor, origin, place), lead=lead
        )


def _write_load(account: Account, load: Load) -> None:
    work, cost = account.work, account.figure(load.key, load.label)
    own = [each for each in work.figures.values() if each.section == load.section and each.key != load.key]
    cells = tuple((each.label, account.line.text(each.value)) for each in own)
    parts = Figure("; ".join(f"{lower(label)}, {text}" for label, text in cells), cells)
    unit = (
        "The {} is [{}|a share] of premium ({})."
        if work.by_loss_ratio
        else "The {} is [{}|an amount] per exposure ({})."
    )
    account.say(
        Sentence(unit, lower(load.label), cost, account.place(load.key)),
        Sentence("It follows from these figures: {}.", parts)
        if len(own) > 1 or (own and cells[0][1] != cost.text)
        else "",
        Sentence(
            "It is treated as {}.",
            "a loss" if load.counts_as == "losses" else "a fixed cost",
        ),
        Blank(load.support),
        lead=load.section,
    )


def write_loads(account: Account) -> None:
    line = account.line
    for load in LOADS:
        if load.key in account.work:
            _write_load(account, load)
        elif load.always_listed:
            account.say(
                Sentence("There is {}", lower(load.absent)) if load.absent.startswith("No ") else load.absent,
                lead=load.section,
            )
    if (items := account.case.expense_items) and isinstance(items.ratios, ExpenseYears):
        _write_years(account, items.ratios, "expense_ratios", "Expenses by year")
    account.say(
        Sentence(
            "Variable expense is [{}|a share] of premium.", line.figure("variable_expense", "Variable expense")
        ),
        Blank("the years and records behind the expenses, and any expenses left out"),
        lead="Variable expense",
    )
    if line.number("dividend_ratio"):
        ratio = line.figure("dividend_ratio", "Policyholder dividends")
        account.say(
            Sentence("They are [{}|a share] of premium, and the profit provision is after them.", ratio),
            Blank("the dividend plan or history that supports this"),
            lead="Policyholder dividends",
        )


def _complement(account: Account, credibility: Credibility) -> list[Said]:
    if credibility.takes_a_loss_ratio:
        origin = (
            "the last permissible loss ratio, trended" if credibility.present_rates else "a selected loss ratio"
        )
        weighted = account.figure("loss_cost", "Weighted loss ratio")
        return [
            Sentence("The complement is {}.", origin),
            "It includes adjustment expense, and is weighted with the experience before any load for large losses"
            " or catastrophes.",
            Sentence("It is {}.", account.figure("complement_loss_ratio", "Complement, as a loss ratio")),
            Sentence("The weighted loss ratio is {}.", weighted) if account.work.by_loss_ratio else "",
        ]
    if not credibility.present_rates and credibility.complement is None:
        return []
    kind = "trended present rates" if credibility.present_rates else "an input"
    label = "Complement, as a rate change" if credibility.weights_the_change else "Complement"
    text = "The complement, which takes any weight that is left, is [{}|as the table shows] ({})."
    return [Sentence(text, account.figure("complement", label), kind)]


def write_credibility(account: Account) -> None:
    work, credibility, figure = account.work, account.case.credibility, account.figure
    if credibility is None:
        text = "No claim count was given, so the experience has full weight."
        account.say(text, Blank("why it is fully credible"), lead="Credibility")
        return
    said: list[Said] = [
        Sentence(
            "The experience has [a credibility of {}|the credibility in the table] ({}).",
            figure("credibility", "Credibility"),
            account.place("credibility"),
        )
    ]
    if "claims" in work:
        said.append(
            Sentence(
                "That is the square root of [{}|the number of] claims{} over a standard[ of {}], capped at 100%.",
                figure("claims", "Claims"),
                ", in the years that have weight," if "year_weights" in work else "",
                figure("credibility_standard", "Standard for full credibility"),
            )
        )
    complement = _complement(account, credibility)
    said += complement
    if not work.by_loss_ratio:
        said.append(Sentence("The weighted pure premium is {}.", figure("loss_cost", "Weighted pure premium")))
    asks = "the standard" if "claims" in work else "the credibility"
    account.say(
        *said, Blank("the basis of {}", (asks, "the complement") if complement else (asks,)), lead="Credibility"
    )


def write_multiplier(account: Account) -> None:
    if "proposed_multiplier" not in account.work:
        return
    figure = account.figure
    account.say(
        "The proposed multiplier is the current one, times 1 plus the proposed change, over 1 plus the change in"
        " the loss costs.",
        Sentence(
            "The current multiplier is {}, and the loss costs change by {}.",
            figure("current_multiplier"),
            figure("loss_cost_change"),
        ),
        Sentence("The indicated change needs {}.", figure("indicated_multiplier")),
        Sentence(
            "The proposed multiplier is {} ({}), which changes rates by {}.",
            figure("proposed_multiplier"),
            account.place("proposed_multiplier"),
            figure("change_given"),
        ),
        Sentence(
            "With this filing's expenses, it modifies the loss costs by {}.", figure("reconciling_modification")
        ),
        Blank("the bureau's filing that is adopted, and the support for the modification"),
        lead="Proposed multiplier",
    )
