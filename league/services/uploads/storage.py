"""Keeping uploaded files, and the organizer's choices about them, until the import and no longer."""

import json
import secrets
import shutil
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import timedelta
from functools import partial
from pathlib import Path

from django.conf import settings
from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from league.importer import Source
from league.importer.files.cells import Grid
from league.importer.files.open import check_total
from league.models import League, Upload, User

ABANDONED_AFTER = timedelta(hours=2)
MOST_WAITING = 5
PASTED = "Pasted cells"
# A folder is written just before its row can be seen, so a young one is not yet an orphan.
_GRACE = timedelta(minutes=1)


class UploadGone(Exception):
    """The upload was imported, cancelled or swept away meanwhile."""


@dataclass
class UploadChoices:
    """Changes to the `Upload` fields of the same names. A team count of None takes that count back.

    `reset` forgets all answers and corrections.
    """

    answers: dict[str, str] = field(default_factory=dict)
    overrides: dict[str, str] = field(default_factory=dict)
    team_counts: dict[str, int | None] = field(default_factory=dict)
    options: dict[str, str | bool] = field(default_factory=dict)
    reset: bool = False


def _root() -> Path:
    return Path(settings.DATA_DIR, "uploads")


def start_upload(
    owner: User, league: League | None, sources: Sequence[Source], *, is_roster: bool = False
) -> Upload:
    """Raises `UnreadableFile` past a limit."""
    upload = Upload(owner=owner, league=league, is_roster=is_roster)
    add_files(upload, sources)
    discard(Upload.objects.filter(pk__in=list(owner.uploads.values_list("pk", flat=True)[MOST_WAITING:])))
    return upload


def add_files(upload: Upload, sources: Sequence[Source]) -> None:
    folder = _root() / upload.folder
    held = [path.stat().st_size for stored, _ in upload.files if (path := folder / stored).exists()]
    check_total(held + [len(source.data) for source in sources])
    _root().mkdir(mode=0o700, exist_ok=True)
    folder.mkdir(mode=0o700, exist_ok=True)
    for source in sources:
        stored = secrets.token_hex(8)
        (folder / stored).write_bytes(source.data)
        upload.files.append([stored, source.name])
    upload.save()


def remove_file(upload: Upload, stored: str) -> None:
    for entry in [entry for entry in upload.files if entry[0] == stored]:
        upload.files.remove(entry)
        upload.save()
        for suffix in ("", ".json"):
            (_root() / upload.folder / f"{stored}{suffix}").unlink(missing_ok=True)


def save_choices(upload: Upload, chosen: UploadChoices) -> None:
    """Raises `UploadGone`."""
    upload.answers = {} if chosen.reset else upload.answers | chosen.answers
    upload.overrides = {} if chosen.reset else upload.overrides | chosen.overrides
    counts = upload.team_counts | chosen.team_counts
    upload.team_counts = {division: number for division, number in counts.items() if number is not None}
    upload.options |= chosen.options
    fields = {name: getattr(upload, name) for name in ("answers", "overrides", "team_counts", "options")}
    if not Upload.objects.filter(pk=upload.pk).update(**fields, touched=timezone.now()):
        raise UploadGone


@contextmanager
def opened(upload: Upload) -> Iterator[list[Source]]:
    """The upload's files. A workbook is slow to unpack, so its cells are kept beside it once read."""
    paths = [_root() / upload.folder / stored for stored, _ in upload.files]
    try:
        sources = [
            Source(name, path.read_bytes(), _kept_grids(path))
            for path, (_, name) in zip(paths, upload.files, strict=True)
        ]
    except FileNotFoundError:
        raise UploadGone from None
    unread = [(path, source) for path, source in zip(paths, sources, strict=True) if source.grids is None]
    yield sources
    for path, source in unread:
        if source.grids is not None:
            with suppress(OSError):
                path.with_suffix(".json").write_text(json.dumps([vars(grid) for grid in source.grids]))


def _kept_grids(path: Path) -> list[Grid] | None:
    try:
        kept = json.loads(path.with_suffix(".json").read_text())
    except (OSError, ValueError):
        return None
    for grid in kept:
        # JSON has turned the rows' numbers into text.
        grid["rows"] = {int(number): row for number, row in grid["rows"].items()}
    return [Grid(**grid) for grid in kept]


def discard(uploads: QuerySet[Upload]) -> int:
    """Delete the uploads, and their files once that is committed. Returns how many there were."""
    for folder in uploads.values_list("folder", flat=True):
        transaction.on_commit(partial(shutil.rmtree, _root() / folder, ignore_errors=True))
    return uploads.delete()[0]


def sweep_uploads() -> None:
    """Delete abandoned uploads, and files whose upload went with its league or its owner."""
    now = timezone.now()
    discard(Upload.objects.filter(touched__lt=now - ABANDONED_AFTER))
    waiting = set(Upload.objects.values_list("folder", flat=True))
    for folder in _root().glob("*"):
        with suppress(FileNotFoundError):
            if folder.name not in waiting and folder.stat().st_mtime < (now - _GRACE).timestamp():
                shutil.rmtree(folder, ignore_errors=True)
