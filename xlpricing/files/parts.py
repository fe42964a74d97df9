"""A workbook's package: its parts, how they are related, and changing some while the rest keep their bytes."""

import posixpath
import zipfile
from typing import Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from xlpricing.files.guards import repacked

Element = Any  # lxml has no type hints.
CONTENT_TYPES = "[Content_Types].xml"


class Relation(NamedTuple):
    """``kind`` is the last word of the type. ``target`` is a part's name, or an address outside the package."""

    id: str
    kind: str
    target: str
    element: Element


def parsed(data: bytes) -> Element:
    return etree.fromstring(data, etree.XMLParser(resolve_entities=False))


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def child(parent: Element, tag: str, /, **attributes: str) -> Element:
    """A new last child, in its parent's namespace."""
    return etree.SubElement(parent, etree.QName(etree.QName(parent).namespace, tag), attributes)


def relation_id(element: Element) -> str:
    return next((value for key, value in element.items() if key.endswith("}id")), "")


def _relations_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _written(root: Element) -> bytes:
    return etree.tostring(root.getroottree(), xml_declaration=True, encoding="UTF-8", standalone=True)


class Package:
    """Change a part by changing the tree that ``xml`` gives. The part named "" is the package itself."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._trees: dict[str, Element] = {}
        self.names = set(archive.namelist())
        self.workbook = self.related("", "officeDocument")[0].target

    def read(self, part: str) -> bytes:
        return self._archive.read(part)

    def xml(self, part: str) -> Element:
        if part not in self._trees:
            self._trees[part] = parsed(self.read(part))
        return self._trees[part]

    def related(self, part: str, *kinds: str) -> list[Relation]:
        """A part's relations, of some kinds or of all."""
        if _relations_part(part) not in self.names:
            return []
        found = []
        for element in self.xml(_relations_part(part)).iterfind("{*}Relationship"):
            target = element.get("Target")
            if element.get("TargetMode") != "External":
                target = posixpath.normpath(posixpath.join("/", posixpath.dirname(part), target)).lstrip("/")
                target = target if target in self.names else unquote(target)
            found.append(Relation(element.get("Id"), element.get("Type").rpartition("/")[2], target, element))
        return [relation for relation in found if not kinds or relation.kind in kinds]

    def sheets(self) -> dict[str, str]:
        """Each sheet's part by the sheet's name, in the workbook's order."""
        targets = {relation.id: relation.target for relation in self.related(self.workbook)}
        listed = self.xml(self.workbook).iterfind("{*}sheets/{*}sheet")
        return {sheet.get("name"): targets.get(relation_id(sheet), "") for sheet in listed}

    def add(self, source: str, relation_type: str, part: str, content_type: str, root: Element) -> str:
        """Add a part, and return the id by which ``source`` knows it."""
        taken = {relation.id for relation in self.related(source)}
        free = next(f"rId{number}" for number in range(1, len(taken) + 2) if f"rId{number}" not in taken)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(source)}")
        child(self.xml(_relations_part(source)), "Relationship", Id=free, Type=relation_type, Target=target)
        child(self.xml(CONTENT_TYPES), "Override", PartName=f"/{part}", ContentType=content_type)
        self.names.add(part)
        self._trees[part] = root
        return free

    def _reachable(self) -> set[str]:
        found, waiting = set(), [""]
        while waiting:
            if (part := waiting.pop()) not in found:
                found |= {part, _relations_part(part)}
                waiting += [relation.target for relation in self.related(part) if relation.target in self.names]
        return found

    def remove(self, relation: Relation) -> None:
        """Remove a relation, and the parts to which nothing else leads."""
        before = self._reachable()
        relation.element.getparent().remove(relation.element)
        gone = before - self._reachable()
        self.names -= gone
        endings = {name.rpartition(".")[2] for name in gone} - {name.rpartition(".")[2] for name in self.names}
        for entry in list(self.xml(CONTENT_TYPES)):
            if entry.get("PartName", "")[1:] in gone or entry.get("Extension") in endings:
                entry.getparent().remove(entry)

    def to_bytes(self) -> bytes:
        def part(name: str) -> bytes | None:
            if name not in self.names:
                return None
            old = self.read(name)
            if name not in self._trees:
                return old
            new = _written(self._trees[name])
            return old if new == _written(parsed(old)) else new

        added = sorted(self.names - set(self._archive.namelist()))
        return repacked(self._archive, part, {name: _written(self._trees[name]) for name in added})
