"""What a column's heading says: the input that it names, its qualifiers and its unit. No word is thrown away."""

import re
from functools import lru_cache
from typing import NamedTuple

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.inputs import INPUTS, Input
from xlpricing.inputs.glossary.headings import COLUMNS, KEY_COLUMNS, QUALIFIERS, SHORT_FORMS
from xlpricing.reading.loss_words import method_weighted, own_factor
from xlpricing.reading.period_words import MONTHS
from xlpricing.reading.text import CURRENCY

_LONGEST = 120
_UNITS = {
    "%": r"%|\b(per ?cent(age)?( points?)?|pct|points|pts)\b",
    "basis points": r"\b(bps?|basis points?)\b",
    "billions": r"\b(billions?|bn)\b",
    "millions": r"\b(millions?|mm|mn|000,000'?s?)\b|(?<=[$€£(])m\b",
    "thousands": r"\b(thousands?|1,?000'?s?|000'?s?( omitted)?)\b|(?<=[$€£(])k\b",
    "dollars": rf"(?<![a-z]){CURRENCY}(?![a-z])",
}
_UNIT_FORMS = {unit: re.compile(rf"(\bin )?[$€£]?(?:{form})") for unit, form in _UNITS.items()}
_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
# Where a column came from, how its cells are written, and its number in an exhibit.
_REMARKS = re.compile(
    r"[(\[](\w{1,2}|y/n|yes/no|true/false|decimal|[dmy]+[-/][dmy/-]+"
    r"|(see|from|source|exhibit|exh|note|page|col|column|schedule)\b[^)\]]*)[)\]]"
)
_CAPITAL = re.compile(r"(?<=[a-z]{2})(?=[A-Z][a-z])")  # As in EarnedPremium.
_DENIED = re.compile(
    r"\b(not|before|pre|non|un)[ -]?(on[ -]?level\w*|trended|developed)\b|\bat (historical|actual|charged) rates\b"
)
_PLAIN_WORDS = {"overall", "total", "direct", "gross", "actual", "historical", "amount", "amounts", "the", "basis"}
_ANY_PERIOD = re.compile(r"((12|twelve) )?(years?|quarters?|half( years?)?|months?|periods?)( years?)?")
_DAY = (
    rf"([0-9]{{1,2}}(st|nd|rd|th)? )?({'|'.join(MONTHS)})( [0-9]{{1,2}}(st|nd|rd|th)?)?|[0-9]{{1,2}} [0-9]{{1,2}}"
)
_PLACED_PERIOD = re.compile(  # Such as Year ending 30 June. ``period_words`` reads what it says.
    r"((accident|calendar|policy|fiscal) )*(years?|quarters?|half year|(3|6|12|three|six|twelve) months)"
    rf" (ending|ended|beginning|starting)( quarter| ({_DAY}))?"
)
_CAP = re.compile(  # As in Excess losses over $250,000.
    r"\(?\b(at|to|over|above|xs|(?<=excess )of) [$€£]?[0-9][0-9,.]* ?(k|m|mm|million|thousand)?\b\)?"
)
_BESIDE_A_CAP = ("excess_losses", "paid_excess_losses", "capped_losses")
_QUALIFIER_OF = {form: name for name, forms in QUALIFIERS.items() for form in forms.split(", ")}
_QUALIFIER = re.compile(rf"\b({'|'.join(sorted(_QUALIFIER_OF, key=len, reverse=True))})\b")


class Heading(NamedTuple):
    """``unknown`` are the words that we cannot place, and ``aside`` is whether they all stand in brackets."""

    spec: Input | None
    qualifiers: frozenset[str] = frozenset()
    unit: str = ""
    unknown: str = ""
    aside: bool = False

    @property
    def is_key(self) -> bool:
        """Whether it heads the years, dates or names that label a table's rows."""
        return self.spec is not None and self.spec.name in KEY_COLUMNS.values()

    @property
    def is_known(self) -> bool:
        return self.spec is not None and (self.aside or not self.unknown)

    def against(self, spec: Input) -> list[str]:
        """The qualifiers that contradict an input."""
        return sorted(self.qualifiers - COLUMNS[spec.name].agrees) if spec.name in COLUMNS else []


def _words(text: str) -> str:
    words = re.findall(r"[^\W_]+", text.replace("&", " and ").replace("+", " and "))
    return " ".join(SHORT_FORMS.get(word, word) for word in words)


def _without_unit(text: str) -> tuple[str, str]:
    unit = ""
    for name in sorted(_UNIT_FORMS, key=lambda name: name != "basis points"):
        text, count = _UNIT_FORMS[name].subn(" ", text)
        if count and not unit:
            unit = name
    return text, unit


def _without_qualifiers(words: str) -> str:
    return " ".join(word for word in _QUALIFIER.sub(" ", words).split() if word not in _PLAIN_WORDS)


_SPELLINGS = {
    _words(_without_unit(spelling.lower())[0]): INPUTS[name]
    for name, column in COLUMNS.items()
    for spelling in (name, *column.spellings)
}
_SPELLING = re.compile(rf"(?=\b({'|'.join(sorted(_SPELLINGS, key=len, reverse=True))})\b)")


def _qualifiers(words: str) -> frozenset[str]:
    return frozenset(_QUALIFIER_OF[form] for form in _QUALIFIER.findall(words))


def _named(words: str) -> tuple[Input | None, frozenset[str], str]:
    """The input whose spelling leaves the fewest words unexplained, with the qualifiers and those words."""
    readings = []
    for found in _SPELLING.finditer(words):
        spec, rest = _SPELLINGS[found[1]], f"{words[: found.start(1)]} {words[found.end(1) :]}"
        unknown = _without_qualifiers(rest).replace("average", "" if spec.name == "rate_changes" else "average")
        own = _qualifiers(found[1]) & COLUMNS[spec.name].agrees
        readings.append((len(unknown.split()), -len(found[1]), spec, _qualifiers(rest) | own, unknown.strip()))
    bare = _without_qualifiers(words)
    if bare in _SPELLINGS:
        readings.append((0, 0, _SPELLINGS[bare], _qualifiers(words), ""))
    if _ANY_PERIOD.fullmatch(bare):
        readings.append((0, 0, INPUTS["experience_years"], _qualifiers(words), ""))
    if bare in ("", "and", "and date") and _qualifiers(words) & {"new business", "renewal"}:
        readings.append((0, 0, INPUTS["change_dates"], _qualifiers(words), ""))
    if not readings:
        return None, _qualifiers(words), bare
    return min(readings, key=lambda reading: reading[:2])[2:]


def _as_premium(heading: Heading) -> Heading:
    """Premium at current rates is a list of its own, unless something else is said of it too."""
    on_level = INPUTS["onlevel_premium"]
    is_plain = heading.is_known and "on-level" in heading.qualifiers and not heading.against(on_level)
    return heading._replace(spec=on_level if is_plain else INPUTS["earned_premium"])


@lru_cache(4096)
def read_heading(text: str) -> Heading:
    if own := own_factor(text):  # The user's words say nothing to us.
        return Heading(INPUTS[own[0]], unit="%" if text.endswith("(%)") else "")
    if len(text) > _LONGEST:
        return Heading(None, unknown=text)
    if weight := method_weighted(text):
        return Heading(INPUTS[weight], _qualifiers(_words(text.lower())) & COLUMNS[weight].agrees)
    if cap := _CAP.search(text.lower()):
        rest = _heading(_CAP.sub(" ", text.lower()))
        if rest.spec and rest.spec.name in _BESIDE_A_CAP and not rest.unknown:
            return rest._replace(unknown=cap[0].strip("()"), aside=True)
    heading = _heading(text)
    if heading.spec is INPUTS["excess_losses"] and "paid" in heading.qualifiers:
        return heading._replace(spec=INPUTS["paid_excess_losses"])
    is_premium = heading.spec is not None and heading.spec.name in ("earned_premium", "onlevel_premium")
    return _as_premium(heading) if is_premium else heading


def _heading(text: str) -> Heading:
    spaced = _CAPITAL.sub(" ", text).lower().replace("\u2019", "'")
    plain, unit = _without_unit(_DENIED.sub(" ", spaced))
    if match := _PLACED_PERIOD.fullmatch(_words(plain)):
        return Heading(INPUTS["experience_years"], _qualifiers(match[0]), unit)
    bracketed = " ".join(_BRACKETS.findall(plain))
    spec, qualifiers, unknown = _named(_words(_BRACKETS.sub(" ", plain)))
    asides = _words(_REMARKS.sub(lambda found: found[0] if _qualifiers(_words(found[0])) else " ", bracketed))
    if asides and (whole := _named(_words(plain)))[0] and not whole[2] and (spec is None or unknown):
        return Heading(whole[0], whole[1], unit)
    if asides == "of premium" and spec is INPUTS["expense_ratios"]:
        asides = ""
    strange = _without_qualifiers(asides)
    return Heading(spec, qualifiers | _qualifiers(asides), unit, f"{unknown} {strange}".strip(), not unknown)


def contradiction(spec: Input, text: str, qualifier: str) -> UnreadableInput:
    wanted = spec.help.partition(";")[0].partition(", in place")[0].partition(". ")[0]
    return UnreadableInput(
        spec.name, f"the heading {quoted(text)} says {qualifier}, but this is: {wanted[0].lower()}{wanted[1:]}"
    )


def check_heading(spec: Input, text: str) -> None:
    """Refuse a heading whose qualifier contradicts the input that stands under it."""
    if against := read_heading(text).against(spec):
        raise contradiction(spec, text, against[0])
