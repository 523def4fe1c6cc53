"""Backups by PostgreSQL's own tools."""

import os
import subprocess
import tempfile
from pathlib import Path

from django.apps import apps
from django.db import connection

from league.services.upkeep.backups.errors import BackupError

SUFFIX = ".pgdump"
PORTABLE = ("--no-owner", "--no-privileges")
# From version 17, pg_restore begins its script with this setting, which earlier servers refuse.
NEW_SETTING, NEW_SETTING_SINCE = b"SET transaction_timeout = 0;", 17


def _run(tool: str, *arguments: str | Path, connect: bool = True) -> str:
    from psycopg.conninfo import make_conninfo

    known = connection.get_connection_params()
    # The password goes by the environment: anyone on the machine can read a command line.
    environment = os.environ | ({"PGPASSWORD": str(known["password"])} if known.get("password") else {})
    names = ("dbname", "user", "host", "port", "options", "sslmode", "sslrootcert", "sslcert", "sslkey")
    address = make_conninfo(**{name: known[name] for name in names if known.get(name)})
    command = [tool, *(["--no-password", f"--dbname={address}"] if connect else []), *arguments]
    try:
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            env=environment,
            capture_output=True,
            text=True,
            errors="replace",
        )
    except FileNotFoundError:
        raise BackupError(f"{tool} is not installed. It comes with PostgreSQL's client programs.") from None
    if done.returncode:
        raise BackupError(f"{tool} failed, and nothing was changed: {done.stderr.strip()}")
    return done.stdout


def has_data() -> bool:
    return bool(connection.introspection.table_names())


def _tables() -> list[str]:
    """Evenside's tables, so that anything else in the same database is left alone."""
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)}
    return [
        connection.ops.quote_name(name)
        for name in connection.introspection.table_names()
        if name in ours or name == "django_migrations" or name.startswith("league_")
    ]


def dump(target: Path) -> None:
    tables = [f"--table={name}" for name in _tables()]
    _run("pg_dump", "--format=custom", *PORTABLE, *tables, f"--file={target}")


def migrations_in(source: Path) -> list[tuple[str, str]]:
    with source.open("rb") as file:
        if file.read(5) != b"PGDMP":
            raise BackupError(f"{source} is not a backup of a PostgreSQL database.")
    only = ("--data-only", "--table=django_migrations", "--file=-")
    rows = [
        line.split("\t") for line in _run("pg_restore", *only, source.resolve(), connect=False).split("\n")
    ]
    return [(row[1], row[2]) for row in rows if len(row) == 4]


def load(source: Path) -> None:
    """Today's tables go in the same transaction, as an older backup would not know to replace them all."""
    drop = [f"--command=DROP TABLE {', '.join(tables)} CASCADE"] if (tables := _tables()) else []
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "restore.sql")
        _run("pg_restore", *PORTABLE, f"--file={script}", source.resolve(), connect=False)
        if connection.get_database_version()[0] < NEW_SETTING_SINCE:
            _comment_out(NEW_SETTING, script)
        _run(
            "psql", "--no-psqlrc", "--single-transaction", "--set=ON_ERROR_STOP=1", *drop, f"--file={script}"
        )


def _comment_out(setting: bytes, script: Path) -> None:
    """Only the script's opening is searched, so that a league's own text is never taken for the setting."""
    with script.open("r+b") as file:
        while (line := file.readline()) and not line.startswith((b"CREATE ", b"COPY ")):
            if line.strip() == setting:
                file.seek(-len(line), os.SEEK_CUR)
                file.write(b"--")
                return
