"""The installed packages that xlpricing needs: which they are, their files and their licences."""

import re
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path, PurePosixPath

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from xlpricing.core.errors import UserError

SITE_PACKAGES = "Lib/site-packages"
# Large test suites; xlwings' paid part, which we neither use nor may pass on; and where this PC got the package.
_LEFT_OUT = re.compile(
    r"(pandas|scipy|statsmodels)/(.*/)?tests/|xlwings/(pro/|xlwingslib\.)|(.*/)?__pycache__/|.*/direct_url\.json"
)
_LICENCE = re.compile(r"(.*/)?(licen[cs]e|copying|notice)[^/]*|[^/]*\.dist-info/licenses/.*", re.IGNORECASE)


def dependencies(name: str) -> list[metadata.Distribution]:
    """All that a package needs on this system, directly or not, without its own extras."""
    found: dict[str, metadata.Distribution] = {}
    waiting, seen = [(name, "")], set()
    while waiting:
        wanted = needed, extra = waiting.pop()
        if wanted in seen:
            continue
        seen.add(wanted)
        try:
            found[needed] = metadata.distribution(needed)
        except metadata.PackageNotFoundError:
            raise UserError(
                f"{needed} is not installed in this Python. Install xlpricing again with pip."
            ) from None
        for requirement in map(Requirement, found[needed].requires or []):
            if requirement.marker is None or requirement.marker.evaluate({"extra": extra}):
                waiting += [(canonicalize_name(requirement.name), each) for each in ("", *requirement.extras)]
    return [found[needed] for needed in sorted(found) if needed != name]


def package_files(package: metadata.Distribution) -> Iterator[tuple[str, Path]]:
    """Each file's place in the bundle's Python, and its place here. Launchers stay behind."""
    if not package.files:
        raise UserError(f"{package.name} has no list of its files. Install it again with pip.")
    for file in package.files:
        name, source = file.as_posix(), Path(str(file.locate()))
        if name.startswith("../"):
            if file.suffix == ".dll":
                yield file.name, source
        elif not _LEFT_OUT.match(name):
            yield f"{SITE_PACKAGES}/{name}", source


def licence(package: metadata.Distribution) -> str:
    """Its licence files in full, under its name and version."""
    texts = [
        f"--- {name.removeprefix(SITE_PACKAGES + '/')}\n{source.read_text('utf-8', errors='replace')}"
        for name, source in package_files(package)
        if _LICENCE.fullmatch(name.removeprefix(SITE_PACKAGES + "/"))
        and PurePosixPath(name).suffix not in (".py", ".pyi", ".pyd")
    ]
    declared = package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or []
    return "\n\n".join([f"===== {package.name} {package.version}", *(texts or declared)])
