"""The profit models, the selection, and the indication."""

from xlpricing.case.model_record import Equity, Model
from xlpricing.case.models import ROE
from xlpricing.filing.frame.line_filing import number_of
from xlpricing.filing.memorandum.blank import Blank
from xlpricing.filing.memorandum.draft import Draft, Figure, Place, Said, Sentence
from xlpricing.filing.memorandum.figures import NO_RESULT, Figures, shown, signed
from xlpricing.filing.profit.leverage import WHY_OFF_TARGET, misses_target
from xlpricing.filing.profit.working import Priced
from xlpricing.writer import fmt

_HOLDS = {
    Equity.ONE_YEAR: "The {} holds equity[ of {}] for one year ({}).",
    Equity.ONE_PERIOD: "The {} holds equity[ of {}] for its one period ({}).",
    Equity.UNTIL_PAID: "The {} holds equity[ of {}] at the start, and releases it as losses are paid ({}).",
    Equity.ON_LIABILITIES: (
        "The {} holds surplus[ of {}] at the start, and then in proportion to its liabilities ({})."
    ),
}


def _equity_held(line: Figures, model: Model) -> Said:
    name = f"{model.key}_equity_held"
    subject = f"{model.title[0].lower()}{model.title[1:].removesuffix(' model')} model"
    if line.number(name) is None:
        return "" if line[name] else Sentence("The {} holds no equity.", subject)
    return Sentence(
        _HOLDS[model.equity], subject, line.figure(name, f"{model.title}, at the start"), line.where(name)
    )


def write_model_inputs(memo: Draft, line: Figures) -> None:
    filing = line.filing
    inputs = line.phrases(
        risk_free="a risk-free rate",
        invest_return="an investment return",
        cost_of_capital="a cost of capital",
        tax_rate="a tax rate",
    )
    if inputs.text and filing.models:
        text = Sentence("The inputs include [{}|the rates in the table] ({}).", inputs, line.exhibit("Inputs"))
        memo.say(text, topic="Inputs to the profit models")
    weighted = [model for model in filing.models if filing.weights[model]]
    memo.say(*(_equity_held(line, model) for model in weighted), lead="Equity in the models that have weight")
    if ROE in weighted and misses_target(filing):
        memo.say(WHY_OFF_TARGET, lead=ROE.title)


def _margins(memo: Draft, line: Figures) -> None:
    weights = line.filing.weights
    total, results = sum(weights.values()), line.filing.results(Priced)
    rows = [["Model", "Exhibit", "Fair premium", "Margin", *(["Share of weight"] if total else [])]]
    for priced in sorted(results, key=lambda each: -weights[each.model]):
        place = Place(number_of(line.sheet_of(priced.margin)))
        share = [shown(weights[priced.model] / total, fmt.percent(1))] if total else []
        rows.append([priced.model.title, place, line.text(priced.premium), line.text(priced.margin), *share])
    memo.say(
        "Each margin is underwriting profit as a share of premium.",
        "It is after policyholder dividends." if line.number("dividend_ratio") else "",
        "A negative margin means that investment income more than provides the return that the model requires."
        " The disclosures describe each model.",
        topic="The profit models",
        table=rows,
    )
    checks = ((priced.model.title, line.text(priced.check)) for priced in results)
    memo.say(
        *(Sentence('{}: its check reads "{}".', *each) for each in checks if not each[1].startswith("OK")),
        topic="Checks",
    )
    if place := line.exhibit("Sensitivity"):
        memo.say(Sentence("{} shows how the margins move with the main inputs.", place))


def _selection(memo: Draft, line: Figures) -> None:
    provision, place = line.figure("profit_provision", "Profit provision"), line.where("profit_provision")
    if provision.text == NO_RESULT:
        said: list[Said] = [
            Sentence("There is no profit provision, because a model that has weight has no result ({}).", place)
        ]
    elif "selected_provision" in line.values:
        said = [Sentence("The actuary selected a profit provision[ of {} of premium] ({}).", provision, place)]
    else:
        said = [
            Sentence(
                "The profit provision is [{} of premium, ]the weighted mean of these margins ({}).",
                provision,
                place,
            ),
            "" if line.filing.profit.weights else "No weights were given, so those shown were assumed.",
        ]
    reason = line.values.get("selection_reason")
    memo.say(
        *said,
        Sentence('The actuary\'s reason is: "{}"', reason) if reason else Blank("the reason for this selection"),
        lead="Selection",
    )
    if line.number("contingency"):
        share = line.figure("contingency", "Contingency provision")
        text = Sentence("A separate provision[ of {} of premium] is added.", share)
        memo.say(text, Blank("the support for it"), lead="Contingencies")
    else:
        memo.say("No provision is added.", lead="Contingencies")


def write_provision(memo: Draft, line: Figures) -> None:
    if line.filing.models:
        _margins(memo, line)
    else:
        memo.say("No profit model is priced in the exhibits.")
    _selection(memo, line)


def result_of(line: Figures) -> Said:
    """The line's indication, in a sentence."""
    for name in ("indicated_rate_change", "indicated_average_rate", "indicated_premium"):
        if line[name]:
            text = signed(line.filing[name]) if name == "indicated_rate_change" else line[name]
            what = name.replace("_", " ")
            return Sentence(
                "The {} is [{}|shown in the table] ({}).",
                what,
                Figure.of(what.capitalize(), text),
                line.where(name),
            )
    return "There is no indication."


def write_indication(memo: Draft, line: Figures) -> None:
    """Each method has a table of its own, since one label is a ratio in one and an amount in another."""
    costs = "variable expense, policyholder dividends" if line.number("dividend_ratio") else "variable expense"
    how = Sentence(
        "Losses and fixed costs are divided by the share of premium left after {}, profit and contingency.", costs
    )
    if case := line.filing.coverage.indication:
        method = "loss ratio" if case.by_loss_ratio else "pure premium"
        topic = f"The indication by the {method} method"
        fields = line.sheet_of(line.filing["indicated_premium"]).fields
        steps = [(each.label, line.text(each.cell)) for each in fields if line.prints(each.cell)]
        is_weighted = case.credibility and "complement" in case.projected
        said: list[Said] = [
            Sentence("The indication is by the {} method.", method),
            how,
            "The experience is weighted with its complement by credibility." if is_weighted else "",
        ]
    else:
        labels = {
            "losses": "Losses and adjustment expense",
            "expenses": "Fixed expenses",
            "variable_expense": "Variable expense",
            **({"dividend_ratio": "Policyholder dividends"} if line.number("dividend_ratio") else {}),
            "profit_provision": "Profit provision",
            "contingency": "Contingency provision",
            "indicated_premium": "Indicated premium",
            "premium": "Premium at current rates",
            "indicated_rate_change": "Indicated rate change",
        }
        topic, said = "The indication from projected amounts", [how]
        steps = [(label, line[name]) for name, label in labels.items() if line[name]]
    memo.say(*said, topic="The method")
    memo.say(result_of(line), topic=topic, table=[("Item", "Value"), *steps])
    if line.is_printed("cost_multiplier"):
        multiplier = line.figure("cost_multiplier", "Loss cost multiplier")
        text = Sentence(
            "The loss cost multiplier is [{}|shown in the table] ({}).", multiplier, line.where("cost_multiplier")
        )
        memo.say(text, topic="The loss cost multiplier")
