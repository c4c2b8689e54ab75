"""Headless Chromium, and the contrast of the colours that it shows."""

import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from support.fonts import bundled_fonts

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]

DESKTOP, PHONE = {"width": 1280, "height": 800}, {"width": 320, "height": 640}

needs_chromium = pytest.mark.skipif(not CHROMIUM, reason="chromium is not on PATH")


@contextmanager
def offline_tab(**options):
    """A tab with no network, and with the same fonts on every machine."""
    playwright = pytest.importorskip("playwright.sync_api")
    with TemporaryDirectory() as folder, playwright.sync_playwright() as driver:
        environment = os.environ | {"FONTCONFIG_FILE": str(bundled_fonts(Path(folder)))}
        browser = driver.chromium.launch(executable_path=CHROMIUM, args=QUIET, env=environment)
        yield browser.new_page(offline=True, **options)
        browser.close()


def luminance(colour):
    """WCAG 2's relative luminance of "rgb(r, g, b)"."""
    channels = [int(channel) / 255 for channel in re.findall(r"\d+", colour)]
    r, g, b = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels)
    return 0.2126 * r + 0.7152 * g + 0.0722 * b


def contrast(*luminances):
    return (max(luminances) + 0.05) / (min(luminances) + 0.05)
