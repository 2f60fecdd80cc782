"""The machine's own Chromium, driven by Playwright."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from epimodels.errors import refusal

NAMES = ("chromium", "chromium-browser", "google-chrome", "chrome", "msedge")


def find() -> str:
    """The browser that EPIMODELS_CHROMIUM names, or the first on PATH."""
    try:
        import playwright  # noqa: F401
    except ImportError:
        raise refusal("The PDF is printed by Playwright. Add it with `pip install playwright`.") from None
    named = os.environ.get("EPIMODELS_CHROMIUM")
    for name in [named] if named else NAMES:
        if path := shutil.which(name):
            return path
    raise refusal("Found no Chromium, Chrome or Edge. Install one, or set EPIMODELS_CHROMIUM to its path.")


@contextmanager
def launched() -> Iterator[Any]:
    """That browser, running without a window."""
    path = find()
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path)
        try:
            yield browser
        finally:
            browser.close()
