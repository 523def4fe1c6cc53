"""The form of an archive. Anyone can write such a file, so all of it is checked before any is used."""

from datetime import date, datetime
from typing import Annotated, Any, ClassVar, TypeVar
from zoneinfo import available_timezones

from pydantic import AfterValidator, AwareDatetime, BaseModel, Field

from league.models import Edit
from league.records import RuleKind
from league.records.fields import Count, Key, Name, Number, Text, read_number
from league.records.stored import STRICT, PublishedRoster, StoredDivision
from league.solving.plan import EF1_IS_ENOUGH

YEARS = range(1971, 9000)
DEEPEST_NOTES = 8
# Versions and release numbers must have room to rise.
HIGHEST_SERIAL = 10**9

Dated = TypeVar("Dated", date, datetime)


def _in_our_era(when: Dated) -> Dated:
    if when.year not in YEARS:
        raise ValueError("not a likely year")
    return when


def _known_zone(zone: str) -> str:
    if zone != "UTC" and zone not in available_timezones():
        raise ValueError("not a time zone")
    return zone


def _storable(value: Any, depth: int = DEEPEST_NOTES) -> Any:
    """The value, if both databases can hold it as JSON."""
    if isinstance(value, dict | list):
        if depth == 0:
            raise ValueError("nested too deeply")
        for part in [*value, *value.values()] if isinstance(value, dict) else value:
            _storable(part, depth - 1)
    elif isinstance(value, str):
        # Half of a surrogate pair cannot be encoded.
        if b"\0" in value.encode():
            raise ValueError("holds a NUL")
    elif value is not None and not abs(value) < 2**63:
        raise ValueError("too large a number")
    return value


def _usable_tolerance(options: dict[str, Any]) -> dict[str, Any]:
    """The tolerance is used again when the draft is made again."""
    tolerance = options.get("tolerance", "")
    if tolerance not in ("", EF1_IS_ENOUGH) and (
        not isinstance(tolerance, str) or read_number(tolerance) < 0
    ):
        raise ValueError("not a tolerance")
    return options


Moment = Annotated[AwareDatetime, AfterValidator(_in_our_era)]
Serial = Annotated[int, Field(ge=0, le=HIGHEST_SERIAL)]
# An object whose fields are another module's business.
Notes = Annotated[dict[str, Any], AfterValidator(_storable)]


class Archived(BaseModel):
    model_config = STRICT


class Authored(Archived):
    created: Moment
    author: Annotated[Text, Field(max_length=150)] | None


class ArchivedEdit(Authored):
    action: Edit.Action
    moves: list[tuple[Key, Key, Key]]
    pins: list[tuple[Key, bool]]


class ArchivedDraft(Authored):
    """Slow verdicts stay behind: a badge is only ever shown by the installation that checked it."""

    # The draft's own columns, under the same names.
    COLUMNS: ClassVar = ("name", "method", "seed", "options", "notes", "version")

    name: Name
    method: Annotated[Text, Field(max_length=40)]
    seed: Count
    options: Annotated[Notes, AfterValidator(_usable_tolerance)]
    inputs: StoredDivision
    notes: list[Text]
    version: Serial
    working: bool
    placed: list[tuple[Key, Key, bool]]
    edits: list[ArchivedEdit]


class ArchivedRequest(Archived):
    key: Key
    participant: Key
    kind: RuleKind
    text: Text
    suggestion: Key | None


class ArchivedDivision(Archived):
    key: Key
    inputs: StoredDivision
    withdrawn: list[Key]
    waiting: list[Key] = []
    imported_teams: list[tuple[Key, Notes]]
    imported_participants: list[tuple[Key, Notes]]
    requests: list[ArchivedRequest]
    drafts: list[ArchivedDraft]


class ArchivedRelease(Authored):
    number: Annotated[Serial, Field(ge=1)]
    divisions: list[PublishedRoster]


class ArchivedCollection(Archived):
    last_day: Annotated[date, AfterValidator(_in_our_era)] | None
    zone: Annotated[Text, AfterValidator(_known_zone)]
    closed: bool
    lowest: Number
    highest: Number
    email_column: Text


class ArchivedLink(Archived):
    team: Key | None
    participant: Key | None
    wish: Key | None
    request: Key | None
    revoked: bool
    email: Annotated[Text, Field(max_length=254)]
    answered: Moment | None
    friend: Text


class LeagueSettings(Archived):
    """The league's own columns, under the same names."""

    name: Name
    columns: list[Text]
    mapping: Notes
    share_full_names: bool
    contact_columns: list[Text] = []


class ArchivedLeague(LeagueSettings):
    created: Moment
    divisions: list[ArchivedDivision]
    releases: list[ArchivedRelease]
    collection: ArchivedCollection
    links: list[ArchivedLink]
