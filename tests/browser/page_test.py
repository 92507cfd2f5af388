"""Usage: page_test.py CLOCKHAND

Opens the pages that `clockhand animate` writes in headless Chromium, and works them by key and by
touch. `./dev browser` runs it.
"""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from browsers import start_chromium

WORKED_EXAMPLE = ["--refs", "1 3 2 4 3 2 1", "-p", "clock", "-n", "3"]
LAPTOP = (1366, 768)
PHONE = (360, 640)
ACCENT = "rgb(11, 98, 208)"

# The page's time passes only when a test calls pass(), so that no test depends on timing.
FAKE_CLOCK = """{
  let now = 0, lastId = 0;
  const timers = new Map();
  performance.now = () => now;
  window.setTimeout = (act, delay) => (timers.set(++lastId, [now + delay, act]), lastId);
  window.requestAnimationFrame = (act) => setTimeout(act, 16);
  window.clearTimeout = window.cancelAnimationFrame = (id) => timers.delete(id);
  window.pass = (milliseconds) => {
    for (const end = now + milliseconds; now < end; ) {
      ++now;
      for (const [id, [due, act]] of [...timers]) if (due <= now && timers.delete(id)) act();
    }
  };
}"""

# Each text that can be seen within the selector: its words, its colour and its place.
TEXTS = """return [...document.querySelectorAll(arguments[0] + " text")]
  .filter((text) => text.getBoundingClientRect().width > 0)
  .map((text) => ({ words: text.textContent, fill: getComputedStyle(text).fill,
                    box: text.getBoundingClientRect().toJSON() }))"""


class PageTest(unittest.TestCase):
    clockhand = ""

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.browser = start_chromium()
        cls.addClassCleanup(cls.browser.quit)
        cls.browser.execute_cdp_cmd("Page.addScriptToEvaluateOnNewDocument", {"source": FAKE_CLOCK})
        cls.example = cls.export("example", WORKED_EXAMPLE)

    def tearDown(self):
        # Errors of the script come here, and so does any load that the page's policy refuses.
        self.assertEqual(self.browser.get_log("browser"), [])

    @classmethod
    def export(cls, name, arguments):
        page = cls.folder / f"{name}.html"
        subprocess.run([cls.clockhand, "animate", "--quiet", "-o", page, *arguments], check=True)
        return page

    def open(self, page, size=LAPTOP, motion="no-preference"):
        send = self.browser.execute_cdp_cmd
        touch = size != LAPTOP
        send(
            "Emulation.setDeviceMetricsOverride",
            {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": touch},
        )
        send("Emulation.setTouchEmulationEnabled", {"enabled": touch})
        send(
            "Emulation.setEmulatedMedia",
            {"features": [{"name": "prefers-reduced-motion", "value": motion}]},
        )
        self.browser.get(page.as_uri())

    def press(self, *keys):
        ActionChains(self.browser, duration=0).send_keys(*keys).perform()

    def let_pass(self, milliseconds):
        self.browser.execute_script("pass(arguments[0])", milliseconds)

    def box(self, selector):
        return self.browser.execute_script(
            "return document.querySelector(arguments[0]).getBoundingClientRect().toJSON()", selector
        )

    def touch(self, selector, *shares):
        """Puts a finger down at the first share of the element's width, and moves it on."""
        box = self.box(selector)
        for index, share in enumerate([*shares, None]):
            kind = "touchEnd" if share is None else "touchMove" if index else "touchStart"
            points = [] if share is None else [
                {"x": box["x"] + box["width"] * share, "y": box["y"] + box["height"] / 2}
            ]
            self.browser.execute_cdp_cmd(
                "Input.dispatchTouchEvent", {"type": kind, "touchPoints": points}
            )

    def text(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector).text

    def wait_for_text(self, selector, text):
        """The browser makes a click of a tap a little later."""
        WebDriverWait(self.browser, 60, 0.02).until(lambda _: self.text(selector) == text)

    def texts(self, selector):
        return self.browser.execute_script(TEXTS, selector)

    def words(self, selector):
        return [text["words"] for text in self.texts(selector)]

    def place_of(self, name):
        """Of the name that is drawn last, and so on top."""
        return [text["box"]["x"] for text in self.texts(".stage") if text["words"] == name][-1]

    def test_keys_step_through_the_stage_the_tape_the_sentence_and_the_rule(self):
        self.open(self.example)
        self.assertEqual(self.text("#label"), "Before reference 1 of 7")
        self.assertEqual(self.words(".stage").count("empty"), 3)

        chain = ActionChains(self.browser, duration=0)
        chain.key_down(Keys.SHIFT).send_keys(Keys.RIGHT * 3).key_up(Keys.SHIFT).perform()
        self.press(Keys.RIGHT * 6, Keys.LEFT)
        self.let_pass(1000)
        self.assertRegex(self.text("#label"), "^Reference 4 of 7, action 5 of ")
        self.assertIn("page 1 is the victim", self.text(".sentence"))
        self.assertEqual(self.text(".counts"), "0 hits, 4 misses")
        self.assertEqual(self.words(".stage").count("R 0"), 3)
        self.assertEqual("".join(self.words("#tape")).count("miss"), 4)
        lit = [text["words"] for text in self.texts(".rule") if text["fill"] == ACCENT]
        self.assertEqual(lit, ["evict the page at the hand"])

        self.press(Keys.END, Keys.RIGHT)
        self.assertEqual(self.text(".counts"), "2 hits, 5 misses")
        self.assertEqual([word for word in self.words(".stage") if word.isdigit()], list("3421"))
        self.press(Keys.HOME, Keys.LEFT)
        self.assertEqual(self.words(".stage").count("empty"), 3)

    def test_space_plays_pauses_and_starts_again_from_the_end(self):
        self.open(self.example)
        self.press(" ")
        self.let_pass(1500)
        self.assertRegex(self.text("#label"), "^Reference 1 of 7, action 2 ")
        self.press(" ")
        self.let_pass(5000)
        self.assertRegex(self.text("#label"), "^Reference 1 of 7, action 2 ")
        self.press(" ")
        self.let_pass(60_000)
        self.assertEqual((self.text(".counts"), self.text("#play")), ("2 hits, 5 misses", "Play"))
        self.press(" ")
        self.assertRegex(self.text("#label"), "^Reference 1 of 7, action 1 ")
        self.assertEqual(self.text("#play"), "Pause")

    def flight_of_the_first_page(self):
        """Where page 1 is, across the screen, at each frame of the action that loads it."""
        self.press(Keys.RIGHT * 2)
        places = []
        for _ in range(33):
            self.let_pass(16)
            places.append(self.place_of("1"))
        return places

    def test_a_page_glides_to_its_frame_a_little_at_each_frame_of_the_screen(self):
        self.open(self.example)
        places = self.flight_of_the_first_page()
        moves = [after - before for before, after in zip(places, places[1:])]
        self.assertGreater(places[-1] - places[0], 200)
        self.assertGreater(min(moves[:-2]), 0)
        self.assertLess(max(moves), 2 * sum(moves) / len(moves))

    def test_nothing_glides_for_those_who_ask_for_reduced_motion(self):
        self.open(self.example, motion="reduce")
        self.assertEqual(len(set(self.flight_of_the_first_page())), 1)
        self.assertIn("new", self.words(".stage"))

    def test_a_screen_reader_gets_each_sentence_and_named_controls(self):
        self.open(self.example)
        self.press(Keys.RIGHT)
        nodes = self.browser.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
        name = {node["nodeId"]: node.get("name", {}).get("value") for node in nodes}
        role = {node["nodeId"]: node.get("role", {}).get("value") for node in nodes}
        (status,) = (node for node in nodes if role[node["nodeId"]] == "status")
        self.assertEqual(
            [name[child] for child in status["childIds"]],
            [f"{self.text('#label')}. {self.text('.sentence')}"],
        )
        controls = {name[node] for node in role if role[node] in ("button", "slider", "combobox")}
        self.assertEqual(controls, {"Back", "Play", "Next", "Position", "Speed"})

    def test_it_fits_a_phone_and_works_by_touch(self):
        self.open(self.example, PHONE)
        self.assertEqual(self.browser.execute_script("return document.body.scrollWidth"), PHONE[0])
        self.assertLessEqual(self.box(".sentence")["bottom"], self.box("#controls")["top"])
        self.assertGreater(min(text["box"]["height"] for text in self.texts(".stage")), 9)
        for control in ("#back", "#play", "#next", "#slider", "#speed"):
            box = self.box(control)
            self.assertGreaterEqual(min(box["width"], box["height"]), 44)
            self.assertLessEqual(box["right"], PHONE[0])
            self.assertLessEqual(box["bottom"], PHONE[1])

        self.touch("#next", 0.5)
        self.wait_for_text(".counts", "0 hits, 1 miss")
        self.touch(".stage.narrow", 0.2, 0.5, 0.8)
        self.wait_for_text(".counts", "0 hits, 0 misses")
        self.touch("#slider", 0.01, 0.5, 1)
        self.wait_for_text(".counts", "2 hits, 5 misses")

    def test_compared_caches_keep_the_users_text_as_text(self):
        title = "</title></script><b>bold</b> & {{style}} %1"
        arguments = ["--refs", "<i> </script> <i>", "--input-format", "words", "--title", title]
        page = self.export("words", [*arguments, "-p", "fifo,lru", "-n", "2", "--by", "reference"])
        self.open(page, PHONE)
        self.press(Keys.END)
        self.assertEqual((self.browser.title, self.text("h1")), (title, title))
        self.assertEqual(self.browser.find_elements(By.CSS_SELECTOR, "b, i"), [])
        self.assertEqual(self.words(".stage").count("</script>"), 2)
        self.assertIn("“<i>”", self.text(".sentence"))
        self.assertEqual(self.browser.execute_script("return document.body.scrollWidth"), PHONE[0])


if __name__ == "__main__":
    PageTest.clockhand = sys.argv.pop(1)
    unittest.main()
