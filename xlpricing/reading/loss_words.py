"""The words of the loss side that are not in a list of spellings: methods, and the user's own factors."""

import re
from functools import lru_cache

from xlpricing.inputs.glossary.indication.ultimates import ULTIMATE_WEIGHTS
from xlpricing.reading.summaries import words_of

_OF_METHODS = {
    "paid": r"paid|pd",
    "reported": r"(case )?(incurred|reported)|inc|incd|rptd|rept|rep",
    "bf": r"b ?f|born(h?ue?t+er|hütter)?( and)? ferg(uson)?",
    "cape cod": r"cape ?cod|cc|stanard (and )?b(ue?|ü)hlmann",
    "counts": r"freq(uency)?( and| x| times)? ?sev(erity)?|f s|counts? (and |x )?(severity|averages?)",
    "links": r"chain ?ladder|cl|ldf|ldm|dfm|dev|development|link ratios?",
    "": r"loss(es)?|method|technique|ultimates?|ult",
}
_FORMS = {part: re.compile(rf"\b({form})\b") for part, form in _OF_METHODS.items()}
_METHODS = {
    frozenset(parts.split(", ")): name
    for name, spellings in {
        "reported_weight": ("reported", "links", "reported, links"),
        "paid_weight": ("paid", "paid, links"),
        "reported_bf_weight": ("bf", "reported, bf"),
        "paid_bf_weight": ("paid, bf",),
        "cape_cod_weight": ("cape cod", "reported, cape cod"),
        "frequency_severity_weight": ("counts", "reported, counts"),
    }.items()
    for parts in spellings
}
NOT_A_METHOD = f"is not a method that we know; use {', '.join(ULTIMATE_WEIGHTS.values())}"
WEIGHT = re.compile(r"\b(selected )?(weight(s|ing)?|wts?|wgts?)( (on|to|for)( the)?)?\b")
_OWN_FACTOR = re.compile(
    r"(?P<of>loss(es)?|prem(ium)?)[ _]+((adj\.?|adjustment)[ _])?factors?"
    r"(?: *[:\-\u2013\u2014] *(?P<after>.+)| *[(\[](?P<inside>.+)[)\]]| (for )(?P<purpose>.+))?",
    re.IGNORECASE,
)
_LAW_FACTOR = re.compile(
    r"(benefits?|law)( (level|change|amendment|on ?level|adjustment|adj))* (factors?|fctr|adjustment|adj)"
)
_AFTERTHOUGHT = re.compile(r" *[(\[](%|\d{1,2})[)\]]$")


@lru_cache(1024)
def method_named(text: str) -> str | None:
    """The weight on the method that a label such as Paid B-F names."""
    words, parts = words_of(text), set()
    for part, form in _FORMS.items():
        words, count = form.subn(" ", words)
        if count and part:
            parts.add(part)
    return None if words.strip() else _METHODS.get(frozenset(parts))


def method_weighted(text: str) -> str | None:
    """The weight that a heading such as Paid BF weight names."""
    words, count = WEIGHT.subn(" ", words_of(text))
    return method_named(words) if count else None


@lru_cache(1024)
def own_factor(heading: str) -> tuple[str, str] | None:
    """The input and the user's words, for a heading such as Loss factor: tort reform."""
    text = _AFTERTHOUGHT.sub("", " ".join(heading[:1000].split())).rstrip(": ")
    if _LAW_FACTOR.fullmatch(words_of(text)):
        return "loss_factors", text
    found = _OWN_FACTOR.fullmatch(text)
    if not found:
        return None
    of = "loss" if found["of"].lower().startswith("loss") else "premium"
    return f"{of}_factors", found["after"] or found["inside"] or found["purpose"] or f"{of.capitalize()} factor"
