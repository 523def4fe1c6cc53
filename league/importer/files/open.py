"""A file's bytes, recognised by content and read into grids."""

import io
import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path
from xml.parsers.expat import ExpatError

from league.importer.common import limits
from league.importer.common.findings import Log, Place, UnreadableFile
from league.importer.common.text import clean, one_line
from league.importer.files.cells import CellLimits, Grid
from league.importer.files.chat_list import read_chat_list
from league.importer.files.decoding import decode
from league.importer.files.delimited import read_delimited
from league.importer.files.markup import read_html, read_xml_2003
from league.importer.files.ods import read_ods
from league.importer.files.package import Package
from league.importer.files.xls import read_xls
from league.importer.files.xlsx import read_xlsx

SAVE_AS = "Open it in a spreadsheet program and save it as .xlsx or .csv."
DAMAGED = "The file is damaged or was cut short. Download or save it again."
PROTECTED = "The file is protected by a password. Save a copy without the password and use that."
DOCUMENT = "This is a document, not a spreadsheet. Copy its table and paste the cells."
_START_LENGTH = 4000  # Markup names its kind within this many characters.
_FILE_NAME_LENGTH = 120  # A longer name keeps its end, which has the extension.
_ENCRYPTED_FLAG = 1
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OTHER_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF8": "a picture",
    b"{\\rtf": "a text document",
    b"\x1f\x8b": "a compressed archive",
    b"Rar!": "a compressed archive",
    b"7z\xbc\xaf": "a compressed archive",
    b"SQLite format": "a database",
}
# What parsers raise on a workbook whose insides are not as its format says.
_BROKEN = (
    zipfile.BadZipFile,
    zlib.error,
    ExpatError,
    EOFError,
    LookupError,
    ValueError,
    OverflowError,
    OSError,
    RuntimeError,
)


@dataclass
class Source:
    """A file to read. `grids` keeps a workbook's cells once read, to spare a second reading."""

    name: str
    data: bytes
    grids: list[Grid] | None = None

    def __post_init__(self) -> None:
        self.name = one_line(clean(self.name))[-_FILE_NAME_LENGTH:] or "file"

    @classmethod
    def from_path(cls, path: str | Path) -> "Source":
        try:
            with Path(path).open("rb") as file:
                return cls(Path(path).name, file.read(limits.FILE_BYTES + 1))
        except OSError as error:
            raise UnreadableFile(f"{path} cannot be opened: {error.strerror}.") from None


def check_size(size: int) -> None:
    if size > limits.FILE_BYTES:
        raise UnreadableFile(limits.FILE_TOO_LARGE)


def check_total(sizes: list[int]) -> None:
    if len(sizes) > limits.FILES:
        raise UnreadableFile(limits.TOO_MANY_FILES)
    if sum(sizes) > limits.UPLOAD_BYTES:
        raise UnreadableFile(limits.UPLOAD_TOO_LARGE)


def read_grids(source: Source, budget: CellLimits, log: Log, encoding: str = "") -> list[Grid]:
    """Read a file's sheets, whatever its name says that it is. Raises `UnreadableFile`."""
    if source.grids is not None:
        budget.spend(sum(len(row) for grid in source.grids for row in grid.rows.values()))
        return source.grids
    data = source.data
    check_size(len(data))
    if data.startswith((_ZIP, _OLE)):
        try:
            source.grids = _read_zip(data, budget) if data.startswith(_ZIP) else _read_ole(data, budget)
        except _BROKEN:
            raise UnreadableFile(DAMAGED) from None
        return source.grids
    if source.name.lower().endswith(".evenside"):
        raise UnreadableFile("This is a league's archive. Use Restore a league, on the start page.")
    for start, kind in _OTHER_KINDS.items():
        if data.startswith(start):
            raise UnreadableFile(f"This is {kind}, not a spreadsheet. Use an .xlsx, .xls, .ods or .csv file.")
    return _read_text(decode(data, encoding, log, Place(source.name)), budget)


def _read_text(text: str, budget: CellLimits) -> list[Grid]:
    start = text[:_START_LENGTH].lstrip().lower()
    if not text.strip():
        raise UnreadableFile("The file is empty.")
    if (
        start.startswith("<")
        and "urn:schemas-microsoft-com:office:spreadsheet" in start
        and "<html" not in start
    ):
        try:
            return read_xml_2003(text, budget)
        except _BROKEN:
            raise UnreadableFile(DAMAGED) from None
    if start.startswith("<") and "opendocument:xmlns:office" in start:
        try:
            if grids := read_ods(io.BytesIO(text.lstrip().encode()), budget):
                return grids
        except _BROKEN:
            raise UnreadableFile(DAMAGED) from None
    if re.match(r"<(!doctype|\?xml|html|head|body|table|meta|div|style|!--)", start):
        if grids := read_html(text, budget):
            return grids
        raise UnreadableFile("This is a web page or XML with no table in it, not a spreadsheet.")
    if re.match(r'\[?\s*\{\s*"', start):
        if "doc_id" in start:
            raise UnreadableFile("This is a shortcut to a Google sheet. In Sheets, use File > Download.")
        raise UnreadableFile("This is JSON, not a spreadsheet. Use an .xlsx, .xls, .ods or .csv file.")
    return [read_chat_list(text, budget) or read_delimited(text, budget)]


def _read_zip(data: bytes, budget: CellLimits) -> list[Grid]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # zipfile never unpacks more than a member declares, so the declared sizes can be relied on.
        budget.unpacked += sum(member.file_size for member in archive.infolist())
        if budget.unpacked > limits.UNPACKED_BYTES:
            raise UnreadableFile(
                f"Unpacked, this is more than {limits.UNPACKED_BYTES // limits.MEGABYTE} MB, the most that "
                "can be read. Save the sheet that you need as .csv."
            )
        package = Package(archive)
        names = set(package.paths)
        if any(member.flag_bits & _ENCRYPTED_FLAG for member in archive.infolist()):
            raise UnreadableFile(PROTECTED)
        if any(
            member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            for member in archive.infolist()
        ):
            raise UnreadableFile(f"The file is packed in a way that spreadsheets are not. {SAVE_AS}")
        if "META-INF/manifest.xml" in package:
            with package.open("META-INF/manifest.xml") as manifest:
                if b"encryption-data" in manifest.read(limits.MEGABYTE):
                    raise UnreadableFile(PROTECTED)
        if "content.xml" in names and (grids := read_ods(package.open("content.xml"), budget)):
            return grids
        usual = (name for name in package.paths if re.fullmatch(r"xl/workbook\d*\.xml", name))
        book = package.main_part() or next(usual, "")
        if book and not book.endswith(".bin") and (grids := read_xlsx(package, book, budget)):
            return grids
    if "xl/workbook.bin" in names or any(name.endswith(".iwa") for name in names):
        raise UnreadableFile(f"Apple Numbers and .xlsb files cannot be read. {SAVE_AS}")
    if names & {"word/document.xml", "ppt/presentation.xml", "content.xml"}:
        raise UnreadableFile(DOCUMENT)
    if any(name.startswith("xl/") for name in names):
        raise UnreadableFile(DAMAGED)
    raise UnreadableFile("This is a zip archive, not a spreadsheet. Unpack it and use the files inside.")


def _read_ole(data: bytes, budget: CellLimits) -> list[Grid]:
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise UnreadableFile(PROTECTED)
    if "WordDocument".encode("utf-16-le") in data and "Workbook".encode("utf-16-le") not in data:
        raise UnreadableFile(DOCUMENT)
    try:
        return read_xls(data, budget)
    except UnreadableFile:
        raise
    except Exception as error:  # On damaged input xlrd raises anything, down to failed assertions.
        raise UnreadableFile(PROTECTED if "encrypted" in str(error) else DAMAGED) from None
