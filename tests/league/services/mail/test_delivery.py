"""From the button to a mail server on loopback, through real servers and workers."""

import sqlite3
from contextlib import closing
from datetime import timedelta

import pytest
from django.utils import timezone

from league.models import Letter, Link, MailLine
from league.services.links import manage, send
from league.services.runs.start import start_runs
from league.solving.plan import Plan
from tests.server import ROOT, Process, Server, evenside, on_test_database, wait_for
from tests.smtp import HANG, PASSWORD, MailServer

FAMILIES = [f"family{number}@example.org" for number in range(6)]


@pytest.fixture
def mail_server():
    with MailServer() as server:
        yield server


@pytest.fixture
def hosting(transactional_db, mail_server):
    return on_test_database() | mail_server.variables(EVENSIDE_MAIL_RATE="600")


@pytest.fixture
def queued(league):
    manage.make_links(league, manage.FAMILIES)
    for link, address in zip(Link.objects.all(), FAMILIES, strict=False):
        manage.set_address(link, address)
    send.queue_mail(league, manage.links_of(league, manage.FAMILIES))


def wait_until_done():
    wait_for(lambda: not Letter.objects.filter(state__in=Letter.OPEN).exists(), "the outbox to empty")
    return list(Letter.objects.order_by("position").values_list("state", "reason"))


def test_a_coach_gets_a_working_link_and_a_refused_address_is_shown_but_not_logged(
    tmp_path, mail_server, hosting, league, owner
):
    manage.make_links(league, manage.COACHES)
    gone, reached, _ = Link.objects.all()
    mail_server.replies["RCPT", "gone@example.org"] = ["550 No gone@example.org here"]
    form = {
        "action": "send-new",
        f"email-{gone.pk}": "gone@example.org",
        f"email-{reached.pk}": "noor@example.org",
    }
    with Server(tmp_path, **hosting) as server:
        organizer, page = server.visitor(owner), f"/leagues/{league.pk}/collect/"
        organizer.post(page, form)
        assert wait_until_done() == [("failed", "address"), ("sent", "")]
        [message] = mail_server.messages
        [path] = [
            line.removeprefix("http://localhost") for line in message.get_content().split() if "://" in line
        ]
        assert "Owls" in server.visitor().get(path).text
        assert "This address was refused" in organizer.get(f"{page}?failed=1").text
    headers = [message[name] for name in ("From", "To", "Reply-To")]
    assert headers == ['"Riverside Soccer, Inc." <teams@example.org>', "noor@example.org", owner.email]
    assert mail_server.logins == 1
    assert "SMTPRecipientsRefused" in server.output and "@example.org" not in server.output


def test_a_killed_workers_batch_is_finished_and_nothing_goes_twice(tmp_path, mail_server, hosting, queued):
    mail_server.replies["DATA", FAMILIES[2]] = [HANG]
    with Process(tmp_path, "worker", **hosting) as worker:
        wait_for(lambda: not mail_server.replies["DATA", FAMILIES[2]], "the third message")
        worker.kill()
    # In place of waiting until the worker is taken for dead.
    a_while_ago = timezone.now() - timedelta(minutes=1)
    MailLine.objects.update(held_until=a_while_ago)
    Letter.objects.filter(state="sending").update(due=a_while_ago)
    with Process(tmp_path, "worker", **hosting), Process(tmp_path, "worker", **hosting):
        states = wait_until_done()
    assert states == [("sent", "")] * 2 + [("failed", "unconfirmed")] + [("sent", "")] * 3
    assert (mail_server.tried, mail_server.logins) == (FAMILIES, 2)


def test_a_worker_that_is_stopped_leaves_nothing_in_doubt(tmp_path, mail_server, hosting, queued):
    with Process(tmp_path, "worker", **hosting | {"EVENSIDE_MAIL_RATE": "2"}):
        wait_for(lambda: mail_server.tried, "the first message")
    assert (mail_server.recipients, MailLine.objects.get().holder) == (FAMILIES[:1], "")
    with Process(tmp_path, "worker", **hosting):
        assert wait_until_done() == [("sent", "")] * 6
    assert mail_server.recipients == FAMILIES


def test_a_restart_with_the_right_password_resumes(tmp_path, mail_server, hosting, queued):
    wrong = hosting | {"EMAIL_URL": hosting["EMAIL_URL"].replace(PASSWORD, "hunter2")}
    with Server(tmp_path, **wrong) as server:
        wait_for(lambda: MailLine.objects.exclude(halted=None).exists(), "the halt")
    assert mail_server.logins == 1
    assert "All mail has stopped" in server.output and "hunter2" not in server.output
    with Process(tmp_path, "worker", **hosting):
        wait_until_done()
    assert mail_server.recipients == FAMILIES


def test_teams_are_made_while_a_batch_is_going(tmp_path, mail_server, hosting, queued, division, owner):
    with Process(tmp_path, "worker", **hosting | {"EVENSIDE_MAIL_RATE": "1"}):
        wait_for(lambda: mail_server.recipients, "the first message")
        start_runs([division], Plan(), owner)
        wait_for(division.drafts.exists, "the teams")
        assert Letter.objects.filter(state="waiting").exists()


def test_the_mail_of_release_1_0_is_carried_over(tmp_path, mail_server):
    def rows(query):
        with closing(sqlite3.connect(tmp_path / "evenside.sqlite3", timeout=30)) as database:
            return database.execute(query).fetchall()

    with closing(sqlite3.connect(tmp_path / "evenside.sqlite3")) as database:
        database.executescript((ROOT / "tests/stored/1.0.sql").read_text(encoding="utf-8"))
        database.executescript("""
            UPDATE league_collection SET closed = 0, last_day = NULL, email_column = 'Email';
            UPDATE league_participant SET attributes = '{"Email": "Mum@example.org; dad@example.org"}'
                WHERE id = 1;
            UPDATE league_link SET mail = 'queued' WHERE participant_id = 1;
            UPDATE league_link SET mail = 'sent', email = 'sent@example.org' WHERE id = 1;
            UPDATE league_link SET mail = 'failed', email = 'failed@example.org' WHERE id = 2;
            DELETE FROM django_tasks_database_dbtaskresult;
            INSERT INTO django_tasks_database_dbtaskresult (
                id, status, args_kwargs, priority, task_path, queue_name, backend_name, run_after,
                enqueued_at, exception_class_path, traceback, worker_ids
            ) VALUES (
                '0123456789abcdef0123456789abcdef', 'READY', '{"args": [1], "kwargs": {}}', 0,
                'league.services.link_mail.send_queued', 'default', 'default', '9999-01-01 00:00:00',
                '2026-01-01 00:00:00', '', '', '[]'
            );
        """)
    with Server(tmp_path, **mail_server.variables()):
        wait_for(
            lambda: not rows("SELECT 1 FROM league_letter WHERE state IN ('waiting', 'sending')"), "the mail"
        )
        wait_for(
            lambda: rows("SELECT 1 FROM django_tasks_database_dbtaskresult WHERE status = 'SUCCESSFUL'"),
            "the task",
        )
    assert mail_server.recipients == ["Mum@example.org", "dad@example.org"]
    code = (
        "from league.services.links import mail_status, manage; league = League.objects.get(pk=1);"
        "status = mail_status.status_of(league.links.all(), manage.collection_of(league));"
        "print([(delivery.address, delivery.state) for key in (1, 2) for delivery in status.by_link[key]])"
    )
    shown = evenside(tmp_path, "shell", "--verbosity", "0", "--command", code)
    assert shown.stdout.strip() == str([("sent@example.org", "sent"), ("failed@example.org", "failed")]), (
        shown.stderr
    )
