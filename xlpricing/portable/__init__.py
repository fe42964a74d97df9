"""A copy of a workbook that needs nothing of ours: calls become LAMBDA twins, or else their values."""

import io
import zipfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

from xlpricing.core.errors import UserError
from xlpricing.files.guards import opened_workbook
from xlpricing.files.parts import Package
from xlpricing.portable.calculated import beyond_libreoffice, lacks_values, take_values
from xlpricing.portable.callees import Callees
from xlpricing.portable.conversion import Conversion
from xlpricing.portable.external_links import Links
from xlpricing.portable.frozen_list import Frozen, add_listing
from xlpricing.portable.lambdas import PREFIX, TWINS, definitions
from xlpricing.portable.macros import own_macros, remove_macros, remove_module_sheets
from xlpricing.portable.other_addins import other_calls
from xlpricing.portable.remembered import forgetting_afterwards
from xlpricing.portable.rewriter import Rewriter, is_library
from xlpricing.portable.stored_book import Workbook

__all__ = ["Frozen", "Portable", "portable_bytes", "portable_copy"]


@dataclass(frozen=True)
class Portable:
    """``live`` counts the cells whose formulas call twins. An array counts once, there and in ``frozen``.

    ``foreign`` names the functions of other add-ins and workbooks that the copy still calls.
    """

    data: bytes
    live: int
    frozen: list[Frozen]
    warnings: list[str]
    holds_lambdas: bool
    foreign: list[str]


def portable_copy(book: Path, *, values: bool = False, calculate: Callable[[], bytes] | None = None) -> Portable:
    """``values`` freezes every call. ``calculate`` gives the book's values, and is called if it lacks them."""
    other_kind = UserError(f"{book} is not an .xlsx or .xlsm workbook. Save a copy as one of those.")
    if book.suffix.lower() in (".csv", ".txt"):
        raise other_kind
    with opened_workbook(book) as archive:
        if {"mimetype", "xl/workbook.bin", "word/document.xml", "ppt/presentation.xml"} & set(archive.namelist()):
            raise other_kind
        return _portable(Package(archive), str(book), values, calculate, ())


def portable_bytes(data: bytes, *, values: bool = False, twins: Iterable[str] = ()) -> Portable:
    """The same for a workbook that we built. It gets the ``twins`` that are named, though it may not call them."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return _portable(Package(archive), "The workbook", values, None, twins)


@forgetting_afterwards()
def _portable(
    package: Package, title: str, values: bool, calculate: Callable[[], bytes] | None, twins: Iterable[str]
) -> Portable:
    if package.related(package.workbook, "xlMacrosheet", "xlIntlMacrosheet"):
        raise UserError(f"{title} has an Excel 4 macro sheet, which an .xlsx cannot hold. Delete it from a copy.")
    remove_module_sheets(package)
    book, links, macros = Workbook(package), Links(package), own_macros(package)
    callees = Callees(book, links, macros.functions)
    warnings = macros.warnings
    if lacks_values(book, rewriter := Rewriter(book, callees, values)):
        if calculate is None:
            raise UserError(
                f"{title} has formulas with no stored value. Calculate it with the add-in, and save it."
            )
        if recent := beyond_libreoffice(book):
            raise UserError(
                f"{title} lacks stored values, and uses {recent}, which LibreOffice may not calculate."
                " Calculate it in Excel with the add-in, and save it."
            )
        with zipfile.ZipFile(io.BytesIO(calculate())) as archive:
            take_values(book, Workbook(Package(archive)), rewriter)
    elif book.root.find("{*}calcPr[@calcMode='manual']") is not None:
        warnings.append("The workbook is set to manual calculation, so its stored values may be out of date.")

    conversion = Conversion(book, rewriter := Rewriter(book, callees, values))
    conversion.run()
    warnings += conversion.warnings
    if conversion.errors:
        warnings.append(f"Frozen as error values: {_some(conversion.errors)}.")
    needed = rewriter.twins | set(twins)
    if values:
        for name in filter(is_library, book.names.values()):
            book.undefine(name)
    elif needed:
        warnings += _add_library(book, needed)
    links.remove_ours()
    remove_macros(package)
    foreign = other_calls(book)
    warnings += [
        f"The copy still calls {name}, of another add-in or workbook, in {_some(places)}."
        for name, places in foreign.items()
    ]
    if conversion.frozen:
        add_listing(book, conversion.frozen)
        for chain in package.related(package.workbook, "calcChain"):  # Excel makes a new one.
            package.remove(chain)
    for signatures in package.related("", "origin"):
        package.remove(signatures)
        warnings.append("The workbook's digital signature does not hold for a copy, and was removed.")
    holds_lambdas = not values and (bool(needed) or any(map(is_library, book.names.values())))
    return Portable(package.to_bytes(), conversion.live, conversion.frozen, warnings, holds_lambdas, list(foreign))


def _some(places: list[str]) -> str:
    return ", ".join(places[:5]) + (f" and {len(places) - 5:,} more" if len(places) > 5 else "")


def _add_library(book: Workbook, twins: set[str]) -> list[str]:
    """Twins share helpers, so any that the book holds already are brought to the same version."""
    held = {name.name.upper().removeprefix(PREFIX) for name in book.names.values() if is_library(name)}
    replaced = []
    for definition in definitions(sorted(twins | (held & TWINS.keys()))):
        old = book.names.get((None, definition.name.lower()))
        if old and old.text == definition.stored:
            continue
        if old:
            book.undefine(old)
            replaced.append(definition.name)
        book.define(definition.name, definition.stored, comment=definition.comment)
    return [f"These names were replaced by this version's: {_some(replaced)}."] if replaced else []
