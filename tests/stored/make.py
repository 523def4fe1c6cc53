"""Store this version's database and archive, from made-up data: `python -m tests.stored.make`."""

import os
import sqlite3
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from league.cli import setup_django


def _add_a_rec_league(league):
    """What the season itself does not use: coaches, nights, aims, a waitlist, mail and a draft room."""
    from league.services.links import send
    from league.services.night import actions
    from league.services.night.state import load_night, room_of, stamp

    league.columns, league.contact_columns = [*league.columns, "Phone", "Cannot practice"], ["Phone"]
    league.save()
    league.divisions.update(meanings={"Cannot practice": "cannot-practice"}, requests="mutual")
    older = league.divisions.last()
    older.teams.update(
        practice="Monday 5:30", colour="Navy", assistants="Jo", emails="jo@example.org", min_size=1
    )
    older.participants.create(name="Wren Waits", withdrawn=True, waiting=True)
    older.participants.update(attributes={"Gender": "F", "Phone": "555-0100", "Cannot practice": "Friday"})
    older.rules.create(kind="even", column="Rating", limit=2)
    send.queue_mail(league, league.links.all(), kind="roster")
    actions.open_room(older, is_snake=True, seconds=None)
    night, (first, second, *_) = load_night(room_of(older)), older.participants.all()
    actions.set_shortlisted(night.room, night.turn.team, second.pk, True)
    actions.pick(night.room, stamp(night.room), first.pk)


def main():
    folder = Path(__file__).parent
    project = tomllib.loads((folder.parent.parent / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    target = folder / project["version"].rpartition(".")[0]
    with tempfile.TemporaryDirectory() as home:
        os.environ |= {"EVENSIDE_HOME": home, "DATABASE_URL": ""}
        setup_django()
        from django.db import connection

        from league.cli.database import upgrade
        from league.models import User
        from league.services import archive
        from tests.season import play_season

        upgrade()
        league = play_season(User.objects.create_user("organizer", first_name="Organizer"))
        _add_a_rec_league(league)
        Path(f"{target}.evenside").write_bytes(archive.write(league))
        connection.close()
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as database:
            Path(f"{target}.sql").write_text("\n".join(database.iterdump()) + "\n", encoding="utf-8")
    print(f"Wrote {target}.sql and {target}.evenside")


if __name__ == "__main__":
    main()
