from playwright.sync_api import expect


def test_an_unknown_address_gets_a_plain_page(page, look):
    assert page.goto("/nowhere/").status == 404
    expect(page.get_by_role("heading", name="Page not found")).to_be_visible()
    look(page, "not-found")
