"""What the commands say when the solver cannot load, and when the disk is full."""

import errno
import sqlite3

import pytest
from django.db import OperationalError

from league.cli import Refusal, allocate
from league.cli.database import database_errors
from league.disk import DISK_FULL, is_disk_full
from tests.league.cli.commands import run
from tests.server import Process, Server, evenside, wait_for

CAUSE = "The cause: importing ortools.graph.python.min_cost_flow failed (Could not find module ortools.dll)"


@pytest.fixture
def broken(tmp_path):
    """The variables under which OR-Tools fails as it does on Windows without the C++ runtime."""
    (tmp_path / "ortools.py").write_text("raise FileNotFoundError('Could not find module ortools.dll')")
    return {"PYTHONPATH": str(tmp_path)}


@pytest.mark.parametrize("command", ["allocate", "audit"])
def test_a_command_names_a_solver_that_cannot_load(tmp_path, broken, command):
    (players := tmp_path / "players.csv").write_text("Player,Hawks,Owls\nAda,5,6\nBo,2,2\nCy,2,2\n")
    (teams := tmp_path / "teams.csv").write_text("Team\nHawks\nOwls\n")
    (roster := tmp_path / "roster.csv").write_text("Team,Player\nHawks,Ada\nOwls,Bo\nOwls,Cy\n")
    words = ["--roster", roster] if command == "audit" else []
    done = evenside(tmp_path, command, players, "--teams", teams, *words, **broken)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert CAUSE in done.stderr and "install it again" in done.stderr


def test_the_server_and_a_worker_name_it_as_they_start(tmp_path, broken):
    with Server(tmp_path, **broken) as server, Process(tmp_path, "worker", **broken) as worker:
        wait_for(lambda: CAUSE in server.output and CAUSE in worker.output, "both to name the cause")
        assert server.visitor().get("/health/").text == "ok\n"
    assert "Traceback" not in server.output + worker.output


def error_with(**codes):
    error = Exception()
    vars(error).update(codes)
    return error


@pytest.mark.parametrize(
    ("cause", "full"),
    [
        (OSError(errno.ENOSPC, ""), True),
        (OSError(errno.EDQUOT, ""), True),
        (OSError(errno.EACCES, ""), False),
        (error_with(winerror=112), True),
        (error_with(winerror=32), False),
        (error_with(sqlstate="53100"), True),
        (error_with(sqlstate="53200"), False),
        (error_with(sqlite_errorcode=sqlite3.SQLITE_BUSY), False),
    ],
)
def test_a_full_disk_is_known_through_the_errors_that_it_caused(cause, full):
    outer = RuntimeError()
    outer.__cause__, cause.__context__ = cause, outer
    assert is_disk_full(outer) is full


def test_a_full_database_is_not_called_damaged():
    database = sqlite3.connect(":memory:")
    database.execute("PRAGMA max_page_count=1")
    with pytest.raises(sqlite3.OperationalError) as full:
        database.execute("CREATE TABLE players (name)")
    database.close()
    with pytest.raises(Refusal, match=DISK_FULL), database_errors():
        raise OperationalError from full.value


def test_any_command_names_a_full_disk_and_hides_no_other_error(monkeypatch):
    errors = [KeyError("a fault of ours"), OSError(errno.ENOSPC, "")]

    def fail(args):
        raise errors.pop()

    monkeypatch.setattr(allocate, "run", fail)
    assert run("allocate") == (2, "", f"evenside allocate: {DISK_FULL}\n")
    with pytest.raises(KeyError):
        run("allocate")
