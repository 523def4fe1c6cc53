"""Bytes to text: a byte-order mark, else strict UTF-8, else Windows' Western code page if it reads well."""

import codecs
import re

from league.english import listing
from league.importer.common.findings import Answer, Log, Place, UnreadableFile
from league.importer.common.text import clean, quoted

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = {
    "cp1252": "Western European",
    "mac_roman": "Western European, from a Mac",
    "cp850": "Western European, from MS-DOS",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1257": "Baltic",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
# What text in another code page looks like when read as Western: a run of accented letters, a capital or
# a sign inside a word, or a character that names hardly ever have.
_GARBLED = re.compile(r"[À-ÿ]{4}|[a-z][À-ÞŠŽŒŸ]|[^\W\d][¡-¬¯-³µ¶¸-¾‡ˆ‰‹›˜†‚„][^\W\d]|[ƒ¥\ufffd]|[a-z]‚")
# Two-byte letters make pairs of signs and accents, and a name in another alphabet has no plain letter at all.
_FOREIGN = re.compile(
    r"[¡-ª¬-º¼-¿×÷][¡-ÿ]{2}|[¡-ÿ]{2}[¢-ª¬-º¼-¾×÷]|(?<![!-~¡-ÿ])(?=[¡-ÿ]*[À-ÿ])[¡-ÿ]{2,}(?![!-~¡-ÿ])"
)
# What `surrogateescape` makes of the bytes that are not UTF-8.
_ESCAPED = re.compile("[\udc80-\udcff]")
# How much of a file's start is looked at: to judge its alphabet, to tell text from binary, to see UTF-16.
_SAMPLE, _BINARY_SAMPLE, _UTF16_SAMPLE = 200_000, 4096, 400
# Text may hold a few stray control characters: this many, or one in so many bytes. Binary data has more.
_STRAY_CONTROLS, _BYTES_PER_CONTROL = 4, 20


def decode(data: bytes, encoding: str, log: Log, place: Place) -> str:
    """Decode a text file. `encoding` is the organizer's choice, or blank to work it out."""
    encoding = encoding or _marked(data)
    if encoding:
        try:
            return data.decode(encoding).removeprefix("\ufeff")
        except LookupError:
            raise UnreadableFile(f"{quoted(encoding)} is not the name of an encoding.") from None
        except ValueError:
            raise UnreadableFile(
                f"The file is not whole {encoding} text. Save it again as CSV UTF-8."
            ) from None
    start = data[:_BINARY_SAMPLE].rstrip(b"\x00")
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19]", start))
    if controls > max(_STRAY_CONTROLS, len(start) // _BYTES_PER_CONTROL):
        raise UnreadableFile("This is not a spreadsheet. Use an .xlsx, .xls, .ods or .csv file.")
    text = data.decode("utf-8-sig", "surrogateescape")
    if not (stray := _ESCAPED.search(text)):
        if twice := re.search(r"\w*Ã[\xa1-\xbf]\w*", text):
            log.warn(f"Accents were garbled before this file was saved, as in {quoted(twice[0])}.", place)
        return text
    sample = text[:_SAMPLE]
    if len(re.findall("[\x80-\u024f\u2010-\u2027]", sample)) > len(_ESCAPED.findall(sample)):
        line = text.count("\n", 0, stray.start()) + 1
        message = "The file is UTF-8 but for a few letters, which were read as Western European. Check them."
        log.warn(message, Place(place.file, row=line))
        return text.translate(
            {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
        )
    return _legacy(data.removeprefix(codecs.BOM_UTF8), log, place)


def _marked(data: bytes) -> str:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 show, or a blank."""
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    even, odd = data[:_UTF16_SAMPLE:2], data[1:_UTF16_SAMPLE:2]
    for zeros, letters, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if zeros.count(0) > len(zeros) / 2 and not letters.count(0):
            return encoding
    return ""


def _legacy(data: bytes, log: Log, place: Place) -> str:
    """Decode text that is not UTF-8 as Western European, or ask for its code page if that looks garbled."""
    pieces = (piece for piece in re.split(rb'[,;\t\r\n"]', data[:_SAMPLE]) if not piece.isascii())
    examples = list(dict.fromkeys(pieces))

    def shown(encoding: str) -> str:
        return listing(quoted(clean(piece.decode(encoding, "replace"))) for piece in examples[:3])

    western = b" ".join(examples).decode("cp1252", "replace")
    if not _GARBLED.search(western) and not _FOREIGN.search(western):
        log.note(
            f"Read as Western European (Windows) text. Accents look like this: {shown('cp1252')}.", place
        )
        return data.decode("cp1252", "replace")
    options = [Answer(encoding, f"{shown(encoding)} ({label})") for encoding, label in CODE_PAGES.items()]
    fitting = [option for option in options if "\ufffd" not in option.label] or options
    text = "The file does not say which encoding (alphabet) it uses. Which of these is spelled right?"
    return data.decode(log.ask(("encoding", place.file), text, fitting, place) or "cp1252", "replace")
