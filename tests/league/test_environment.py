import pytest

from league.environment import BadSetting, read
from tests.server import evenside

URL = {"EVENSIDE_URL": "https://teams.example.org"}
KEY = {"EVENSIDE_SECRET_KEY": "0123456789abcdefghij" * 3}
SENDER = {"EVENSIDE_MAIL_FROM": "teams@example.org"}
MAIL = URL | SENDER | {"EMAIL_URL": "smtp://localhost"}


@pytest.fixture
def given(tmp_path):
    return lambda variables: read({"EVENSIDE_HOME": str(tmp_path / "home")} | variables)


def test_a_laptop_keeps_its_database_and_a_private_key_in_the_data_folder(given, tmp_path):
    first = given({})
    assert (first.public_url, first.proxies, first.mail, first.open_sign_up) == ("", 0, {}, False)
    assert first.database["NAME"] == tmp_path / "home" / "evenside.sqlite3"
    assert len(first.secret_key) >= 50
    assert given({"EVENSIDE_URL": " "}).secret_key == first.secret_key
    assert (tmp_path / "home" / "secret-key").stat().st_mode & 0o077 == 0


def test_a_host_is_read_whole(given):
    hosted = given(
        {"EVENSIDE_URL": "https://Teams.example.org:443/", "EVENSIDE_SIGN_UP": "open"}
        | {"DATABASE_URL": "postgres://me:p%40ss@localhost/teams", "EMAIL_URL": "smtp+tls://me:pw@localhost"}
        | KEY
        | SENDER
    )
    assert (hosted.public_url, hosted.proxies, hosted.open_sign_up) == ("https://teams.example.org", 1, True)
    assert (hosted.database["NAME"], hosted.database["PASSWORD"]) == ("teams", "p@ss")
    assert (hosted.mail["EMAIL_PORT"], hosted.mail["EMAIL_USE_TLS"]) == (587, True)
    assert hosted.mail["MAIL_RATE"] == 30


@pytest.mark.parametrize(
    ("variables", "hint"),
    [
        ({"EVENSIDE_URL": "http://teams.example.org"}, "must start with https://"),
        ({"EVENSIDE_URL": "teams.example.org"}, "such as https://"),
        ({"EVENSIDE_URL": "https://example.org/teams"}, "no path"),
        ({"EVENSIDE_URL": "https://*"}, "such as https://"),
        ({"EVENSIDE_URL": "https://example.org:port"}, "such as https://"),
        ({"EVENSIDE_SECRET_KEY": "hunter2"}, "at least 50"),
        ({"EVENSIDE_SECRET_KEY": "a" * 60}, "at least 50"),
        (URL | {"DATABASE_URL": "postgres://me:hunter2@localhost/teams"}, "share one key"),
        ({"DATABASE_URL": "mysql://me:hunter2@localhost/teams"}, "must look like postgres://"),
        ({"DATABASE_URL": "sqlite://:memory:"}, "must look like"),
        ({"EVENSIDE_PROXIES": "1"}, "EVENSIDE_URL is not"),
        (URL | {"EVENSIDE_PROXIES": "yes"}, "number of proxies"),
        ({"EVENSIDE_SIGN_UP": "maybe"}, "open or closed"),
        (SENDER | {"EMAIL_URL": "smtp://localhost"}, "lead nowhere"),
        (URL | {"EMAIL_URL": "smtp://localhost"}, "EVENSIDE_MAIL_FROM"),
        (URL | SENDER | {"EMAIL_URL": "smtp://me:hunter2@mail.example.org"}, "unencrypted"),
        (URL | SENDER | {"EMAIL_URL": "consolemail://"}, "must look like smtp"),
        (MAIL | {"EMAIL_URL": "smtp+tls://me:hunter2%C3%A9@localhost"}, "only ASCII"),
        (URL | {"EVENSIDE_MAIL_RATE": "30"}, "EMAIL_URL is not"),
        *[
            (MAIL | {"EVENSIDE_MAIL_RATE": rate}, "emails a minute")
            for rate in ("0", "-1", "2.5", "30/m", "6001")
        ],
        *[
            (MAIL | {"EVENSIDE_MAIL_FROM": sender}, "the one address")
            for sender in (
                "Riverside Soccer teams@example.org",
                "Riverside <teams@example.org",
                "a@example.org, b@example.org",
                "A <a@example.org>, B <b@example.org>",
                "teams@",
                "équipes@example.org",
                "teams@fußball.example",
                "Two\nlines <teams@example.org>",
            )
        ],
    ],
)
def test_an_unsafe_setting_is_refused_with_a_hint_and_no_secret(given, variables, hint):
    with pytest.raises(BadSetting, match=hint) as refusal:
        given(variables)
    assert "hunter2" not in str(refusal.value)


@pytest.mark.parametrize("command", ["serve", "worker", "migrate"])
def test_no_command_starts_on_an_unsafe_setting(tmp_path, command):
    done = evenside(tmp_path, command, EVENSIDE_SECRET_KEY="short")
    assert done.returncode == 2
    assert done.stderr.startswith(f"evenside {command}: EVENSIDE_SECRET_KEY needs")


def test_the_deploy_check_is_clean(tmp_path):
    done = evenside(tmp_path, "check", "--deploy", "--fail-level", "WARNING", **URL)
    assert (done.returncode, done.stdout) == (0, "System check identified no issues (0 silenced).\n")
