"""Install, uninstall and doctor, on a temporary profile folder and a stand-in for the registry."""

import sys
from dataclasses import replace
from importlib import metadata
from pathlib import Path

import pytest
from support import run

from xlpricing.core.errors import UserError
from xlpricing.hosts.doctor import PROBLEM, check_excel
from xlpricing.hosts.excel import windows
from xlpricing.hosts.excel.install import SETTINGS_KEY, addin_path, install

OFFICE = r"HKCU\Software\Microsoft\Office\16.0"


class Registry(dict):
    def read(self, key, name):
        return self.get((key, name))

    def write(self, key, name, value):
        self[key, name] = value

    def delete(self, key):
        for entry in [entry for entry in self if entry[0] == key]:
            del self[entry]


@pytest.fixture
def pc(tmp_path, monkeypatch):
    home = tmp_path / "Zo\u00eb O'Brien"
    folders = {"USERPROFILE": str(home), "APPDATA": str(home / "Roaming"), "LOCALAPPDATA": str(home / "Local")}
    made = windows.Pc(
        folders, Registry({(rf"{OFFICE}\Excel\Options", "OPEN"): "/R solver.xlam"}), lambda: False, "cp1252"
    )
    monkeypatch.setattr(windows, "this_pc", lambda: made)
    return made


@pytest.fixture
def installed(pc, tmp_path):
    install(pc, sys.executable)
    for bits in (32, 64):
        (tmp_path / f"xlwings{bits}-{metadata.version('xlwings')}.dll").touch()
    pc.registry.write(SETTINGS_KEY, "DllFolder", str(tmp_path))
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
    for dll in tmp_path.glob("*.dll"):
        dll.unlink()
    wrong = tmp_path / "python"
    wrong.write_text("#!/bin/sh\necho No module named udfs >&2\nexit 1\n")
    wrong.chmod(0o755)
    installed.registry.write(SETTINGS_KEY, "Interpreter", str(wrong))
    assert list(problems(installed)) == ["Interpreter", "xlwings DLL", "Office edition", "OneDrive"]
