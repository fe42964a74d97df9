"""The new base rates, SERFF's fields and the match with the listing, as price and check print them."""

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

from xlpricing.cli.progress import say

if TYPE_CHECKING:
    from xlpricing.files.assumptions_file import Line
    from xlpricing.files.rerated import Rerated
    from xlpricing.rating.new_rates import CoverageRates, Match, NewRates

_FIELDS = {
    "indicated_change": ("Overall % indicated change", "z.3%"),
    "rate_impact": ("Overall % rate impact", "z.3%"),
    "premium_change": ("Written premium change", "z,.0f"),
    "written_premium": ("Written premium", ",.0f"),
    "policyholders": ("Policyholders", ","),
    "policyholders_affected": ("Policyholders affected", ","),
    "maximum_change": ("Maximum % change", "z.3%"),
    "minimum_change": ("Minimum % change", "z.3%"),
}


def _formatted(value: float | None, style: str) -> str:
    return "n/a" if value is None else format(value, style)


def _base_rate(coverage: "CoverageRates") -> dict[str, Any]:
    base = coverage.plan.base_rate if coverage.plan else None
    return {
        "coverage": coverage.name,
        "current": base and base.current,
        "proposed": base and base.proposed,
        "solved": coverage.is_solved,
        "base_rate_change": coverage.base_rate_change,
        "off_balance": coverage.off_balance,
        "rate_impact": coverage.change,
    }


def match_as_json(rates: "NewRates | None") -> dict[str, Any] | None:
    if rates is None or rates.match is None:
        return None
    return rates.match._asdict() | {"worst": list(rates.match.worst), "difference": rates.match.difference}


def rates_as_json(found: "Rerated", lines: Sequence["Line"]) -> dict[str, Any]:
    """Without a plan or policies, SERFF's fields are those that the indication gives."""
    from xlpricing.case.new_rates import new_rates
    from xlpricing.core.errors import PricingError, attempt
    from xlpricing.rating.data import RatingData

    rates = found.rates
    known = rates or attempt(new_rates, lines, RatingData())
    return {
        "rate_information": dict.fromkeys(_FIELDS)
        if isinstance(known, PricingError)
        else known.information._asdict(),
        "base_rates": [_base_rate(each) for each in rates.coverages if each.plan] if rates else [],
        "premium_match": match_as_json(rates),
        "rate_checks": [finding.as_json() for finding in found.findings],
    }


def _base_rate_rows(rates: "NewRates") -> Iterator[list[str]]:
    yield ["Base rate", "Current", "Proposed", "Change", "Off-balance", "Rate impact", ""]
    styles = {
        "current": ",.2f",
        "proposed": ",.2f",
        "base_rate_change": "z.2%",
        "off_balance": ".4f",
        "rate_impact": "z.2%",
    }
    for coverage in (each for each in rates.coverages if each.plan):
        row = _base_rate(coverage)
        figures = (_formatted(row[name], style) for name, style in styles.items())
        yield [coverage.name, *figures, "solved" if coverage.is_solved else ""]


def match_in_words(match: "Match") -> str:
    return (
        f"Our rerating matches the listing's current premium for {match.matched:,} of {match.policies:,} policies,"
        f" and is within 1% for {match.within_one_percent:,}. It totals {match.rerated:,.0f} against the listing's"
        f" {match.listed:,.0f}, a difference of {match.difference:+z.2%}."
    )


def print_rates(found: "Rerated") -> None:
    if (rates := found.rates) is None:
        return
    if len(rows := list(_base_rate_rows(rates))) > 1:
        widths = [max(map(len, column)) for column in zip(*rows)]
        say("")
        for label, *cells in rows:
            say("  ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]).rstrip())
    say(f"\nRate information for SERFF, from {rates.basis.value}")
    for name, (label, style) in _FIELDS.items():
        say(f"  {label:28}{_formatted(getattr(rates.information, name), style):>14}")
    for text in (*([match_in_words(rates.match)] if rates.match else ()), *rates.notes):
        say(text)
