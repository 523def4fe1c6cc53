import io
import sqlite3
from contextlib import closing
from html import unescape
from pathlib import Path

import pytest

from league.report.published import public_rosters
from league.services import archive
from tests.season import story
from tests.server import Server

FOLDER = Path(__file__).parent
VERSIONS = ["1.0"]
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
    assert set(league.divisions.values_list("strength", flat=True)) == {"totals"}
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
    assert set(restored.divisions.values_list("strength", flat=True)) == {"totals"}
    assert story(restored) == story(restore((FOLDER / f"{version}.evenside").read_bytes(), owner))
