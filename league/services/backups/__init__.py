"""Copies of the whole database. Each is a consistent snapshot, and a restore is all or nothing."""

import time
from collections.abc import Iterable
from datetime import UTC, datetime
from pathlib import Path
from types import ModuleType

from django.conf import settings
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from league.services.backups import postgres, sqlite
from league.services.backups.errors import BackupError

__all__ = [
    "BackupError",
    "back_up",
    "drop_old_copies",
    "file_name",
    "from_later_version",
    "make_private",
    "restore",
    "safety_copy",
]

# Copies that Evenside makes unasked hold players who may since have been deleted, so they do not stay.
SAFETY_COPY_DAYS = 30


def _engine() -> ModuleType:
    return sqlite if connection.vendor == "sqlite" else postgres


def file_name(prefix: str) -> str:
    return f"{prefix}-{datetime.now(UTC):%Y%m%d-%H%M%S-%f}"[:-3] + _engine().SUFFIX


def back_up(target: Path) -> None:
    if target.exists():
        raise BackupError(f"{target} already exists. Choose another name.")
    if not _engine().has_data():
        raise BackupError("There is no database to back up yet. Check EVENSIDE_HOME and DATABASE_URL.")
    # A backup that was cut short never has the name of a whole one.
    partial = target.with_name(f"{target.name}.partial")
    try:
        partial.unlink(missing_ok=True)
        partial.touch(mode=0o600)
    except OSError as error:
        raise BackupError(f"{target} cannot be written: {error.strerror}.") from None
    try:
        _engine().dump(partial)
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)


def restore(source: Path) -> Path | None:
    """Returns where the data that the backup replaced is kept, if there was any."""
    if not source.is_file():
        raise BackupError(f"There is no file {source}.")
    if source.suffix == ".evenside":
        raise BackupError(
            f"{source} is one league's archive, not a backup. Use Restore a league, on the start page."
        )
    migrations = _engine().migrations_in(source)
    if not any(app == "league" for app, _ in migrations):
        raise BackupError(f"{source} is a database, but not one of Evenside's.")
    if from_later_version(migrations):
        raise BackupError(f"{source} was made by a later version of Evenside. Install that version first.")
    replaced = None
    if connection.vendor == "sqlite" and sqlite.is_damaged():
        replaced = sqlite.set_aside(_safety_path("before-restore"))
    elif _engine().has_data():
        replaced = safety_copy("before-restore")
    _engine().load(source)
    return replaced


def from_later_version(applied: Iterable[tuple[str, str]]) -> bool:
    known = MigrationLoader(None).disk_migrations
    return any(app == "league" and (app, name) not in known for app, name in applied)


def _safety_path(reason: str) -> Path:
    folder = settings.DATA_DIR / "backups"
    folder.mkdir(mode=0o700, exist_ok=True)
    return folder / file_name(reason)


def safety_copy(reason: str) -> Path:
    target = _safety_path(reason)
    back_up(target)
    return target


def drop_old_copies() -> None:
    for path in (settings.DATA_DIR / "backups").glob("before-*"):
        if path.stat().st_mtime < time.time() - SAFETY_COPY_DAYS * 24 * 3600:
            path.unlink(missing_ok=True)


def make_private() -> None:
    """A new SQLite file is for its owner alone, even in a folder that others can read."""
    path = sqlite.live_path()
    if not path.exists() and path.parent.is_dir():
        path.touch(mode=0o600)
