"""While a command works, a terminal shows a line with its step and its time. A file or a pipe gets none."""

import functools
import sys
from collections.abc import Callable
from typing import Any

import typer

_shown: Any = None


def _display() -> Any:
    from rich.console import Console
    from rich.progress import Progress, SpinnerColumn, TextColumn, TimeElapsedColumn

    display = Progress(
        SpinnerColumn("line"),
        TextColumn("{task.description}", markup=False),
        TimeElapsedColumn(),
        console=Console(stderr=True),
        transient=True,
        redirect_stdout=False,
        redirect_stderr=False,
        refresh_per_second=4,
    )
    display.add_task("", total=None)
    return display


def step(doing: str) -> None:
    """Show what the command now does, until the next step or the next thing that it says."""
    global _shown
    if sys.stderr and sys.stderr.isatty():
        _shown = _shown or _display()
        _shown.update(_shown.task_ids[0], description=doing)
        _shown.start()
        _shown.refresh()


def clear() -> None:
    if _shown:
        _shown.stop()


def say(text: str, err: bool = False) -> None:
    clear()
    typer.echo(text, err=err)


def with_progress(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def shown(**arguments: Any) -> None:
        try:
            step("Starting")
            command(**arguments)
        finally:
            clear()

    return shown
