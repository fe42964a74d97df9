"""The bundle's life on a PC: install, doctor, a failed upgrade, an upgrade, and uninstall.

    python tests/windows/bundle_check.py BUNDLE.zip [STEP ...]

On Windows it uses this account, so it replaces and then removes any xlpricing installed there. Elsewhere it drives
the Wine prefix that WINEPREFIX names, which needs no Python. The steps, all by default, are those of STEPS.
"""

import os
import shutil
import sys
import tempfile
import time
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[2] / "tools"))
from wine import output_of

WINE = [] if sys.platform == "win32" else ["wine"]
KEYS = [
    r"HKCU\Software\VB and VBA Program Settings\xlpricing",
    r"HKCU\Software\Microsoft\Windows\CurrentVersion\Uninstall\xlpricing",
]


def windows(command, **variables):
    """A program's exit code and output."""
    return output_of(command, os.environ | variables)


def folder(variable):
    if not WINE:
        return Path(os.environ[variable])
    users = Path(os.environ["WINEPREFIX"]) / "drive_c" / "users"
    (profile,) = (path for path in users.iterdir() if path.name != "Public")
    return profile / "AppData" / {"APPDATA": "Roaming", "LOCALAPPDATA": "Local"}[variable]


def double_click(script, **variables):
    if not WINE:
        return windows(f'cmd /d /s /c ""{script}" /quiet"', **variables)
    name = "C:\\" + str(script.relative_to(Path(os.environ["WINEPREFIX"]) / "drive_c")).replace("/", "\\")
    with tempfile.TemporaryDirectory() as scratch:  # Wine would mangle a command line's quotes, and reset TEMP.
        starter = Path(scratch) / "start.cmd"
        lines = [*(f'@set "{variable}=%GIVEN_{variable}%"' for variable in variables), '@"%SCRIPT%" /quiet', ""]
        starter.write_text("\n".join(lines), newline="\r\n")
        given = {f"GIVEN_{variable}": value for variable, value in variables.items()}
        return windows([*WINE, "cmd", "/c", f"Z:{starter}".replace("/", "\\")], SCRIPT=name, **given)


def expect(result, code, text):
    assert result[0] == code and text in result[1], f"Wanted code {code} and {text!r}, but got {result}"


def app():
    return folder("LOCALAPPDATA") / "xlpricing" / "app"


def addin():
    return folder("APPDATA") / "Microsoft" / "Excel" / "XLSTART" / "xlpricing.xlam"


def extracted(bundle):
    target = folder("LOCALAPPDATA") / "R&D (Zo\u00e9)!"
    shutil.rmtree(target, ignore_errors=True)
    with zipfile.ZipFile(bundle) as archive:
        archive.extractall(target)
    return target / "xlpricing"


def install(bundle):
    source = extracted(bundle)
    expect(double_click(source / "Install.cmd"), 0, "Installed")
    shutil.rmtree(source.parent)
    assert addin().is_file()


def doctor(_):
    """With a TEMP that no Western code page can spell, and another Python's settings."""
    with tempfile.TemporaryDirectory(prefix="\u674e", dir=folder("LOCALAPPDATA")) as made:
        temp = f"Z:{made}".replace("/", "\\") if WINE else made
        result = double_click(app() / "Doctor.cmd", TEMP=temp, TMP=temp, PYTHONHOME=temp)
    expect(result, 0, "ok      Test cell")


def upgrade(bundle):
    source, stale = extracted(bundle), app() / "of the older version.txt"
    stale.touch()
    damaged = source / "app" / "Lib" / "site-packages" / "udfs.py"
    whole = damaged.read_bytes()
    damaged.write_bytes(whole[:-9])
    expect(double_click(source / "Install.cmd"), 1, "missing or damaged")
    assert stale.exists()
    damaged.write_bytes(whole)
    expect(double_click(source / "Install.cmd"), 0, "Installed")
    shutil.rmtree(source.parent)
    assert not stale.exists()
    assert not list(app().parent.glob("app.*"))
    doctor(bundle)


def uninstall(_):
    expect(double_click(app() / "Uninstall.cmd"), 0, "has been removed")
    assert not addin().exists()
    assert not [*app().parent.glob("app*"), *app().parent.glob("xlpricing-dlls")]
    for key in KEYS:
        assert windows([*WINE, "reg", "query", key])[0] == 1, key


STEPS = {step.__name__: step for step in (install, doctor, upgrade, uninstall)}

if __name__ == "__main__":
    for name in sys.argv[2:] or STEPS:
        start = time.monotonic()
        STEPS[name](Path(sys.argv[1]))
        print(f"ok  bundle: {name} ({time.monotonic() - start:.0f} s)", flush=True)
