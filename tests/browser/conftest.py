"""Chromium pages on a served app. A script error or a blocked resource fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

QUIET_FLAGS = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
]
LAPTOP = {"width": 1366, "height": 768}
PATIENCE_MS = 60_000

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="package")
def browser(chromium_path):
    # Playwright keeps an event loop running in this thread, so it ends with these tests.
    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=chromium_path, args=QUIET_FLAGS)
        yield chromium
        chromium.close()


@pytest.fixture
def open_page(browser):
    """`open_page(server.url, **context_options)` gives a blank page with its own cookies."""
    contexts, problems = [], []

    def note_blocked(message):
        if "Content Security Policy" in message.text:
            problems.append(message.text)

    def open_page(base_url, **options):
        context = browser.new_context(base_url=base_url, **{"viewport": LAPTOP, **options})
        context.set_default_timeout(PATIENCE_MS)
        contexts.append(context)
        page = context.new_page()
        page.on("pageerror", lambda error: problems.append(error.stack or error.message))
        page.on("console", note_blocked)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []


@pytest.fixture
def page(open_page, served):
    """A laptop-sized page on the shared server: `page.goto("/days")`."""
    return open_page(served.url)
