"""Labels of rows and columns that sum up the others, and so are not data."""

import re

_TOTAL = re.compile(
    r"((grand|sub|overall|company|portfolio|industry) )?(sub)?(totals?|sum)( (of )?all( \w+)?| lines)?"
    r"|all( (lines|years|classes|periods|firms|companies|lobs?))?( (combined|total))?|overall"
)
_PART_TOTAL = re.compile(r"\b((sub)?totals?|sum|combined|all|overall|aggregate)\b")
_STATISTIC = re.compile(
    r"\b((sub)?totals?|sum|averages?|avg|ave|mean|median|std|stdev|stddev|st dev|sd|standard (deviation|dev|error)"
    r"|deviation|variance|var|volatility|cv|coefficient of variation|min|minimum|max|maximum|count|selected"
    r"|selection|skewness|skew|kurtosis|percentile|annuali[sz]ed|cagr|expected( value)?|weighted|wtd|all years)\b"
)
_BARE_STATISTIC = re.compile(
    rf"(({_STATISTIC.pattern}|dev|simple|arithmetic|geometric|sample|[0-9]+|yr|years?) ?)+"
)


def words_of(label: str) -> str:
    """A label in lower case, without its punctuation."""
    return " ".join(re.findall(r"[^\W_]+", label[:200].lower().replace("s.d.", "sd")))


def is_total(label: str) -> bool:
    """Total, Grand total, All lines and the like, which can be nothing else."""
    return bool(_TOTAL.fullmatch(words_of(label)))


def may_be_total(label: str) -> bool:
    """Such as Total personal, which may also be one line's name."""
    return bool(_PART_TOTAL.search(words_of(label)))


def is_summary(label: str) -> bool:
    """Among periods: any label with such a word as Total, Average, Std dev or Selected in it."""
    return is_total(label) or bool(_STATISTIC.search(words_of(label)))


def is_bare_summary(label: str) -> bool:
    """Among names: a label of such words alone. Mean Street Mutual is a firm."""
    words = words_of(label)
    return is_total(label) or bool(
        len(words) < 40 and _STATISTIC.search(words) and _BARE_STATISTIC.fullmatch(words)
    )
