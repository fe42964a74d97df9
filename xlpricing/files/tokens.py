"""A formula's text as tokens, which join to the same text again.

openpyxl's tokeniser reads only Excel's spelling, and a formula typed in LibreOffice has its own.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

_LETTER = r"[\w.\\?\u00a1-\U0010ffff]"
_CELL = r"\$?[A-Za-z]{1,3}\$?\d+"
_TEXT = r'"(?:[^"]|"")*"'
_BRACKETS = r"\[(?:'.|\[(?:'.|[^\]'])*\]|[^\[\]'])*\]"
_TOKEN = re.compile(
    rf"""(?:(?P<owner>'(?:[^']|'')*'|\[\d+\]|(?:\[\d+\])?(?:(?!{_CELL}:){_LETTER}+:)?{_LETTER}+)!)?
    (?:(?P<call>(?![\d.]){_LETTER}+)\(
      |(?P<area>{_CELL}(?::{_CELL})?|\$?[A-Za-z]{{1,3}}:\$?[A-Za-z]{{1,3}}|\$?\d+:\$?\d+)(?!{_LETTER}|[(\[!])
      |(?P<number>(?:\d+\.?\d*|\.\d+)(?:[Ee][-+]?\d+)?)
      |(?P<table>{_LETTER}*{_BRACKETS})
      |(?P<name>{_LETTER}+)
      |(?P<error>\#(?:N/A|[A-Z][A-Z/0_]*[!?])))
    |(?P<text>{_TEXT})|(?P<array>\{{(?:{_TEXT}|[^}}"])*\}})|(?P<space>\s+)|(?P<sign><>|<=|>=|'(?:[^']|'')*'|.)""",
    re.VERBOSE | re.DOTALL,
)


class Token(NamedTuple):
    """``kind`` is call, area, number, table, name, error, text, array, space or sign.

    ``owner`` is the sheet or workbook before a ``!``, without its quotes. ``body`` is what follows, without a
    call's opening bracket.
    """

    kind: str
    text: str
    owner: str
    body: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def tokens(formula: str) -> Iterator[Token]:
    for found in _TOKEN.finditer(formula):
        kind, owner = found.lastgroup or "sign", found["owner"] or ""
        if owner.startswith("'"):
            owner = owner[1:-1].replace("''", "'")
        yield Token(kind, found[0], owner, found[kind], found.start())
