"""The editor, as a lecturer uses it."""

import pytest
from playwright.sync_api import expect

from tests.output.test_pages import text_of
from tests.tools.browsers import axe_violations, downloaded, is_wider_than_its_window, serving

# PL³/3EI = 12 × 27/3EI
ARM = """nodes: {A: 0, B: 3}
supports: {A: fixed}
loads: [{at: B, down: 12}]
find: [deflection B]
"""


@pytest.fixture(scope="module")
def editor(browser, tmp_path_factory):
    file = tmp_path_factory.mktemp("editor") / "arm.yaml"
    with serving(file) as address:
        yield address, file


@pytest.fixture
def file(editor, page):
    address, file = editor
    file.write_bytes(ARM.encode())
    page.goto(address)
    expect(page.locator("#sheet .result")).to_contain_text("108")
    return file


def retype(page, text, label="Problem"):
    page.get_by_role("textbox", name=label).click()
    page.keyboard.press("Control+a")
    page.keyboard.insert_text(text)


def test_a_problem_is_typed_broken_mended_and_downloaded(page, file, tmp_path):
    result = page.locator("#sheet .result")
    retype(page, ARM.replace("12", "20"))
    expect(result).to_contain_text("180")
    retype(page, ARM.replace("fixed", "fxed"))
    expect(page.locator("#remarks")).to_contain_text("Error, line 2")
    expect(page.locator(".cm-lintRange-error").first).to_contain_text("supports")
    expect(page.locator("#state")).to_have_text("This is the last good sheet.")
    expect(result).to_contain_text("180")
    assert axe_violations(page) == []
    retype(page, ARM.replace("12", "7"))
    expect(result).to_contain_text("63")
    expect(page.locator(".cm-lintRange-error")).to_have_count(0)
    pdf = downloaded(page, page.get_by_role("button", name="PDF"), tmp_path)
    assert pdf.name == "arm.pdf"
    assert "63" in text_of(pdf)
    for name, sign in (("LaTeX", r"\documentclass"), ("HTML", "<!DOCTYPE html>")):
        path = downloaded(page, page.get_by_role("button", name=name), tmp_path)
        assert sign in path.read_text(encoding="utf-8")


def test_a_warning_is_marked_on_its_line_beside_a_new_sheet(page, file):
    retype(page, ARM + "given: {q: 4}\n")
    expect(page.locator("#remarks")).to_contain_text("Warning, line 5")
    expect(page.locator(".cm-lintRange-warning").first).to_contain_text("given")
    expect(page.locator("#state")).to_have_text("")


@pytest.mark.parametrize(
    ("before", "typed", "completed"),
    [
        ("", "supp", "supports: "),
        ("supports: {A: ", "rol", "supports: {A: roller"),
        ("loads:\n  - {at: B, ", "anticl", "loads:\n  - {at: B, anticlockwise: "),
        ("loads:\n- at: B\n  ", "dow", "loads:\n- at: B\n  down: "),
        ("find:\n  - ", "strain e", "find:\n  - strain energy"),
        ("beams:\n  AB:\n    taper: ", "dep", "beams:\n  AB:\n    taper: depth"),
    ],
)
def test_keys_and_words_are_completed_from_the_schema(page, file, before, typed, completed):
    retype(page, before + typed[0])
    page.keyboard.type(typed[1:])
    page.locator(".cm-tooltip-autocomplete li").first.click()
    assert "\n".join(page.locator("#problem .cm-line").all_text_contents()) == completed


def test_an_example_a_method_and_digits_are_chosen(page, file):
    page.get_by_label("Example", exact=True).select_option(label="Tapered cantilever")
    page.get_by_label("Method").select_option("castigliano")
    page.get_by_label("Digits").select_option("8")
    expect(page.locator("#sheet header")).to_contain_text("Castigliano")
    # 1280 ln 2 − 640
    expect(page.locator("#sheet .result").first).to_contain_text("247.22839")


def test_pasted_working_is_marked(page, file):
    page.get_by_text("Mark a hand calculation").click()
    retype(page, "reaction A up: 12\ndeflection B: 324/EI\n", "Working to be marked")
    expect(page.locator("#sheet .mark.wrong")).to_contain_text("324")
    expect(page.locator("#sheet .mark.correct")).to_contain_text("12")
    assert axe_violations(page) == []


def test_saving_never_overwrites_a_change_on_disk(page, file):
    retype(page, ARM + "# mine\n")
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert file.read_text() == ARM + "# mine\n"
    file.write_text(ARM + "# theirs\n")
    retype(page, ARM + "# mine again\n")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_role("alert")).to_contain_text("changed on disk")
    assert file.read_text() == ARM + "# theirs\n"
    page.get_by_role("button", name="Load the file from disk").click()
    expect(page.locator("#problem")).to_contain_text("# theirs")


def test_text_stays_text(page, file):
    markup = "<img src=x onerror=alert(1)><b id=mine>"
    retype(page, f"title: {markup}\nstatement: {markup}\n{ARM}")
    expect(page.locator("#sheet h1")).to_have_text(markup)
    retype(page, f"{ARM}{markup}: 1\n")
    expect(page.locator("#remarks")).to_contain_text("<img src=x")
    expect(page.locator("img[src=x], #mine")).to_have_count(0)


def test_it_fits_a_phone(page, file):
    page.set_viewport_size({"width": 390, "height": 800})
    assert not is_wider_than_its_window(page)
    assert axe_violations(page) == []
