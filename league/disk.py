"""Telling a full disk from other failures."""

import errno
import sqlite3

DISK_FULL = "The disk is full, so this could not be saved. Free some space on it, then try again."

FULL_ERRNOS = (errno.ENOSPC, errno.EDQUOT)
# ERROR_HANDLE_DISK_FULL, ERROR_DISK_FULL and ERROR_DISK_QUOTA_EXCEEDED.
FULL_ON_WINDOWS = (39, 112, 1295)
FULL_ON_POSTGRESQL = "53100"
# SQLite has a code of its own for when there is no room for the index that it keeps beside its log.
FULL_ON_SQLITE = (sqlite3.SQLITE_FULL, sqlite3.SQLITE_IOERR_SHMSIZE)


def is_disk_full(error: BaseException | None) -> bool:
    """Whether this error, or one that led to it, came from a disk or a quota with no room left."""
    seen: set[int] = set()
    while error is not None and id(error) not in seen:
        if (
            getattr(error, "errno", None) in FULL_ERRNOS
            or getattr(error, "winerror", None) in FULL_ON_WINDOWS
            or getattr(error, "sqlite_errorcode", None) in FULL_ON_SQLITE
            or getattr(error, "sqlstate", None) == FULL_ON_POSTGRESQL
        ):
            return True
        seen.add(id(error))
        error = error.__cause__ or error.__context__
    return False
