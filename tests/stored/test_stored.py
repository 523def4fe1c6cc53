import io
import sqlite3
from contextlib import closing
from html import unescape
from pathlib import Path

import pytest
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from league.models import League, Room
from league.report.published import public_rosters
from league.services import archive
from tests.season import story
from tests.server import Server

FOLDER = Path(__file__).parent
# Each with the last of its migrations, and the strength that its leagues have.
VERSIONS = {"1.0": ("0001_initial", "totals"), "1.1": ("0008_draft_night", "")}
PUBLISHED = {
    "Foxes": ["Bo Brandt", "Femi Fong", "Isla Imai"],
    "Hawks": ["Ada Abara", "Dario D'Arcy", "Greta Gill"],
    "Owls": ["Céline Cruz", "Emi Ekström", "Hamid Haas"],
}


def restore(content, owner):
    return archive.restore(io.BytesIO(content), owner)


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_archive_restores(owner, version):
    league = restore((FOLDER / f"{version}.evenside").read_bytes(), owner)
    [(name, teams), _] = public_rosters(league.releases.get().rosters, True)
    assert set(league.divisions.values_list("strength", flat=True)) == {VERSIONS[version][1]}
    assert (name, {team.name: team.players for team in teams}) == ("Under 8", PUBLISHED)
    assert [edit.action for edit in league.divisions.first().working_draft.edits.all()] == [
        *["edit"] * 3,
        "undo",
    ]


@pytest.mark.parametrize("version", VERSIONS)
def test_a_stored_database_is_served_with_nothing_lost(tmp_path, owner, version):
    with closing(sqlite3.connect(tmp_path / "evenside.sqlite3")) as database:
        database.executescript((FOLDER / f"{version}.sql").read_text(encoding="utf-8"))
    with Server(tmp_path, "--no-worker") as server:
        organizer = server.visitor()
        organizer.get(server.link)
        board = unescape(organizer.get("/drafts/2/").text)
        served = organizer.get("/leagues/1/archive/").body
    assert all(name in board for names in PUBLISHED.values() for name in names)
    restored = restore(served, owner)
    assert set(restored.divisions.values_list("strength", flat=True)) == {VERSIONS[version][1]}
    assert story(restored) == story(restore((FOLDER / f"{version}.evenside").read_bytes(), owner))


def copy_rows(dump, models):
    """From a dump of SQLite into the tests' own database."""
    quote = connection.ops.quote_name
    with closing(sqlite3.connect(":memory:")) as stored, transaction.atomic(), connection.cursor() as cursor:
        stored.executescript(dump)
        for model in models:
            fields, table = model._meta.concrete_fields, quote(model._meta.db_table)
            columns = ", ".join(quote(field.column) for field in fields)
            for row in stored.execute(f"SELECT {columns} FROM {table}"):
                cells = [
                    bool(cell) if field.get_internal_type() == "BooleanField" else cell
                    for field, cell in zip(fields, row, strict=True)
                ]
                cursor.execute(
                    f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(cells))})", cells
                )
        for statement in connection.ops.sequence_reset_sql(no_style(), models):
            cursor.execute(statement)


@pytest.mark.django_db(transaction=True)
@pytest.mark.parametrize("version", VERSIONS)
def test_stored_rows_come_through_the_migrations_on_this_database(version):
    executor = MigrationExecutor(connection)
    try:
        then = executor.migrate([("league", VERSIONS[version][0])]).apps
        dump = (FOLDER / f"{version}.sql").read_text(encoding="utf-8")
        copy_rows(dump, list(then.get_app_config("league").get_models()))
    finally:
        MigrationExecutor(connection).migrate(executor.loader.graph.leaf_nodes())
    league = League.objects.get()
    assert set(league.divisions.values_list("strength", flat=True)) == {VERSIONS[version][1]}
    assert [room.picks.count() for room in Room.objects.all()] == ([] if version == "1.0" else [1])
    stored = restore((FOLDER / f"{version}.evenside").read_bytes(), league.owner)
    assert story(restore(archive.write(league), league.owner)) == story(stored)
