"""Store this version's database and archive, from made-up data: `python -m tests.stored.make`."""

import os
import sqlite3
import tempfile
import tomllib
from contextlib import closing
from pathlib import Path

from league.cli import setup_django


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
        Path(f"{target}.evenside").write_bytes(archive.write(league))
        connection.close()
        with closing(sqlite3.connect(connection.settings_dict["NAME"])) as database:
            Path(f"{target}.sql").write_text("\n".join(database.iterdump()) + "\n", encoding="utf-8")
    print(f"Wrote {target}.sql and {target}.evenside")


if __name__ == "__main__":
    main()
