"""The exhibits of the new rates. Each belongs to the whole filing."""

from typing import TYPE_CHECKING, Any

from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.rates.findings import RATE_CHECKS
from xlpricing.filing.rates.impact_bands import HISTOGRAMS
from xlpricing.filing.rates.impact_largest import LARGEST
from xlpricing.filing.rates.impact_match import MATCH
from xlpricing.filing.rates.impact_territory import TERRITORIES
from xlpricing.filing.rates.limits import DEDUCTIBLES, LIMITS
from xlpricing.filing.rates.off_balance import OFF_BALANCE
from xlpricing.filing.rates.rate_pages import RATE_PAGES
from xlpricing.filing.rates.relativities import RELATIVITIES
from xlpricing.filing.rates.roll_up import ROLL_UP
from xlpricing.filing.rates.serff import SERFF
from xlpricing.filing.rates.stale import count_changes

if TYPE_CHECKING:
    from xlpricing.filing.memorandum.word_file import Memo

# In the order of writing. Each may use those before it, and every line's cells.
RATE_EXHIBITS: list[WholeExhibit[Any]] = [
    RATE_PAGES,
    OFF_BALANCE,
    LIMITS,
    DEDUCTIBLES,
    RELATIVITIES,
    RATE_CHECKS,
    SERFF,
    ROLL_UP,
    HISTOGRAMS,
    LARGEST,
    TERRITORIES,
    MATCH,
]

# The keys in the order of reading. The first follows the indication, and the others follow the profit exhibits.
LEADING_KEY = "SERFF"
RATE_KEYS = (
    "Relativities",
    "Limits",
    "Off-balance",
    "Roll-up",
    "Impact",
    "Largest rises",
    "By territory",
    "Rerating check",
    "Rate pages",
)


def count_rate_changes(whole: WholeFiling) -> None:
    """Once all are written, so that every flag follows every blue cell."""
    sheets = [sheet for exhibit in RATE_EXHIBITS for sheet in whole.sheets(exhibit)]
    if sheets or whole.rates:
        of_rates = [*whole.sheets(RATE_PAGES), *whole.sheets(OFF_BALANCE)]
        count_changes(whole, of_rates, [sheet for sheet in sheets if sheet not in of_rates])


def explain_new_rates(memo: "Memo", whole: WholeFiling) -> None:
    """Each exhibit's section of the memorandum, in reading order."""
    for exhibit in whole.as_read:
        if exhibit in RATE_EXHIBITS and exhibit.memo:
            exhibit.memo(memo, whole)
