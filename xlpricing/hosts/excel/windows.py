"""What installing and diagnosing need of a Windows PC, gathered here so that tests can stand in for it."""

import contextlib
import ctypes
import os
import subprocess
import sys
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any, Protocol

from xlpricing.core.errors import UserError


class Registry(Protocol):
    """A key starts with HKCU or HKLM. Only HKCU is ever written."""

    def read(self, key: str, name: str) -> Any: ...

    def write(self, key: str, name: str, value: str) -> None: ...

    def delete(self, key: str) -> None: ...


@dataclass(frozen=True)
class Pc:
    environment: Mapping[str, str]
    registry: Registry
    excel_is_running: Callable[[], bool]
    code_page: str
    short_path: Callable[[str], str] = str

    def folder(self, variable: str) -> Path:
        return Path(self.environment[variable])

    def can_spell(self, text: str) -> bool:
        """Whether the code page, which VBA's settings and xlwings' DLL use, has all of its letters."""
        try:
            text.encode(self.code_page)
        except UnicodeEncodeError:
            return False
        return True

    def plain_path(self, path: str) -> str | None:
        """The path, or failing that its 8.3 form, if the code page can spell it."""
        return next((form for form in (path, self.short_path(path)) if self.can_spell(form)), None)


def is_store_python(path: Path) -> bool:
    """Whether this file or folder belongs to the Microsoft Store's Python, or to a venv made from it."""
    settings = [folder / "pyvenv.cfg" for folder in path.parents[:2]]
    lines = [
        line for file in settings if file.is_file() for line in file.read_text("utf-8", "replace").splitlines()
    ]
    homes = [line for line in lines if line.partition("=")[0].strip() == "home"]
    return any("windowsapps" in text.lower() for text in (str(path), *homes))


class _WindowsRegistry:
    def __init__(self, winreg: Any) -> None:
        self._winreg = winreg

    def _split(self, key: str) -> tuple[Any, str]:
        root, _, path = key.partition("\\")
        return {"HKCU": self._winreg.HKEY_CURRENT_USER, "HKLM": self._winreg.HKEY_LOCAL_MACHINE}[root], path

    def read(self, key: str, name: str) -> Any:
        with contextlib.suppress(OSError), self._winreg.OpenKey(*self._split(key)) as opened:
            return self._winreg.QueryValueEx(opened, name)[0]
        return None

    def write(self, key: str, name: str, value: str) -> None:
        with self._winreg.CreateKey(*self._split(key)) as opened:
            self._winreg.SetValueEx(opened, name, 0, self._winreg.REG_SZ, value)

    def delete(self, key: str) -> None:
        with contextlib.suppress(FileNotFoundError):
            self._winreg.DeleteKey(*self._split(key))


def _excel_is_running() -> bool:
    own = ["/FI", f"USERNAME eq {os.environ['USERNAME']}"] if "USERNAME" in os.environ else []
    listed = subprocess.run(
        ["tasklist", "/NH", "/FI", "IMAGENAME eq EXCEL.EXE", *own], capture_output=True, check=False
    )
    return b"EXCEL.EXE" in listed.stdout.upper()


def run_python(interpreter: str | Path, *arguments: str, timeout: float | None = None) -> str:
    """What a Python prints. If it fails, its last words are raised.

    Its output goes to files. A process that it starts could hold a pipe open past any timeout.
    """
    command = [interpreter, "-E", "-P", "-X", "utf8", *arguments]
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:
        try:
            code = subprocess.call(command, stdin=subprocess.DEVNULL, stdout=out, stderr=err, timeout=timeout)
        except subprocess.TimeoutExpired:
            raise UserError(f"Python did not answer in {timeout} seconds.") from None
        except OSError as error:
            raise UserError(f"{interpreter} does not run: {error.strerror}.") from None
        printed, complaint = (_written(file) for file in (out, err))
    if code:
        raise UserError(
            complaint.rpartition("\n")[2].removeprefix("Error: ") or f"Python stopped with code {code}."
        )
    return printed


def _written(file: IO[bytes]) -> str:
    file.seek(0)
    return file.read().decode(errors="replace").strip()


def _short_path(path: str) -> str:
    short = ctypes.create_unicode_buffer(32768)
    if sys.platform == "win32":
        ctypes.windll.kernel32.GetShortPathNameW(path, short, len(short))
    return short.value or path


def this_pc() -> Pc | None:
    """None on any other system."""
    if sys.platform != "win32":
        return None
    import winreg

    return Pc(os.environ, _WindowsRegistry(winreg), _excel_is_running, "mbcs", _short_path)
