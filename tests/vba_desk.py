"""Stand-ins for Excel's workbooks, which record what the add-in's buttons and events do to them.

The interpreter's own workbooks cannot start from a file, hold a property, or calculate a call to VBA.
"""

import contextlib
import io
import re
from pathlib import Path

import openpyxl
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject

XLSX, XLSM, CSV, XLS, XLSB = 51, 52, 6, 56, 50
YES, NO = 6, 7
MANUAL, AUTOMATIC = -4135, -4105


class Thing(VBAObject):
    """An object whose VBA members are its Python attributes. Any other is VBA's error 438."""

    def __init__(self, **members):
        vars(self).update(members)

    def vba_get(self, name, args=(), named=None):
        if not hasattr(self, name):
            raise vba.error(438, name)
        found = getattr(self, name)
        return found(*args, **named or {}) if callable(found) and (args or not isinstance(found, Many)) else found

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        setattr(self, name, value)


class Many(Thing):
    def __init__(self, items, **members):
        super().__init__(items=items, **members)

    Count = property(lambda self: len(self.items))

    def __call__(self, index, _column=1):
        return self.items[index - 1]

    def vba_iterate(self):
        return iter(list(self.items))


class Cell(Thing):
    HasFormula, HasArray, HasSpill, Value2 = True, False, False, 0.0

    def __init__(self, sheet, address, formula):
        super().__init__(Worksheet=sheet, address=address, entries=[], refusal="")
        self.Formula = self.Formula2 = self.FormulaR1C1 = formula

    def Address(self, *_):
        return self.address

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        if self.Worksheet.ProtectContents or self.refusal or (name == "FormulaArray" and len(value) > 255):
            raise vba.error(1004, self.refusal or "Application-defined error")
        self.entries.append((name, value))


class Block(Thing):
    """The cells of one array formula. The first records what is entered."""

    def __init__(self, cells):
        super().__init__(Cells=Many(cells), Worksheet=cells[0].Worksheet, vba_set=cells[0].vba_set)
        self.Find = self.Calculate = lambda **_: None
        self.Replace = lambda What, Replacement, **_: cells[0].entries.append(("Replace", What, Replacement))
        for cell in cells:
            cell.HasArray, cell.CurrentArray = True, self


class Sheet(Thing):
    ProtectContents, calculations = False, 0

    def __init__(self, name, formulas):
        super().__init__(Name=name, cells={at: Cell(self, at, text) for at, text in formulas.items()})
        self.UsedRange = Thing(Cells=Many(list(self.cells.values())), SpecialCells=self._formulas)

    def _formulas(self, _kind):
        if self.ProtectContents or not self.cells:
            raise vba.error(1004)
        return self.UsedRange

    def Calculate(self):
        self.calculations += 1

    def Copy(self, After):
        After.book.add(Sheet(self.Name, {at: cell.Formula for at, cell in self.cells.items()}))

    def entered(self):
        return {at: cell.entries for at, cell in self.cells.items() if cell.entries}


class Book(Thing):
    Saved, ProtectStructure, FileFormat, Date1904 = True, False, XLSX, False
    FullName = property(lambda self: rf"C:\Rates\{self.Name}")
    stored = None  # The file that Excel would save, where its values matter: openpyxl saves none.

    def __init__(self, desk, name, content):
        super().__init__(desk=desk, Name=name, content=content, links=vba.EMPTY, repointed=[])
        self.properties = {each.name: each.value for each in content.custom_doc_props}
        self.Sheets = self.Worksheets = Many([], Copy=lambda: desk.open("Book9", content))
        for sheet in content:
            texts = {cell.coordinate: getattr(cell.value, "text", cell.value) for row in sheet for cell in row}
            self.add(Sheet(sheet.title, {at: text for at, text in texts.items() if str(text).startswith("=")}))

    def add(self, sheet):
        self.Sheets.items.append(sheet)
        self.ActiveSheet, sheet.book = sheet, self
        for cell in sheet.cells.values():
            cell.entries = _Marking(self)
        return sheet

    def CustomDocumentProperties(self, name):
        if name not in self.properties:
            raise vba.error(5)
        return Thing(Value=self.properties[name])

    def Names(self, name):
        address = self.content.defined_names[name].value
        return Thing(RefersToRange=Thing(Text=f"the text of {name}", address=address))

    def LinkSources(self, _kind):
        return self.links

    def ChangeLink(self, old, _new, _kind):
        self.repointed.append(old)

    def Activate(self):
        self.desk.active = self

    def Close(self, save):
        assert not save
        self.desk.books.remove(self)

    def SaveCopyAs(self, path):
        assert Path(path).suffix == {XLSX: ".xlsx", XLSM: ".xlsm"}[self.FileFormat]
        if self.stored is None:
            self.content.save(path)
        else:
            Path(path).write_bytes(self.stored)

    def SaveAs(self, path, file_format):
        assert file_format == XLSX and self.Name == "Book9", "the user's own workbook must keep its name"
        self.SaveCopyAs(path)


class _Marking(list):
    """A cell's entries, each of which marks its workbook as changed."""

    def __init__(self, book):
        self.book = book

    def append(self, entry):
        self.book.Saved = False
        super().append(entry)


class Desk:
    """The open workbooks of an ``Excel``."""

    def __init__(self, excel):
        self.excel, self.books, self.views, self.selected, self.active = excel, [], [], [], vba.NOTHING
        self.proposed, self.chosen = [], False  # In the Save As or Open box. False is Cancel.

    def open(self, name, content=None):
        self.books.append(Book(self, name, content or openpyxl.Workbook()))
        self.active = self.books[-1]
        return self.active

    def _add(self, path):
        return self.open(f"{Path(path).stem}1", openpyxl.load_workbook(io.BytesIO(Path(path).read_bytes())))

    def _save_as_box(self, proposed):
        self.proposed.append(proposed)
        return self.chosen and str(self.chosen)

    @contextlib.contextmanager
    def standing_in(self):
        """The interpreter raises no application event, so the workbook's module is loaded for a test to call."""
        source = re.sub(r"(?m)^Attribute .*$", "", self.excel.workbook_module)
        self.excel.app.add_module(source.replace("Private Sub", "Sub").replace("WithEvents ", ""), name="Events")
        with self.excel.providing(
            self.excel.app.application,
            Workbooks=lambda _: Many(self.books, Add=self._add),
            ActiveWorkbook=lambda _: self.active,
            ProtectedViewWindows=lambda _: Many([Thing(SourceName=name) for name in self.views]),
            GetSaveAsFilename=lambda _, name, kinds, kind, title: self._save_as_box(name),
            GetOpenFilename=lambda _, kinds, kind, title: self.chosen and str(self.chosen),
            Goto=lambda _, area: self.selected.append(area.address),
        ):
            yield self

    def press(self, button, tag="", answers=()):
        """What the user is told, who gives these answers to any questions."""
        self.excel.app.interpreter.answers[:] = answers
        dialogs = self.excel.app.interpreter.dialogs
        dialogs.clear()
        self.excel.app.run(button, Thing(Tag=tag))
        return "\n".join(dialog[1] for dialog in dialogs)
