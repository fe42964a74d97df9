"""The Python behind the ribbon's buttons. Workbooks pass to and from Excel as files in temporary folders."""

import atexit
import re
import shutil
import tempfile
import time
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path, PureWindowsPath

import xlwings

from xlpricing.cells.catalogue import CATALOGUE
from xlpricing.core.errors import PricingError, UserError
from xlpricing.files.assumptions_file import Line, read_file, read_lines
from xlpricing.files.checked_file import check_file
from xlpricing.files.guards import OutputExists, check_output, write_atomically, write_outputs
from xlpricing.files.rerated import rerated
from xlpricing.filing import build
from xlpricing.filing.changes import build_walk, compare_lines
from xlpricing.filing.form import build_form
from xlpricing.filing.frame.notices import warnings_of
from xlpricing.filing.roll import roll_file
from xlpricing.hosts.excel.ribbon_tab import ASSUMPTIONS, REFERENCE
from xlpricing.hosts.marked_copy import marked_copy
from xlpricing.hosts.portable_report import outcome
from xlpricing.portable import portable_copy
from xlpricing.templates import build_template
from xlpricing.templates.example_sheet import build_example
from xlpricing.templates.reference import build_reference

_PREFIX = "xlpricing-ribbon-"
_ABANDONED_SECONDS = 24 * 3600
_folders: set[Path] = set()


def _new_folder() -> Path:
    """Excel ends Python without notice, so folders that an earlier run left behind go too."""
    for old in Path(tempfile.gettempdir()).glob(f"{_PREFIX}*"):
        if old not in _folders and old.lstat().st_mtime < time.time() - _ABANDONED_SECONDS:
            shutil.rmtree(old, ignore_errors=True)
    folder = Path(tempfile.mkdtemp(prefix=_PREFIX))
    _folders.add(folder)
    return folder


def _saved(data: bytes, name: str) -> str:
    path = _new_folder() / f"{name}.xlsx"
    write_atomically(path, data)
    return str(path)


def _named_after(workbook_name: str, ending: str) -> str:
    stem = re.sub(r"[^\w .()-]", "", PureWindowsPath(workbook_name).stem)[:60].strip(" .")
    return f"{stem} {ending}".strip()


@xlwings.func
def template_file(name: str) -> str:
    """A template, the function reference or the assumptions form, for Excel to start a new workbook from."""
    own = {REFERENCE: build_reference, ASSUMPTIONS: build_form}.get(name)
    return _saved((own() if own else build_template(name)).to_bytes(), name)


@xlwings.func
def example_file(function_name: str) -> str:
    """A workbook of one sheet, for Excel to copy into the user's."""
    return _saved(build_example(CATALOGUE[function_name]).to_bytes(), "example")


@xlwings.func
def scratch_file(workbook_name: str) -> str:
    """Where Excel may save a copy of an open workbook. Two open workbooks cannot share a name."""
    suffix = PureWindowsPath(workbook_name).suffix.lower()
    return str(_new_folder() / f"xlpricing copy{suffix if suffix in ('.xlsm', '.csv') else '.xlsx'}")


def _refusal(error: Exception, copy_path: str, workbook_name: str) -> str:
    return f"Error: {str(error).replace(copy_path, workbook_name)}"


def _findings(lines: Sequence[Line]) -> list[str]:
    return [f"{line.name}: {finding}" for line in lines for finding in line.findings]


def _chosen(policies_path: str | None) -> Path | None:
    """xlwings passes an empty text as None."""
    if policies_path and "://" in policies_path:
        raise UserError("The policies are at a web address. Save a copy of them on this PC, and choose that.")
    return Path(policies_path) if policies_path else None


@xlwings.func
def filing_file(copy_path: str, workbook_name: str, only_filed: bool = False, policies_path: str = "") -> str:
    """The filing's path, and a line for each warning. Or else "Error: " and the reason."""
    try:
        policies = _chosen(policies_path)
        file = read_file(Path(copy_path), policies)
        lines, found = file.lines, rerated(file, Path(copy_path), policies)
        book, _ = build(lines, file.skipped, only_filed=only_filed, rates=found.rates, rating_data=file.rating)
        path = _saved(book.to_bytes(), _named_after(workbook_name, "as filed" if only_filed else "filing"))
    except (UserError, PricingError) as error:
        return _refusal(error, copy_path, workbook_name)
    warnings = (each for line in lines for each in warnings_of(line))
    return f"{path}\n" + "\n".join([*_findings(lines), *found.warnings, *warnings])


@xlwings.func
def compared_file(copy_path: str, workbook_name: str, old_path: str) -> str:
    """The path of the walk from an older file to this workbook, and a line for each warning. Or else "Error: "."""
    try:
        if "://" in old_path:
            raise UserError("The older file is at a web address. Save a copy of it on this PC, and choose that.")
        old, new = (read_lines(Path(path))[0] for path in (old_path, copy_path))
        comparison = compare_lines(old, new, (Path(old_path), Path(workbook_name)))
        path = _saved(build_walk(comparison).to_bytes(), _named_after(workbook_name, "compared"))
    except (UserError, PricingError) as error:
        return _refusal(error, copy_path, workbook_name)
    of_the_old = (f"{Path(old_path).name}, {finding}" for finding in _findings(old))
    return f"{path}\n" + "\n".join([*comparison.warnings, *_findings(new), *of_the_old])


@xlwings.func
def rolled_file(copy_path: str, workbook_name: str) -> str:
    """The path of next year's assumptions, and a line for each finding in this year's. Or else "Error: "."""
    try:
        rolled = roll_file(Path(copy_path), workbook_name)
        path = _saved(rolled.book.to_bytes(), _named_after(workbook_name, "next year"))
    except (UserError, PricingError) as error:
        return _refusal(error, copy_path, workbook_name)
    return f"{path}\n" + "\n".join(_findings(rolled.lines))


@xlwings.func
def marked_file(copy_path: str, workbook_name: str, policies_path: str = "") -> str:
    """The marked copy's path, and on the next line any reason why the file is refused. Or else "Error: "."""
    try:
        checked = check_file(Path(copy_path), _chosen(policies_path))
        if not checked.stored.sheets:
            raise UserError(checked.error)
        refusal = checked.error.replace(copy_path, workbook_name)
        path = _saved(marked_copy(replace(checked, error=refusal)), _named_after(workbook_name, "checked"))
    except (UserError, PricingError) as error:
        return _refusal(error, copy_path, workbook_name)
    return f"{path}\n{refusal}"


@xlwings.func
def portable_name(full_name: str, values: bool) -> str:
    """What the Save As box proposes: beside the workbook, unless that is on the web or was never saved."""
    name = re.sub(r"(?i)\.xls[xm]$", "", full_name.rpartition("/")[2] if "://" in full_name else full_name)
    return f"{name} {'values' if values else 'portable'}.xlsx"


@xlwings.func
def portable_question(target: str, workbook_name: str) -> str:
    """What to ask before a copy goes to ``target``, if anything. Or else "Error: " and the reason."""
    path = Path(target)
    try:
        if "://" in target:
            raise UserError("The copy cannot go to a web address. Choose a folder on this PC or its network.")
        if path.suffix.lower() != ".xlsx":
            raise UserError(f"{path.name} must end in .xlsx.")
        check_output(path, force=True)
        # Names are compared, not paths: Excel knows a workbook in a synced folder only by its web address.
        if path.exists() and path.name.casefold() == workbook_name.casefold():
            raise UserError(f"{path} may be the open workbook itself. Choose another name for the copy.")
        return f"{path} already exists. Replace it?" if path.exists() else ""
    except (UserError, OSError) as error:
        return f"Error: {error}"


def _refuse_to_calculate() -> bytes:
    raise UserError("Some formulas have no value. Press Relink this workbook, then Recalculate, and try again.")


@xlwings.func
def portable_file(copy_path: str, workbook_name: str, target: str, values: bool, force: bool = False) -> str:
    """Write the portable copy to ``target``, and say how it went. Or else "Error: " and the reason.

    ``force`` is whether the user agreed to replace a file.
    """
    try:
        copy = portable_copy(Path(copy_path), values=values, calculate=_refuse_to_calculate)
        write_outputs({Path(target): copy.data}, force=force)
    except OutputExists:
        told = f"Error: {target} appeared while the copy was being made, and was kept. Try again."
    except (UserError, PricingError) as error:
        told = f"Error: {error}"
    else:
        warnings = (f"Warning: {warning}" for warning in copy.warnings)
        told = "\n".join([f"The copy to send is {target}", "", *outcome(copy, "press Values copy"), *warnings])
    return told.replace(copy_path, workbook_name)


@xlwings.func
def discard(path: str) -> bool:
    """Remove the folder of a file that Excel has read, if it is one of ours."""
    folder = Path(path).parent
    if folder in _folders:
        shutil.rmtree(folder, ignore_errors=True)
    return not folder.exists()


@atexit.register
def _discard_all() -> None:
    for folder in _folders:
        shutil.rmtree(folder, ignore_errors=True)
