"""The exhibits of the new rates. Each belongs to the whole filing."""

from typing import Any

from xlpricing.filing.frame.whole_filing import WholeExhibit, WholeFiling
from xlpricing.filing.memorandum.word_file import Memo

# In the order of writing. Each may use those before it, and every line's cells.
RATE_EXHIBITS: list[WholeExhibit[Any]] = []

# The keys in the order of reading. The first follows the indication, and the others follow the profit exhibits.
LEADING_KEY = "SERFF"
RATE_KEYS = ("Relativities", "Limits", "Off-balance", "Roll-up", "Impact", "Rate pages")


def explain_new_rates(memo: Memo, whole: WholeFiling) -> None:
    """Each exhibit's section of the memorandum, in reading order."""
    for exhibit in whole.as_read:
        if exhibit in RATE_EXHIBITS and exhibit.memo:
            exhibit.memo(memo, whole)
