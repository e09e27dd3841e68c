"""The editor and the students' site in Chromium, each against the same work done natively."""

import gzip
import json
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from measure import COMMAND, EXAMPLES, PARTIAL_UDL, command

import virtualwork as vw
from virtualwork.practice.marker import Marker

sys.path.append(str(Path(__file__).parents[1]))
from tests.tools.browsers import PYODIDE, chromium, hosting, serving

RUNS = 15
VISITORS = 5
ENTRIES = {"M": "31.5x - 6x^2", "m": "-0.25x", "Mm": "1.5x^3 - 7.9x^2", "Integral": "-81/EI"}


def seconds(job, *arguments):
    start = time.perf_counter()
    job(*arguments)
    return time.perf_counter() - start


def measured(page, name, action):
    """The page's own measure of what the action sets off, in seconds."""
    page.evaluate("performance.clearMeasures()")
    action()
    entry = f"performance.getEntriesByName('{name}')[0]"
    while not (duration := page.evaluate(f"{entry}?.duration")):
        page.wait_for_timeout(400)
    return duration / 1000


def as_html(path):
    vw.solve(vw.load(path)).render("html")


def editor(browser, example, number, folder):
    """From the end of the pause in typing until the new sheet is painted."""
    path, text = folder / "problem.yaml", example.read_text(encoding="utf-8")
    path.write_text(text, encoding="utf-8")
    as_html(path)
    ours, native = [], []
    with serving(path) as address, browser.new_page() as page:
        page.goto(address)
        page.locator("#sheet .result").first.wait_for()
        page.get_by_role("textbox", name="Problem").click()
        for run in range(RUNS):
            changed = text.replace(f"down: {number}", f"down: {number + run + 1}")
            page.keyboard.press("Control+a")
            ours.append(measured(page, "sheet", lambda t=changed: page.keyboard.insert_text(t)))
            path.write_text(changed, encoding="utf-8")
            native.append(seconds(as_html, path))
    own, theirs = median(ours), median(native)
    print(f"editor, {example.stem}: {own * 1e3:.0f} ms, {own / theirs:.2f} of its HTML alone")


def visit(page, address):
    page.goto(address)
    page.get_by_text("The checker is ready.").wait_for(timeout=300_000)
    return page.evaluate("performance.getEntriesByName('ready')[0].startTime") / 1000


def two_visits(browser, address):
    """Each new page has storage of its own, which starts empty."""
    with browser.new_page() as page:
        return visit(page, address), visit(page, address)


def site(browser, folder):
    tutorial = EXAMPLES / "tutorials/own-numbers.yaml"
    command(COMMAND, "tutorial", tutorial, "-o", folder, "--web", "--pyodide", PYODIDE)()
    files = [path for path in (folder / "web").rglob("*") if path.is_file()]
    size = sum(len(gzip.compress(path.read_bytes())) for path in files)
    print(f"site: {size / 1e6:.1f} MB compressed")
    index = json.loads((folder / "web/tutorial.json").read_bytes())
    marker = Marker(json.dumps(index["problems"]))
    with hosting(folder / "web") as address, browser.new_page() as page:
        visits = [two_visits(browser, address) for _ in range(VISITORS)]
        first, second = map(median, zip(*visits, strict=True))
        print(f"site: ready in {first:.1f} s, then in {second:.1f} s, {second / first:.2f} of it")
        visit(page, address)
        page.get_by_text("Your working for problem 1").click()
        for label, text in ENTRIES.items():
            page.get_by_label(label, exact=True).first.fill(text)
        with page.expect_download() as download:
            page.get_by_role("button", name="Download").first.click()
        working = download.value.path().read_text(encoding="utf-8")
        check = page.get_by_role("button", name="Check").first
        ours, native = [], []
        for _ in range(RUNS):
            ours.append(measured(page, "check", check.click))
            native.append(seconds(marker.mark, working))
    own, theirs = median(ours), median(native)
    print(f"site: a warm check takes {own * 1e3:.0f} ms, {own / theirs:.1f} of the native time")


with chromium() as browser, tempfile.TemporaryDirectory() as scratch:
    editor(browser, PARTIAL_UDL, 24, Path(scratch))
    editor(browser, EXAMPLES / "tapered-cantilever.yaml", 20, Path(scratch))
    editor(browser, EXAMPLES / "portal-with-fixed-feet.yaml", 12, Path(scratch))
    site(browser, Path(scratch))
