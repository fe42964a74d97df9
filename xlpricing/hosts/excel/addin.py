"""Building the add-in from the installed xlwings' template, whose VBA names xlwings' DLL by version."""

import io
import re
import sys
import tempfile
import zipfile
from importlib.resources import files
from pathlib import Path

import pyopenvba

from xlpricing.core.errors import UserError
from xlpricing.files.guards import repacked
from xlpricing.hosts.excel.ribbon import ribbon_xml
from xlpricing.hosts.excel.wrappers import catalogue_module, functions_module

_TEMPLATE = "quickstart_addin_ribbon.xlam"
_TEMPLATE_ONLY = ("Dictionary", "RibbonMyAddin")


def default_interpreter() -> str:
    """This Python, without a console window where there is such a one. A link is kept: it may be a venv's."""
    windowless = Path(sys.executable).with_name("pythonw.exe")
    return str(windowless if windowless.exists() else Path(sys.executable).absolute())


def _xlwings_declarations() -> str:
    """xlwings' licence and its DLL's declarations. Its procedures are left out, as they read workbook settings."""
    with pyopenvba.ExcelFile(str(files("xlwings") / _TEMPLATE)) as template:
        source = template.get_module("xlwings").replace("\r\n", "\n")
    first_procedure = re.search(r"^(Public |Private )?(Function|Sub) ", source, re.MULTILINE)
    if first_procedure is None or "XLPyDLLActivateAuto" not in source[: first_procedure.start()]:
        raise UserError(
            "This version of xlwings has a template that xlpricing does not know. Install xlwings 0.37.8."
        )
    name_line, _, rest = re.sub(r"(?m)^#Const App .*\n", "", source[: first_procedure.start()]).partition("\n")
    return f"{name_line}\nOption Explicit\nOption Private Module\n{rest}"


def vba_modules(interpreter: str, *, ribbon: bool = True) -> dict[str, str]:
    """Each module's source by its name, with Windows line ends, ready to import."""
    if '"' in interpreter or "$(" in interpreter:
        raise UserError(f'xlwings cannot start a Python whose path holds " or $(: {interpreter}')
    own = {
        source.name.removesuffix(".bas"): source.read_text("ascii")
        for source in files(__package__).joinpath("vba").iterdir()
    }
    modules = {
        "xlwings": _xlwings_declarations(),
        "XlpFunctions": functions_module(),
        "XlpCatalogue": catalogue_module(interpreter),
    }
    modules |= {name: own[name] for name in sorted(own) if ribbon or name != "XlpRibbon"}
    return {name: source.replace("\n", "\r\n") for name, source in modules.items()}


def build_addin(modules: dict[str, str]) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        built = Path(folder) / "built.xlam"
        with pyopenvba.ExcelFile(str(files("xlwings") / _TEMPLATE)) as addin:
            project = addin.vba_project()
            for name in _TEMPLATE_ONLY:
                project.delete_module(name)
            addin.set_module("xlwings", modules["xlwings"])
            for name, source in modules.items():
                if name != "xlwings":
                    project.add_module(name, source)
            addin.save(str(built))
        with zipfile.ZipFile(built) as archive:
            return repacked(
                archive,
                lambda name: ribbon_xml().encode() if name == "customUI/customUI.xml" else archive.read(name),
            )


def workbook_project(interpreter: str) -> bytes:
    """The wrappers as a VBA project for a workbook to carry, so that its formulas bind without the add-in."""
    with zipfile.ZipFile(io.BytesIO(build_addin(vba_modules(interpreter, ribbon=False)))) as archive:
        return archive.read("xl/vbaProject.bin")
