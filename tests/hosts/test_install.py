"""Install, uninstall and doctor, on a temporary profile folder and a stand-in for the registry."""

import sys
from dataclasses import replace
from importlib import metadata
from pathlib import Path
from types import SimpleNamespace

import pytest
from support import run

from xlpricing.core.errors import UserError
from xlpricing.hosts.doctor import PROBLEM, check_excel
from xlpricing.hosts.excel import dlls, windows
from xlpricing.hosts.excel.install import SETTINGS_KEY, addin_path, install, uninstall

OFFICE = r"HKCU\Software\Microsoft\Office\16.0"


class Registry(dict):
    def read(self, key, name):
        return self.get((key, name))

    def write(self, key, name, value):
        self[key, name] = value

    def delete(self, key):
        for entry in [entry for entry in self if entry[0] == key]:
            del self[entry]


def ship_xlwings(folder, monkeypatch, version):
    """xlwings has DLLs only on Windows."""
    for bits in (32, 64):
        (folder / f"xlwings{bits}-{version}.dll").write_text(f"{bits} bits of {version}")
    monkeypatch.setattr(dlls, "metadata", SimpleNamespace(version=lambda _: version, files=lambda _: []))
    monkeypatch.setattr(dlls, "sys", SimpleNamespace(prefix=str(folder)))


def dll_folder(pc):
    return Path(pc.registry.read(SETTINGS_KEY, "DllFolder"))


@pytest.fixture
def pc(tmp_path, monkeypatch):
    home = tmp_path / "Zo\u00eb O'Brien"
    folders = {"USERPROFILE": str(home), "APPDATA": str(home / "Roaming"), "LOCALAPPDATA": str(home / "Local")}
    made = windows.Pc(
        folders, Registry({(rf"{OFFICE}\Excel\Options", "OPEN"): "/R solver.xlam"}), lambda: False, "cp1252"
    )
    monkeypatch.setattr(windows, "this_pc", lambda: made)
    ship_xlwings(tmp_path, monkeypatch, metadata.version("xlwings"))
    return made


@pytest.fixture
def installed(pc):
    install(pc, sys.executable)
    return pc


def problems(pc):
    return {finding.subject: finding for finding in check_excel(pc) if finding.status == PROBLEM}


def test_installing_twice_and_uninstalling_leave_other_addins_alone(pc):
    other, before = addin_path(pc).with_name("other.xlam"), dict(pc.registry)
    other.parent.mkdir(parents=True)
    other.write_text("theirs")
    assert [run("install").code for _ in range(2)] == [0, 0]
    assert sorted(path.name for path in other.parent.iterdir()) == ["other.xlam", "xlpricing.xlam"]
    assert Path(pc.registry.read(SETTINGS_KEY, "Interpreter")).parent == Path(sys.executable).absolute().parent
    assert all(key.startswith("HKCU") for key, _ in pc.registry)
    assert "Removed" in run("uninstall").out
    assert "not installed" in run("uninstall").out
    assert (list(other.parent.iterdir()), other.read_text(), pc.registry) == ([other], "theirs", before)


@pytest.mark.parametrize("command", ["install", "uninstall"])
def test_a_running_excel_gets_a_message(installed, monkeypatch, command):
    before = addin_path(installed).read_bytes()
    monkeypatch.setattr(windows, "this_pc", lambda: replace(installed, excel_is_running=lambda: True))
    assert "Excel is running" in run(command).err
    assert addin_path(installed).read_bytes() == before


def test_a_path_with_accents_installs_and_one_that_xlwings_cannot_start_is_refused(pc):
    assert install(pc, "C:\\Zo\u00eb O'Brien\\pythonw.exe").is_file()
    with pytest.raises(UserError, match="plain name"):
        install(pc, "C:\\\u674e\\pythonw.exe")


def test_after_an_upgrade_of_xlwings_the_fixed_and_released_names_hold_the_new_dlls(
    installed, tmp_path, monkeypatch
):
    ship_xlwings(tmp_path, monkeypatch, "0.99.0")
    install(installed, sys.executable)
    assert {path.name: path.read_text() for path in dll_folder(installed).iterdir()} == {
        "xlpricing64.dll": "64 bits of 0.99.0",
        "xlwings64-0.37.8.dll": "64 bits of 0.99.0",
        "xlpricing32.dll": "32 bits of 0.99.0",
        "xlwings32-0.37.8.dll": "32 bits of 0.99.0",
    }
    uninstall(installed)
    assert list(installed.folder("LOCALAPPDATA").iterdir()) == []


def test_uninstalling_the_released_settings_leaves_xlwings_its_own_dlls(pc, tmp_path, monkeypatch):
    ship_xlwings(tmp_path, monkeypatch, "0.37.8")
    pc.registry.write(SETTINGS_KEY, "DllFolder", str(tmp_path))
    uninstall(pc)
    assert (tmp_path / "xlwings64-0.37.8.dll").is_file()


def test_without_xlwings_dlls_nothing_is_installed(pc, tmp_path):
    next(tmp_path.glob("xlwings32*")).unlink()
    assert "force-reinstall xlwings" in run("install").err
    assert not pc.folder("USERPROFILE").exists()


def test_a_user_whose_name_vba_cannot_spell_gets_paths_that_it_can(pc, tmp_path):
    pc.environment["LOCALAPPDATA"] = str(tmp_path / "\u674e")
    install(pc, str(tmp_path / "Python" / "pythonw.exe"))
    assert dll_folder(pc).parent == tmp_path / "Python"
    uninstall(pc)
    assert list((tmp_path / "Python").iterdir()) == []
    install(
        replace(pc, short_path=lambda path: path.replace("\u674e", "LI~1")), str(tmp_path / "\u674e" / "py.exe")
    )
    assert pc.registry.read(SETTINGS_KEY, "Interpreter") == str(tmp_path / "LI~1" / "py.exe")
    assert dll_folder(pc).is_relative_to(tmp_path / "LI~1")


def test_install_gives_pywin32_a_cache_outside_temp(pc, tmp_path, monkeypatch):
    (tmp_path / "win32com").mkdir()
    (tmp_path / "win32com" / "__init__.py").write_text("raise UnicodeError")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "win32com", raising=False)
    install(pc, sys.executable)
    assert (tmp_path / "win32com" / "gen_py").is_dir()


@pytest.mark.skipif(sys.platform == "win32", reason="This is the message elsewhere")
def test_elsewhere_install_says_what_to_use():
    result = run("install")
    assert result.code == 1
    assert "for Excel on Windows" in result.err
    assert "xlpricing open" in result.err


def test_doctor_passes_a_good_installation_and_fails_a_missing_one(installed, monkeypatch):
    monkeypatch.setenv("XLPRICING_SOFFICE", "absent")
    result = run("doctor")
    assert result.code == 0
    assert "apt-get install" in result.out
    run("uninstall")
    result = run("doctor")
    assert result.code == 1
    assert "Remedy: Close Excel and run: xlpricing install" in result.out


@pytest.mark.parametrize(
    ("key", "name", "value", "subject", "remedy"),
    [
        (SETTINGS_KEY, "Version", "0.1", "Add-in", "xlpricing install"),
        (SETTINGS_KEY, "Interpreter", "gone.exe", "Interpreter", "xlpricing install"),
        (SETTINGS_KEY, "XlwingsVersion", "0.1", "xlwings DLL", "xlpricing install"),
        (
            r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender\Windows Defender Exploit Guard\ASR\Rules",
            "d4f940ab-401b-4efc-aadc-ad5f3c50688a",
            "1",
            "Defender",
            "Ask IT",
        ),
        (rf"{OFFICE}\Excel\Security", "VBAWarnings", 4, "Macros", "Trust Center"),
        (r"HKCU\Software\Policies\Microsoft\Office\16.0\Excel\Security", "RequireAddinSig", 1, "Macros", "ask IT"),
    ],
)
def test_doctor_finds_each_fault_in_the_registry(installed, key, name, value, subject, remedy):
    installed.registry.write(key, name, value)
    found = problems(installed)
    assert list(found) == [subject]
    assert remedy in found[subject].remedy


def test_doctor_finds_each_fault_on_the_disk(installed, tmp_path):
    (installed.folder("LOCALAPPDATA") / "Packages" / "Microsoft.Office.Desktop_8wekyb3d8bbwe").mkdir(parents=True)
    installed.environment["PYTHONPATH"] = r"C:\Users\me\OneDrive - Acme\code"
    for dll in dll_folder(installed).glob("*.dll"):
        dll.unlink()
    wrong = tmp_path / "python"
    wrong.write_text("#!/bin/sh\necho No module named udfs >&2\nexit 1\n")
    wrong.chmod(0o755)
    installed.registry.write(SETTINGS_KEY, "Interpreter", str(wrong))
    assert list(problems(installed)) == ["Interpreter", "xlwings DLL", "Office edition", "OneDrive"]
