"""Serves the site as a plain file host does, and works its window as a user does.

The window is one canvas. So what it holds is read from its title, its links and its downloads.
"""

import base64
import json
import shutil
import threading
import time
import zlib
from collections.abc import Callable
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any, TypeVar

from selenium.common import WebDriverException
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

from browsers import start_chromium, start_firefox

T = TypeVar("T")
SITE_FOLDER = "/courses/os/clockhand/"

# A driver cannot reach the system's file dialog, but it can fill the field behind it.
SHOW_PICKER = """HTMLInputElement.prototype.click = function () {
  Object.assign(document.documentElement.appendChild(this), { id: "picker" }).style.position = "fixed";
  this.addEventListener("change", () => this.remove());
}"""


def wait_for(probe: Callable[[], T], seconds: float = 60) -> T:
    """Returns the first true result. A page that is just being loaded gives none."""
    end = time.monotonic() + seconds
    while time.monotonic() < end:
        try:
            if result := probe():
                return result
        except WebDriverException:
            pass
        time.sleep(0.02)
    raise TimeoutError("The page did not get there.")


def link_to(scenario: dict[str, Any]) -> str:
    packed = zlib.compress(json.dumps({"version": 3, **scenario}).encode())
    return "#scenario=" + base64.urlsafe_b64encode(packed).decode()


def scenario_in(link: str) -> dict[str, Any]:
    return json.loads(zlib.decompress(base64.urlsafe_b64decode(link.split("=")[1] + "==")))


class Host(ThreadingHTTPServer):
    """It has the site in SITE_FOLDER, and other pages in `pages`. It sets no special header."""

    def __init__(self, site: Path, pages: Path) -> None:
        self.requests: list[str] = []
        host = self

        class Handler(SimpleHTTPRequestHandler):
            def translate_path(self, path: str) -> str:
                self.directory = str(site if path.startswith(SITE_FOLDER) else pages)
                return super().translate_path(path.removeprefix(SITE_FOLDER))

            def log_message(self, *_: object) -> None:
                host.requests.append(f"{self.command} {self.path}")

        super().__init__(("127.0.0.1", 0), Handler)
        self.site = f"http://127.0.0.1:{self.server_port}{SITE_FOLDER}"
        self.other_site = f"http://localhost:{self.server_port}/"
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def stop(self) -> None:
        self.shutdown()
        self.server_close()


class Visitor:
    """A new browser with an empty profile, and a host of its own. `folder` is for its files."""

    def __init__(self, browser: str, site: Path, folder: Path) -> None:
        self.site = site
        self.folder = folder
        self.downloads = folder / "downloads"
        self.downloads.mkdir()
        self.host = Host(site, folder)
        self.browser = {"chromium": start_chromium, "firefox": start_firefox}[browser](self.downloads)
        self.browser.set_window_size(1366, 850)
        self.run = self.browser.execute_script

    def leave(self) -> None:
        self.browser.quit()
        self.host.stop()

    def visit(self, link: str = "") -> None:
        self.browser.get(self.host.site + link)
        self.wait_for_window()

    def visit_in_frame(self, link: str = "") -> None:
        """The frame is far down on a page of another site, and is allowed nothing special."""
        (self.folder / "course.html").write_text(
            '<p style="height: 2000px">Week 7</p>'
            f'<iframe src="{self.host.site}{link}" width="1100" height="600"></iframe>'
        )
        self.browser.get(self.host.other_site + "course.html")

        def enter() -> bool:
            self.browser.switch_to.default_content()
            self.browser.switch_to.frame(0)
            return self.run("return document.getElementById('cover').hidden")

        wait_for(enter)

    def visit_without_threads(self, link: str = "") -> None:
        """As in a browser that refuses the service worker."""
        shutil.copytree(self.site, self.folder / "bare", ignore=shutil.ignore_patterns("service-*"))
        self.browser.get(f"{self.host.other_site}bare/{link}")
        self.wait_for_window()

    def reload(self) -> None:
        self.browser.refresh()
        self.wait_for_window()

    def wait_for_window(self) -> None:
        wait_for(lambda: self.run("return document.getElementById('cover').hidden"))
        self.settle()

    def wait_for_title(self, start: str) -> None:
        wait_for(lambda: self.run("return document.title").startswith(start))
        self.settle()

    def settle(self) -> None:
        """Lets Qt's timers run and its windows be painted."""
        self.browser.execute_async_script(
            "setTimeout(() => requestAnimationFrame(() => setTimeout(arguments[0])), 30)"
        )

    def press(self, keys: str, modifier: str = "") -> None:
        actions = ActionChains(self.browser)
        if modifier:
            actions.key_down(modifier).send_keys(keys).key_up(modifier).perform()
        else:
            actions.send_keys(keys).perform()
        self.settle()

    def click(self, x: int, y: int) -> None:
        window = self.browser.find_element(By.ID, "window")
        x, y = x - window.size["width"] // 2, y - window.size["height"] // 2
        ActionChains(self.browser, 0).move_to_element_with_offset(window, x, y).click().perform()
        self.settle()

    def shows_keyboard(self) -> bool:
        """Whether a text field has the focus, so that a tablet would show its keys."""
        return self.run("return document.querySelector('body > input').inputMode") == "text"

    def type_references(self, text: str) -> None:
        self.press("k", Keys.CONTROL)
        self.press(text + Keys.ENTER)

    def pick(self, *files: Path) -> None:
        self.run(SHOW_PICKER)
        self.press("o", Keys.CONTROL)
        picker = wait_for(lambda: self.browser.find_element(By.ID, "picker"))
        picker.send_keys("\n".join(map(str, files)))

    def download(self, key: str, name: str) -> Path:
        """Presses Ctrl and `key`, and answers the dialog with `name`."""
        self.press(key, Keys.CONTROL)
        return self.answer_with(name)

    def answer_with(self, name: str) -> Path:
        wait_for(self.shows_keyboard)
        self.press("a", Keys.CONTROL)
        self.press(name + Keys.ENTER)
        path = self.downloads / name
        wait_for(lambda: path.exists() and path.stat().st_size > 0)
        return path

    def clipboard(self, kind: str = "text/plain") -> bytes:
        return bytes(
            self.browser.execute_async_script(
                """const [kind, done] = arguments;
                navigator.clipboard.read().then(([item]) => item.getType(kind))
                  .then((blob) => blob.bytes()).then((bytes) => done([...bytes]), () => done([]))""",
                kind,
            )
        )

    def set_clipboard(self, text: str) -> None:
        self.browser.execute_async_script(
            "navigator.clipboard.writeText(arguments[0]).then(arguments[1])", text
        )

    def copy_link(self) -> str:
        self.set_clipboard("")
        self.press("f", Keys.ALT)
        self.press("l")
        return wait_for(self.clipboard).decode()

    def wait_for_scenario(self, **wanted: object) -> dict[str, Any]:
        """Copies links until one has these keys."""

        def matching() -> dict[str, Any] | None:
            scenario = scenario_in(self.copy_link())
            return scenario if wanted.items() <= scenario.items() else None

        return wait_for(matching)
