"""A real Chromium, the editor's server, and a plain static host, for the tests and benchmarks."""

import functools
import http.server
import re
import shutil
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager
from pathlib import Path

from tests.tools.programs import needs, unavailable

PACKAGES = Path(__file__).parents[2] / "vendoring" / "node_modules"
PYODIDE = PACKAGES / "pyodide"
COMMAND = [sys.executable, "-m", "virtualwork"]
PATIENCE = 180_000  # milliseconds: Python is slow to start in a browser on a busy machine
QUIET = ["--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def chromium():
    needs("chromium")
    if not PYODIDE.exists():
        unavailable("Pyodide and axe are not installed (make browser-tools)")
    from playwright.sync_api import expect, sync_playwright

    expect.set_options(timeout=PATIENCE)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        yield browser
        browser.close()


@contextmanager
def serving(*arguments, command=COMMAND, port=0):
    """Gives the editor's address. It must then stop cleanly, having printed no traceback."""
    words = [*command, "serve", *map(str, arguments), "--port", str(port)]
    process = subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    try:
        yield re.search(r"http://\S+", process.stdout.readline())[0]
        process.send_signal(signal.SIGTERM if sys.platform == "win32" else signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=30)[1]
    finally:
        process.kill()
        process.communicate()


class _CarelessHost(http.server.SimpleHTTPRequestHandler):
    """Like many a university's, it knows neither .mjs nor .wasm."""

    def guess_type(self, path):
        if path.endswith((".mjs", ".wasm")):
            return "application/octet-stream"
        return super().guess_type(path)

    def log_message(self, *_):
        pass


@contextmanager
def hosting(folder):
    handler = functools.partial(_CarelessHost, directory=str(folder))
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


def axe_violations(page):
    page.evaluate((PACKAGES / "axe-core" / "axe.min.js").read_text(encoding="utf-8"))
    found = page.evaluate("axe.run()")["violations"]
    return [(each["id"], each["nodes"][0]["html"][:200]) for each in found]


def is_wider_than_its_window(page):
    return page.evaluate("document.documentElement.scrollWidth > innerWidth")


def retype(page, text, label="Problem"):
    """In one of the editor's panes."""
    page.get_by_role("textbox", name=label).click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def typed_in(page, pane="problem"):
    return "\n".join(page.locator(f"#{pane} .cm-line").all_text_contents())


def downloaded(page, button, folder):
    with page.expect_download() as download:
        button.click()
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path
