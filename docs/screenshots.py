"""The pictures of the editor and of the students' site."""

import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).parent.parent
sys.path.append(str(ROOT))

from tests.tools.browsers import COMMAND, PYODIDE, chromium, hosting, serving  # noqa: E402

# For L = 5, a = 1.5, w = 8 and P = 10. The x² has been lost from the last term of Mm.
ENTRIES = {"Reaction A up": "17", "M": "17x - 8x^2/2", "m": "-0.3x", "Mm": "1.2x^3 - 5.1x"}
ENTRIES["Integral"] = "123.75/EI"


def save(page, name, **area):
    path = ROOT / "docs" / "pictures" / name
    page.screenshot(path=path, **area)
    Image.open(path).convert("RGB").quantize(256).save(path, optimize=True)


def editor(browser, folder):
    beam = folder / "beam.yaml"
    beam.write_bytes((ROOT / "worked_examples/tapered-cantilever.yaml").read_bytes())
    with serving(beam) as address:
        page = browser.new_page(viewport={"width": 1280, "height": 520})
        page.goto(address)
        page.locator("#sheet .result").first.wait_for()
        page.wait_for_timeout(500)
        save(page, "editor.png")


def site(browser, folder):
    tutorial = ROOT / "worked_examples/tutorials/own-numbers.yaml"
    words = "tutorial", tutorial, "-o", folder, "--web", "--pyodide", PYODIDE
    subprocess.run([*COMMAND, *words], check=True)
    with hosting(folder / "web") as address:
        page = browser.new_page(viewport={"width": 390, "height": 800})
        page.goto(address)
        page.get_by_text("Your working for problem 1").click()
        for label, text in ENTRIES.items():
            page.get_by_label(label, exact=True).first.fill(text)
        page.keyboard.press("Enter")
        page.get_by_text("Score").wait_for(timeout=120_000)
        page.evaluate("scrollTo(0, 0)")
        section = page.get_by_role("group", name="Section A to B").first.bounding_box()
        save(page, "practice.png", full_page=True, clip=section)


with chromium() as browser, tempfile.TemporaryDirectory() as scratch:
    editor(browser, Path(scratch))
    site(browser, Path(scratch))
