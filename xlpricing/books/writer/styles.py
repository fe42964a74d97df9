"""Number formats, the look of each kind of cell, and how much room a cell needs."""

import re
import textwrap
from typing import Any

GENERAL = "General"
AMOUNT = "#,##0_);(#,##0)"
CENTS = "#,##0.00_);(#,##0.00)"
YEAR = "0"
DATE = "yyyy-mm-dd"
SCIENTIFIC = "0.00E+00"
NAVY, BLUE, GREY, RED, GREEN = "#1F3864", "#0000FF", "#666666", "#C00000", "#2E7D32"
PALETTE = (NAVY, "#C55A11", GREEN, "#7030A0", "#BF9000", "#2E9BD6", "#7F7F7F", RED)
LINE_PIXELS, CHARACTER_PIXELS = 16, 7


def decimals(places: int) -> str:
    return f"0.{'0' * places}_)"


def percent(places: int) -> str:
    return f"0.{'0' * places}".rstrip(".") + "%_)"


_BASE = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
ROLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "input": {"font_color": BLUE, "bg_color": "#FFFBE6"},
    "printed": {"font_color": GREY, "italic": True},
    "difference": {"font_color": GREY, "bottom": 1, "bottom_color": "#D9D9D9"},
    "total": {"bold": True, "top": 1},
    "result": {"bold": True, "bg_color": "#E7ECF5"},
    "header": {"bold": True, "font_color": "#FFFFFF", "bg_color": NAVY, "valign": "bottom"},
    "numbering": {"font_color": GREY, "bg_color": "#E7ECF5"},
    "title": {"bold": True, "font_size": 15, "font_color": NAVY},
    "heading": {"bold": True, "font_size": 12, "font_color": NAVY},
    "note": {"font_color": GREY},
    "link": {"font_color": NAVY, "underline": 1},
}


def properties(role: str, number_format: str, align: str) -> dict[str, Any]:
    indent = {"indent": 1} if align == "indented" else {}
    return (
        _BASE
        | ROLES[role]
        | indent
        | {"num_format": number_format, "align": align.replace("indented", "left"), "text_wrap": True}
    )


def number_width(value: float, number_format: str) -> int:
    """About how many characters a number takes."""
    if number_format == DATE:
        return len(DATE) + 2
    if number_format in (GENERAL, SCIENTIFIC):
        return len(f"{value:.6g}") + 2
    places = len(match[1]) if (match := re.search(r"\.(0+)", number_format)) else 0
    return len(f"{abs(value) * (100 if '%' in number_format else 1):,.{places}f}") + 2


def lines(text: str, width: float, role: str) -> int:
    """How many lines a text wraps to in a column of this width."""
    size = ROLES[role].get("font_size", 10) / 10 * (1.06 if ROLES[role].get("bold") else 1)
    return len(textwrap.wrap(text, max(int((width - 1) * (1.22 if width > 30 else 1.08) / size), 1))) or 1
