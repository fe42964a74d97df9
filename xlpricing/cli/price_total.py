"""The table by coverage, group and total that ends the output of price, and its JSON."""

from typing import TYPE_CHECKING, Any

from xlpricing.cli.progress import say

if TYPE_CHECKING:
    from xlpricing.case.total import Figures, Totals


def changes_as_json(figures: "Figures") -> dict[str, Any]:
    return {name: getattr(figures, name) for name in ("premium", "indicated_change", "proposed_change")}


def amounts_as_json(figures: "Figures") -> dict[str, Any]:
    return {"indicated_amount": figures.indicated_amount, "proposed_amount": figures.proposed_amount}


def total_as_json(totals: "Totals") -> dict[str, Any]:
    total = totals.total
    groups = [
        {
            "group": group.name,
            "lines": [totals.coverages[at].name for at in group.members],
            **changes_as_json(group.figures),
            **amounts_as_json(group.figures),
            "no_total": group.reason or None,
        }
        for group in totals.groups
    ]
    details = {
        **amounts_as_json(total.figures),
        "written_premium": total.figures.proposed_on if totals.by_written_premium else None,
        "notes": totals.notes,
        "warnings": totals.warnings,
    }
    return {
        "groups": groups,
        "total": None if total.reason else changes_as_json(total.figures),
        "no_total": total.reason or None,
        "total_details": details,
    }


def _cell(value: float | None, heading: str) -> str:
    if value is None:
        return "n/a"
    return format(value, "z.2%" if heading.endswith("change") else "z,.0f")


def print_total(totals: "Totals") -> None:
    """It is laid out here, so that no figure is cut short on a narrow terminal."""
    is_several = len(totals.coverages) > 1
    if any(row.figures.indicated_change is not None for row in totals.coverages):
        rows = totals.shown_rows if is_several else totals.coverages
        columns = {
            "": ["", "Line" if totals.total.reason or not is_several else "Coverage", *(row.label for row in rows)]
        }
        for heading, figure in totals.columns.items():
            first, _, second = heading.rpartition(" ")
            columns[heading] = [first, second, *(_cell(getattr(row.figures, figure), heading) for row in rows)]
        widths = [max(map(len, column)) for column in columns.values()]
        say("")
        for label, *cells in zip(*columns.values()):
            say("  ".join([label.ljust(widths[0]), *map(str.rjust, cells, widths[1:])]))
    if is_several and totals.total.reason:
        say(f"There is no total. {totals.total.reason}")
    for text in (*totals.notes, *(f"Warning: {each}" for each in totals.warnings)):
        say(text)
