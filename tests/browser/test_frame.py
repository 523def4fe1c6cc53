from playwright.sync_api import expect


def test_an_unknown_address_gets_a_plain_page(page, look):
    assert page.goto("/nowhere/").status == 404
    expect(page.get_by_role("heading", name="Page not found")).to_be_visible()
    look(page, "not-found")


def test_a_page_is_looked_at_only_once_it_has_loaded(page, look):
    page.goto("/")
    page.route("**/static/js/app*.js", lambda route: (page.wait_for_timeout(500), route.continue_()))
    page.goto("/account/", wait_until="commit")
    look(page, "account")
    assert page.evaluate("document.readyState") == "complete"
