"""Streaming a workbook's XML. Nothing is held but the cells, and entities are refused."""

from collections.abc import Callable
from typing import IO
from xml.parsers import expat

from league.importer.common import limits
from league.importer.common.findings import UnreadableFile

Attributes = dict[str, str]
_CHUNK = 4 * limits.MEGABYTE
# Far beyond any real workbook. They bound the memory that a crafted file can take.
_DEEPEST, _MOST_ELEMENT_NAMES = 100, 10_000


class _LocalNames(dict[str, str]):
    """Gives an element's name without its prefix, worked out once for each name."""

    def __missing__(self, name: str) -> str:
        if len(self) > _MOST_ELEMENT_NAMES:
            raise ValueError("No workbook has this many kinds of element.")
        self[name] = name.rpartition(":")[2]
        return self[name]


class CellText:
    """A base for handlers: gathers text into `value` while `listening`, to just past a cell's limit."""

    value = ""
    listening = False

    def text(self, text: str) -> None:
        if self.listening and len(self.value) <= limits.CELL_LENGTH:
            self.value += text


def attribute(attributes: Attributes, name: str, default: str = "") -> str:
    """The attribute's value, whatever its prefix."""
    return next((value for key, value in attributes.items() if key.rpartition(":")[2] == name), default)


def stream(
    file: IO[bytes],
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] = lambda tag: None,
    text: Callable[[str], None] | None = None,
    encoding: str | None = None,
) -> None:
    """Call the handlers with each element's name, without its prefix."""
    local = _LocalNames()
    depth = started = 0

    def on_start(name: str, attributes: Attributes) -> None:
        nonlocal depth, started
        depth += 1
        started += 1
        if depth > _DEEPEST:
            raise ValueError("No workbook is nested this deep.")
        start(local[name], attributes)

    def on_end(name: str) -> None:
        nonlocal depth
        depth -= 1
        end(local[name])

    def refuse(*_: object) -> None:
        raise ValueError("No workbook has a document type.")

    parser = expat.ParserCreate(encoding)
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = on_start, on_end
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = text, refuse
    with file:
        while chunk := file.read(_CHUNK):
            before = started
            parser.Parse(chunk, False)
            if started > limits.XML_ELEMENTS:
                raise UnreadableFile("A sheet has more cells than can be read. Save it as .csv.")
            if started == before and len(chunk) == _CHUNK:
                raise UnreadableFile(f"A cell holds more than {limits.CELL_LENGTH:,} characters.")
    parser.Parse(b"", True)
