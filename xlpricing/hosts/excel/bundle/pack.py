"""Making the bundle from the Python that is running."""

import io
import sys
import zipfile
from collections.abc import Iterator
from importlib import metadata
from importlib.resources import files
from pathlib import Path

import xlpricing
from xlpricing.core.errors import UserError
from xlpricing.hosts.excel.bundle.dependencies import SITE_PACKAGES, dependencies, licence, package_files
from xlpricing.hosts.excel.bundle.setup import APP, CONTENTS
from xlpricing.hosts.excel.windows import is_store_python

_TOP = "xlpricing"
_UNUSED = {"site-packages", "test", "idlelib", "tkinter", "turtledemo", "ensurepip", "venv", "sitecustomize.py"}
_BESIDE_APP = ("Install.cmd", "Uninstall.cmd", "Doctor.cmd", "Read me.txt", "Licences.txt")
_INSIDE_APP = ("Uninstall.cmd", "Doctor.cmd", "xlpricing.cmd", "Licences.txt")
# With a ._pth file Python looks only here, so nothing of another Python on the colleague's PC can get in.
_SEARCH_PATH = ("DLLs", "Lib", r"Lib\site-packages", r"Lib\site-packages\win32", r"Lib\site-packages\win32\lib")


def _tree(folder: Path, place: str) -> Iterator[tuple[str, Path]]:
    for path in sorted(folder.rglob("*")) if folder.is_dir() else [folder]:
        relative = path.relative_to(folder.parent)
        if path.is_file() and "__pycache__" not in relative.parts:
            yield f"{place}{relative.as_posix()}", path


def _python_files(home: Path) -> Iterator[tuple[str, Path]]:
    named = [home / name for name in ("python.exe", "pythonw.exe", "LICENSE.txt")]
    whole = all(path.is_file() for path in (*named, home / "Lib" / "os.py"))
    if not whole or is_store_python(home) or (home / "conda-meta").exists():
        raise UserError(
            f"The Python in {home} cannot be moved to another PC. Install Python from python.org (not the"
            " Microsoft Store or Anaconda), install xlpricing in that, and make the bundle there."
        )
    for path in (*named, *home.glob("*.dll"), home / "DLLs"):
        yield from _tree(path, "")
    for path in (home / "Lib").iterdir():
        if path.name not in _UNUSED:
            yield from _tree(path, "Lib/")


def _own_files() -> Iterator[tuple[str, Path]]:
    """The code that is running, which an editable installation's list of files leaves out."""
    package = Path(xlpricing.__file__).parent
    for path in (package, package.with_name("udfs.py")):
        yield from _tree(path, f"{SITE_PACKAGES}/")
    yield from (file for file in package_files(metadata.distribution("xlpricing")) if ".dist-info/" in file[0])


def _app_files(home: Path, packages: list[metadata.Distribution]) -> dict[str, Path]:
    found = dict(_python_files(home)) | dict(_own_files())
    for package in packages:
        found.update(package_files(package))
    # pywin32 points to its DLLs with a .pth file, which this Python does not read.
    return found | {path.name: path for name, path in found.items() if "/pywin32_system32/" in name}


def _texts(home: Path, packages: list[metadata.Distribution]) -> dict[str, str]:
    scripts = {file.name: file.read_text("ascii") for file in files(__package__).joinpath("scripts").iterdir()}
    python = (
        f"===== Python {sys.version.split()[0]}\n\n{(home / 'LICENSE.txt').read_text('utf-8', errors='replace')}"
    )
    texts = scripts | {
        "Licences.txt": "\n\n".join([licence(metadata.distribution("xlpricing")), python, *map(licence, packages)])
    }
    return {
        **{name: texts[name] for name in _BESIDE_APP},
        **{f"{APP}/{name}": texts[name] for name in _INSIDE_APP},
        f"{APP}/python{sys.version_info.major}{sys.version_info.minor}._pth": "\n".join(_SEARCH_PATH) + "\n",
    }


def build_bundle(home: Path) -> bytes:
    """``home`` is the folder of Python itself, not of a venv."""
    packages, buffer = dependencies("xlpricing"), io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for name, source in _app_files(home, packages).items():
            archive.write(source, f"{_TOP}/{APP}/{name}")
        for name, text in _texts(home, packages).items():
            archive.writestr(f"{_TOP}/{name}", text.replace("\n", "\r\n"))
        app = f"{_TOP}/{APP}/"
        inside = [member for member in archive.infolist() if member.filename.startswith(app)]
        listed = (f"{member.CRC:08x} {member.filename.removeprefix(app)}\n" for member in inside)
        archive.writestr(app + CONTENTS, "".join(listed))
    return buffer.getvalue()
