"""The parts of an Office package, found by its relationships and not by their usual names."""

import posixpath
from typing import IO, NamedTuple
from urllib.parse import unquote
from zipfile import ZipFile

from league.importer.common import limits
from league.importer.files.xmlstream import Attributes, stream


class Relationship(NamedTuple):
    """`kind` is the last word of the relationship's type, which strict and transitional OOXML share."""

    kind: str
    path: str


def _key(path: str) -> str:
    """Part names ignore case, and some writers on Windows part them with backslashes."""
    return posixpath.normpath("/" + unquote(path).replace("\\", "/").lstrip("/"))[1:].casefold()


class Package:
    def __init__(self, archive: ZipFile) -> None:
        self._archive = archive
        self._members = {_key(member.filename): member for member in archive.infolist()}

    def __contains__(self, path: str) -> bool:
        return _key(path) in self._members

    @property
    def paths(self) -> list[str]:
        return sorted(self._members)

    def open(self, path: str) -> IO[bytes]:
        return self._archive.open(self._members[_key(path)])

    def elements(self, path: str, *tags: str) -> dict[str, list[Attributes]]:
        """The attributes of every element with one of these tags, in a part."""
        found: dict[str, list[Attributes]] = {tag: [] for tag in tags}

        def start(tag: str, attributes: Attributes) -> None:
            if tag in found and len(found[tag]) < limits.ROWS:
                found[tag].append(attributes)

        stream(self.open(path), start)
        return found

    def links(self, path: str = "") -> dict[str, Relationship]:
        """What a part refers to inside the package, by ID. With no `path`, what the package itself does."""
        folder, name = posixpath.split(path)
        listed = posixpath.join(folder, "_rels", f"{name}.rels")
        return {
            link["Id"]: Relationship(
                link["Type"].rpartition("/")[2],
                _key(posixpath.join("/", folder, link["Target"].replace("\\", "/"))),
            )
            for link in self.elements(listed, "Relationship")["Relationship"]
            if link.get("TargetMode") != "External"
        }

    def main_part(self) -> str:
        """The path of the document itself, or a blank if the package names none."""
        links = self.links().values() if "_rels/.rels" in self else ()
        return next((link.path for link in links if link.kind == "officeDocument" and link.path in self), "")
