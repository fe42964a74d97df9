"""One exhibit for several coverages, with a column for each."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from xlpricing.filing.binding.alignment import Numbering, Outline, Slot, aligned
from xlpricing.filing.binding.pieces import NUMBER, Kind, Piece
from xlpricing.filing.binding.setting import Setting, in_groups, with_note
from xlpricing.filing.binding.turned import Grid, is_worth_turning, write_turned
from xlpricing.writer import Formula, Sheet, xl

_LONGEST_LITERAL = 255  # Of a text within a formula
_MOST_UNDER_A_HEADER = 22  # Rows, after which the coverages are named again, so that a page may start
_WHOSE = "For {}"


def _sheets(pieces: Iterable[Piece]) -> list[Sheet]:
    return [piece.sheet for piece in pieces]


class SideBySide:
    """If it is not ``compact``, no cell stands for several and no table is turned, so fewer ranges can tear."""

    def __init__(
        self, setting: Setting, name: str, outlines: Mapping[Sheet, Outline], renumbers: bool, compact: bool
    ) -> None:
        sheets = list(outlines)
        self.setting, self.compact, self.block = setting, compact, setting.block(name, sheets)
        self.sheet, self.grid = self.block.sheet, Grid(self.block, setting, sheets)
        slots = aligned(list(outlines.values()))
        self.numbering = Numbering(slots, renumbers and all(each.can_be_renumbered for each in outlines.values()))
        self._section = self._table = list(sheets)  # Those that have the present heading, and the last table
        self._title = ""  # Of the present section
        self._is_printing = True
        self._headed = 0  # The rows that stand under the coverages' names, if those are above
        for slot in slots:
            self._place(slot)
        self.block.check(setting.areas(sheets))

    def _place(self, slot: Slot) -> None:
        """What was hidden or not printed stays so."""
        first, top = slot[0], self.sheet.row
        if not first.shown_rows and first.kind is Kind.FIELD:
            self._field(slot)
            self.sheet.hidden.update(range(top, self.sheet.row))
        elif not first.shown_rows:
            for piece in slot:
                self.block.take_rows([piece.sheet], [piece.rows])
        else:
            if first.is_printed != self._is_printing:
                self._is_printing, self._headed = first.is_printed, 0
            self._write(slot)
            if not first.is_printed:
                self.sheet.unprinted.update(range(top, self.sheet.row))

    def _write(self, slot: Slot) -> None:
        kind = slot[0].kind
        if (
            kind is Kind.HEADING
            or self._headed >= _MOST_UNDER_A_HEADER
            or any(piece.follows_gap for piece in slot)
        ):
            self._part()
        if kind is Kind.FIELD:
            if not self._headed:
                self.grid.header("", with_notes=True)
            self._headed += 1
            self._field(slot)
        elif kind is Kind.HEADING:
            self._heading(slot)
        elif kind in (Kind.TEXT, Kind.FOOTNOTE):
            self._text(slot)
        elif kind is Kind.LIVE_TEXT:
            self._live_text(slot)
        else:
            self._tables(slot)

    def _part(self) -> None:
        """A gap, at which a page may start, unless a heading stands just above."""
        if not self._is_printing:
            self.sheet.gap()
        elif not self.sheet.sections or self.sheet.row > self.sheet.sections[-1] + 1:
            self.block.gap()
            self.block.may_break()
        self._headed = 0

    def _heading(self, slot: Slot) -> None:
        self._section, self._title = _sheets(slot), slot[0].text
        whose = f" ({self.setting.whose(self._section)})" if len(slot) < len(self.grid.sheets) else ""
        self.sheet.sections.append(self.sheet.row)
        self.sheet.line(slot[0].text + whose, "heading")

    def _wordings(self, slot: Slot, column: int) -> dict[str, Slot]:
        """Only our own notes are renumbered: not the note on a blue cell, nor the actuary's words."""
        found: dict[str, Slot] = {}
        for piece in slot:
            text = piece.cell(column).content
            is_ours = piece.cell(column).role == "note" and piece.cell(1).role != "input"
            found.setdefault(self.numbering.of(piece, text) if is_ours else text, []).append(piece)
        return found

    def _paragraph(self, pieces: Slot, is_general: bool, **changes: object) -> None:
        row = self.sheet.row
        if not is_general:
            self.sheet.put(row, 0, _WHOSE.format(self.setting.whose(_sheets(pieces))), role="note")
        for piece in pieces:
            self.block.take_cell(piece.sheet, (piece.rows[0], 0), (row, int(not is_general)), **changes)
        if pieces[0].rows[0] in pieces[0].sheet.tall:
            self.sheet.tall.add(row)
        self.sheet.row += 1

    def _text(self, slot: Slot) -> None:
        about = self._table if slot[0].kind is Kind.FOOTNOTE else self._section
        for text, pieces in self._wordings(slot, 0).items():
            self._paragraph(pieces, _sheets(pieces) == about, content=text)

    def _live_text(self, slot: Slot) -> None:
        """Where all now say the same, one line says it, or else the words of the first that comes to differ."""
        said, is_general = slot[0].cell().value, _sheets(slot) == self._section
        agree = isinstance(said, str) and all(piece.cell().value == said for piece in slot)
        if len(slot) == 1 or not (agree and is_general) or len(said) > _LONGEST_LITERAL:
            for piece in slot:
                self._paragraph([piece], is_general and len(slot) == 1)
            return
        first: Formula | str = said
        for piece in reversed(slot):
            own = piece.sheet.ref(piece.rows[0], 0)
            first = xl.IF(own.equals(said), first, xl.join(self.setting.owners[piece.sheet.name], ": ", own))
        row = self.sheet.row
        self.sheet.line(first, slot[0].cell().role)
        self.sheet.tall.add(row)
        if any(ref.rows[0] == slot[0].rows[0] for ref in slot[0].sheet.verdicts):
            self.sheet.verdict_rows.add(row)
        for piece in slot:
            self.block.take_rows([piece.sheet], [piece.rows])
            self.sheet.hidden.add(self.sheet.row - 1)

    def _note(self, slot: Slot) -> str:
        """The usual note, and then any others with their coverages."""
        wordings = sorted(self._wordings(slot, 2).items(), key=lambda each: -len(each[1]))
        has_usual = len(wordings) == 1 or len(wordings[0][1]) > len(wordings[1][1])
        note = wordings.pop(0)[0] if has_usual else ""
        for text, pieces in wordings:
            whose = _WHOSE.format(self.setting.whose(_sheets(pieces)))
            note = with_note(note, f"{whose}: {text or 'no source is stated'}" if text or has_usual else "")
        return note

    def _live_note(self, slot: Slot) -> Formula:
        """Each coverage's note stands in a hidden row. One is shown while they agree, and else all."""
        self.sheet.hidden.add(self.sheet.row)
        self.grid.figures([(piece.sheet, piece.rows[0], 2) for piece in slot])
        notes = [piece.sheet.ref(piece.rows[0], 2) for piece in slot]
        said = [(f"{_WHOSE.format(self.setting.owners[note.sheet])}: ", note, ". ") for note in notes]
        agree = xl.AND(*(note.equals(notes[0]) for note in notes))
        return xl.IF(agree, notes[0], xl.join(*(part for each in said for part in each)))

    def _field(self, slot: Slot) -> None:
        row, label = self.sheet.row, slot[0].cell()
        number = NUMBER.match(label.content)
        words = self.numbering.of(slot[0], number[0]) + label.content[number.end() :] if number else label.content
        self.sheet.cells[row, 0] = replace(label, content=words)
        is_one = self.compact and self.grid.is_one_blue_cell([(piece.sheet, piece.rows[0], 1) for piece in slot])
        self.grid.figures([(piece.sheet, piece.rows[0], 1) for piece in slot], is_one)
        sharing = filter(None, (self.setting.sharing(piece, _sheets(slot) if is_one else ()) for piece in slot))
        note: Formula | str
        if all(isinstance(piece.cell(2).content, str) for piece in slot):
            note = with_note(self._note(slot), next(sharing, "Shared by all" if is_one else ""))
        else:
            note = self._live_note(slot)
        self.sheet.put(row, len(self.grid.sheets) + 1, note, role="note", spans=True)
        self.sheet.uneven.add(row)

    def _tables(self, slot: Slot) -> None:
        self._table, self._headed = _sheets(slot), 0
        groups = in_groups(slot, self.setting.are_same) if self.compact else [[piece] for piece in slot]
        if self.compact and is_worth_turning(slot, len(groups), self.setting):
            write_turned(self.grid, slot, self.numbering)
            return
        for at, pieces in enumerate(groups):
            if at:
                self._part()
                self.sheet.sections.append(self.sheet.row)
            names = self.setting.whose(_sheets(pieces))
            whose = f"{self._title}, for {names}" if at and self._title else _WHOSE.format(names)
            sharing = self.setting.sharing(pieces[0], _sheets(pieces))
            if sharing or not len(pieces) == len(self._section) < len(self.grid.sheets):  # Or its heading says.
                self.sheet.line(with_note(whose, sharing), "result")
            top, first = self.sheet.row, pieces[0]
            self.block.take_rows(_sheets(pieces), [piece.rows for piece in pieces])
            for column in range(1, first.width) if first.has_numbering else ():
                cell = first.cell(column, 1)
                self.sheet.cells[top + 1, column] = replace(cell, content=self.numbering.of(first, cell.content))
