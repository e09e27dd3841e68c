"""The editor's suggestions help with a word, and never change one."""

import pytest
from playwright.sync_api import expect

from tests.tools.browsers import retype, typed_in

BEGUN = [
    ("", "supp", "supports: "),
    ("supports: {A: ", "rol", "supports: {A: roller"),
    ("loads:\n  - {at: B, ", "anticl", "loads:\n  - {at: B, anticlockwise: "),
    ("loads:\n- at: B\n  ", "dow", "loads:\n- at: B\n  down: "),
    ("find:\n  - ", "strain e", "find:\n  - strain energy"),
    ("beams:\n  AB:\n    taper: ", "dep", "beams:\n  AB:\n    taper: depth"),
]
FINISHED = [
    "find:\n  - deflection A",
    "find:\n  - reaction A",
    "find:\n  - largest moment",
    "find:\n  - rotation A",
    "find: [reactions, shear B",
    "nodes: {a: 0}\nfind:\n  - deflection a",
    "nodes: {mid: 0}\nfind:\n  - deflection at mid",
    "redundants:\n  - force A",
    "hinges:\n  - C",
    "units: kN mm",
    "supports:\n  A: roll",
    "require:\n  - a < L",
]


@pytest.fixture
def typist(page, file):
    """Types text, and lets the time go by in which a list would open."""
    page.clock.install()

    def type_(text):
        retype(page, text[:-1])
        page.keyboard.type(text[-1])
        for _ in range(3):
            page.clock.run_for(500)

    return type_


def suggestions(page):
    return page.get_by_role("listbox").get_by_role("option")


def test_keys_and_words_are_completed_by_a_click_by_tab_or_by_choosing(page, typist):
    for before, typed, completed in BEGUN:
        for keys in ([], ["Tab"], ["ArrowDown", "Enter"]):
            typist(before + typed)
            expect(suggestions(page).first).to_be_visible()
            if not keys:
                suggestions(page).first.click()
            for key in keys:
                page.keyboard.press(key)
            assert typed_in(page) == completed


def test_enter_leaves_every_entry_as_it_was_typed(page, typist):
    for text in [*FINISHED, *(before + typed for before, typed, _ in BEGUN)]:
        typist(text)
        page.keyboard.press("Enter")
        assert typed_in(page).rstrip(" ") == f"{text}\n"


def test_a_finished_question_has_no_list_to_take_the_arrow_keys(page, typist):
    for text in (text for text in FINISHED if "find" in text):
        typist(text)
        assert suggestions(page).count() == 0, text


def test_nothing_is_offered_inside_an_entry(page, typist):
    typist("find:\n  - strain energy")
    for _ in "energy":
        page.keyboard.press("ArrowLeft")
    page.keyboard.press("Control+Space")
    page.clock.run_for(1500)
    assert suggestions(page).count() == 0


def test_a_list_that_was_asked_for_does_not_take_over_what_is_then_typed(page, typist):
    typist("find:\n  - ")
    page.keyboard.press("Control+Space")
    expect(suggestions(page).first).to_be_visible()
    page.keyboard.type("reaction A")
    page.clock.run_for(1500)
    page.keyboard.press("Enter")
    assert typed_in(page).rstrip(" ") == "find:\n  - reaction A\n"
