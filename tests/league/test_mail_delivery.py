"""From the button to a mail server on loopback, through a real server and its worker."""

import socketserver
import threading
from email import message_from_bytes, policy

import pytest

from league.models import Link
from league.services import links
from tests.server import Server, on_test_database, wait_for


class Mailbox(socketserver.StreamRequestHandler):
    """Just enough SMTP to take a message, and to turn one recipient away."""

    def handle(self):
        self.wfile.write(b"220 ready\r\n")
        for line in self.rfile:
            if line.upper().startswith(b"DATA"):
                self.wfile.write(b"354 go on\r\n")
                content = b"".join(iter(self.rfile.readline, b".\r\n"))
                self.server.messages.append(message_from_bytes(content, policy=policy.default))
            self.wfile.write(b"550 no gone@example.org here\r\n" if b"<gone@" in line else b"250 ok\r\n")


@pytest.fixture
def mailbox():
    with socketserver.TCPServer(("127.0.0.1", 0), Mailbox) as server:
        server.messages = []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.mark.django_db(transaction=True)
def test_a_coach_gets_a_working_link_and_a_refused_address_is_shown_but_not_logged(
    tmp_path, mailbox, league, owner
):
    links.make_links(league, links.COACHES)
    gone, reached, _ = Link.objects.all()
    hosting = {
        "EVENSIDE_URL": "http://localhost",
        "EMAIL_URL": f"smtp://127.0.0.1:{mailbox.server_address[1]}",
        "EVENSIDE_MAIL_FROM": "Teams <teams@example.org>",
    }
    form = {
        "action": "send-new",
        f"email-{gone.pk}": "gone@example.org",
        f"email-{reached.pk}": "noor@example.org",
    }
    with Server(tmp_path, **on_test_database(), **hosting) as server:
        server.visitor(owner).post(f"/leagues/{league.pk}/collect/", form)
        wait_for(lambda: Link.objects.filter(mail="sent").exists(), "the mail")
        [message] = mailbox.messages
        [path] = [
            line.removeprefix("http://localhost") for line in message.get_content().split() if "://" in line
        ]
        assert "Owls" in server.visitor().get(path).text
    headers = [message[name] for name in ("From", "To", "Reply-To")]
    assert headers == ["Teams <teams@example.org>", "noor@example.org", owner.email]
    assert list(Link.objects.values_list("mail", flat=True)) == ["failed", "sent", ""]
    assert "SMTPRecipientsRefused" in server.output and "@example.org" not in server.output
