"""Lists and counts, as a sentence gives them."""

from collections.abc import Iterable, Sequence


def listed(words: Iterable[str]) -> str:
    """Such as "BI, PD and Comp"."""
    *others, last = list(words) or [""]
    return f"{', '.join(others)} and {last}" if others else last


def abridged(words: Sequence[str], most: int, rest: str = "more") -> Sequence[str]:
    """At most ``most`` items, of which the last counts those that were left out."""
    return [*words[: most - 1], f"{len(words) - most + 1} {rest}"] if len(words) > most else words


def counted(count: int, noun: str, plural: str = "") -> str:
    """Such as "1 row" or "1,200 rows". ``plural`` is for a noun that does not just add an s."""
    return f"{count:,} {noun if count == 1 else plural or f'{noun}s'}"
