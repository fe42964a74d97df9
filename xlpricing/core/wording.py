"""Lists and counts, as a sentence gives them."""

from collections.abc import Sequence


def listed(words: Sequence[str]) -> str:
    """Such as "BI, PD and Comp"."""
    return f"{', '.join(words[:-1])} and {words[-1]}" if len(words) > 1 else "".join(words)


def abridged(words: Sequence[str], most: int, rest: str = "more") -> Sequence[str]:
    """At most ``most`` items, of which the last counts those that were left out."""
    return [*words[: most - 1], f"{len(words) - most + 1} {rest}"] if len(words) > most else words


def counted(count: int, noun: str, plural: str = "") -> str:
    """Such as "1 row" or "1,200 rows". ``plural`` is for a noun that does not just add an s."""
    return f"{count:,} {noun if count == 1 else plural or f'{noun}s'}"
