import pytest
from playwright.sync_api import expect

from tests.tools.browsers import PATIENCE, chromium, serving

# PL³/3EI = 12 × 27/3EI
ARM = """nodes: {A: 0, B: 3}
supports: {A: fixed}
loads: [{at: B, down: 12}]
find: [deflection B]
"""


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """It must raise no error, and ask nothing of any other host."""
    context = browser.new_context(viewport={"width": 1280, "height": 800})
    context.set_default_timeout(PATIENCE)
    page = context.new_page()
    errors, requests = [], []
    context.on("weberror", lambda error: errors.append(error.error))
    context.on("dialog", lambda dialog: dialog.accept())
    context.on("request", lambda request: requests.append(request.url))
    yield page
    context.close()
    assert errors == []
    assert [url for url in requests if not url.startswith(("http://127.0.0.1", "blob:"))] == []


@pytest.fixture(scope="module")
def editor(browser, tmp_path_factory):
    file = tmp_path_factory.mktemp("editor") / "arm.yaml"
    with serving(file) as address:
        yield address, file


@pytest.fixture
def file(editor, page):
    """The editor's, which the page has open."""
    address, file = editor
    file.unlink(missing_ok=True)
    file.write_bytes(ARM.encode())
    page.goto(address)
    expect(page.locator("#sheet .result")).to_contain_text("108")
    return file
