"""Copies of the whole database. Each is a consistent snapshot, and a restore is all or nothing."""

import logging
import shutil
import sqlite3
import time
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, datetime
from functools import lru_cache
from pathlib import Path
from types import ModuleType

from django.conf import settings
from django.db import DatabaseError, connection
from django.db.migrations.loader import MigrationLoader

from league.disk import is_disk_full
from league.locking import take_lock
from league.services.upkeep.backups import postgres, sqlite
from league.services.upkeep.backups.errors import BackupError

__all__ = [
    "BackupError",
    "back_up",
    "daily_copy",
    "drop_old_copies",
    "file_name",
    "from_later_version",
    "make_private",
    "restore",
    "safety_copy",
]

# Copies that Evenside makes unasked hold players who may since have been deleted, so they do not stay.
SAFETY_COPY_DAYS = 30
DAILY_COPIES = 7
NO_ROOM = "Today's backup was not made, because the disk is nearly full. Free some space on it."
DAMAGED = "Today's backup was not made, because the database is damaged. See `evenside restore`."
UNWRITTEN = "Today's backup could not be written. Check the folder `backups` in the data folder."

logger = logging.getLogger(__name__)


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
        _delete(Path(f"{partial}{ending}") for ending in ("", "-journal", "-wal", "-shm"))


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


def _folder() -> Path:
    return Path(settings.DATA_DIR, "backups")


def _safety_path(reason: str) -> Path:
    _folder().mkdir(mode=0o700, exist_ok=True)
    return _folder() / file_name(reason)


def safety_copy(reason: str) -> Path:
    target = _safety_path(reason)
    back_up(target)
    return target


def daily_copy() -> Path | None:
    """Copy a SQLite database if there is no copy from today (UTC), and return the new file.

    The latest `DAILY_COPIES` are kept. Any number of workers may call this, as often as they like.
    A failure is logged once a day, and the next call tries again. Old copies are dropped in any case.
    """
    drop_old_copies()
    if connection.vendor != "sqlite":
        return None
    today = f"{datetime.now(UTC):%Y%m%d}"
    try:
        with (settings.DATA_DIR / "backup.lock").open("ab") as lock:
            if not take_lock(lock) or any(_folder().glob(f"daily-{today}-*{sqlite.SUFFIX}")):
                return None
            return _rotate(today) if sqlite.live_path().exists() else None
    except (BackupError, DatabaseError, OSError, sqlite3.Error) as error:
        _warn_once(today, NO_ROOM if is_disk_full(error) else UNWRITTEN)
        return None


def _rotate(today: str) -> Path | None:
    _delete(_folder().glob("daily-*.partial*"))
    # A backup must not take the last room that the database itself could use.
    if shutil.disk_usage(settings.DATA_DIR).free < 2 * sqlite.live_path().stat().st_size:
        _warn_once(today, NO_ROOM)
        return None
    # Copies of a damaged database would push out the good ones.
    if sqlite.is_damaged():
        _warn_once(today, DAMAGED)
        return None
    if not sqlite.has_data():
        return None
    earlier = sorted(_folder().glob(f"daily-*{sqlite.SUFFIX}"), reverse=True)
    copy = safety_copy("daily")
    _delete(earlier[DAILY_COPIES - 1 :])
    return copy


@lru_cache(maxsize=1)
def _warn_once(day: str, message: str) -> None:
    logger.warning(message)


def drop_old_copies() -> None:
    oldest = time.time() - SAFETY_COPY_DAYS * 24 * 3600
    for path in (*_folder().glob("before-*"), *_folder().glob("daily-*")):
        # Another worker may have got there first.
        with suppress(FileNotFoundError):
            if path.stat().st_mtime < oldest:
                _delete([path])


def _delete(paths: Iterable[Path]) -> None:
    for path in paths:
        try:
            path.unlink(missing_ok=True)
        except PermissionError:
            # Windows refuses while any program has the file open, as a restore may.
            logger.warning("An old or unfinished backup could not be deleted. It may be open elsewhere.")


def make_private() -> None:
    """A new SQLite file is for its owner alone, even in a folder that others can read."""
    path = sqlite.live_path()
    if not path.exists() and path.parent.is_dir():
        path.touch(mode=0o600)
