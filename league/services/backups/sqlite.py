"""Backups by SQLite's own online backup, which takes the locks that a plain file copy would ignore."""

import sqlite3
from contextlib import closing
from pathlib import Path

from django.db import connection

from league.services.backups.errors import BackupError

SUFFIX = ".sqlite3"


def live_path() -> Path:
    return Path(connection.settings_dict["NAME"])


def _open(path: Path, mode: str = "rwc") -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode={mode}", uri=True, timeout=30))


def has_data() -> bool:
    return live_path().exists() and bool(connection.introspection.table_names())


def _is_whole(database: sqlite3.Connection) -> bool:
    try:
        return bool(database.execute("PRAGMA integrity_check").fetchall() == [("ok",)])
    except sqlite3.DatabaseError as error:
        if error.sqlite_errorname.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            return False
        raise


def is_damaged() -> bool:
    with _open(live_path()) as live:
        return not _is_whole(live)


def set_aside(target: Path) -> Path:
    """A damaged database cannot be copied page by page, so its files are moved as they are."""
    for ending in ("", "-wal", "-shm"):
        if (path := Path(f"{live_path()}{ending}")).exists():
            Path(f"{target}{ending}").write_bytes(path.read_bytes())
            path.unlink()
    return target


def dump(target: Path) -> None:
    try:
        with _open(live_path()) as live, _open(target) as copy:
            live.backup(copy)
            # One file, with no log beside it.
            copy.execute("PRAGMA journal_mode=DELETE")
    except sqlite3.Error as error:
        raise BackupError(f"The backup failed: {error}.") from None


def migrations_in(source: Path) -> list[tuple[str, str]]:
    try:
        with _open(source, "ro") as backup:
            if not _is_whole(backup):
                raise BackupError(f"{source} is damaged, or is not a backup of a SQLite database.")
            if not backup.execute("SELECT 1 FROM sqlite_master WHERE name = 'django_migrations'").fetchone():
                return []
            return backup.execute("SELECT app, name FROM django_migrations").fetchall()
    except sqlite3.Error as error:
        raise BackupError(f"{source} cannot be read: {error}.") from None


def load(source: Path) -> None:
    if live_path().exists() and source.samefile(live_path()):
        raise BackupError(f"{source} is the database in use, not a backup of it.")
    try:
        with _open(source, "ro") as backup, _open(live_path()) as live:
            backup.backup(live)
    except sqlite3.Error as error:
        raise BackupError(f"The restore failed, and nothing was changed: {error}.") from None
