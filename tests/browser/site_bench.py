"""Usage: site_bench.py CLOCKHAND SITE chromium|firefox

Times the browser version against the desktop program CLOCKHAND: each opens the OS lab's largest
file and charts it. `./dev web bench` runs it.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from selenium.webdriver import Keys

from site_driver import Visitor

CLOCKHAND, SITE, BROWSER = sys.argv[1], Path(sys.argv[2]), sys.argv[3]
REFERENCES = 10_000_000
ROUNDS = 3

# The longest time for which the page could have taken no input.
WATCH = """let last = performance.now();
window.longestPause = 0;
setInterval(() => {
  window.longestPause = Math.max(window.longestPause, performance.now() - last);
  last = performance.now();
}, 10)"""


def seconds_for(work: Callable[[], object]) -> float:
    start = time.monotonic()
    work()
    return time.monotonic() - start


def in_browser(trace: Path, has_threads: bool) -> tuple[float, float, float, str]:
    """The seconds to load the page, to open and chart, and of the longest pause; and the numbers."""
    with tempfile.TemporaryDirectory() as folder:
        user = Visitor(BROWSER, SITE, Path(folder))
        try:
            loading = seconds_for(user.visit if has_threads else user.visit_without_threads)
            user.press("2", Keys.CONTROL)
            user.run(WATCH)

            def chart() -> None:
                user.pick(trace)
                user.wait_for_title(trace.name)
                user.download("e", "chart.csv")

            charting = seconds_for(chart)
            pause = user.run("return window.longestPause") / 1000
            return loading, charting, pause, (user.downloads / "chart.csv").read_text()
        finally:
            user.leave()


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        trace, numbers = Path(folder) / "lab.in", Path(folder) / "chart.csv"
        generate = [CLOCKHAND, "generate", "zipf", "--count", str(REFERENCES), "--pages", "100000"]
        pages = subprocess.run(generate, check=True, capture_output=True).stdout
        trace.write_bytes(b"2048\n1\n%d\n" % REFERENCES + pages)
        chart = [CLOCKHAND, "chart", trace, "-p", "fifo,lru,min,clock,second-chance", "-o", numbers]
        run_chart = partial(subprocess.run, chart, check=True, capture_output=True)
        desktop = min(seconds_for(run_chart) for _ in range(ROUNDS))
        print(f"desktop: {desktop:.1f} s")
        for has_threads in (True, False):
            loading, charting, pause, table = min(
                (in_browser(trace, has_threads) for _ in range(ROUNDS)), key=lambda run: run[1]
            )
            if table != numbers.read_text():
                raise SystemExit("The browser's numbers differ from the desktop's.")
            print(
                f"{BROWSER} {'with' if has_threads else 'without'} threads: {charting:.1f} s, "
                f"{charting / desktop:.1f} times the desktop's. The longest pause was {pause:.2f} s. "
                f"The first visit took {loading:.1f} s."
            )


if __name__ == "__main__":
    main()
