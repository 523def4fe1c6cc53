"""Every route, by every method, as every role and with every kind of link."""

from itertools import product

import pytest

from tests.league.routes.table import LINK_ROUTES, MEMBERS, PERSONAL, ROUTES, all_patterns
from tests.league.routes.trial import trial

METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")
PRIVATE = (b"Spring league", b"Abara", b"Hawks")
# A page that shows the slow badges queues their check. No GET writes anything else.
QUEUE = {"league_run", "django_tasks_database_dbtaskresult"}


def ask(client, method, path, query=None):
    with trial(client) as written:
        response = client.generic(method, path, query_params=query)
    return response, written


def sent_to_sign_in(response):
    return response.status_code == 302 and response.url.startswith("/sign-in/?")


def assert_nothing_came_of_it(response, written, case):
    assert written == set(), case
    assert [text for text in PRIVATE if text in response.content] == [], case


def test_every_route_has_an_entry():
    assert sorted(str(pattern.name) for pattern in all_patterns()) == sorted([*ROUTES, *LINK_ROUTES])
    behind_tokens = {pattern.name for pattern in all_patterns() if "token" in pattern.pattern.converters}
    assert behind_tokens == set(LINK_ROUTES)


@pytest.mark.parametrize("name", ROUTES)
def test_a_route_serves_exactly_those_whom_the_table_names(world, name):
    for method, (role, client) in product(METHODS, world.clients.items()):
        response, written = ask(client, method, world.address(name), world.query)
        status, case = response.status_code, (method, role, response.status_code)
        if role in ROUTES[name].get(method, ()):
            assert (status < 400 or status in (409, 422)) and not sent_to_sign_in(response), case
            assert method == "POST" or written <= QUEUE, case
            assert role in MEMBERS or not any(text in response.content for text in PRIVATE), case
            continue
        assert_nothing_came_of_it(response, written, case)
        if method not in ROUTES[name]:
            assert status == 405 or (role == "stranger" and sent_to_sign_in(response)), case
        elif role == "stranger":
            assert sent_to_sign_in(response), case
        else:
            assert status == (403 if role in MEMBERS and name not in PERSONAL else 404), case


@pytest.mark.parametrize("name", LINK_ROUTES)
def test_a_link_route_opens_to_its_own_kind_of_token_only(world, name):
    tokens = world.tokens | {"guessed": "0" * 40}
    for method, (role, client), kind in product(METHODS, world.clients.items(), tokens):
        response, written = ask(client, method, world.address(name, tokens[kind]))
        status, case = response.status_code, (method, role, kind, response.status_code)
        if tokens[kind] == tokens[name] and method in LINK_ROUTES[name]:
            assert status in (200, 302) and not sent_to_sign_in(response), case
            assert method == "POST" or name == "enter" or written == set(), case
            assert response["Referrer-Policy"] == "strict-origin", case
            continue
        assert_nothing_came_of_it(response, written, case)
        if name == "new-password" and kind != name:
            # Django's view answers a wrong token with its own page, whatever the method.
            assert response.context["validlink"] is False, case
        elif name != "new-password":
            assert status == (404 if method in LINK_ROUTES[name] else 405), case


def test_holding_a_link_opens_no_other_page(world):
    holder = world.clients["stranger"]
    for name in LINK_ROUTES.keys() - {"enter"}:
        assert holder.get(world.address(name), follow=True).status_code == 200
    for name, methods in ROUTES.items():
        for method in (method for method, roles in methods.items() if "stranger" not in roles):
            assert sent_to_sign_in(ask(holder, method, world.address(name))[0]), (name, method)


def test_no_form_can_be_sent_from_another_site(world):
    owner = world.clients["owner"]
    owner.handler.enforce_csrf_checks = True
    for name in [*(name for name, methods in ROUTES.items() if "POST" in methods), "join", "new-password"]:
        response, written = ask(owner, "POST", world.address(name))
        assert (response.status_code, written) == (403, set()), name
