"""What the command line says when it is redirected, and when it cannot write a file."""

import errno
import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from xlpricing.core.errors import UserError
from xlpricing.files import guards


def test_redirected_output_keeps_letters_that_the_code_page_lacks():
    name = "\u0141\u00f3d\u017a \u674e.csv"
    done = subprocess.run(
        [sys.executable, "-m", "xlpricing", "price", name],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
    )
    assert f"{name} does not exist" in done.stderr.decode()


def test_an_invalid_name_is_called_that(tmp_path):
    with pytest.raises(UserError, match="not a valid file name"):
        guards.write_atomically(tmp_path / ("x" * 300), b"")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("name", ["what?.xlsx", "rates 12:30.xlsx", "a|b.xlsx", "NUL.xlsx"])
def test_on_windows_a_forbidden_name_is_refused_before_any_work(tmp_path, monkeypatch, name):
    monkeypatch.setattr(guards, "sys", SimpleNamespace(platform="win32"))
    guards.check_output(tmp_path / "contingency.xlsx", force=False)
    with pytest.raises(UserError, match="does not allow"):
        guards.check_output(tmp_path / name, force=False)


def test_only_a_file_that_cannot_be_replaced_may_be_open_elsewhere(tmp_path, monkeypatch):
    def refuse(source, target):
        raise PermissionError(errno.EACCES, "Access is denied", str(source), None, str(target))

    monkeypatch.setattr(Path, "replace", refuse)
    with pytest.raises(UserError, match="folder that you may write to"):
        guards.write_atomically(tmp_path / "book.xlsx", b"new")
    (tmp_path / "book.xlsx").touch()
    with pytest.raises(UserError, match="open in another program"):
        guards.write_atomically(tmp_path / "book.xlsx", b"new")
