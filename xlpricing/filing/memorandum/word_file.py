"""The Word document: numbered headings, paragraphs, tables, and the blanks that the actuary fills in."""

import datetime
import io
from collections.abc import Collection, Sequence
from typing import Any

import docx
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_COLOR_INDEX
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Inches, Pt, RGBColor

from xlpricing.filing.memorandum.blank import Blank, Part
from xlpricing.writer.texts import printable, shortened

_TEXT_WIDTH, _LEAST_FOR_LABELS, _NARROWEST, _MARGINS, _LETTER = 6.5, 1.4, 0.6, 0.17, 0.068  # Inches
CONTINUED = "Continued"  # The caption of more of the last table
_LONGEST_FOOTER = 200
_LONGEST_WHOLE_ROW = 600  # Characters. Word cuts off a row that may not split and is taller than its page.
_SIZES = {"Normal": 10.5, "Title": 22, "Heading 1": 14, "Heading 2": 11.5, "Caption": 9.5, "Footer": 8.5}


def _text(part: Part) -> str:
    return printable(str(part))


def _widths(rows: Sequence[Sequence[Part]]) -> list[float]:
    """The least that each column after the first needs, in inches, so that no word or figure is split."""
    longest = (max(len(word) for part in column for word in _text(part).split() or [""]) for column in zip(*rows))
    return [max(_NARROWEST, _MARGINS + _LETTER * letters) for letters in longest][1:]


def fits_across(rows: Sequence[Sequence[Part]]) -> bool:
    return sum(_widths(rows)) <= _TEXT_WIDTH - _LEAST_FOR_LABELS


def _shared_out(rows: Sequence[Sequence[Part]], for_labels: float) -> list[float]:
    """The labels have less than they ask where the other columns need it. Those are equal where there is room."""
    needed = _widths(rows)
    if max(needed) * len(needed) <= _TEXT_WIDTH - _LEAST_FOR_LABELS:
        needed = [max(needed)] * len(needed)
    first = max(min(for_labels, _TEXT_WIDTH - sum(needed)), _NARROWEST)
    return [first, *(each * (_TEXT_WIDTH - first) / sum(needed) for each in needed)]


def _add(paragraph: Any, part: Part) -> Any:
    run = paragraph.add_run(_text(part))
    if isinstance(part, Blank):
        run.font.highlight_color = WD_COLOR_INDEX.YELLOW
    return run


class Memo:
    def __init__(self, title: str, footer: str) -> None:
        self._document = document = docx.Document()
        self._numbers, self._tables = [0, 0], 0
        about = document.core_properties
        about.title, about.author, about.comments, about.last_modified_by = title, "", "", ""
        about.created = about.modified = datetime.datetime.now(datetime.UTC)
        for zoom in document.settings.element.findall(qn("w:zoom")):  # The template's lacks a required attribute.
            zoom.set(qn("w:percent"), "100")
        for name, size in _SIZES.items():
            font = document.styles[name].font
            font.name, font.size, font.color.rgb = "Calibri", Pt(size), RGBColor(0, 0, 0)
        spacing = document.styles["Normal"].paragraph_format
        spacing.space_after, spacing.line_spacing = Pt(6), 1.05
        page = document.sections[0]
        page.left_margin = page.right_margin = Inches(1)
        _add(page.footer.paragraphs[0], f"{shortened(footer, _LONGEST_FOOTER)}  |  Page ")
        number = OxmlElement("w:fldSimple", {qn("w:instr"): "PAGE"})
        number.append(page.footer.paragraphs[0].add_run("1")._r)
        page.footer.paragraphs[0]._p.append(number)
        document.add_heading(title, 0)

    def heading(self, text: str, level: int = 1) -> None:
        section, part = self._numbers
        self._numbers = [section + 1, 0] if level == 1 else [section, part + 1]
        _add(self._document.add_heading("", level), f"{'.'.join(map(str, self._numbers[:level]))}  {text}")

    def say(self, *parts: Part, lead: str = "", style: str | None = None, with_next: bool = False) -> None:
        """A paragraph of the parts that are not empty, after a ``lead`` in bold."""
        if not any(parts):
            return
        paragraph = self._document.add_paragraph(style=style)
        paragraph.paragraph_format.keep_with_next = with_next or None
        if lead:
            _add(paragraph, f"{lead}. ").bold = True
        for index, part in enumerate(filter(None, parts)):
            if index:
                paragraph.add_run(" ")
            _add(paragraph, part)

    @property
    def next_table(self) -> str:
        return f"Table {self._tables + 1}"

    def _caption(self, text: str) -> None:
        if text != CONTINUED:
            self._tables += 1
        paragraph = self._document.add_paragraph(style="Caption")
        paragraph.paragraph_format.keep_with_next, paragraph.paragraph_format.space_after = True, Pt(3)
        _add(paragraph, f"Table {self._tables}. {text}")

    def table(
        self,
        rows: Sequence[Sequence[Part]],
        *,
        header: bool = True,
        figures: bool = True,
        caption: str = "",
        bold: Collection[int] = (),
    ) -> None:
        """With ``figures``, the columns after the first are set to the right. A short table stays on one page."""
        if caption:
            self._caption(caption)
        count = len(rows[0])
        table = self._document.add_table(0, count, "Table Grid")
        table.autofit = False
        widths = (
            _shared_out(rows, 3.6 if count == 2 else 2.6) if figures else [2.6, *[3.9 / (count - 1)] * (count - 1)]
        )
        for column, width in zip(table.columns, widths):
            column.width = Inches(width)
        for index, parts in enumerate(rows):
            row, heads = table.add_row(), header and not index
            is_short = all(len(text) + 40 * text.count("\n") <= _LONGEST_WHOLE_ROW for text in map(_text, parts))
            for mark in ("w:cantSplit", "w:tblHeader")[: 1 + heads] if is_short else ():
                row._tr.get_or_add_trPr().append(OxmlElement(mark))
            for column, (cell, part) in enumerate(zip(row.cells, parts)):
                paragraph = cell.paragraphs[0]
                font, layout = _add(paragraph, part).font, paragraph.paragraph_format
                font.size, font.bold = Pt(9), heads or index in bold
                layout.space_before = layout.space_after = Pt(2)
                layout.keep_with_next = heads or (len(rows) < 15 and index < len(rows) - 1)
                if figures and column:
                    layout.alignment = WD_ALIGN_PARAGRAPH.RIGHT
        gap = self._document.add_paragraph().paragraph_format
        gap.space_after, gap.line_spacing = Pt(0), Pt(8)

    def to_bytes(self) -> bytes:
        data = io.BytesIO()
        self._document.save(data)
        return data.getvalue()
