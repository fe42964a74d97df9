"""Every result by its name, which is that of its cell in a filing."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

from xlpricing.case import state_results as states
from xlpricing.case.assumptions import DERIVATIONS, TOTALS, has, value_of
from xlpricing.case.model_record import Model
from xlpricing.case.models import MODELS, by_measure
from xlpricing.case.other_tests import CALIFORNIA, ROBBIN, STATE_X, WASHINGTON
from xlpricing.case.outcome import Outcome
from xlpricing.case.running import run
from xlpricing.case.total import premium_of, proposed_change_of
from xlpricing.core.calculation import Calculation
from xlpricing.core.errors import unknown
from xlpricing.core.tables import Numbers
from xlpricing.inputs import INPUTS, Kind
from xlpricing.models.robbin import PresentValueCashFlow, RiskAdjusted
from xlpricing.models.terms import margin_of

_MEASURING = tuple(by_measure(MODELS))
_PROPOSED = ("proposed_change",)


@dataclass(frozen=True)
class Result:
    """It rests on a coverage's costs, on some ``models``, and on the inputs in ``names``.

    One that ``selects`` rests on the selected provision too. One that ``expects`` takes the expected losses,
    and so rests on the provision where there is credibility. ``whose`` is the BI of BI.indicated_rate_change.
    """

    name: str
    of: Callable[[Outcome], Numbers]
    models: tuple[Model, ...] = ()
    names: tuple[str, ...] = ()
    selects: bool = False
    expects: bool = False
    whose: str = ""


def _of_model(model: Model) -> Iterator[Result]:
    own = {
        "margin": lambda outcome: outcome.margin(model),
        "fair_premium": lambda outcome: outcome.fair_premium(model),
        "combined_ratio": lambda outcome: 1 - outcome.margin(model),
        "rate_change": lambda outcome: outcome.fair_premium(model) / outcome.premium - 1,
    }
    yield from (Result(f"{model.key}_{name}", of, (model,)) for name, of in own.items())
    if model.measure:
        yield Result(
            f"{model.key}_return", lambda each: each.return_by(model, each.premium), (model,), expects=True
        )
        yield Result(
            f"{model.key}_proposed_return",
            lambda each: each.return_by(model, each.proposed_premium),
            (model,),
            _PROPOSED,
            True,
        )


def _of_selection() -> Iterator[Result]:
    for name in ("profit_provision", "indicated_premium", "indicated_rate_change", "permissible_loss_ratio"):
        yield Result(name, attrgetter(name), selects=True)
    yield Result("target_combined_ratio", lambda outcome: 1 - outcome.provision, selects=True)
    yield Result("expected_losses", attrgetter("expected_losses"), expects=True)
    yield Result("proposed_premium", attrgetter("proposed_premium"), (), _PROPOSED, True)
    yield Result("proposed_return", attrgetter("proposed_return"), _MEASURING, _PROPOSED, True)
    yield Result("target_return", attrgetter("target_return"), _MEASURING, selects=True)


def _of_indication() -> Iterator[Result]:
    def worked(name: str) -> Result:
        return Result(name, lambda outcome: outcome.figure(name), selects=True)

    yield from map(worked, ("indicated_average_rate", "cost_multiplier", "expense_constant"))
    yield Result("proposed_multiplier", lambda outcome: outcome.figure("proposed_multiplier"), (), _PROPOSED, True)
    yield Result("projected_loss_ratio", lambda outcome: outcome.experience_cost("loss_ratio"))
    yield Result("projected_pure_premium", lambda outcome: outcome.experience_cost("pure_premium"))


def _of_inputs() -> Iterator[Result]:
    """Those that may follow from others."""

    def follows(name: str) -> Result:
        def of(outcome: Outcome) -> Numbers:
            is_the_one_rate = name == "invest_tax_rate" and not has(name, outcome.totals)
            return value_of("tax_rate" if is_the_one_rate else name, outcome.totals)

        return Result(name, of, names=(name, "tax_rate") if name == "invest_tax_rate" else (name,))

    names = (*TOTALS, *DERIVATIONS, "equity", "premium_to_equity")
    yield from (follows(name) for name in names if INPUTS[name].kind is Kind.NUMBER)
    yield Result("mean_time", attrgetter("mean_time"), names=("payout", "loss_timing"))


def _of_robbin() -> Iterator[Result]:
    for key, test in zip(("PV_CASH_FLOW", "RISK_ADJUSTED"), ROBBIN):
        names = (*test.needs, *test.options, "cost_of_capital")
        method = PresentValueCashFlow if key == "PV_CASH_FLOW" else RiskAdjusted
        yield Result(f"{key}_fair_premium", _running(Calculation(method, method.premium)), names=names)
        yield Result(f"{key}_margin", _running(Calculation(method, margin_of)), names=names)


def _running(calculation: Calculation) -> Callable[[Outcome], Numbers]:
    """The cost of capital stands for a target return that is left out."""

    def of(outcome: Outcome) -> Numbers:
        totals = outcome.totals
        if "target_roe" in calculation.defaults and "target_roe" not in totals:
            totals = {**totals, "target_roe": value_of("cost_of_capital", totals)}
        return run(calculation, totals)

    return of


def _washington(prefix: str, is_proposed: bool, with_contingency: bool) -> Result:
    def of(outcome: Outcome) -> Numbers:
        premium = outcome.proposed_premium if is_proposed else outcome.indicated_premium
        left = outcome.provision_left_by(premium) if is_proposed else outcome.provision
        margin = left if with_contingency else left - outcome.coverage.profit.contingency
        return states.operating_return(outcome, margin, states.washington_funds(outcome, premium))

    names = (*WASHINGTON.needs, *WASHINGTON.options, *sum(WASHINGTON.funds, ()), *_PROPOSED)
    name = f"{prefix}_{'with_contingency' if with_contingency else 'operating_ratio'}"
    return Result(name, of, _MEASURING[:1], names, selects=True)


def _of_states() -> Iterator[Result]:
    def funds(outcome: Outcome) -> Numbers:
        return states.state_x_funds(outcome, outcome.indicated_premium)

    names = (*STATE_X.needs, *STATE_X.options)
    yield Result("state_x_funds", funds, (), names, True)
    yield Result("state_x_income", lambda each: states.operating_return(each, 0, funds(each)), (), names, True)
    yield Result(
        "state_x_return",
        lambda each: states.operating_return(each, each.profit_provision, funds(each)),
        (),
        names,
        True,
    )
    for with_contingency in (False, True):
        yield _washington("wa", False, with_contingency)
        yield _washington("wa_proposed", True, with_contingency)
    names = (*CALIFORNIA.needs, *CALIFORNIA.options)
    yield Result(
        "ca_max_premium",
        lambda each: states.california_premium(each, "max_profit_factor"),
        (),
        names,
        expects=True,
    )
    yield Result(
        "ca_min_premium",
        lambda each: states.california_premium(each, "min_profit_factor"),
        (),
        names,
        expects=True,
    )


RESULTS = {
    result.name: result
    for results in (
        _of_selection(),
        *map(_of_model, MODELS),
        _of_indication(),
        _of_inputs(),
        _of_robbin(),
        _of_states(),
    )
    for result in results
}

# Of one coverage each is its own figure. Several are weighted by their premiums.
OF_TOTALS = {
    result.name: result
    for result in (
        Result("total_premium", premium_of),
        Result("total_indicated_change", attrgetter("indicated_rate_change"), selects=True),
        Result("total_proposed_change", proposed_change_of, (), (*_PROPOSED, "written_premium"), True),
    )
}
_PROPOSED_CHANGE = Result("proposed_change", proposed_change_of, (), _PROPOSED, True)
_ADDED_UP = dict(zip(("premium", "indicated_rate_change", "proposed_change"), OF_TOTALS.values())) | OF_TOTALS


def added_up(result: Result) -> Result | None:
    """What it is of a group or of all the coverages, if it has a total."""
    return _ADDED_UP.get(result.name)


def _key(name: str) -> str:
    return "_".join(name.lower().replace("_", " ").split())


# Only its case tells the Target model's combined ratio from the selection's, which the looser spellings mean.
_BY_KEY = {_key(name): result for name, result in reversed(RESULTS.items())}
_BY_KEY |= {_key(model.key): RESULTS[f"{model.key}_margin"] for model in MODELS}
_BY_KEY |= OF_TOTALS | {"proposed_change": _PROPOSED_CHANGE}


def find_result(name: str) -> Result | None:
    """Case is ignored, and a space equals an underscore. A model's name alone is its margin."""
    whose, _, own = (part.strip() for part in name.rpartition("."))
    result = RESULTS.get(own) or _BY_KEY.get(_key(own))
    return replace(result, whose=whose) if result and whose else result


def result_named(name: str, argument: str, others: Collection[str] = ()) -> Result:
    """``others`` are further names that the argument could have meant."""
    if result := find_result(name):
        return result
    own = name.rpartition(".")[2] or name
    raise unknown(argument, own, [*RESULTS, *OF_TOTALS, *others], "known here" if others else "a result")
