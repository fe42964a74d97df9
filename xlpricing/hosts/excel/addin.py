"""Building the add-in from the installed xlwings' template."""

import io
import re
import struct
import sys
import tempfile
import zipfile
from importlib.resources import files
from pathlib import Path
from xml.etree import ElementTree

import pyopenvba
from pyopenvba.cfb import CFB
from pyopenvba.vba import compress, decompress

from xlpricing.core.errors import UserError
from xlpricing.files.guards import repacked
from xlpricing.hosts.excel.ribbon_tab import ribbon_xml
from xlpricing.hosts.excel.wrappers import catalogue_module, dll_declarations, functions_module

_TEMPLATE = "quickstart_addin_ribbon.xlam"
_TEMPLATE_ONLY = ("Dictionary", "RibbonMyAddin")
_ADDIN_ONLY = ("ThisWorkbook", "XlpBinding", "XlpRibbon")
# Excel takes a ribbon only through the relationship that goes with its namespace.
_RIBBON_RELATIONSHIPS = {
    "http://schemas.microsoft.com/office/2006/01/customui": b"2006/relationships/ui/extensibility",
    "http://schemas.microsoft.com/office/2009/07/customui": b"2007/relationships/ui/extensibility",
}


def default_interpreter() -> str:
    """This Python, without a console window where there is such a one. A link is kept: it may be a venv's."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return str(windowless if windowless.exists() else Path(sys.executable).absolute())


def _xlwings_module() -> str:
    """xlwings' licence and its DLL's declarations. Its procedures are left out: they read workbook settings."""
    with pyopenvba.ExcelFile(str(files("xlwings") / _TEMPLATE)) as template:
        source = template.get_module("xlwings").replace("\r\n", "\n")
    licence = re.search(r"(?m)^'xlwings is distributed.*\n('.*\n)+", source)
    version = re.search(r'XLPyDLLActivateAuto Lib "xlwings64-(.+?)\.dll"', source)
    if licence is None or version is None:
        raise UserError(
            "This version of xlwings has a template that xlpricing does not know. Install xlwings 0.37.8."
        )
    head = 'Attribute VB_Name = "xlwings"\nOption Explicit\nOption Private Module\n'
    return "\n".join([head, licence[0], dll_declarations(version[1])])


def vba_modules(interpreter: str, *, ribbon: bool = True) -> dict[str, str]:
    """Each module's source by its name, with Windows line ends, ready to import."""
    if '"' in interpreter or "$(" in interpreter:
        raise UserError(f'xlwings cannot start a Python whose path holds " or $(: {interpreter}')
    own = {
        Path(source.name).stem: source.read_text("ascii")
        for source in files(__package__).joinpath("vba").iterdir()
    }
    modules = {
        "xlwings": _xlwings_module(),
        "XlpFunctions": functions_module(),
        "XlpCatalogue": catalogue_module(interpreter),
    }
    modules |= {name: own[name] for name in sorted(own) if ribbon or name not in _ADDIN_ONLY}
    return {name: source.replace("\n", "\r\n") for name, source in modules.items()}


def build_addin(modules: dict[str, str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder) / "built.xlam"
        with pyopenvba.ExcelFile(str(files("xlwings") / _TEMPLATE)) as addin:
            project = addin.vba_project()
            for name in _TEMPLATE_ONLY:
                project.delete_module(name)
            for name, source in modules.items():
                if name in project.module_names():
                    addin.set_module(name, source)
                else:
                    project.add_module(name, source)
            addin.save(str(built))
        with zipfile.ZipFile(built) as archive:
            return repacked(archive, lambda name: _own_part(name, archive.read(name)))


def _own_part(name: str, data: bytes) -> bytes:
    """A part of the template's package as our add-in needs it."""
    match name:
        case "customUI/customUI.xml":
            return ribbon_xml().encode()
        case "_rels/.rels":
            namespace = ElementTree.fromstring(ribbon_xml()).tag[1:].partition("}")[0]
            return re.sub(rb"\d{4}/relationships/ui/extensibility", _RIBBON_RELATIONSHIPS[namespace], data)
        case "xl/workbook.xml":  # Merely hidden, the window is offered under View > Unhide.
            data = re.sub(rb"<extLst>.*</extLst>", b"", data)  # A picture setting that the schema does not allow.
            return data.replace(b'visibility="hidden"', b'visibility="veryHidden"')
        case "xl/vbaProject.bin":
            return _own_project(data)
    return data


def _own_project(data: bytes) -> bytes:
    """The project under our name in both places that hold it (MS-OVBA 2.3.1 and 2.3.4.2.1.6).

    The blank line that ends the template's [Workspace] goes too: that section may hold none.
    """
    storage = CFB.from_bytes(data)
    properties, heading, windows = storage.get_stream("PROJECT").partition(b"[Workspace]\r\n")
    old, new = re.findall(rb'(?m)^Name="(.*)"', properties)[0], b"xlpricing"
    properties = properties.replace(b'Name="%b"' % old, b'Name="%b"' % new)
    storage.write_stream("PROJECT", properties + heading + re.sub(rb"(?m)^\r\n", b"", windows))
    old_record, new_record = (struct.pack("<HI", 4, len(name)) + name for name in (old, new))
    directory = decompress(storage.get_stream_in_storage("VBA", "dir"))
    storage.write_stream_in_storage("VBA", "dir", compress(directory.replace(old_record, new_record, 1)))
    return storage.to_bytes()


def workbook_project(interpreter: str) -> bytes:
    """The wrappers as a VBA project for a workbook to carry, so that its formulas bind without the add-in."""
    with zipfile.ZipFile(io.BytesIO(build_addin(vba_modules(interpreter, ribbon=False)))) as archive:
        return archive.read("xl/vbaProject.bin")
