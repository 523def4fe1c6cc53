"""Bringing the database up to date, for the commands that use it."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import DatabaseError, connection, connections
from django.db.migrations.executor import MigrationExecutor

from league.cli import Refusal
from league.disk import DISK_FULL, is_disk_full
from league.services.upkeep import backups

# Any number will do, as long as every process uses the same.
UPGRADE_LOCK = 0x4556454E


@contextmanager
def database_errors() -> Iterator[None]:
    try:
        yield
    except backups.BackupError as error:
        raise Refusal(DISK_FULL if is_disk_full(error) else str(error)) from None
    except DatabaseError as error:
        if is_disk_full(error):
            raise Refusal(DISK_FULL) from None
        reason = str(error).partition("\n")[0]
        remedy = (
            "If it is damaged, put a backup in its place with `evenside restore`."
            if connection.vendor == "sqlite"
            else "Check DATABASE_URL, and that PostgreSQL is running."
        )
        name = connection.settings_dict["NAME"]
        raise Refusal(f"The database {name} cannot be used: {reason}. {remedy}") from None
    finally:
        connections.close_all()


def upgrade() -> None:
    """Apply pending migrations, after backing up a SQLite database that has anything in it."""
    with database_errors():
        if connection.vendor == "postgresql":
            # Servers that start together take turns. Closing the connection frees the lock.
            connection.cursor().execute("SELECT pg_advisory_lock(%s)", [UPGRADE_LOCK])
        else:
            backups.make_private()
            backups.drop_old_copies()
        executor = MigrationExecutor(connection)
        applied = executor.loader.applied_migrations
        if backups.from_later_version(applied):
            raise Refusal("This database was made by a later version of Evenside. Install that version.")
        if not executor.migration_plan(executor.loader.graph.leaf_nodes()):
            return
        if applied and connection.vendor == "sqlite":
            print(f"Updating the database. A copy is in {backups.safety_copy('before-upgrade')}", flush=True)
        call_command("migrate", interactive=False, verbosity=0, skip_checks=True)
