"""From the organizer's buttons to a real mail server, with a clock that the tests move."""

import re
from datetime import date, datetime, timedelta

import pytest
from django.core import serializers
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from django.utils.html import strip_tags

from league import environment
from league.models import Collection, Letter, Link, MailLine, Participant
from league.services.deleting import bin, erasure
from league.services.links import manage, send
from league.services.links.outbox import Courier
from league.services.mail import pacing, sending
from league.services.releases import publishing
from league.views.check import links
from tests import records
from tests.season import seen
from tests.smtp import DROP, PASSWORD, MailServer

ADA, MUM, DAD, CELINE = EVERYONE = [f"{name}@example.org" for name in ("ada", "mum", "dad", "celine")]


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    class Clock(datetime):
        moment = timezone.now()

        @classmethod
        def now(cls, tz=None):
            return cls.moment

        @classmethod
        def move(cls, **span):
            cls.moment += timedelta(**span)

    monkeypatch.setattr(timezone, "datetime", Clock)
    return Clock


@pytest.fixture
def server():
    with MailServer() as server:
        yield server


@pytest.fixture(autouse=True)
def configure(settings, hosted, server, tmp_path):
    def apply(**variables):
        given = environment.read(server.variables(EVENSIDE_HOME=str(tmp_path), **variables))
        for name, value in given.mail.items():
            setattr(settings, name, value)

    apply()
    return apply


def give_addresses(league, cells):
    league.columns = ["Email"]
    league.save()
    for player, cell in zip(Participant.objects.filter(division__league=league), cells, strict=False):
        player.attributes["Email"] = cell
        player.save()
    manage.make_links(league, manage.FAMILIES)
    return list(manage.links_of(league, manage.FAMILIES))


@pytest.fixture
def families(league):
    return give_addresses(league, [ADA, f"Mum <{MUM}>; {DAD}, {MUM.upper()}", CELINE])[:3]


def words(response):
    return " ".join(strip_tags(response.text).split())


@pytest.fixture
def press(web, league):
    def act(action, of=league, **fields):
        return words(
            web.post(f"/leagues/{of.pk}/collect/?who=families", {"action": action} | fields, follow=True)
        )

    return act


@pytest.fixture
def page(web, league):
    return lambda **query: words(web.get(f"/leagues/{league.pk}/collect/", {"who": "families"} | query))


@pytest.fixture
def courier(server):
    courier = Courier()
    yield courier
    if courier.connection:
        sending.hang_up(courier.connection)


@pytest.fixture
def wait(clock, courier):
    """Lets a worker work while this many seconds pass."""

    def work(seconds=20, until=lambda: False):
        end = clock.moment + timedelta(seconds=seconds)
        while clock.moment < end and not until():
            clock.move(seconds=courier.step() + 0.001)

    return work


def test_each_parent_gets_their_own_message_over_one_login(families, press, page, wait, server, owner):
    shown = press("send-new")
    assert "Sending 4 emails." in shown and "0 sent 4 waiting About 1 minute to go" in shown
    wait()
    assert server.recipients == [message["To"] for message in server.messages] == EVERYONE
    assert (server.connections, server.logins) == (1, 1)
    for message, family in zip(server.messages, (0, 1, 1, 2), strict=True):
        assert f"https://teams.example.org/choose/{families[family].token}/" in message.get_content()
        assert message["Reply-To"] == owner.email
    assert "Emails 4 sent" in page()


def test_the_rate_holds_over_two_workers_restarts_and_invitations(league, press, server, clock, configure):
    configure(EVENSIDE_MAIL_RATE="5")
    give_addresses(league, [f"family{number}@example.org" for number in range(12)])
    assert "About 3 minutes to go" in press("send-new")
    couriers, times = [Courier(), Courier()], []
    for second in range(240):
        if second == 70:
            assert server.logins == 2
            for courier in couriers:
                courier.hang_up()
            pacing.resume(halted_before=clock.moment)
            couriers = [Courier(), Courier()]
        if second in (50, 51):
            assert sending.send(["guest@example.org"], "Hello", "password", {}) == (second == 50)
        for courier in couriers:
            courier.step()
        times += [second] * (len(server.messages) - len(times))
        clock.move(seconds=1)
    assert len(times) == len(set(server.recipients)) == 13
    assert max(sum(start <= time < start + 60 for time in times) for start in times) == 5


def test_a_small_batch_does_not_wait_for_another_leagues_large_one(league, make_league, press, wait, server):
    give_addresses(league, [f"family{number}@example.org" for number in range(12)])
    other = make_league(records.division())
    give_addresses(other, [ADA])
    press("send-new")
    press("send-new", of=other)
    wait(3)
    assert server.recipients == ["family0@example.org", ADA]


@pytest.mark.parametrize(
    ("step", "reply"),
    [
        ("MAIL", "421 4.4.2 Slow down"),
        ("MAIL", "451 Later"),
        ("RCPT", "421 Closing"),
        ("DATA", "421 Closing"),
        ("MAIL", DROP),
        ("RCPT", DROP),
    ],
)
def test_a_busy_server_is_left_alone_for_longer_each_time(families, press, page, wait, server, step, reply):
    server.replies[step] = [None, reply, reply]
    press("send-new")
    wait(30)
    assert (server.recipients, server.connections) == ([ADA], 1)
    assert "1 sent 3 waiting Sending is paused" in page()
    wait(60)
    assert (server.recipients, server.connections) == ([ADA], 2)
    wait(20)
    assert sorted(server.recipients) == sorted(EVERYONE)
    assert "paused" not in page()


def test_a_pause_can_be_cut_short(families, press, wait, server):
    server.replies["MAIL"] = ["421 Slow down"]
    press(f"send:{families[0].pk}")
    wait(5)
    press("resume")
    wait(2)
    assert server.recipients == [ADA]


def test_a_mailbox_that_is_put_off_holds_up_nobody_and_fails_in_the_end(
    families, press, page, wait, server, clock
):
    server.replies["RCPT", MUM] = ["452 4.2.2 Full"] * 100
    press("send-new")
    wait()
    assert server.recipients == [ADA, DAD, CELINE]
    assert "Email delayed" in page() and server.tried.count(MUM) == 1
    for _ in range(pacing.MOST_TRIES + 2):
        clock.move(minutes=30)
        wait(1)
    assert server.tried.count(MUM) == pacing.MOST_TRIES
    assert "3 sent 1 failed" in page() and "The mailbox may be full. (Code 452)" in page(failed=1)


def test_a_server_that_stays_down_is_given_up_after_twelve_hours(
    families, press, page, courier, server, clock
):
    server.go_down()
    press("send-new")
    for _ in range(11 * 12):
        courier.step()
        clock.move(minutes=5)
    assert "4 waiting Sending is paused: the mail server cannot be reached." in page()
    for _ in range(2 * 12):
        courier.step()
        clock.move(minutes=5)
    assert "0 sent 4 failed" in page() and page(failed=1).count("could not be reached") == 4


@pytest.mark.parametrize(
    ("step", "reason"), [("RCPT", "This address was refused"), ("DATA", "refused the message")]
)
def test_a_refusal_is_final_for_that_parent_alone(families, press, page, wait, server, clock, step, reason):
    server.replies[step, DAD] = ["550 5.1.1 No"]
    press("send-new")
    wait()
    clock.move(days=1)
    wait(3)
    assert (server.recipients, server.logins) == ([ADA, MUM, CELINE], 1)
    shown = page(failed=1)
    assert "3 sent 1 failed" in shown and f"{MUM}: Sent. {DAD}:" in shown and reason in shown
    assert "Sending 1 email." in press("retry")
    assert "nothing to send" in press("retry")
    wait()
    assert server.recipients[3:] == [DAD]
    assert "No email has failed" in page(failed=1)


def test_trying_again_uses_an_address_that_was_just_corrected(families, press, page, wait, server):
    server.replies["RCPT", ADA] = ["550 No"]
    press(f"send:{families[0].pk}")
    wait()
    press("retry", **{f"email-{families[0].pk}": "right@example.org"})
    wait()
    assert server.recipients == ["right@example.org"]
    assert "1 sent 3 not emailed yet" in page()


def test_failures_on_later_pages_are_counted_and_listed(families, press, page, wait, server, monkeypatch):
    monkeypatch.setattr(links, "ROWS_PER_PAGE", 1)
    server.replies["RCPT", CELINE] = ["550 No"]
    press("send-new")
    wait()
    assert "3 sent 1 failed" in page() and "Céline" not in page()
    assert "Céline" in page(failed=1)


def test_a_message_cut_off_at_the_last_moment_goes_again_only_on_request(families, press, page, wait, server):
    server.replies["DATA", ADA] = [DROP]
    press("send-new")
    wait(120)
    assert "may or may not have arrived" in page(failed=1)
    assert all("nothing to send" in press(action) for action in ("send-new", "remind"))
    assert server.tried == EVERYONE
    press(f"retry:{families[0].pk}")
    wait()
    assert server.recipients == [MUM, DAD, CELINE, ADA]


@pytest.mark.parametrize(
    ("step", "reply", "said"),
    [
        ("AUTH", None, "user name and password (code 535)"),
        ("MAIL", "530 5.7.0 Authentication required", "user name and password"),
        ("MAIL", "553 Not yours", "send from its address (code 553)"),
        (
            "RCPT",
            "553 5.7.1 <teams@example.org>: Sender address rejected: not owned",
            "send from its address",
        ),
        ("DATA", "554 5.2.252 SendAsDenied", "send from its address"),
    ],
)
def test_a_refused_login_or_sender_stops_everything_after_one_try(
    families, press, page, wait, server, clock, step, reply, said
):
    server.replies[step] = [reply]
    server.password = "changed" if step == "AUTH" else PASSWORD
    press(f"send:{families[0].pk}")
    wait()
    assert "3 emails will go once" in press("send-new")
    clock.move(days=1)
    wait()
    assert not sending.send([ADA], "Hello", "password", {})
    assert (server.connections, server.logins, server.recipients) == (1, 1, [])
    assert "0 sent 4 waiting No email can be sent" in page() and said in page()
    server.password = PASSWORD
    press("resume")
    wait()
    assert sorted(server.recipients) == sorted(EVERYONE)


@pytest.mark.parametrize("scheme", ["smtp+tls", "smtp+ssl"])
def test_a_server_without_encryption_gets_no_password(families, press, page, wait, server, configure, scheme):
    configure(EMAIL_URL=f"{scheme}://club:{PASSWORD}@127.0.0.1:{server.port}")
    press("send-new")
    wait(60)
    assert (server.connections, server.logins) == (1, 0)
    assert "no secure connection" in page()


def test_a_bad_login_for_a_password_stops_mail_until_a_later_start(owner, server, clock):
    server.password, started = "changed", clock.moment
    clock.move(seconds=1)
    for _ in range(2):
        Client().post("/reset/", {"email": owner.email})
        pacing.resume(halted_before=started)
    assert server.logins == 1 and sending.is_halted()
    pacing.resume(halted_before=clock.moment + timedelta(seconds=1))
    assert not sending.is_halted()


@pytest.mark.parametrize("action", ["send-new", "remind", "send"])
def test_pressing_again_sends_nothing_twice_and_says_so(families, press, wait, server, action):
    press(action)
    assert "nothing to send. Already waiting to go: 4 emails." in press(action)
    wait(60)
    assert re.search(r"nothing to send\. Sent [\w ]+, so not sent again: 4 emails\.", press(action))
    wait()
    assert server.recipients == EVERYONE


def test_a_later_reminder_or_resend_goes(families, press, page, wait, server, clock):
    press("send-new")
    wait()
    assert "in the last 5 minutes" in press(f"send:{families[0].pk}")
    clock.move(minutes=5)
    press(f"send:{families[0].pk}")
    wait()
    assert server.recipients[4:] == [ADA]
    clock.move(hours=6)
    Client().post(f"/choose/{families[0].token}/", {"friend": ""})
    assert "Sending 3 emails" in press("remind")
    Client().post(f"/choose/{families[2].token}/", {"friend": ""})
    wait()
    assert server.recipients[5:] == [MUM, DAD]
    assert "Emails 4 sent Show" in page() and "nothing to send" in press("send-new")


@pytest.mark.parametrize("how", ["hand", "publishing", "last day"])
def test_closing_the_links_stops_the_queue(league, families, draft, owner, press, page, wait, server, how):
    press("send-new")
    wait(until=lambda: server.recipients)
    if how == "hand":
        press("close")
    elif how == "publishing":
        publishing.publish(league, owner, seen(league))
    else:
        Collection.objects.update(last_day=date(2001, 1, 1))
    assert "1 sent 3 stopped" in page()
    wait()
    assert server.recipients == [ADA] and "1 sent 3 stopped" in page()


def test_opening_the_links_again_sends_nothing_until_asked(families, press, wait, server):
    for action in ("send-new", "close", "open"):
        press(action)
    wait()
    assert server.connections == 0
    assert "Sending 4 emails" in press("send-new")


@pytest.mark.parametrize("how", ["revoke", "renew", "withdraw", "delete", "typed address", "edited cell"])
def test_a_change_to_one_family_stops_its_queued_mail(families, press, wait, server, how):
    link = families[1]
    player = Participant.objects.filter(pk=link.participant_id)
    press("send-new")
    wait(until=lambda: server.recipients)
    match how:
        case "withdraw":
            player.update(withdrawn=True)
        case "delete":
            erasure.delete_participant(player.get())
        case "typed address":
            press("save", **{f"email-{link.pk}": "new@example.org"})
        case "edited cell":
            player.update(attributes={"Email": "new@example.org"})
        case _:
            press(f"{how}:{link.pk}")
    wait()
    assert server.recipients == [ADA, CELINE]
    assert not Letter.objects.filter(state__in=Letter.OPEN).exists()


@pytest.mark.parametrize(("kind", "left"), [("team", 2), ("division", 0), ("league", 0)])
def test_what_is_in_the_bin_is_not_mailed(league, division, wait, server, kind, left):
    league.divisions.create(name="Spare", position=1)
    manage.make_links(league, manage.COACHES)
    Link.objects.update(email=ADA)
    assert send.queue_mail(league, manage.links_of(league, manage.COACHES)).added == 3
    bin.put({"team": division.teams.first(), "division": division, "league": league}[kind])
    wait()
    assert len(server.recipients) == left
    assert kind == "league" or manage.links_of(league, manage.COACHES).count() == left


def test_the_outbox_holds_no_address_and_forgets_a_deleted_player(families, press, wait, server):
    server.replies["RCPT", DAD] = [f"550 No {DAD} here"]
    press("send-new")
    wait()
    assert "example.org" not in serializers.serialize("json", [*Letter.objects.all(), MailLine.objects.get()])
    erasure.delete_participant(families[1].participant)
    assert sorted(Letter.objects.values_list("link", flat=True)) == [families[0].pk, families[2].pk]


def test_the_page_says_when_no_worker_is_sending(families, press, page, wait, clock):
    assert "Nothing is sending" not in press("send-new")
    clock.move(minutes=2)
    assert "Nothing is sending" in page()
    wait(1)
    assert "Nothing is sending" not in page()


def test_the_page_asks_no_more_of_the_database_for_more_letters(families, press, page):
    counts = []
    for action in (f"send:{families[0].pk}", "send-new"):
        press(action)
        with CaptureQueriesContext(connection) as queries:
            page()
        counts.append(len(queries))
    assert counts[0] == counts[1]


LONG_NAME = "Футбольный клуб «Речной берег», детская и юношеская лига"


@pytest.mark.parametrize(
    ("typed", "name", "address"),
    [
        ("teams@example.org", "", "teams@example.org"),
        ("Riverside Soccer, Inc. <teams@example.org>", "Riverside Soccer, Inc.", "teams@example.org"),
        ('"Riverside Soccer, Inc." <teams@example.org>', "Riverside Soccer, Inc.", "teams@example.org"),
        ('U9: "Reds" (east) @ home <teams@example.org>', 'U9: "Reds" (east) @ home', "teams@example.org"),
        ("Tromsø IL, barn <lag@tromsø.example>", "Tromsø IL, barn", "lag@xn--troms-zua.example"),
        (f"{LONG_NAME} <teams@example.org>", LONG_NAME, "teams@example.org"),
    ],
)
def test_a_sender_arrives_as_it_was_typed(server, configure, db, typed, name, address):
    configure(EVENSIDE_MAIL_FROM=typed)
    assert sending.send([ADA], "Hello", "password", {})
    [sender] = server.messages[0]["From"].addresses
    assert (sender.display_name, sender.addr_spec, server.sender) == (name, address, address)


@pytest.mark.parametrize(
    ("owners", "reply_to"),
    [("kari@tromsø.example", "kari@xn--troms-zua.example"), ("", None), ("a, b@c", None)],
)
def test_names_and_domains_need_not_be_ascii(league, owner, press, page, wait, server, owners, reply_to):
    league.name, owner.email = LONG_NAME, owners
    owner.save()
    give_addresses(league, ["jan@straße.example", "", "mor@tromsø.example"])
    press("send-new")
    wait()
    [message] = server.messages
    assert (server.recipients, message["Reply-To"]) == (["mor@xn--troms-zua.example"], reply_to)
    assert LONG_NAME in message["Subject"] and "Céline Cruz" in message.get_content()
    assert "jan@straße.example: This address was refused" in page(failed=1)


def test_stored_text_stays_out_of_headers(league, press, wait, server):
    league.name = "Spring\r\nBcc: other@example.org"
    give_addresses(league, [f"{ADA}\r\nBcc:other@example.org"])
    press("send-new")
    wait()
    assert (server.recipients, server.messages[0]["Bcc"]) == ([ADA], None)
