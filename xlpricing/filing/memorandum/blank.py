"""A place in the memorandum that the actuary fills in."""

from dataclasses import dataclass

from xlpricing.core.wording import listed


@dataclass(frozen=True)
class Blank:
    """What only the actuary can state. Any ``items`` are listed at its {}, and coverages pool theirs."""

    asks: str
    items: tuple[str, ...] = ()
    whose: str = ""

    @property
    def key(self) -> str:
        return self.asks

    def __str__(self) -> str:
        asks = self.asks.format(listed(self.items)) if self.items else self.asks
        return f"[Actuary to complete: {', '.join(filter(None, (self.whose, asks)))}]"


Part = str | Blank
