"""Starts headless browsers that ask nothing and download into a given folder."""

import os
import shutil
from pathlib import Path

from selenium import webdriver
from selenium.webdriver.chrome.service import Service as ChromeService
from selenium.webdriver.firefox.service import Service as FirefoxService


def start_chromium(downloads: Path | None = None) -> webdriver.Chrome:
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in (
        "--headless --disable-gpu --disable-quic --no-first-run --disable-sync "
        "--disable-background-networking --disable-component-update"
    ).split():
        options.add_argument(flag)
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        options.add_argument("--no-sandbox")  # Chromium does not start as root with its sandbox.
    browser = webdriver.Chrome(service=ChromeService(shutil.which("chromedriver")), options=options)
    if downloads:
        browser.execute_cdp_cmd(
            "Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(downloads)}
        )
        clipboard = ["clipboardReadWrite", "clipboardSanitizedWrite"]
        browser.execute_cdp_cmd("Browser.grantPermissions", {"permissions": clipboard})
    return browser


def start_firefox(downloads: Path) -> webdriver.Firefox:
    driver = shutil.which("geckodriver")
    if not driver:
        raise SystemExit("Firefox is driven by Mozilla's geckodriver, which is not on the PATH.")
    options = webdriver.FirefoxOptions()
    options.binary_location = shutil.which("firefox-esr")
    options.add_argument("--headless")
    options.set_preference("browser.download.folderList", 2)
    options.set_preference("browser.download.dir", str(downloads))
    options.set_preference("browser.download.alwaysOpenPanel", False)
    options.set_preference("pdfjs.disabled", True)
    options.set_preference("dom.events.testing.asyncClipboard", True)
    return webdriver.Firefox(service=FirefoxService(driver, log_path=os.devnull), options=options)
