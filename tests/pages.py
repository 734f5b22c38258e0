"""A browser for the tests of pages."""

import re
import shutil
from contextlib import closing, contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from support import started

expect.set_options(timeout=60_000)


@contextmanager
def watched_page():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (browser := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("needs Chromium on the path")
    with (
        sync_playwright() as driver,
        closing(driver.chromium.launch(executable_path=browser)) as opened,
    ):
        page, errors = opened.new_page(viewport={"width": 1400, "height": 1000}), []

        def refuse(route):
            errors.append(route.request.url)
            route.abort()

        def note_error(note):
            # A console refuses bad forms, and its page outlives it.
            if note.type == "error" and not re.search("400|net::ERR_", note.text):
                errors.append(note.text)

        page.set_default_timeout(60_000)
        page.route(re.compile(r"^(?!file:|http://127\.0\.0\.1:)"), refuse)
        page.on("pageerror", lambda error: errors.append(error))
        page.on("console", note_error)
        yield page
        assert errors == []


@contextmanager
def console(*arguments):
    with started(*arguments) as process:
        yield process, process.stdout.readline().split()[-1]
