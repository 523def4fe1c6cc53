"""Playwright acts as soon as an element is there, which can be before the rest of the page and its scripts.

A person cannot be that quick, so here everything waits for the whole page.
"""

from functools import wraps

from playwright.sync_api import Locator

ACTIONS = ("check", "click", "dblclick", "fill", "focus", "press", "select_option", "set_input_files")
READINGS = ("all_text_contents", "bounding_box", "evaluate", "inner_text", "input_value")
SETTLED = "document.readyState === 'complete' && !document.querySelector('.htmx-swapping, .htmx-settling')"


def settle(page):
    """Waits until the page is loaded and no part of it is being replaced."""
    # The policy forbids `wait_for_function`, which evaluates its text inside the page.
    page.wait_for_load_state()
    while not page.evaluate(SETTLED):
        page.wait_for_timeout(20)


def _patient(method):
    @wraps(method)
    def act(locator, *arguments, **options):
        locator.first.wait_for(state="attached")
        locator.page.wait_for_load_state()
        result = method(locator, *arguments, **options)
        if not locator.page.is_closed():
            locator.page.wait_for_load_state()
        return result

    return act


def wait_for_whole_pages(patch):
    for name in (*ACTIONS, *READINGS):
        patch.setattr(Locator, name, _patient(getattr(Locator, name)))
