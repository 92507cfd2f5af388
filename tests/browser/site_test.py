"""Usage: site_test.py CLOCKHAND SITE chromium|firefox [TEST...]

Works the browser version in the folder SITE, and holds its results to those of the desktop program
CLOCKHAND. `./dev web test` runs it. Screenshots and charts stay in build/cross-web/pictures.
"""

import bz2
import gzip
import json
import lzma
import shutil
import subprocess
import sys
import tempfile
import unittest
import zipfile
from io import BytesIO
from pathlib import Path

from PIL import Image, ImageChops, ImageStat
from selenium.webdriver import Keys

from site_driver import SITE_FOLDER, Visitor, link_to, scenario_in, wait_for

CLOCKHAND, SITE, BROWSER = sys.argv[1], Path(sys.argv[2]), sys.argv[3]
PICTURES = Path("build/cross-web/pictures") / BROWSER

DROP = """const data = new DataTransfer();
data.items.add(new File([new Uint8Array(arguments[1])], arguments[0]));
document.body.dispatchEvent(new DragEvent("drop", { dataTransfer: data, bubbles: true }))"""


def desktop(*arguments):
    return subprocess.run([CLOCKHAND, *map(str, arguments)], check=True, capture_output=True).stdout


def picture_in(path):
    return Image.open(BytesIO(Path(path).read_bytes()))


def difference(one, other):
    """The mean difference of two pictures, from 0 to 255."""
    return max(ImageStat.Stat(ImageChops.difference(one.convert("RGB"), other.convert("RGB"))).mean)


class SiteTest(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        self.user = Visitor(BROWSER, SITE, self.folder)
        self.addCleanup(self.user.leave)
        self.addCleanup(self.look)

    def tearDown(self):
        if BROWSER == "chromium":  # Firefox's driver does not give the log.
            log = [entry["message"] for entry in self.user.browser.get_log("browser")]
            self.assertEqual([line for line in log if "Uncaught" in line or "Content Security" in line], [])

    def look(self):
        picture = Image.open(BytesIO(self.user.browser.get_screenshot_as_png()))
        picture.save(PICTURES / (self.id().split(".test_")[1] + ".png"))
        return picture

    def write(self, name, content):
        (self.folder / name).write_bytes(content)
        return self.folder / name

    def seeded_trace(self, name, count):
        return self.write(name, desktop("generate", "zipf", "--count", count, "--pages", 300))

    def test_the_example_is_stepped_and_its_table_is_copied(self):
        user = self.user
        user.visit()
        self.assertTrue(user.run("return crossOriginIsolated"))
        user.press(Keys.RIGHT * 4)
        user.wait_for_scenario(position=4, references="1 3 2 4 3 2 1")
        user.press("c", Keys.CONTROL)
        wait_for(lambda: b"<table" in user.clipboard("text/html"))
        self.assertIn(b"Result\tmiss\tmiss\tmiss\tmiss\thit\thit\tmiss", user.clipboard())
        user.press(Keys.SPACE)
        user.wait_for_scenario(position=7)

    def test_a_chart_of_a_picked_file_is_the_desktops(self):
        user = self.user
        trace = self.seeded_trace("trace.txt", 20_000)
        user.visit()
        user.pick(trace)
        user.wait_for_title("trace.txt")
        user.press("2", Keys.CONTROL)
        saved = user.download("s", "lab.clockhand")
        self.assertEqual(json.loads(saved.read_text())["file"]["path"], "trace.txt")
        policies = "fifo,lru,min,clock,second-chance"
        for name in ("chart.csv", "chart.png"):
            desktop("chart", self.folder / "trace.txt", "-p", policies, "-o", self.folder / name)
        self.assertEqual(user.download("e", "chart.csv").read_text(), (self.folder / "chart.csv").read_text())
        chart = picture_in(shutil.copy(user.download("e", "chart.png"), PICTURES))
        expected = picture_in(self.folder / "chart.png")
        self.assertEqual(chart.size, expected.size)
        self.assertLess(difference(chart, expected), 2)
        self.assertIn(b"<svg", user.download("e", "chart.svg").read_bytes())
        self.assertTrue(user.download("e", "chart.pdf").read_bytes().startswith(b"%PDF"))
        if BROWSER == "chromium":  # Without a screen, Firefox has a clipboard only for text.
            user.press("c", Keys.CONTROL)
            wait_for(lambda: user.clipboard("image/png").startswith(b"\x89PNG"))

        own = (f"GET {SITE_FOLDER}", "GET /favicon.ico")
        self.assertEqual([each for each in user.host.requests if not each.startswith(own)], [])
        self.assertNotIn("font", " ".join(user.host.requests))

    def test_a_scenario_is_picked_with_its_trace(self):
        scenario = {"version": 3, "position": 2, "file": {"path": "../traces/1.in"}}
        self.user.visit()
        self.user.pick(self.write("1.in", b"5 6 7"), self.write("a.clockhand", json.dumps(scenario).encode()))
        self.user.wait_for_scenario(position=2, references="5 6 7")

    def test_compressed_files_are_dropped_and_text_is_pasted(self):
        def zipped(text):
            with zipfile.ZipFile(archive := BytesIO(), "w", zipfile.ZIP_DEFLATED) as files:
                files.writestr("1.in", text)
            return archive.getvalue()

        def zstd(text):
            return subprocess.run(["zstd"], input=text, check=True, capture_output=True).stdout

        user = self.user
        user.visit()
        packers = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress, "zst": zstd, "zip": zipped}
        for page, (ending, pack) in enumerate(packers.items()):
            user.run(DROP, f"1.in.{ending}", list(pack(b"7 %d 7" % page)))
            user.wait_for_scenario(references=f"7 {page} 7")
        user.set_clipboard("9 8 W9")
        user.press("v", Keys.CONTROL)
        wait_for(lambda: user.run("return document.title").startswith("Untitled"))
        user.wait_for_scenario(references="9 8 W9")

    def test_a_starting_table_is_typed_and_pasted(self):
        def pages():
            user.press(Keys.ESCAPE)
            return [row["page"] for row in scenario_in(user.copy_link())["start"]]

        user = self.user
        user.visit()
        user.press("b", Keys.CONTROL)
        for keys in ("1", Keys.TAB, "20", Keys.ENTER, "2", Keys.TAB, "30", Keys.ENTER):
            user.press(keys)
        self.assertEqual(pages(), [1, 2])
        user.set_clipboard("page\tloaded\n8\t1\n9\t2\n")
        user.press("b", Keys.CONTROL)
        user.press("v", Keys.CONTROL)
        self.assertEqual(pages(), [8, 9])

    def test_the_keys_work_after_a_menu_is_left(self):
        user = self.user
        user.visit()
        user.press("e", Keys.CONTROL)
        user.press(Keys.ESCAPE)
        user.press("f", Keys.ALT)
        for key in ("x", Keys.ESCAPE, Keys.ESCAPE, Keys.ESCAPE, Keys.RIGHT):
            user.press(key)
        user.wait_for_scenario(position=1)

    def test_disk_and_practice_export(self):
        user = self.user
        user.visit()
        user.press("3", Keys.CONTROL)
        self.assertIn("disk reads", user.download("e", "disk.md").read_text().lower())
        user.press("4", Keys.CONTROL)
        user.press("m")
        self.assertEqual(user.wait_for_scenario(page="practice")["practice"][0]["answers"], ["miss"])
        self.assertIn("Frame 3", user.download("e", "sheet.md").read_text())

    def test_work_and_settings_survive_a_reload(self):
        user = self.user
        user.visit("#example=belady")
        user.wait_for_scenario(references="1 2 3 4 1 2 5 1 2 3 4 5")
        light = self.look()
        user.press("v", Keys.ALT)
        user.press("k")
        user.type_references("4 5 4 6")
        user.wait_for_scenario(references="4 5 4 6")
        self.assertEqual(user.run("return location.hash"), "")
        user.press(Keys.RIGHT * 3)
        for _ in range(2):
            user.reload()
            user.wait_for_scenario(references="4 5 4 6", position=3)
        self.assertGreater(difference(light, self.look()), 100)

    def test_a_long_file_survives_a_reload(self):
        user = self.user
        user.visit()
        user.pick(self.seeded_trace("long.txt", 300_000))
        user.wait_for_title("long.txt")
        user.press("2", Keys.CONTROL)
        before = user.download("e", "before.csv").read_text()
        user.reload()
        user.wait_for_title("long.txt")
        self.assertEqual(user.download("e", "after.csv").read_text(), before)

    def test_links_go_both_ways_between_site_and_desktop(self):
        user = self.user
        panes = [{"policy": "lru", "frames": 2}]
        user.visit(link_to({"title": "<b>Mine</b>", "panes": panes, "references": "1 2 1 3", "position": 3}))
        user.wait_for_title("<b>Mine</b>")
        link = user.copy_link()
        self.assertTrue(link.startswith(user.host.site + "#scenario="))
        self.assertEqual(scenario_in(link)["position"], 3)
        self.assertIn(b"25.00%", desktop("run", link))
        user.browser.get(user.host.site + "#example=silberschatz")
        self.assertTrue(user.wait_for_scenario(position=0)["references"].startswith("7 0 1 2 0 3"))

    def test_it_works_offline_after_one_visit(self):
        user = self.user
        user.visit()
        user.host.stop()
        user.browser.get("about:blank")
        user.visit("#example=belady")
        user.wait_for_scenario(references="1 2 3 4 1 2 5 1 2 3 4 5")

    def check_chart(self):
        user = self.user
        user.wait_for_title("Mine")
        user.press("2", Keys.CONTROL)
        desktop("chart", self.link, "-o", self.folder / "chart.csv")
        self.assertEqual(user.download("e", "chart.csv").read_text(), (self.folder / "chart.csv").read_text())

    link = link_to({"title": "Mine", "typed": {"text": "(1..40 7 3 1..9)x4000"}})

    def test_it_stands_in_a_frame_of_another_site(self):
        user = self.user
        user.visit_in_frame(self.link)
        user.browser.switch_to.default_content()
        self.assertEqual(user.run("return [scrollY, document.activeElement.tagName]"), [0, "BODY"])
        user.run("scrollTo(0, 9999)")
        user.browser.switch_to.frame(0)
        user.click(600, 12)
        self.check_chart()
        user.press("f", Keys.ALT)
        user.press("l")
        user.browser.switch_to.default_content()
        wait_for(lambda: user.clipboard().startswith(user.host.site.encode()))

    def test_it_works_where_it_can_have_no_threads(self):
        self.user.visit_without_threads(self.link)
        self.assertFalse(self.user.run("return crossOriginIsolated"))
        self.check_chart()

    def test_chinese_names_get_their_font(self):
        def cache_with(names):
            user.run(DROP, f"{names[0]}.txt", list(f"page\n{names[0]}\n{names[1]}\n".encode()))
            user.wait_for_title(names[0])
            user.press(Keys.END)
            user.press("e", Keys.CONTROL)  # This opens the menu, at the frame table.
            user.press(Keys.ENTER)
            return picture_in(user.answer_with(f"{len(list(user.downloads.iterdir()))}.png"))

        user = self.user
        user.visit()
        cache_with("甲乙")
        wait_for(lambda: "font" in " ".join(user.host.requests))
        # Without the font, all names would be the same box.
        wait_for(lambda: difference(cache_with("丙丁"), cache_with("戊己")) > 0)
        user.press("c")  # With two caches, the font's arrival replaces widgets.
        for _ in range(4):
            user.reload()
            user.wait_for_scenario(references="戊 己")

    def test_too_large_a_trace_changes_nothing(self):
        user = self.user
        user.visit()
        before = self.look()
        user.set_clipboard("(1..1000)x499000")
        user.press("v", Keys.CONTROL)
        notice = (0, 65, before.width, 95)
        def is_red():
            return any(r > 150 and g < 90 and b < 90 for r, g, b in self.look().convert("RGB").crop(notice).getdata())
        wait_for(is_red)
        user.wait_for_scenario(references="1 3 2 4 3 2 1")

    @unittest.skipUnless(BROWSER == "chromium", "Only Chromium's driver makes a tablet.")
    def test_it_is_worked_by_touch(self):
        def tap(x, y):
            for kind, points in (("touchStart", [{"x": x, "y": y}]), ("touchEnd", [])):
                command("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
            user.settle()

        user, command = self.user, self.user.browser.execute_cdp_cmd
        tablet = {"width": 1180, "height": 750, "deviceScaleFactor": 2, "mobile": True}
        command("Emulation.setDeviceMetricsOverride", tablet)
        command("Emulation.setTouchEmulationEnabled", {"enabled": True})
        user.visit()
        for _ in range(2):
            tap(193, 728)
        self.assertFalse(user.shows_keyboard())
        user.wait_for_scenario(position=2)
        tap(500, 44)
        self.assertTrue(user.shows_keyboard())


if __name__ == "__main__":
    PICTURES.mkdir(parents=True, exist_ok=True)
    unittest.main(argv=sys.argv[:1] + sys.argv[4:])
