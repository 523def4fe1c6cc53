"""Backups by SQLite's own online backup, which takes the locks that a plain file copy would ignore."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from django.db import connection

from league.services.upkeep.backups.errors import BackupError

SUFFIX = ".sqlite3"


def live_path() -> Path:
    return Path(connection.settings_dict["NAME"])


@contextmanager
def _open(path: Path, *, read_only: bool = False) -> Iterator[sqlite3.Connection]:
    # By its plain path: SQLite refuses the URI of a file on a Windows network drive.
    with closing(sqlite3.connect(path.absolute(), timeout=30)) as database:
        if read_only:
            database.execute("PRAGMA query_only=ON")
        yield database


def has_data() -> bool:
    return live_path().exists() and bool(connection.introspection.table_names())


def _shows_damage(error: sqlite3.DatabaseError) -> bool:
    return error.sqlite_errorname.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB"))


def _is_whole(database: sqlite3.Connection) -> bool:
    try:
        return bool(database.execute("PRAGMA integrity_check").fetchall() == [("ok",)])
    except sqlite3.DatabaseError as error:
        if _shows_damage(error):
            return False
        raise


def is_damaged() -> bool:
    with _open(live_path()) as live:
        return not _is_whole(live)


def set_aside(target: Path) -> Path:
    """SQLite may refuse to copy a damaged database, so its file and its log are copied as they are."""
    # On Unix, closing a file frees every lock that this process holds on it, SQLite's too.
    connection.close()
    for ending in ("", "-wal"):
        with suppress(FileNotFoundError):
            shutil.copy(f"{live_path()}{ending}", f"{target}{ending}")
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
        with _open(source, read_only=True) as backup:
            if not _is_whole(backup):
                raise BackupError(f"{source} is damaged, or is not a backup of a SQLite database.")
            if not backup.execute("SELECT 1 FROM sqlite_master WHERE name = 'django_migrations'").fetchone():
                return []
            return backup.execute("SELECT app, name FROM django_migrations").fetchall()
    except sqlite3.Error as error:
        raise BackupError(f"{source} cannot be read: {error}.") from None


def load(source: Path) -> None:
    """Write into the live file, which stays in place: a running app may have it open."""
    if live_path().exists() and source.samefile(live_path()):
        raise BackupError(f"{source} is the database in use, not a backup of it.")
    try:
        try:
            _copy_in(source)
        except sqlite3.DatabaseError as error:
            if not _shows_damage(error):
                raise
            _blank_first_page()
            _copy_in(source)
    except sqlite3.Error as error:
        raise BackupError(f"The restore failed, and no data was lost: {error}.") from None


def _copy_in(source: Path) -> None:
    with _open(source, read_only=True) as backup, _open(live_path()) as live:
        backup.backup(live)


def _blank_first_page() -> None:
    """Make a live file that SQLite cannot even open pass for an empty database, so that it can be filled."""
    with tempfile.TemporaryDirectory() as folder:
        blank = Path(folder, "blank")
        with _open(blank) as database:
            database.execute("PRAGMA journal_mode=WAL")
        with live_path().open("r+b") as live:
            live.write(blank.read_bytes())
