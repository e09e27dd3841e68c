"""Opens both pages from an installed command. Give it that command, and a folder to work in."""

import subprocess
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.tools.browsers import PYODIDE, chromium, hosting, serving

TUTORIAL = """problems:
  - nodes: {A: 0, B: 3}
    supports: {A: fixed}
    loads: [{at: B, down: 12}]
    find: [deflection B]
"""


def main(command, folder):
    (folder / "arm.yaml").write_text(TUTORIAL)
    words = "tutorial", "arm.yaml", "-o", "arm", "--web", "--pyodide", PYODIDE
    subprocess.run([command, *words], cwd=folder, check=True)
    with chromium() as browser, browser.new_page() as page:
        with serving(command=[command]) as address:
            page.goto(address)
            expect(page.locator("#sheet .result").first).to_contain_text("247.23")
        with hosting(folder / "arm" / "web") as address:
            page.goto(address)
            page.get_by_text("Your working").first.click()
            page.get_by_label("Answer").fill("108/EI")
            page.keyboard.press("Enter")
            expect(page.get_by_text("Lines: 1 correct.")).to_be_visible()


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]))
