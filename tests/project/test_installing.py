"""The package as a stranger gets it: built, installed into a new environment, and run away from the checkout."""

import os
import shutil
import subprocess
import sys
import tomllib
import venv
from pathlib import Path

import pytest
from oletools.olevba import VBA_Parser
from support import ROOT

pytestmark = pytest.mark.install
ENVIRONMENT = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}


def output(*command, cwd):
    done = subprocess.run(command, cwd=cwd, env=ENVIRONMENT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def from_wheel(source):
    """On the oldest Python, every dependency is held at its lower bound."""
    output(sys.executable, "-m", "build", "--outdir", "dist", cwd=source)
    wanted = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    oldest = [each.replace(">=", "==") for each in wanted] if sys.version_info[:2] == (3, 11) else []
    return [*(source / "dist").glob("*.whl"), *oldest]


def from_git(source):
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false")
    for command in (("init",), ("add", "."), (*author, "commit", "-m", "Source")):
        output("git", *command, cwd=source)
    return [f"git+{source.as_uri()}"]


@pytest.fixture(scope="module", params=[from_wheel, from_git])
def installed(request, tmp_path_factory):
    """Runs a program of the new environment, in an empty folder."""
    source, home, work = (tmp_path_factory.mktemp(name) for name in ("source", "environment", "work"))
    shutil.copytree(ROOT / "xlpricing", source / "xlpricing", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", "udfs.py", ".gitignore", ".gitattributes"):
        shutil.copy(ROOT / name, source)
    venv.create(home, with_pip=True)
    programs = home / ("Scripts" if sys.platform == "win32" else "bin")

    def run(program, *arguments):
        return output(programs / program, *arguments, cwd=work)

    run("python", "-m", "pip", "install", "--quiet", "--no-compile", *request.param(source))
    shutil.rmtree(source, ignore_errors=True)
    run.home, run.work = home, work
    run.demo = run("xlpricing", "demo")
    return run


def test_demo(installed):
    assert all(figure in installed.demo for figure in ("253,040.44", "257,009.30", "253,121.70", "0.37553"))
    written = {path.name for path in (installed.work / "xlpricing-demo").iterdir()}
    assert written == {path.name for path in (ROOT / "workbooks").glob("*.xlsx")}


def test_udfs(installed):
    code = "import udfs; print(udfs.__file__); print(udfs.ICAPM_UPM(0.05, 0.08, 0, 1.18, 1.3, 0.34, 0.272))"
    path, margin = installed("python", "-c", code).splitlines()
    assert installed.home.name in path
    assert round(float(margin), 4) == -0.0492


def test_the_types_are_installed(installed):
    package = Path(installed("python", "-c", "import xlpricing; print(*xlpricing.__path__)").strip())
    assert installed.home.name in package.parts
    for name in ("py.typed", "_signatures.pyi"):
        assert (package / name).read_bytes() == (ROOT / "xlpricing" / name).read_bytes()


def test_build_addin(installed):
    installed("xlpricing", "build-addin", "-o", "addin.xlam")
    parser = VBA_Parser(str(installed.work / "addin.xlam"))
    assert any("Function DCF_PREMIUM(" in source for *_, source in parser.extract_macros())


def test_filing(installed):
    installed("xlpricing", "new", "inputs.xlsx")
    installed("xlpricing", "filing", "inputs.xlsx", "-o", "filing.xlsx")
    assert (installed.work / "filing.xlsx").read_bytes().startswith(b"PK")


@pytest.mark.office
def test_calc(installed):
    """The self-test calls every function, so this also runs all of them on the oldest dependencies."""
    assert installed("xlpricing", "calc", "xlpricing-demo/selftest.xlsx", "--cell", "result").split() == ["PASS"]
