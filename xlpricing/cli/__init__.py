"""The ``xlpricing`` command. Each command imports what it needs, so that help and small commands start quickly."""

import atexit
import gc
import signal
import sys
from collections.abc import Callable
from typing import Annotated

import typer

import xlpricing
from xlpricing.cli import benchmarks, check, compare, excel, filing, new, office, portable, price, roll, templates
from xlpricing.cli.progress import with_progress
from xlpricing.core.errors import PricingError, UserError

app = typer.Typer(add_completion=False, no_args_is_help=True, pretty_exceptions_enable=False)

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # At the usual 700, collecting takes a fifth of the time of the imports.
_COMMANDS: dict[str, Callable[..., None]] = {
    "demo": templates.demo,
    "workbooks": templates.workbooks,
    "calc": office.calc,
    "open": office.open_live,
    "portable": portable.portable,
    "check": check.check,
    "price": price.price,
    "new": new.new,
    "filing": filing.filing,
    "compare": compare.compare,
    "roll": roll.roll,
    "benchmarks": benchmarks.benchmarks,
    "build-addin": excel.build_addin_file,
    "install": excel.install,
    "uninstall": excel.uninstall,
    "bundle": excel.bundle,
    "doctor": excel.doctor,
}
_HIDDEN = {"bundle-install": excel.bundle_install, "bundle-uninstall": excel.bundle_uninstall}
for _name, _command in (_COMMANDS | _HIDDEN).items():
    app.command(_name, hidden=_name in _HIDDEN)(with_progress(_command))


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"xlpricing {xlpricing.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    """Profit provisions, capital allocation and rate filing exhibits for property and casualty actuaries."""


def main() -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(143))  # So that LibreOffice and scratch files go too.
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            # Windows would write a file or a pipe in its code page, which may lack a letter of the company's name.
            stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="replace")
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)  # Python would search every module for garbage as it ends.
    try:
        app(prog_name="xlpricing")
    except (UserError, PricingError) as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(f"Error: {error.filename or 'A file'}: {error.strerror}.")
