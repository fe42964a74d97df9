"""Which of a block's inputs the profit models, the selection and the other tests take, and why not the rest.

The values are a line's whole block, with any capital that the company's sheet allocates to it.
"""

from collections.abc import Collection, Iterable, Iterator

from xlpricing.case.assumptions import DERIVATIONS, TOTALS, Assumptions, reach, with_experience
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS
from xlpricing.case.other_tests import ROBBIN, STATES, OtherTest, lacking, states_asked_for
from xlpricing.case.running import arguments_passed, for_own_premium, inputs_known, is_solved, run
from xlpricing.core.errors import MissingInput, PricingError, attempt

SELECTION = ("selected_provision", "contingency", *(model.weight_name for model in MODELS))
EQUITY_FLOWS = ("premium", "payout", "invest_return")  # What Feldblum's flows need, besides some equity.
_ALWAYS = {
    *SELECTION,
    *TOTALS,
    "dividend_ratio",
    "selection_reason",
    "proposed_change",
    "coverage_group",
    "written_premium",
    "premium_rounding",
    "unused_models",
    "state",
    "state_exhibits",
}
_OF_COMPANY = "liabilities liability_vols liability_corr assets asset_vols asset_corr cross_corr"
_PAYOUT = {"payout", "paid_triangle"}
_OF_TAX = ("tax_discount_rate", "revenue_offset", "tax_factors")
_PRICE_OF_RISK = ("asset_beta", "market_sd", "market_premium")


def _unpriced(totals: Assumptions) -> dict[Model, str]:
    """The input that each model lacks, if it lacks one."""
    margins = {model: attempt(run, model.margin, totals) for model in MODELS}
    return {model: each.argument for model, each in margins.items() if isinstance(each, MissingInput)}


def _asked_for(values: Assumptions) -> list[OtherTest]:
    states = attempt(states_asked_for, values)  # The filing refuses a state that it does not know.
    return [*(STATES if isinstance(states, PricingError) else states), *ROBBIN]


def _idle(names: Collection[str], totals: Assumptions) -> set[str]:
    """Of one calculation's inputs, those that another of them leaves nothing to do."""
    idle = set()
    if "target_roe" in names and "target_roe" in totals:
        idle.add("cost_of_capital")
    if "correlation" in names and "correlation" not in totals:
        idle.update(_PRICE_OF_RISK)
    if "tax_rate" not in totals:
        idle.update(_OF_TAX)
    return idle


def _taken_by(names: Iterable[str], totals: Assumptions) -> set[str]:
    names = set(names)
    if "target_roe" in names:
        names.add("cost_of_capital")
    return reach((name for name in names - _idle(names, totals) if not lacking([name], totals)), totals)


def _uses(totals: Assumptions) -> Iterator[set[str]]:
    """The inputs of each model and test that is calculated."""
    unpriced = _unpriced(totals)
    for model in (model for model in MODELS if model not in unpriced):
        names = [*arguments_passed(model.margin, totals), *for_own_premium(model.margin, totals)]
        finds_premium = model.takes_leverage_basis and is_solved(totals)
        yield _taken_by(names, {"premium": None, **totals} if finds_premium else totals)
    for test in _asked_for(totals):
        if not test.lacks(totals):
            names = test.takes(totals)
            yield _taken_by([*names, "payout", "loss_timing"] if _PAYOUT & set(names) else names, totals)
    has_models = len(unpriced) < len(MODELS)
    if has_models and totals.get("unused_models") != "omit" and not lacking(EQUITY_FLOWS, totals):
        equities = ("reserve_to_surplus", "policy_equity", "equity")
        if held := [name for name in equities if not lacking([name], totals)]:
            yield _taken_by([*EQUITY_FLOWS, held[0], "tax_rate", "invest_tax_rate"], totals)


def inputs_taken(values: Assumptions) -> set[str]:
    """The given inputs that a result depends on. One of a model that is priced is used, whatever its weight."""
    totals = with_experience(values)
    taken = _ALWAYS.union(*_uses(totals))
    if "premium_to_equity" in values:
        taken.discard("equity")
    if "paid_triangle" in taken:
        taken.add("incremental")
    if values.get("tail", 1) == 1:
        taken.discard("tail_years")
    return taken & set(values)


def _replaced(name: str, values: Assumptions) -> str:
    """Why not, if the cause is another input that is given or left out."""
    if name == "equity" and "premium_to_equity" in values:
        return "equity is replaced by premium_to_equity"
    if name in (*DERIVATIONS["payout"].options, "incremental") and "paid_triangle" not in values:
        instead = "the payout is given" if "payout" in values else "there is none"
        return f"it belongs to a paid_triangle and {instead}"
    if name == "liability_basis" and "capital_per_liability" not in values:
        return "it says what capital_per_liability is held against, and there is none"
    if name == "tail_years" and values.get("tail", 1) == 1:
        return "there is no tail to spread"
    for direct, derivation in DERIVATIONS.items():
        is_own = derivation.drivers and derivation.drivers[0] in values
        if name in (*derivation.drivers, *derivation.options) and is_own and direct in values:
            return f"{direct} is given directly"
    if name in _PRICE_OF_RISK[:2] and "correlation" not in values:
        return "it prices the risk of a correlation, and none is given"
    if name in reach(_OF_TAX, values) and "tax_rate" not in values:
        return "there is no tax_rate"
    if name == "reserve_to_surplus":
        return f"only the equity flows take it, which need {', '.join(EQUITY_FLOWS)} and unused_models shown"
    return ""


def _lacks(name: str, totals: Assumptions) -> str:
    """Why not, if the cause is that nothing which takes it is calculated."""
    causes = [
        f"{model.key} lacks {absent}"
        for model, absent in _unpriced(totals).items()
        if name in inputs_known(model.margin) | for_own_premium(model.margin, totals)
    ]
    asked = _asked_for(totals)
    tests = [test for test in (*STATES, *ROBBIN) if name in (*test.needs, *test.options, *sum(test.funds, ()))]
    for test in tests:
        if test in asked and (absent := test.lacks(totals)):
            subject = f"the {test.name} exhibit" if test.states else f"Robbin's {test.name.lower()}"
            causes.append(f"{subject} lacks {absent[0]}")
    if causes:
        return " and ".join(causes[:2])
    if unasked := [test.name for test in tests if test not in asked]:
        return f"no state exhibit that takes it is asked for; state_exhibits can name {' or '.join(unasked)}"
    return ""


def why_unused(name: str, values: Assumptions) -> str:
    """A finding's reason, for a given input that is not among ``inputs_taken``."""
    if name in _OF_COMPANY.split():
        return "is not used on a line's sheet; capital is allocated from a sheet for the company"
    totals = with_experience(values)
    if name == "incremental" and "paid_triangle" in values:
        name = "paid_triangle"
    partners = (lacking(each.needs, totals) for each in DERIVATIONS.values() if name in each.drivers[:1])
    absent = " and ".join(next(filter(None, partners), []))
    cause = _replaced(name, totals) or (f"it needs {absent}" if absent else _lacks(name, totals))
    return f"is not used, since {cause}" if cause else "is not used by any model or exhibit that is calculated"
