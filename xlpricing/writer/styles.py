"""Number formats, the look of each kind of cell, and how much room a cell needs."""

import math
import re
from functools import cache, lru_cache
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
INDENT_PIXELS = 10
_EMS = {  # The widths of Calibri's characters, in classes
    character: width
    for characters, width in {
        " 'ijl": 0.23,
        ",.:;I": 0.26,
        "!()-J[]f": 0.31,
        "rt": 0.34,
        "/sz": 0.39,
        "Lcx": 0.43,
        "FSagkvy": 0.47,
        "*+=ETe0123456789^_": 0.5,
        "ABCRVX": 0.57,
        "DGHNOQU": 0.64,
        "%&w": 0.71,
        "@MWm": 0.82,
    }.items()
    for character in characters
}
_PIXELS_TO_A_POINT = 96 / 72


def decimals(places: int) -> str:
    return f"0.{'0' * places}_)"


def percent(places: int) -> str:
    return f"0.{'0' * places}".rstrip(".") + "%_)"


_BASE = {"font_name": "Calibri", "font_size": 10, "valign": "vcenter"}
ROLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "input": {"font_color": BLUE, "bg_color": "#FFFBE6"},
    "to fill": {"font_color": BLUE, "bg_color": "#FFC97A"},
    "typed heading": {"font_color": BLUE, "bg_color": "#FFFBE6", "bold": True, "bottom": 1},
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


def properties(role: str, number_format: str, align: str, ruled: bool = False) -> dict[str, Any]:
    side = "left" if align == "indented" else align
    is_right_heading = align == "right" and role in ("header", "numbering")  # It must not run into the next.
    indent = {"indent": 1} if align == "indented" or is_right_heading else {}
    rule = {"left": 2, "left_color": "#FFFFFF"} if ruled and role == "header" else {}
    return _BASE | ROLES[role] | indent | rule | {"num_format": number_format, "align": side, "text_wrap": True}


@cache
def _places(number_format: str) -> int:
    return len(match[1]) if (match := re.search(r"\.(0+)", number_format)) else 0


def number_width(value: float, number_format: str) -> float:
    """About how many characters a number takes."""
    if number_format == DATE:
        return len(DATE) + 2
    if number_format == SCIENTIFIC:
        return len(f"{value:.2E}") + 2
    if number_format == GENERAL:
        return min(len(f"{value:.6g}"), len(f"{value:.11g}")) + 2  # 1234567 is not shown as 1.23457e+06.
    value, is_percent = float(value), "%" in number_format
    digits = f"{abs(value) * (100 if is_percent else 1):,.{_places(number_format)}f}"
    return len(digits) + 2 + is_percent + (value < 0) / 2


@lru_cache(maxsize=4096)
def text_width(text: str, role: str) -> float:
    """The width of a column, in its digits, that just holds a text on one line."""
    ems = sum(_EMS.get(each, 0.53 if ord(each) < 0x2E80 else 1) for each in text)
    points = ROLES[role].get("font_size", 10) * (1.03 if ROLES[role].get("bold") else 1)
    return float(ems * points * _PIXELS_TO_A_POINT / CHARACTER_PIXELS)


@lru_cache(maxsize=4096)
def lines(text: str, width: float, role: str) -> int:
    """How many lines a text wraps to in a column of this width."""
    count, space = 0, text_width(" ", role)
    for paragraph in text.split("\n"):
        count, used = count + 1, 0.0
        for word in paragraph.split(" "):
            length = text_width(word, role)
            if used and used + length > width:
                count, used = count + 1, 0
            more = max(math.ceil(length / width) - 1, 0)
            count, used = count + more, used + length - more * width + space
    return count
