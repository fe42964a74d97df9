"""What a name says of a line: that it is a line of business, or a coverage of one."""

import re
from collections.abc import Sequence
from itertools import combinations

_AUTO = {"personal auto", "commercial auto", "motorcycle"}
_HOME = {"homeowners", "dwelling fire"}
# The first pattern that a name holds gives the lines of business that it may be, or be a part of.
_LINES = {
    r"(comm?(ercial|l)?|business) ?auto\w*|truck\w*": {"commercial auto"},
    r"(pers(onal)?|private( passenger)?|pp) ?auto\w*|private passenger|ppa": {"personal auto"},
    r"motorcycles?": {"motorcycle"},
    r"auto|automobile|motor|cars?": _AUTO,
    r"home ?owner\w*|home|ho ?\d?|renters?|condo\w*|tenants?": {"homeowners"},
    r"farm\w*": {"farmowners"},
    r"work(ers?|mens?)( s)? ?comp\w*|workers|wc|wkcomp": {"workers compensation"},
    r"med(ical)? ?(mal\w*|professional)|malpractice|mpl": {"medical malpractice"},
    r"(general|gen|other|oth|products?|prod) ?liab\w*|c?gl|products": {"general liability"},
    r"professional\w*|[de] o|directors|epli?": {"professional liability"},
    r"(commercial )?multi ?(ple )?peril|cmp|bop|business ?owners": {"commercial multi-peril"},
    r"commercial (property|fire)": {"commercial property"},
    r"property(?! damage)|fire": {"commercial property", "commercial multi-peril", "farmowners", *_HOME},
    r"marine|boat\w*|watercraft": {"marine"},
    r"umbrella": {"umbrella"},
    r"surety|fidelity": {"surety"},
    r"cyber": {"cyber"},
    r"crop": {"crop"},
    r"aviation|aircraft": {"aviation"},
}
_COVERAGES = {
    r"ui?m ?(bi|pd|uim)?|un(der)?insured|pip|personal injury|no fault|coll|collision|comp|comprehensive|otc|towing"
    r"|physical damage|phys dam|apd|rental": {*_AUTO, "marine"},
    r"bi|pd|bi ?pd|csl|bodily injury|property damage": {*_AUTO, "general liability", "marine"},
}
_OF_ANY_LINE = r"med ?pay\w*|mp|medical|indemnity|liab\w*|dwelling|contents|building|wind|hail|theft|water|cov\w*"


def _holds(name: str, pattern: str) -> bool:
    return bool(re.search(rf"\b({pattern})\b", re.sub(r"[\W_]+", " ", name.casefold())))


def _lines_of(name: str) -> set[str] | None:
    return next((lines for pattern, lines in (_LINES | _COVERAGES).items() if _holds(name, pattern)), None)


def of_different_lines(names: Sequence[str]) -> list[str]:
    """The first two that cannot be of one line of business, as Auto and Homeowners cannot. Or none."""
    known = [(name, lines) for name in names if (lines := _lines_of(name))]
    return next(([one, other] for (one, its), (other, theirs) in combinations(known, 2) if not its & theirs), [])


def are_coverages(names: Sequence[str]) -> bool:
    """Whether most are named as coverages are, such as BI and Collision."""
    patterns = (*_COVERAGES, _OF_ANY_LINE)
    return 2 * sum(any(_holds(name, pattern) for pattern in patterns) for name in names) > len(names)
