"""What goes into the private profile: a Basic wrapper for each function, our scripts, and settings."""

from importlib.resources import files
from pathlib import Path
from xml.sax.saxutils import escape

from xlpricing.cells.catalogue import CATALOGUE

START_MACRO = "macro:///Standard.Module1.XlpRunJob"
_SETTINGS = {
    "Office.Calc/Formula/Load": {"OOXMLRecalcMode": "0", "ODFRecalcMode": "0"},
    "Office.Common/Misc": {"ShowTipOfTheDay": "false", "FirstRun": "false"},
    "Office.Common/Security/Scripting": {"BlockUntrustedRefererLinks": "true"},
    "Setup/Office": {"ooSetupInstCompleted": "true"},
    "Setup/Product": {
        "ooSetupLastVersion": "99.9",
        "LastTimeGetInvolvedShown": "4102444800",
        "LastTimeDonateShown": "4102444800",
    },
}
_ENTRY = "from xlpricing_embedded import jobs, link\n\ncall, run_job = link.call, jobs.run_job\n"


def basic_module() -> str:
    """The arguments are numbered, because one that is a Basic keyword hangs the whole module.

    Each wrapper has a spare argument, since Basic would drop one too many without a word.
    """
    lines = [files(__package__).joinpath("bridge.bas").read_text("utf-8")]
    for name, function in CATALOGUE.items():
        count = len(function.arguments)
        lines += [
            f"Function {name}({', '.join(f'Optional a{index}' for index in range(count + 1))})",
            f"    Dim values({count})",
            *(f"    If Not IsMissing(a{index}) Then values({index}) = a{index}" for index in range(count + 1)),
            f'    {name} = XlpCall("{name}", values)',
            "End Function",
        ]
    return "\n".join(lines)


def fill(profile: Path) -> None:
    """LibreOffice must have initialised the profile already, or it overwrites the Basic."""
    user = profile / "user"
    module = (
        '<script:module xmlns:script="http://openoffice.org/2000/script"'
        ' script:name="Module1" script:language="StarBasic">'
    )
    (user / "basic/Standard/Module1.xba").write_text(f"{module}{escape(basic_module())}</script:module>", "utf-8")
    package = user / "Scripts/python/pythonpath/xlpricing_embedded"
    package.mkdir(parents=True)
    for script in files(__package__).joinpath("embedded").iterdir():
        if script.name.endswith(".py"):
            (package / script.name).write_bytes(script.read_bytes())
    (user / "Scripts/python/xlpricing_entry.py").write_text(_ENTRY, "utf-8")
    items = "".join(
        f'<item oor:path="/org.openoffice.{path}">'
        f'<prop oor:name="{name}" oor:op="fuse"><value>{value}</value></prop></item>'
        for path, settings in _SETTINGS.items()
        for name, value in settings.items()
    )
    (user / "registrymodifications.xcu").write_text(
        f'<oor:items xmlns:oor="http://openoffice.org/2001/registry">{items}</oor:items>', "utf-8"
    )
