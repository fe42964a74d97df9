"""Test the true path on Windows' Python under Wine: install, doctor, the add-in's VBA over COM, and the bundle.

It needs only Python and a package index. Wine is installed through apt if it is missing.
"""

import argparse
import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import time
import tomllib
from collections.abc import Iterator
from pathlib import Path

from run_tests import ROOT, succeeds
from wine import WINDOWS_WHEELS, Failure, Prefix, pip, windows_path

# pip reads markers for this system, so what only Windows needs is named. Wine 8 lacks a DLL of later typers.
_FOR_WINE = ("pywin32", "colorama", "tzdata", "typer==0.16.0")
_CLIENT = windows_path(ROOT / "tests" / "windows" / "client.py")
_BENCHMARK = windows_path(ROOT / "tests" / "windows" / "benchmark.py")
_SETTINGS = r"HKCU\Software\VB and VBA Program Settings\xlpricing"
_FOREIGN_TEMP = "C:\\\u4e00\u6642 \u0422\u0435\u043c\u043f"
STAGES = ("doctor", "client", "temp", "uninstall", "bundle")


@contextlib.contextmanager
def step(title: str) -> Iterator[None]:
    print(f"== {title}", flush=True)
    start = time.perf_counter()
    yield
    print(f"   done in {time.perf_counter() - start:.0f} s", flush=True)


def require(condition: object, fault: str) -> None:
    if not condition:
        raise Failure(fault)


def show(output: str) -> None:
    print(output, end="", flush=True)


def addin(pc: Prefix) -> Path:
    return pc.local(rf"{pc.app_data}\Roaming\Microsoft\Excel\XLSTART\xlpricing.xlam")


def set_up(pc: Prefix, folder: Path) -> str:
    """This checkout in a venv, whose Python is returned. The dependencies stay until their list changes."""
    venv = rf"{pc.app_data}\Local\xlpricing"
    python, wheels, built = rf"{venv}\Scripts\python.exe", folder / "wheels", folder / "built"
    install = (python, "-m", "pip", "--isolated", "install", "-q", "--no-compile", "--no-index")
    shutil.rmtree(built, ignore_errors=True)
    pip("wheel", "--no-deps", "-w", built, ROOT)

    needed = [*tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"], *_FOR_WINE]
    record = pc.local(venv) / "needed.txt"
    is_new = not record.exists() or record.read_text().splitlines() != needed
    if is_new:
        pip("download", "-d", wheels, *WINDOWS_WHEELS, *needed)
        if not pc.local(python).exists():
            pc.run(pc.install_python(), "-m", "venv", venv)
        pc.run(*install, "-f", windows_path(wheels), *needed)
        record.write_text("\n".join(needed))
    pc.run(*install, "--no-deps", "--force-reinstall", windows_path(next(built.glob("*.whl"))))
    # pip would compile every module. This compiles those in use, as the server itself writes no bytecode.
    slow = "from xlpricing.hosts.excel.preload import SLOW_MODULES; list(map(__import__, SLOW_MODULES))"
    pc.run(python, "-I", "-c", "import udfs" + f"; {slow}" * is_new)
    return python


def check_foreign_temp(pc: Prefix, python: str) -> None:
    pc.local(_FOREIGN_TEMP).mkdir(exist_ok=True)
    with_temp = (
        "import os, subprocess, sys; os.environ.update(TEMP=sys.argv[1], TMP=sys.argv[1]);"
        " sys.exit(subprocess.call([sys.executable, *sys.argv[2:]]))"
    )
    show(pc.run(python, "-c", with_temp, _FOREIGN_TEMP, _CLIENT, "one_call", "ribbon"))


def check_bundle(pc: Prefix, bundle: Path) -> None:
    steps = (sys.executable, str(ROOT / "tests" / "windows" / "bundle_check.py"), str(bundle))
    pc.run("cmd", "/c", "python", "--version", succeeds=False)
    show(pc.drive_with(*steps, "install"))
    show(pc.run(rf"{pc.app_data}\Local\xlpricing\app\python.exe", _CLIENT, "one_call", "examples", "ribbon"))
    show(pc.drive_with(*steps, "upgrade", "uninstall"))


def run(folder: Path, stages: list[str]) -> None:
    first, bundle = Prefix(folder, "prefix", "Zo\u00e9 Marie"), folder / "bundle.zip"
    with contextlib.ExitStack() as stack:
        with step("Wine, Python and this checkout"):
            stack.enter_context(first.running())
            python = set_up(first, folder)
        xlpricing = python.replace("python.exe", "xlpricing.exe")
        with step("Install"):
            show(first.run(xlpricing, "install"))
            require(addin(first).exists(), "install left no add-in")
            first.run("reg", "query", _SETTINGS)
        if "doctor" in stages:
            with step("Doctor"):
                show(first.run(xlpricing, "doctor"))
        if "client" in stages:
            with step("The add-in's VBA over COM"):
                show(first.run(python, _CLIENT))
        if "temp" in stages:
            with step("A TEMP with letters outside the code page"):
                check_foreign_temp(first, python)
        if "benchmark" in stages:
            with step("Benchmark"):
                show(first.run(python, _BENCHMARK))
        if "uninstall" in stages:
            with step("Uninstall"):
                show(first.run(xlpricing, "uninstall"))
                require(not addin(first).exists(), "the add-in is still there")
                first.run("reg", "query", _SETTINGS, succeeds=False)
        if "bundle" in stages:
            with step("Make the bundle"):
                bundle.unlink(missing_ok=True)
                show(first.run(xlpricing, "bundle", "-o", windows_path(bundle)))
    if "bundle" in stages:
        second = Prefix(folder, "prefix-without-python", "Jos\u00e9 N\u00fa\u00f1ez")
        with step("The bundle on a PC without Python"), second.running():
            check_bundle(second, bundle)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--folder", type=Path, help="keep the downloads and prefixes here, and use them again")
    parser.add_argument("--only", nargs="+", choices=STAGES, default=[], help="run these stages after installing")
    parser.add_argument("--benchmark", action="store_true", help="time calls through COM in place of the tests")
    options = parser.parse_args()
    stages = [*options.only, *["benchmark"] * options.benchmark] or list(STAGES)
    if not shutil.which("wine") and shutil.which("apt-get"):
        apt = [*["sudo"] * bool(os.geteuid()), "apt-get", "-qq"]
        succeeds(*apt, "update")
        succeeds(*apt, "install", "--no-install-recommends", "wine", "wine64")
    if not (shutil.which("wine") and shutil.which("wineserver")):
        sys.exit("Install 64-bit Wine, with wine and wineserver on the PATH, and run this again.")
    with tempfile.TemporaryDirectory(prefix="xlpricing-wine-") as temporary:
        folder = (options.folder or Path(temporary)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        try:
            run(folder, stages)
        except (Failure, subprocess.TimeoutExpired) as failure:
            sys.exit(f"FAILED: {failure}")
    print("Passed:", ", ".join(["install", *stages]))
    return 0


if __name__ == "__main__":
    sys.exit(main())
