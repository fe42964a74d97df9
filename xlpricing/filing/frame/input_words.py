"""Inputs in words. An exhibit's labels and notes may be written with code names, and are printed without them."""

import dataclasses
import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from xlpricing.case.models import MODELS
from xlpricing.inputs import INPUTS
from xlpricing.writer import Sheet

_WORDS = {
    "alae_tail": "ALAE tail",
    "alae_triangle": "ALAE triangle",
    "asset_corr": "asset correlations",
    "asset_vols": "asset volatilities",
    "cape_cod_weight": "weight on Cape Cod",
    "capital_per_liability": "capital per dollar of liability",
    "cat_load": "catastrophe load",
    "cat_losses": "catastrophe losses",
    "cat_years": "catastrophe years",
    "cross_corr": "correlations of assets with liabilities",
    "expenses": "fixed expenses",
    "frequency_severity_weight": "weight on frequency-severity",
    "funds_coef": "funds-generating coefficient",
    "invest_return": "investment return",
    "invest_sd": "standard deviation of returns",
    "invest_tax_rate": "investment tax rate",
    "invest_tax_ratio": "investment tax ratio",
    "lae_history": "history of adjustment expense",
    "last_n": "number of years averaged",
    "liability_corr": "liability correlations",
    "liability_to_surplus": "liability-to-surplus ratio",
    "liability_vols": "liability volatilities",
    "loss_sd": "standard deviation of losses",
    "loss_timing": "loss payment timing",
    "market_premium": "market risk premium",
    "market_sd": "market standard deviation",
    "max_profit_factor": "maximum profit factor",
    "min_profit_factor": "minimum profit factor",
    "method": "payout method",
    "modelled_cat": "modelled catastrophe losses",
    "noncat_losses": "non-catastrophe losses",
    "nonmodelled_cat": "non-modelled catastrophe losses",
    "onlevel_factors": "on-level factors",
    "onlevel_premium": "on-level premium",
    "paid_bf_weight": "weight on paid Bornhuetter-Ferguson",
    "paid_losses_and_alae": "paid losses and ALAE",
    "paid_ulae": "paid ULAE",
    "payout_years": "years until losses are paid",
    "policy_equity": "equity behind the year's policies",
    "premium_to_equity": "premium-to-equity ratio",
    "prepaid_years": "years that expenses are prepaid",
    "pv_factor": "present value factor",
    "reported_bf_weight": "weight on reported Bornhuetter-Ferguson",
    "reported_last_n": "number of reported years averaged",
    "reserve_to_surplus": "reserve-to-surplus ratio",
    "risk_free": "risk-free rate",
    "selected_lae": "selected adjustment expense",
    "severity_cv": "severity's coefficient of variation",
    "tail": "tail factor",
    "target_roe": "target return on equity",
    "target_upm": "target underwriting margin",
    "ulae_factor": "ULAE factor",
    "ulae_years": "ULAE years",
    "uw_beta": "underwriting beta",
    "variable_expense": "variable expense ratio",
}
_WEIGHTS = {model.weight_name: f"weight of {model.title[0].lower()}{model.title[1:]}" for model in MODELS}
_NEED_NO_SOURCE = {
    "effective_date",
    "experience_years",
    "ulae_years",
    "cat_years",
    "large_loss_years",
    "excluded_origins",
    "selected_expenses",
    "selected_lae",
    "excluded_triangles",
    "expense_items",
    "proposed_change",
}
_CODE_NAME = r"\b[a-z]+(?:_[A-Za-z]+)+\b"
_FOOTNOTE_MARK = re.compile(r"(\(\w+\):  )?")


class Verbatim(str):
    """Text that is printed as it stands."""


def words(name: str) -> str:
    return _WEIGHTS.get(name) or _WORDS.get(name, name.replace("_", " "))


def label(name: str) -> str:
    text = words(name)
    return text[:1].upper() + text[1:]


def spelled_out(text: str) -> str:
    """One of our own sentences, with each input's name in words."""
    return re.sub(_CODE_NAME, lambda name: words(name[0]) if name[0] in INPUTS else name[0], text)


def needing_sources(values: Mapping[str, Any]) -> list[str]:
    """A name, a label, a weight or a choice of method is no datum, so it needs no source."""
    data = (name for name, value in values.items() if not isinstance(value, str))
    return [name for name in data if name not in _NEED_NO_SOURCE and name not in _WEIGHTS]


def texts_in(value: Any) -> Iterator[str]:
    """Every text in what a user gave, down to the labels of a list or a triangle."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Mapping):
        yield from texts_in(list(value.values()))
    elif isinstance(value, (list, tuple)):
        for each in value:
            yield from texts_in(each)
    elif dataclasses.is_dataclass(value):
        yield from texts_in([getattr(value, field.name) for field in dataclasses.fields(value)])


def put_in_words(sheets: Iterable[Sheet], users_texts: Iterable[str]) -> None:
    """Spell out each input's name, except within users' texts and after "Named", which only work papers say."""
    theirs = set(users_texts)
    kept = sorted({text for text in theirs if "_" in text}, key=len, reverse=True)
    pattern = re.compile("|".join([*map(re.escape, kept), r"Named \w+", f"(?P<name>{_CODE_NAME})"]))

    def spelled(match: re.Match[str]) -> str:
        name = match["name"]
        if name not in INPUTS:
            return match[0]
        return label(name) if _FOOTNOTE_MARK.fullmatch(match.string, 0, match.start()) else words(name)

    for sheet in sheets:
        for cell in sheet.cells.values():
            text = cell.content
            if isinstance(text, str) and not (isinstance(text, Verbatim) or cell.link or cell.role == "input"):
                if text in INPUTS and text not in theirs:
                    cell.content = label(text)
                elif "_" in text:
                    cell.content = pattern.sub(spelled, text)
