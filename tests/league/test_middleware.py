from django.db import OperationalError

from league.models import League
from league.services.links import manage


def test_health_answers_any_host_over_plain_http(client, db, settings):
    settings.SECURE_SSL_REDIRECT = True
    response = client.get("/health/", headers={"host": "probe.invalid"})
    assert (response.status_code, response.content) == (200, b"ok\n")


def test_health_fails_with_the_database(client, monkeypatch):
    def down():
        raise OperationalError

    monkeypatch.setattr(League.objects, "exists", down)
    assert client.get("/health/").status_code == 503


def test_an_expired_session_under_htmx_sends_the_whole_page_to_sign_in(client, league):
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/drafts/3/?sort=name"}
    response = client.post(f"/leagues/{league.pk}/collect/", headers=headers)
    assert (response.status_code, response.content) == (204, b"")
    assert response["HX-Redirect"] == "/sign-in/?next=/drafts/3/%3Fsort%3Dname"


def test_an_expired_form_comes_back_to_its_page(client, league):
    page = f"/leagues/{league.pk}/people/"
    response = client.post(f"{page}change/", headers={"Referer": f"http://testserver{page}"})
    assert response.url == f"/sign-in/?next={page}"


def test_a_page_behind_a_token_is_private_and_sends_no_path_on(client, league):
    manage.make_links(league, manage.COACHES)
    response = client.get(f"/rate/{league.links.first().token}/")
    assert response["Referrer-Policy"] == "strict-origin"
    assert response["X-Robots-Tag"] == "noindex, nofollow"
    assert "no-store" in response["Cache-Control"]
    assert not response.cookies
