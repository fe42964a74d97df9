"""Which columns of a GLM's data are rating variables, where the user does not say."""

import re

import numpy as np

from xlpricing.core.errors import UnreadableInput, quoted
from xlpricing.core.listing import BLANK, Coded, Listing, rows_counted
from xlpricing.core.tables import Array


def _words(heading: str) -> set[str]:
    return set(re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading).casefold()))


_MONEY = _words("loss losses incurred paid cost costs amount amounts amt premium premiums prem alae dollars")
_RATES = _words("frequency freq severity sev")
_VOLUMES = _words(
    "claim claims clm nclaims numclaims count counts cnt exposure exposures expo holders policies policyholders"
)
_QUALIFIERS = _words(
    "earned written total reported ultimate capped developed trended current proposed on level onlevel net gross"
    " pure ratio number num nb n of and in at rates policy average avg"
)
_EXPOSURES = [_words(each) for each in ("car years", "house years", "vehicle years", "exposure years")]
_IN_DOUBT = ({"amount"}, {"cost"})  # Of insurance, or of claims. The values decide.
_SERIALS = _words("id number no num nbr ref key")
_THINGS = _words(
    "policy pol policyholder claim risk row record customer account insured quote index unnamed 0 vin"
    " name idpol policyid policyno"
)
_CODES = _words(
    "territory terr zip zipcode postcode postal code class zone region area county district tract symbol group id"
)
_FEW, _MANY = 20, 200


def is_money(heading: str) -> bool:
    words = _words(heading)
    return bool(words & _MONEY) and not words & {"count", "counts", "number"}


def is_rate(heading: str) -> bool:
    words = _words(heading)
    return bool(words & _RATES) or any(
        pair <= words for pair in ({"pure", "premium"}, {"loss", "ratio"}, {"average", "claim"})
    )


def _is_measure(heading: str, column: Coded | Array) -> bool:
    """Such as Earned premium or Claim count, but not Prior claims or Amount of insurance."""
    words = _words(heading) - _QUALIFIERS
    if not words or words in _IN_DOUBT:
        return False
    is_named = words <= _MONEY | _RATES | _VOLUMES or words in _EXPOSURES
    return is_named and not (isinstance(column, Coded) and np.isnan(column.numbers).all())


def is_identifier(heading: str, column: Coded | Array) -> bool:
    """A column headed Policy that holds a few kinds of policy is a variable."""
    words = _words(heading)
    if not words <= _THINGS | _SERIALS:
        return False
    if words & _SERIALS or _is_empty(column):
        return True
    values = column.codes if isinstance(column, Coded) else column
    distinct = len(np.unique(values[:: max(len(values) // 1000, 1)]))
    return distinct > _FEW or 2 * distinct > len(values)


def _is_empty(column: Coded | Array) -> bool:
    if isinstance(column, Coded):
        return bool(column.codes.max() == BLANK)
    return bool(np.isnan(column[0]) and np.isnan(column).all())


def default_variables(data: Listing, taken: set[str]) -> list[str]:
    """The columns that are not ``taken`` or empty, and are not headed as an identifier or a measure."""
    return [
        heading
        for heading, column in data.columns.items()
        if heading not in taken
        and not (_is_empty(column) or _is_measure(heading, column) or is_identifier(heading, column))
    ]


def _doubt(heading: str, column: Coded, response: Array, is_alone: bool) -> str:
    """What a column's values show it to be, if not a variable."""
    distinct, rows, numbers = len(column.labels), len(response), column.numbers
    counted = f"has {distinct:,} different values in {rows_counted(rows)}"
    is_coded = bool(_words(heading) & _CODES)
    if not np.isnan(numbers).any():
        is_whole = bool((numbers == np.round(numbers)).all())
        is_numbering = is_whole and numbers.min() <= 1 and np.ptp(numbers) < 1.1 * distinct
        if distinct > (_MANY if is_whole else _FEW) and not (is_coded or is_numbering):
            return f"{counted}, like an amount; put it in bands"
        claims = int(np.count_nonzero(response))
        may_follow = 0 in numbers and min(claims, rows - claims) >= 5
        if may_follow and np.array_equal((numbers == 0)[column.codes], response == 0):
            return f"is 0 in just the {rows_counted(rows - claims)} where the response is, like another response"
    if distinct > _FEW and 2 * distinct > rows and not (is_alone or is_coded):
        return f"{counted}, like an identifier"
    return ""


def refuse_unless_variable(heading: str, column: Coded, response: Array, is_alone: bool) -> None:
    if doubt := _doubt(heading, column, response, is_alone):
        raise UnreadableInput("data", f"{quoted(heading)} {doubt}. To choose the columns to fit, give variables")
