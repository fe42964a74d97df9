"""A terminal shows a command's steps, and is left with only what the command says."""

import contextlib
import json
import os
import re
import subprocess
import sys

import pytest

pty = pytest.importorskip("pty")
COMMAND = [sys.executable, "-m", "xlpricing"]
ERASE = "\x1b[2K"


def on_a_terminal(folder, *arguments):
    """What the terminal was sent as the standard error, and what went to a file as the standard output."""
    ours, theirs = pty.openpty()
    with (folder / "output.txt").open("wb") as output:
        environment = os.environ | {"TERM": "xterm", "COLUMNS": "100"}
        process = subprocess.Popen(
            [*COMMAND, *arguments], cwd=folder, stdout=output, stderr=theirs, env=environment
        )
    os.close(theirs)
    sent = b""
    with contextlib.suppress(OSError), open(ours, "rb", buffering=0) as terminal:
        while chunk := terminal.read(4096):
            sent += chunk
    process.wait()
    return sent.decode(), (folder / "output.txt").read_text()


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "Auto [red].csv").write_text(
        "losses,70\nexpenses,25\nfunds_coef,1.2\nrisk_free,5%\nuw_beta,0\nmarket_premium,8%\n"
    )
    return tmp_path


def test_a_filing_shows_each_line_and_then_clears_it(folder):
    shown, said = on_a_terminal(folder, "filing", "Auto [red].csv", "-o", "filing.xlsx")
    assert re.search(r"Reading Auto \[red\]\.csv.*Line 1 of 1: Auto \[red\].*Writing filing\.xlsx", shown, re.S)
    assert "Writing" not in shown.rpartition(ERASE)[2]
    assert said == "Wrote filing.xlsx\n"


def test_redirected_output_holds_no_progress(folder):
    shown, said = on_a_terminal(folder, "price", "Auto [red].csv", "--json")
    assert "Pricing Auto" in shown
    assert json.loads(said)["lines"][0]["models"]["ICAPM"]["upm"] == pytest.approx(-1.2 * 0.05)
    piped = subprocess.run(
        [*COMMAND, "price", "Auto [red].csv", "--json"], cwd=folder, capture_output=True, text=True
    )
    assert (piped.stdout, piped.stderr) == (said, "")


def test_an_error_stands_alone_with_the_cursor_back(folder):
    shown, _ = on_a_terminal(folder, "price", "absent.csv")
    assert shown.rpartition(ERASE)[2].startswith("Error: absent.csv does not exist")
    assert shown.rindex("\x1b[?25h") > shown.rindex("\x1b[?25l")
