"""Labels of rows and columns that sum up the others, and so are not data."""

import re

_TOTAL = re.compile(
    r"((grand|sub|overall|company|portfolio|industry) )?(sub)?(totals?|sum)( (of )?all( \w+)?| lines)?"
    r"|all( (lines|years|classes|periods|firms|companies|lobs?))?( (combined|total))?|overall"
)
_STATISTIC = re.compile(
    r"\b((sub)?totals?|sum|averages?|avg|ave|mean|median|std|stdev|stddev|st dev|sd|standard (deviation|dev|error)"
    r"|deviation|variance|var|volatility|cv|coefficient of variation|min|minimum|max|maximum|count|selected"
    r"|selection|skewness|skew|kurtosis|percentile|annuali[sz]ed|cagr|npv|irr"
    r"|expected( value)?|weighted|wtd|all years)\b"
)
_STATISTIC_ALONE = re.compile(
    r"((simple|weighted|wtd|sample|overall) )?"
    r"(averages?|avg|mean|median|variance|cv|st(andar)?d? ?dev(iation)?|std)"
)


def words_of(label: str) -> str:
    """A label in lower case, without its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", label[:200].lower().replace("s.d.", "sd")))


def is_total(label: str) -> bool:
    """Total, Grand total, All lines and the like, which can be nothing else."""
    return bool(_TOTAL.fullmatch(words_of(label)))


def is_summary(label: str) -> bool:
    """Among periods: any label with such a word as Total, Average, Std dev or Selected in it."""
    return is_total(label) or bool(_STATISTIC.search(words_of(label)))


def is_statistic(label: str) -> bool:
    """Among names: such a word alone. Mean Street Mutual is a firm, and SD a state."""
    return bool(_STATISTIC_ALONE.fullmatch(words_of(label)))
