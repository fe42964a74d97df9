"""The command that prints what an assumptions file gives."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated, Any, NamedTuple

import typer

from xlpricing.cli.common import Assumptions, Policies, print_table, read_and_rerate
from xlpricing.cli.new_rates import print_rates, rates_as_json
from xlpricing.cli.price_total import amounts_as_json, changes_as_json, print_total, total_as_json
from xlpricing.cli.progress import say, step
from xlpricing.core.errors import MissingInput, NoSolution, PricingError

if TYPE_CHECKING:
    from xlpricing.case.total import Figures
    from xlpricing.core.tables import Table
    from xlpricing.files.assumptions_file import Line

_SHARES = (
    "Credibility",
    "Variable expense",
    "Policyholder dividends",
    "Profit and contingency",
    "Indicated rate change",
)
_AT_NEW_RATES = {
    "expected_losses": ("Losses after credibility", ",.0f"),
    "proposed_return": ("Return at the proposed rates", ".2%"),
    "target_return": ("Target return", ".2%"),
    "proposed_multiplier": ("Proposed multiplier", ".3f"),
}


class _Priced(NamedTuple):
    """``models`` are the seven and each other method with weight. With no experience there is no indication."""

    line: "Line"
    models: "Table"
    provision: float | None
    indication: dict[str, float] | PricingError | None
    at_new_rates: dict[str, float | None]
    failure: PricingError | None  # Of a selection that has no indication to show it.
    figures: "Figures"

    @property
    def has_no_margin(self) -> bool:
        return all(isinstance(upm, PricingError) for upm in self.models.column("UPM"))

    @property
    def has_only_rates(self) -> bool:
        """Whether it gives no losses, so that it can only be there for its new rates."""
        lacks_inputs = all(isinstance(upm, MissingInput) for upm in self.models.column("UPM"))
        return lacks_inputs and self.indication is None and not {"losses", "loss_ratio"} & set(self.line.values)

    @property
    def failed(self) -> bool:
        has_error = self.failure is not None or isinstance(self.indication, PricingError)
        return has_error or (not self.indication and self.has_no_margin and self.figures.indicated_change is None)


def _priced(line: "Line", figures: "Figures") -> _Priced:
    import numpy as np

    from xlpricing.case.chain import indication_of
    from xlpricing.case.models import MARGINS, METHODS
    from xlpricing.case.results import RESULTS
    from xlpricing.cells.call import checked
    from xlpricing.core.errors import attempt
    from xlpricing.whatif.compare import compared

    step(f"Pricing {line.name}")
    values = line.values
    shown = [model for model in METHODS if model in MARGINS or values.get(f"weight_{model}")]
    selects = any(name == "selected_provision" or name.startswith("weight_") for name in values)
    with np.errstate(all="ignore"):
        models, indication = checked(compared(values, shown)), indication_of(values)
        outcome = line.outcome
        found = attempt(getattr, outcome, "profit_provision") if selects else None
        results = {
            name: attempt(RESULTS[name].of, outcome) if selects or indication else None for name in _AT_NEW_RATES
        }
    at_new_rates = {
        name: None if each is None or isinstance(each, PricingError) else float(each)
        for name, each in results.items()
    }
    profit = None if found is None or isinstance(found, PricingError) else float(found)
    if isinstance(indication, dict):
        indication = {label: float(value) for label, value in indication.items()}
    return _Priced(
        line,
        models,
        profit,
        indication,
        at_new_rates,
        found if isinstance(found, NoSolution) and not indication else None,
        figures,
    )


def _model_as_json(premium: Any, upm: Any) -> dict[str, Any]:
    error = next((cell.text() for cell in (upm, premium) if isinstance(cell, PricingError)), None)
    premium, upm = (None if isinstance(cell, PricingError) else cell for cell in (premium, upm))
    return {"premium": premium, "upm": upm, "error": error}


def _as_json(priced: _Priced) -> dict[str, Any]:
    line, models, provision, indication, at_new_rates, _, figures = priced
    return {
        "line": line.name,
        "models": {model: _model_as_json(*cells) for model, *cells in models.rows},
        "data_checks": [finding.as_json() for finding in line.findings],
        "indication": {"error": indication.text()} if isinstance(indication, PricingError) else indication,
        "profit_provision": provision,
        "assumed": list(line.assumed),
        **at_new_rates,
        "coverage_group": line.values.get("coverage_group"),
        **changes_as_json(figures),
        **amounts_as_json(figures),
    }


def _methods_to_print(priced: _Priced) -> list[Sequence[Any]]:
    """Those with their inputs or with weight. A line with no result at all shows what each method lacks."""
    values, rows = priced.line.values, list(priced.models.rows)
    wanted = [row for row in rows if not isinstance(row[-1], MissingInput) or values.get(f"weight_{row[0]}")]
    return rows if not wanted and priced.failed and not priced.indication else wanted


def _print(priced: _Priced, common: Sequence[str]) -> None:
    """``common`` is what every line assumes."""
    line, models, provision, indication, at_new_rates, failure, _ = priced
    if methods := _methods_to_print(priced):
        print_table(line.name, models.header, methods, (",.2f", ".3%"))
    else:
        say(line.name)
    if provision is not None:
        say(f"  {'Profit provision':28}{provision:10.2%}")
    if isinstance(indication, PricingError):
        say(f"The indication has no result: {indication.text()}")
    elif indication:
        for label, value in indication.items():
            style = ",.2f" if "Indicated rate" in indication and label not in _SHARES else ".2%"
            say(f"  {label:28}{value:10{style}}")
    if failure:
        say(f"The selection has no result: {failure.text()}")
    is_weighted = isinstance(indication, dict) and indication["Credibility"] < 1
    is_shown = {"expected_losses": is_weighted, "target_return": at_new_rates["proposed_return"] is not None}
    for name, (label, style) in _AT_NEW_RATES.items():
        if at_new_rates[name] is not None and is_shown.get(name, True):
            say(f"  {label:28}{at_new_rates[name]:10{style}}")
    for assumed in line.assumed:
        if assumed not in common:
            say(f"  Assumed: {assumed}")


def _print_lines(results: Sequence[_Priced]) -> None:
    if not results:
        return
    first, *others = (priced.line.assumed for priced in results)
    common = [each for each in first if others and all(each in assumed for assumed in others)]
    for priced in results:
        _print(priced, common)
        if others:
            say("")
    if common:
        say("For all of them")
    for assumed in common:
        say(f"  Assumed: {assumed}")


def price(
    file: Assumptions,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    policies: Policies = None,
) -> None:
    """Print the models, the provision, any indication and any new rates. Exits with 1 if a line has no result."""
    from xlpricing.case.total import total_of

    read, found = read_and_rerate(file, policies)
    lines, skipped = read.lines, read.skipped
    totals = total_of(lines)
    results = [_priced(line, row.figures) for line, row in zip(lines, totals.coverages)]
    wanted = [priced for priced in results if not (found.rates and priced.has_only_rates)]
    if as_json:
        each = list(map(_as_json, results))
        whole = total_as_json(totals) | rates_as_json(found, lines)
        say(json.dumps({"lines": each, "skipped_sheets": skipped, **whole}, indent=2))
        for warning in totals.warnings:
            say(f"Warning: {warning}", err=True)
    else:
        _print_lines(wanted)
        print_total(totals)
        print_rates(found)
    if any(priced.failed for priced in wanted):
        raise typer.Exit(1)
