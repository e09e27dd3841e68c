"""The editor, as a lecturer uses it."""

import sys

from playwright.sync_api import expect

from tests.browser.conftest import ARM
from tests.output.test_pages import text_of
from tests.tools.browsers import (
    axe_violations,
    downloaded,
    is_wider_than_its_window,
    retype,
    serving,
    typed_in,
)

FAULTY = """
from virtualwork import api
from virtualwork.cli import main
from virtualwork.editor import document

solve = api.solve

def faulty(problem):
    title = problem._reading.problem.text.get("title")
    if title in ("check", "crash"):
        raise AssertionError if title == "check" else KeyError
    return solve(problem)

def unable(_):
    raise LookupError

api.solve, document.write_all = faulty, unable
if __name__ == "__main__":
    main()
"""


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


def test_an_example_can_be_undone_from_where_it_was_chosen(page, file):
    example = page.get_by_label("Example", exact=True)
    for place, undo in enumerate(
        [lambda: example.press("Control+z"), page.get_by_role("button", name="Undo").click], 1
    ):
        example.select_option(index=place)
        assert typed_in(page) != ARM
        undo()
        assert typed_in(page) == ARM


def test_a_fault_of_ours_is_owned_in_place_of_the_sheet(page, tmp_path):
    script = tmp_path / "faulty.py"  # a file, so that the server's workers are faulty too
    script.write_text(FAULTY)
    (tmp_path / "arm.yaml").write_text(ARM)
    state, result = page.locator("#state"), page.locator("#sheet .result")
    with serving(tmp_path / "arm.yaml", command=[sys.executable, script]) as address:
        page.goto(address)
        for title, said in (("check", "one of its own checks"), ("crash", "(KeyError)")):
            expect(result).to_contain_text("108")
            retype(page, f"title: {title}\n{ARM}")
            expect(state).to_contain_text(said)
            expect(state).to_contain_text("The fault is ours")
            expect(result).to_have_count(0)
            page.get_by_role("button", name="PDF").click()
            expect(page.get_by_role("alert")).to_contain_text("The fault is ours")
            retype(page, ARM)
            expect(state).to_have_text("")
            expect(page.get_by_role("alert")).to_have_count(0)
        page.keyboard.press("Control+s")
        expect(page.get_by_role("alert")).to_contain_text("(LookupError). The fault is ours")


def test_a_fault_in_the_page_itself_is_owned(browser, editor):
    with browser.new_page() as page:
        page.route("**/api/sheet", lambda route: route.fulfill(json={"html": "", "remarks": 0}))
        page.goto(editor[0])
        expect(page.get_by_role("alert")).to_contain_text("The fault is ours")


def test_a_sentence_that_begins_with_a_symbol_keeps_its_letter(page, file):
    sentences = ["m is left out.", "θ runs on.", "a term is missing.", "it is."]
    script = "async (all) => all.map((await import('/common/page.js')).capitalised)"
    assert page.evaluate(script, sentences) == [*sentences[:2], "A term is missing.", "It is."]
