"""A whole league in one file: gzipped JSON in the form that `schema` describes.

It holds no accounts, no account's address and no tokens. Later versions must go on reading every version
that was ever written.
"""

import gzip
import json
import zlib
from typing import IO, Any

from pydantic import ValidationError

from allocation import InvalidInstance
from league.models import League, User
from league.records.stored import VERSION
from league.services.archive import packing, unpacking
from league.services.archive.remap_keys import Malformed
from league.services.archive.schema import ArchivedLeague

__all__ = ["BadArchive", "restore", "write"]

FORMAT = "evenside-league"
LARGEST_MB = 100
# The place of a fault may hold a field's name from the file, of any length.
LONGEST_PATH = 200
NOT_AN_ARCHIVE = "This is not an Evenside archive. To bring in a spreadsheet, upload it on the start page."


class BadArchive(Exception):
    """Why a file cannot be restored, in words for the organizer."""


def write(league: League) -> bytes:
    data = {"format": FORMAT, "version": VERSION, "league": packing.pack(league).model_dump(mode="json")}
    return gzip.compress(json.dumps(data, separators=(",", ":")).encode(), compresslevel=6, mtime=0)


def restore(file: IO[bytes], owner: User) -> League:
    """A new league of the owner's. A file that fails any check leaves nothing behind."""
    data = _read(file)
    if not isinstance(data, dict) or data.get("format") != FORMAT or type(data.get("version")) is not int:
        raise BadArchive(NOT_AN_ARCHIVE)
    if data["version"] > VERSION:
        raise BadArchive("This archive is from a later version of Evenside. Update Evenside, then try again.")
    try:
        return unpacking.unpack(_checked(data.get("league")), owner)
    except (Malformed, InvalidInstance) as error:
        raise BadArchive(f"This archive is damaged, so nothing was restored. {error}") from None


def _checked(league: object) -> ArchivedLeague:
    try:
        return ArchivedLeague.model_validate(league)
    except ValidationError as error:
        steps = error.errors(include_input=False)[0]["loc"]
        path = "".join(f"[{step}]" if isinstance(step, int) else f".{step}" for step in steps)
        raise Malformed(f"It goes wrong at league{path[:LONGEST_PATH]}.") from None


def _read(file: IO[bytes]) -> Any:
    limit = LARGEST_MB * 1024 * 1024
    if file.read(2) != b"\x1f\x8b":
        raise BadArchive(NOT_AN_ARCHIVE)
    file.seek(0)
    try:
        text = gzip.GzipFile(fileobj=file, mode="rb").read(limit + 1)
    except (OSError, EOFError, zlib.error):
        raise BadArchive("This archive is damaged or was cut short. Download it again.") from None
    if len(text) > limit:
        raise BadArchive(
            f"This archive unpacks to more than {LARGEST_MB} MB. Delete some of the league's drafts and "
            "download it again, or move the whole database with `evenside backup`."
        )
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        raise BadArchive(NOT_AN_ARCHIVE) from None
