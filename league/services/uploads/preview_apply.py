"""Previewing an upload, and applying it in one transaction."""

from dataclasses import dataclass, replace
from pathlib import PurePath

from django.db import transaction

from league.importer import read_league
from league.importer.common.roles import PER_TEAM, SHARED_RATINGS, SheetKind
from league.importer.result import ImportedLeague
from league.importer.tables.corrections import sheet_key
from league.importer.tables.table import Column
from league.models import League, Upload
from league.records.fields import NAME_LENGTH
from league.services.league.seasons import last_season
from league.services.league.store import lock_league
from league.services.uploads.diff import UploadDiff
from league.services.uploads.merge import merge
from league.services.uploads.save import save_state
from league.services.uploads.snapshot import LeagueSnapshot, SavedMapping, load_state
from league.services.uploads.storage import PASTED, UploadGone, discard, opened

# Answers that are about one copy of a file, not about the league.
_PASSING_QUESTIONS = ("faults-", "encoding-", "number-")
# What Evenside itself calls a file says nothing about the league.
_NO_NAMES = ("", PASTED, "Evenside template")


@dataclass
class Preview:
    """`changes` is set when the files go into a league that has players."""

    reading: ImportedLeague
    before: LeagueSnapshot
    changes: UploadDiff | None = None


def preview(upload: Upload) -> Preview:
    before = load_state(upload.league)
    with opened(upload) as sources:
        reading = read_league(
            sources,
            teams=upload.team_counts,
            overrides=upload.overrides,
            answers=upload.answers,
            known=replace(before.known(), last_season=last_season(upload.league)),
            strict=False,
        )
    if before.said and (reading.people or reading.ok):
        return Preview(reading, before, _merged(upload, before, reading)[1])
    return Preview(reading, before)


def _merged(
    upload: Upload, before: LeagueSnapshot, reading: ImportedLeague
) -> tuple[LeagueSnapshot, UploadDiff]:
    return merge(
        before,
        reading,
        withdraw=upload.options.get("withdraw"),
        overwrite=bool(upload.options.get("overwrite")),
    )


def league_name(upload: Upload, reading: ImportedLeague) -> str:
    """The name that was typed, else the report's program, else a title above the table, else the file's."""
    sheets = [sheet for sheet in reading.sheets if sheet.use == SheetKind.PLAYERS]
    names = [upload.options.get("name", "")]
    names += [
        column.distinct[0]
        for sheet in sheets
        for column in sheet.columns
        if column.header.casefold() in ("program name", "program", "league", "season")
        and len(column.distinct) == 1
    ]
    names += [sheet.above[0] for sheet in sheets if len(sheet.above) == 1]
    stem = PurePath(sheets[0].file).stem.replace("_", " ") if sheets else ""
    names.append("New league" if stem in _NO_NAMES else stem[:1].upper() + stem[1:])
    return " ".join(next(filter(None, names)).split())[:NAME_LENGTH] or "New league"


def apply_upload(upload: Upload, seen: Preview, shown: str) -> tuple[League, UploadDiff] | None:
    """Import what was previewed, and delete the files. `shown` is the fingerprint of the changes on the page.

    Returns None, having changed nothing, if the import would not do what was shown.
    """
    if not seen.reading.ok or (seen.changes and seen.changes.fingerprint != shown):
        return None
    after, changes = _merged(upload, seen.before, seen.reading)
    _remember(after.memory, upload, seen.reading)
    with transaction.atomic():
        if league := upload.league:
            # The files were read outside the transaction, which would otherwise keep others waiting.
            lock_league(league.pk)
            league.refresh_from_db()
            if _contents(load_state(league)) != _contents(seen.before):
                return None
        if not discard(Upload.objects.filter(pk=upload.pk)):
            raise UploadGone
        league = league or League.objects.create(owner=upload.owner, name=league_name(upload, seen.reading))
        save_state(league, seen.before, after)
    return league, changes


def _contents(state: LeagueSnapshot) -> object:
    return state.record, state.withdrawn, state.waiting, state.memory


def _correction(column: Column) -> str:
    if not column.chosen:
        return ""
    return f"{column.role}:{column.team}" if column.role in PER_TEAM else str(column.role)


def _remember(memory: SavedMapping, upload: Upload, reading: ImportedLeague) -> None:
    for sheet in reading.sheets:
        memory.columns |= {
            column.header: _correction(column)
            for column in sheet.columns
            if column.chosen and column.is_headed
        }
        # One coach's Rating may run the other way from another's, and "Column B" says nothing of other files.
        own = {
            column.header: _correction(column)
            for column in sheet.columns
            if column.role in SHARED_RATINGS or (column.chosen and not column.is_headed)
        }
        if sheet.file != PASTED:
            key = sheet_key(sheet.file, sheet.name)
            memory.sheets[key] = own | reading.settings.get(key, {})
    if "@even-out" in upload.overrides:
        memory.columns["@even-out"] = upload.overrides["@even-out"]
    for question in reading.questions:
        if question.answer and not question.id.startswith(_PASSING_QUESTIONS):
            memory.answers[question.id] = question.answer
