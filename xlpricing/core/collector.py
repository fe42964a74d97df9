"""A pause in Python's search for garbage, while very many objects are made that all stay in use."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_MOST_UNSEARCHED = 1_000_000  # Objects, which is about four filings of six coverages
_unsearched = 0


@contextmanager
def without_collecting() -> Iterator[None]:
    """The search would go through a growing list of rows again and again."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


@contextmanager
def making_a_book() -> Iterator[None]:
    """What is made meanwhile then counts as old, or the next search would begin with it all.

    Python does not see that the old objects have grown, so now and then a book starts with a whole search.
    """
    global _unsearched
    if _unsearched > _MOST_UNSEARCHED:
        _unsearched = 0
        gc.collect()
    with without_collecting():
        yield
        if not gc.get_freeze_count():
            _unsearched += gc.get_count()[0]
            gc.freeze()
            gc.unfreeze()
