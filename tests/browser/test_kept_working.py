"""What a student has typed outlasts other tabs, a slip of the finger, and a rebuilt site.

`first_release` holds what the first site kept in a browser, with what it showed and downloaded.
"""

import json
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.test_site import fill, opened, run
from tests.tools.browsers import axe_violations, downloaded, hosting, is_wider_than_its_window

FIRST = Path(__file__).with_name("first_release")
ARM = """  - nodes: {A: 0, B: 3}
    supports: {A: fixed}
    loads: [{at: B, down: 12}]
    find: [deflection B]
"""
SPAN = """  - nodes: {A: 0, B: 2, C: 6}
    supports: {A: pin, C: roller}
    loads: [{at: B, down: 9}]
    find: [deflection B]
"""
LONGER_ARM = ARM.replace("B: 3", "B: 4").replace("deflection B", "deflection B, rotation B")
MIDDLE_MOVED = SPAN.replace("B: 2", "D: 1, B: 2")
CLASS = "--students", FIRST / "class.csv", "--seed", "spring"
EARLY = (FIRST / "tutorial.yaml").read_text(encoding="utf-8")
EDITIONS = {
    "set": (f"title: Week 2\nproblems:\n{ARM}{SPAN}",),
    "corrected": (f"title: Week 2\nproblems:\n{LONGER_ARM}{MIDDLE_MOVED}",),
    "by Macaulay": (f"title: Week 2\nproblems:\n{ARM}", "--method", "macaulay"),
    "cut": (f"title: Week two\nproblems:\n{SPAN}",),
    "early": (EARLY, *CLASS),
    "early, corrected": (
        EARLY.replace("B: 2, C: 5", "B: 3, D: 4, C: 5").replace("C: 9", "C: 10"),
        *CLASS,
    ),
}
FULL_ON_THE_SECOND_VISIT = """
sessionStorage.visits = Number(sessionStorage.visits ?? 0) + 1;
if (sessionStorage.visits === "2") {
  Storage.prototype.setItem = function (name, value) {
    if (name.includes('"M"')) throw new Error("full");
    this[name] = value;
  };
}"""


@pytest.fixture(scope="module")
def host(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("host")
    with hosting(folder) as address:
        yield folder, f"{address}site/"


@pytest.fixture
def publish(host, page):
    """Puts an edition at the site's address. The checker is left out, as it is slow to load."""
    folder, address = host
    page.context.route("**/worker.js*", lambda route: route.abort())

    def publish(name):
        if not (folder / name).exists():
            text, *options = EDITIONS[name]
            (folder / "t.yaml").write_text(text, encoding="utf-8")
            built = run("tutorial", folder / "t.yaml", "--web", "-o", folder / name, *options)
            assert built.exit_code == 0
        shutil.rmtree(folder / "site", ignore_errors=True)
        shutil.copytree(folder / name / "web", folder / "site", copy_function=shutil.copy)
        return address

    return publish


def problem(page, number):
    return page.get_by_role("region", name=f"Problem {number}")


def section(region, ends):
    return region.get_by_role("group", name=f"Section {ends}", exact=True).first


def assert_holds(region, entries):
    for label, text in entries.items():
        expect(region.get_by_label(label, exact=True).first).to_have_value(text)


def file_of(region, folder):
    button = region.get_by_role("button", name="Download")
    return downloaded(region.page, button, folder).read_text(encoding="utf-8")


@pytest.mark.parametrize("is_asleep", [False, True])
def test_two_tabs_keep_each_other_s_work(page, publish, is_asleep):
    second = page.context.new_page()
    if is_asleep:
        for event in ("storage", "focus"):
            second.add_init_script(
                f"addEventListener('{event}', (event) => event.stopImmediatePropagation())"
            )
    address = publish("set")
    for tab in (page, second):
        tab.goto(address)
        opened(tab, 1)
    fill(problem(page, 1), {"M": "12x - 36"})
    problem(page, 1).get_by_role("button", name="Add a section").click()
    if not is_asleep:
        expect(problem(second, 1).get_by_label("M", exact=True)).to_have_count(2)
    fill(problem(second, 1), {"Answer": "108/EI"})
    assert_holds(problem(page, 1), {"M": "12x - 36", "Answer": "108/EI"})
    second.reload()
    assert_holds(problem(second, 1), {"M": "12x - 36", "Answer": "108/EI"})
    expect(problem(second, 1).get_by_label("M", exact=True)).to_have_count(2)


def test_a_section_that_is_removed_can_be_brought_back_on_a_later_visit(page, publish, tmp_path):
    page.goto(publish("set"))
    span = opened(page, 2)
    fill(section(span, "A to B"), {"M": "6x"})
    fill(section(span, "B to C"), {"M": "12 - 3x"})
    section(span, "A to B").get_by_role("button", name="Remove").click()
    expect(span.get_by_role("button", name="Undo")).to_be_focused()
    assert "6x" not in file_of(span, tmp_path)
    page.reload()
    span.get_by_role("button", name="Undo").click()
    assert "  A to B:\n    x: [0, 2]\n    M: 6x\n  B to C:" in file_of(span, tmp_path)


def test_a_corrected_question_has_its_new_form_and_all_that_was_typed(page, publish, tmp_path):
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(publish("set"))
    arm, span = opened(page, 1), opened(page, 2)
    fill(arm, {"M": "12x - 36", "Answer": "108/EI"})
    fill(section(span, "A to B"), {"M": "6x"})
    fill(section(span, "B to C"), {"M": "18 - 3x", "x runs from": "2", "x runs to": "6"})
    page.goto(publish("corrected"))
    expect(arm).to_contain_text("This question has been changed")
    expect(arm.get_by_role("group", name="Rotation B")).to_be_visible()
    assert_holds(arm, {"M": "12x - 36", "Answer": "108/EI", "x runs to": "4"})
    assert_holds(section(span, "A to D"), {"M": "", "x runs to": "1"})
    assert_holds(section(span, "B to C"), {"M": "18 - 3x", "x runs from": "2", "x runs to": "6"})
    expect(span.get_by_role("listitem")).to_have_text(["deflection B, A to B, M: 6x"])
    assert "# deflection B, A to B, M: 6x\n" in file_of(span, tmp_path)
    assert not is_wider_than_its_window(page)
    assert axe_violations(page) == []

    arm.get_by_role("button", name="I have checked").click()
    page.reload()
    expect(span).to_contain_text("This question has been changed")
    expect(arm).not_to_contain_text("This question has been changed")
    page.goto(publish("set"))
    assert_holds(section(span, "A to B"), {"M": "6x"})


def test_working_follows_its_question_and_outlasts_one_that_is_withdrawn(page, publish):
    page.goto(publish("set"))
    fill(opened(page, 1), {"Answer": "108/EI"})
    fill(opened(page, 2), {"Answer": "32/EI"})
    page.goto(publish("cut"))
    assert_holds(problem(page, 1), {"Answer": "32/EI"})
    expect(page.get_by_role("listitem")).to_have_text(["deflection B, answer: 108/EI"])
    with page.expect_navigation():
        page.get_by_role("button", name="Remove my work").click()
    assert page.evaluate("localStorage.length") == 0


def test_the_form_is_that_of_the_method_that_the_tutorial_was_built_with(page, publish):
    page.goto(publish("by Macaulay"))
    arm = opened(page, 1)
    expect(arm.get_by_label("EI slope")).to_be_visible()
    expect(arm.get_by_label("Unit load")).to_have_count(0)


def test_a_question_is_not_shown_to_a_checker_that_has_an_older_one(page, publish):
    page.goto(publish("early"))
    page.get_by_label("Your student ID").fill("s1002")
    publish("early, corrected")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("changed since this page was opened")


def test_the_file_has_the_id_as_it_was_issued(page, publish, host, tmp_path):
    page.goto(publish("early"))
    for typed, issued in (("S1002", "s1002"), ("é1001", '"É1001"')):
        page.get_by_label("Your student ID").fill(typed)
        page.keyboard.press("Enter")
        expect(page.locator("#problems")).to_be_focused()
        fill(opened(page, 1), {"Reaction A right": "0"})
        text = file_of(problem(page, 1), tmp_path)
        assert f"student: {issued}\n" in text
        (tmp_path / "w.yaml").write_text(text, encoding="utf-8")
        for options in (CLASS, CLASS[2:]):
            words = FIRST / "tutorial.yaml", tmp_path / "w.yaml", "--format", "json", *options
            result = run("check", *words)
            assert (json.loads(result.stdout)["notes"], result.stderr) == ([], "")


def test_a_browser_that_keeps_nothing_is_owned_up_to(page, publish, tmp_path):
    page.add_init_script("Storage.prototype.setItem = () => { throw new Error('full'); }")
    page.goto(publish("set"))
    arm = opened(page, 1)
    fill(arm, {"M": "12x - 36"})
    arm.get_by_role("button", name="Add a section").click()
    arm.get_by_role("button", name="Check").click()
    expect(page.get_by_text("will not keep your work")).to_be_in_viewport()
    assert "M: 12x - 36" in file_of(arm, tmp_path)


def with_first_storage(page, address):
    page.goto(address)
    storage = json.loads((FIRST / "storage.json").read_bytes())
    page.evaluate("(storage) => Object.assign(localStorage, storage) && null", storage)
    page.reload()


def test_working_kept_by_the_first_release_opens_whole(page, publish, tmp_path):
    page.add_init_script(FULL_ON_THE_SECOND_VISIT)
    with_first_storage(page, publish("early"))
    for _ in ("with room for only a part of it", "as it is converted", "and afterwards"):
        for number in range(1, 5):
            expected = (FIRST / f"problem-{number}.yaml").read_text(encoding="utf-8")
            assert file_of(problem(page, number), tmp_path) == expected
        controls = page.locator("#problems :is(input, select)")
        shown = controls.evaluate_all("(all) => all.map((each) => each.value)")
        assert shown == json.loads((FIRST / "shown.json").read_bytes())
        expect(page.locator("#problems .notice")).to_have_count(0)
        page.reload()


def test_working_kept_by_the_first_release_meets_a_corrected_question(page, publish):
    with_first_storage(page, publish("early, corrected"))
    rotation = problem(page, 1).get_by_role("group", name="Rotation B")
    assert_holds(section(rotation, "A to B"), {"x runs to": "3", "M": "-22/EI"})
    assert_holds(section(rotation, "B to D"), {"x runs to": "1", "M": ""})
    expect(problem(page, 1)).to_contain_text("rotation B, B to C, M: -28/EI")
    # Only a length differs here, so the old limit cannot be told from one that was typed.
    expect(problem(page, 4)).to_contain_text("your x runs to 5, where a new form has 6")
    controls = page.locator("#problems input")
    kept = controls.evaluate_all("(all) => all.map((each) => each.value)")
    kept += [line.rpartition(": ")[2] for line in page.get_by_role("listitem").all_inner_texts()]
    typed = [text for text in json.loads((FIRST / "shown.json").read_bytes()) if "x" in text]
    assert set(typed) <= set(kept)
