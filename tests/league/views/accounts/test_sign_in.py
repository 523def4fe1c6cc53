import re
from datetime import timedelta

import pytest
from django.db.models import F
from django.test import Client

from league.models import Attempt, User
from league.services.accounts import throttle
from league.views.common.http import client_address
from tests.tables import tables_holding

PASSWORD = "correct horse battery"
NEW = {"new_password1": "seven purple goalposts", "new_password2": "seven purple goalposts"}


def sign_in(client, email="owner@example.org", password=PASSWORD, **extra):
    return client.post("/sign-in/", {"username": email, "password": password}, **extra)


def who(client):
    return User.objects.filter(pk=client.session.get("_auth_user_id")).first()


def test_the_laptop_link_signs_every_browser_in_as_one_organizer(db, settings):
    settings.LAPTOP_KEY = "right"
    browsers = [Client(), Client()]
    assert [browser.get("/enter/right/").url for browser in browsers] == ["/", "/"]
    assert who(browsers[0]) == who(browsers[1]) == User.objects.get()


def test_an_old_laptop_link_explains_itself(client, db, settings):
    settings.LAPTOP_KEY = "right"
    page = client.get("/enter/wrong/", follow=True).text
    assert "from an earlier start" in page and 'type="password"' not in page
    assert who(client) is None


def test_a_hosted_app_has_no_such_link(client, owner, hosted):
    assert client.get("/enter/anything/").status_code == 404


def test_signing_in_ignores_the_case_of_the_address_and_never_leaves_the_site(client, owner):
    assert "do not match" in sign_in(client, password="wrong").text
    assert sign_in(client, " Owner@Example.org", query_params={"next": "https://example.com/"}).url == "/"
    assert who(client) == owner
    client.post("/sign-out/")
    assert who(client) is None


def test_guessing_is_throttled_until_the_window_has_passed(client, owner):
    for spelling in ("owner", "OWNER", "Owner", "ｏwner", "owneR"):
        assert sign_in(client, f"{spelling}@example.org", "wrong").status_code == 200
    refused = sign_in(client)
    assert (refused.status_code, who(client)) == (429, None)
    assert "Wait 15 minutes" in refused.text
    assert tables_holding("owner@example.org") == {"league_user"}
    assert sign_in(Client(), REMOTE_ADDR="127.0.0.2").status_code == 302
    Attempt.objects.update(expires=F("expires") - throttle.WINDOW - timedelta(seconds=1))
    assert sign_in(client).status_code == 302


def test_guesses_from_many_places_or_at_many_accounts_are_throttled_too(client, owner):
    places = [sign_in(client, password="no", REMOTE_ADDR=f"127.0.1.{n}").status_code for n in range(26)]
    assert places == [200] * 25 + [429]
    accounts = [sign_in(client, f"{n}@example.org").status_code for n in range(51)]
    assert accounts == [200] * 50 + [429]


def test_good_sign_ins_use_up_nothing(owner):
    assert {sign_in(Client()).status_code for _ in range(30)} == {302}


@pytest.mark.parametrize(
    ("proxies", "forwarded", "expected"),
    [
        (0, "127.0.0.9", "127.0.0.1"),
        (1, "127.0.0.8, 127.0.0.9", "127.0.0.9"),
        (2, "127.0.0.7, 127.0.0.8:4000, 127.0.0.9", "127.0.0.8"),
        (1, "2001:db8::5", "2001:db8::/64"),
        (1, "nonsense", "127.0.0.1"),
    ],
)
def test_only_a_known_proxy_is_believed(rf, settings, proxies, forwarded, expected):
    settings.PROXIES = proxies
    assert client_address(rf.get("/", headers={"X-Forwarded-For": forwarded})) == expected


def test_sign_up_is_closed_unless_switched_on(client, owner, settings):
    form = {"name": "Nia", "email": "Nia@example.org", "password": "seven purple goalposts"}
    assert client.post("/sign-up/", form).status_code == 404
    settings.OPEN_SIGN_UP = True
    assert "too common" in client.post("/sign-up/", form | {"password": "password123"}).text
    assert "already an account" in client.post("/sign-up/", form | {"email": "OWNER@example.org"}).text
    assert client.post("/sign-up/", form).url == "/"
    assert (who(client).username, str(who(client))) == ("nia@example.org", "Nia")


def test_a_reset_link_works_once_and_signs_other_browsers_out(web, owner, hosted, mailoutbox):
    visitor = Client()
    known, unknown = (visitor.post("/reset/", {"email": f"{n}@example.org"}) for n in ("Owner", "nobody"))
    assert known.url == unknown.url
    [message] = mailoutbox
    assert message.to == ["owner@example.org"]
    path = re.search(r"https://teams\.example\.org(/\S+)", message.body)[1]
    assert visitor.post(visitor.get(path).url, NEW).url == "/"
    assert who(visitor) == owner
    assert web.get("/account/").url.startswith("/sign-in/")
    assert "no longer works" in Client().get(path).text


def test_reset_mail_is_throttled(client, owner, hosted, mailoutbox):
    answers = [client.post("/reset/", {"email": owner.email}) for _ in range(4)]
    assert len(mailoutbox) == 3 and "Too many tries" in answers[-1].text


def test_with_no_mail_the_reset_page_says_whom_to_ask(client, owner, mailoutbox):
    assert "cannot send email" in client.post("/reset/", {"email": owner.email}).text
    assert mailoutbox == []


def test_changing_a_password_needs_the_old_one(web, owner):
    assert web.post("/account/password/", NEW | {"old_password": "wrong"}).status_code == 200
    assert web.post("/account/password/", NEW | {"old_password": PASSWORD}).url == "/account/"
    assert sign_in(Client(), password=NEW["new_password1"]).status_code == 302


def test_an_account_can_be_deleted_once_it_owns_no_league(web, owner, teammate):
    web.post("/account/delete/")
    assert who(web) == owner
    web.force_login(teammate)
    web.post("/account/delete/")
    assert tables_holding("teammate") == set()
