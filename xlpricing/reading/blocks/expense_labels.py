"""What the labels and headings of a table of expenses by year say."""

import re
from enum import Enum, auto
from functools import lru_cache

from xlpricing.ratemaking.expense_years import Row
from xlpricing.reading.blocks.word_columns import NOTES, SOURCES
from xlpricing.reading.headings import read_heading
from xlpricing.reading.summaries import is_total

_LONGEST = 60
_ALAE = r"(alae|dcce?|allocated( \w+)*|defen[cs]e( \w+)*)"
_WITH_ALAE = re.compile(
    r"\b(loss(es)?|claims) (and |plus |with |incl\w* )?(paid )?(alae|dcce?|allocated|defen[cs]e)\b"
)
_PLAIN = (
    r"(direct|net|gross|total|state|statewide|countrywide|cw|calendar|year|cy|paid|incurred|reported|case|pure)"
)
_KINDS = {
    Row.WRITTEN: rf"({_PLAIN} )*(written( {_PLAIN})? prem\w*|prem\w* written|written|[dgn]?wp|[dgn]pw)"
    rf"( {_PLAIN})*",
    Row.EARNED: rf"({_PLAIN} )*(earned( {_PLAIN})? prem\w*|prem\w* earned|earned|[dgn]?ep|[dgn]pe)( {_PLAIN})*",
    Row.PREMIUM: rf"({_PLAIN} )*prem(iums?)?",
    Row.LOSSES_AND_ALAE: rf"({_PLAIN} )*loss(es)? (and |plus |with |incl\w* )?({_PLAIN} )?{_ALAE}( {_PLAIN})*",
    Row.LOSSES: rf"({_PLAIN} )*(loss(es)?|loss ratio|indemnity)( {_PLAIN})*( (ex\w*|without) {_ALAE})?",
    Row.UNALLOCATED: r".*\b(ulae|unallocated|a (and )?oe?|aoe?|aao|adjusting (and )?other)\b.*",
    Row.ALLOCATED: r".*\b(alae|dcce?|d and cc|allocated (loss|lae|claim|adj|exp)\w*|defen[cs]e)\b.*|allocated",
    Row.ADJUSTMENT: r".*\b(lae|(loss|claims?) (adj\w*|handling|expenses?))\b.*|adjustment expenses?",
    Row.UNDERWRITING: r".*\b(commissions?|comm|brokerage|acquisition|acq|general|gen exp\w*|admin\w*|overhead"
    r"|taxes|premium tax|licen[sc]es?|fees|tlf|dividends)\b.*|tax",
}
_FORMS = {kind: re.compile(form) for kind, form in _KINDS.items()}
_OF_EXPENSES = re.compile(r"(\w+ ){0,3}(expenses?|lae)( \w+){0,4}")
_UNITS = re.compile(r"\b(in )?(000s?|thousands|millions|dollars|usd|percent|pct)\b")
_TOTAL = re.compile(r"(sub ?|grand )?totals?( \w+)*|(\w+ )+(sub)?total|all( underwriting)? expenses")


class Extra(Enum):
    """A column that is no year."""

    SELECTED = auto()
    FIXED = auto()
    VARIABLE = auto()
    TYPE = auto()
    BASIS = auto()
    AVERAGE = auto()
    TOTAL = auto()
    SOURCE = auto()
    NOTE = auto()


_EXTRAS = {
    Extra.TYPE: r"type|fixed (or )?variable|f v",
    Extra.FIXED: r"((selected|assumed|share|portion) )*fixed( (share|portion))?",
    Extra.VARIABLE: r"((selected|assumed|share|portion) )*variable( (share|portion))?",
    Extra.SELECTED: r"(selected|selection|sel|select|pick)( expense)?( (ratio|provision))?"
    r"|(expense )?(ratio|provision)",
    Extra.BASIS: r"(premium )?(basis|base)|against|ratio to|denominator",
    Extra.AVERAGE: r"(\w+ ){0,3}(average|avg|mean)( \w+)?",
    Extra.TOTAL: r"(\w+ ){0,2}(total|sum)|all years",
    Extra.SOURCE: "|".join(SOURCES),
    Extra.NOTE: "|".join(NOTES),
}


def _words(text: str) -> str:
    """Without a unit, or a row's number."""
    words = " ".join(re.findall(r"[^\W_]+", text.lower().replace("&", " and ").replace("+", " and ")))
    return " ".join(_UNITS.sub(" ", re.sub(r"^\d\d? (?!y)", "", words)).split())


@lru_cache(4096)
def kind_of(label: str) -> Row | None:
    """None for a label that we do not know. In a table of expenses, that is one more item."""
    if len(label) > _LONGEST or "_" in label:
        return None
    words = _words(label)
    if re.search(r"\b(ex|excl\w*|without) (lae|ulae|alae)\b", words) and not words.count("loss"):
        return Row.UNDERWRITING
    if re.search(r"\b(alae|dcce?) (and )?(ulae|a and o|ao)\b", words):
        return Row.ADJUSTMENT
    return next((kind for kind, form in _FORMS.items() if form.fullmatch(words)), None)


def basis_of(text: str) -> Row | None:
    words = re.sub(r"^(of|to) ", "", _words(text))
    short = {"w": Row.WRITTEN, "e": Row.EARNED}
    return short.get(words) or kind_of(words)


def extra_of(heading: str) -> Extra | None:
    words = _words(heading)
    return next((extra for extra, form in _EXTRAS.items() if re.fullmatch(form, words)), None)


def is_sum(label: str) -> bool:
    return is_total(label) or bool(_TOTAL.fullmatch(_words(label)))


def speaks_of_expenses(text: str) -> bool:
    return len(text) <= _LONGEST and bool(_OF_EXPENSES.fullmatch(_words(text)))


def says_with_alae(text: str) -> bool:
    return bool(_WITH_ALAE.search(_words(text)))


def is_percent(text: str) -> bool:
    return read_heading(text).unit == "%"
