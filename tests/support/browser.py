"""Real headless Chromium for tests. Import both fixtures, `browser` and `page`."""

import os
import shutil

import pytest

_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")
_QUIET = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-domain-reliability",
    "--disable-sync",
    "--no-pings",
    "--no-proxy-server",
    # No name resolves, so the browser can reach nothing but a test's own server.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
)


def find_chromium():
    """Skips the test if there is none, but fails it under CI, which must run every test."""
    chosen = os.environ.get("KINEXAM_CHROMIUM")
    if found := next(filter(None, map(shutil.which, [chosen] if chosen else _NAMES)), None):
        return found
    reason = (
        f"KINEXAM_CHROMIUM names {chosen}, which is not a program"
        if chosen
        else "Chromium is not on PATH: install it, or set KINEXAM_CHROMIUM to its program"
    )
    stop = pytest.fail if os.environ.get("CI", "").lower() == "true" else pytest.skip
    return stop(reason)


# One per module, because a thread can run only one Playwright at a time.
@pytest.fixture(scope="module")
def browser():
    program = find_chromium()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        chromium = playwright.chromium.launch(executable_path=program, args=_QUIET)
        yield chromium
        chromium.close()


@pytest.fixture
def page(browser):
    """A tab with storage of its own. A script error or a breach of the CSP fails the test."""
    faults = []

    def note_breach(message):
        if "Content Security Policy" in message.text:
            faults.append(message.text)

    with browser.new_context() as context:
        context.on("weberror", lambda event: faults.append(str(event.error)))
        context.on("console", note_breach)
        yield context.new_page()
    assert not faults
