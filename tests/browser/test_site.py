"""The students' site, as a student uses it on a phone."""

import csv
import json

import pytest
from click.testing import CliRunner
from playwright.sync_api import expect

from tests.tools.browsers import (
    PYODIDE,
    axe_violations,
    downloaded,
    hosting,
    is_wider_than_its_window,
)
from virtualwork.cli import main
from virtualwork.tutorials.runtime import DISTRIBUTION

MARKUP = "<img src=x onerror=alert(1)>"
TUTORIAL = f"""title: Arms and $\\delta_B$ {MARKUP}
problems:
  - title: Arm {MARKUP}
    marks: 6
    vary: {{P: {{from: 12, to: 90, step: 6}}}}
    nodes: {{A: 0, B: 3}}
    supports: {{A: fixed}}
    loads: [{{at: B, down: P}}]
    find: [deflection B]
  - nodes: {{A: [0, 0], B: [4, 0], C: [0, 3]}}
    bars: [AB, BC]
    supports: {{A: pin, C: pin}}
    loads: [{{at: B, down: 30}}]
    find: [deflection B]
  - method: moment-area
    nodes: {{A: 0, B: 2}}
    supports: {{A: fixed}}
    loads: [{{at: B, down: 3}}, {{at: B, clockwise: 5}}]
    find: [rotation B]
  - nodes: {{A: 0, B: 4}}
    supports: {{A: fixed, B: roller}}
    loads: [{{on: AB, down: 6}}]
    redundants: [reaction B up]
    find: [reactions]
"""
# The first fault is one that the marker can catch, and the second is not.
FAULTY = """
install = Importer.install

def install_with_faults(self):
    install(self)
    from virtualwork.practice import marker
    parse = marker.parse_script

    def faulty(text, file):
        if "777" in text:
            raise AssertionError if "M: 777" in text else BaseException
        return parse(text, file)

    marker.parse_script = faulty

Importer.install = install_with_faults
"""


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


@pytest.fixture(scope="module")
def course(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("course")
    (folder / "t.yaml").write_text(TUTORIAL)
    (folder / "class.csv").write_text(
        "ID,Name\nÉ1001,Ada Lovelace\ns1002,Isambard Brunel\n", "utf-8"
    )
    common = "tutorial", folder / "t.yaml", "--seed", "spring", "--web", "-o"
    bundled = "--students", folder / "class.csv", "--pyodide", PYODIDE
    assert run(*common, folder / "week 1", *bundled).exit_code == 0
    assert run(*common, folder / "lean", "--variants", 2).exit_code == 0
    with hosting(folder) as address:
        yield folder, address


def load_on(folder, student):
    with open(folder / "answers.csv", encoding="utf-8-sig") as answers:
        return int(next(r["P"] for r in csv.DictReader(answers) if r["student"] == student))


def opened(page, number):
    problem = page.get_by_role("region", name=f"Problem {number}")
    problem.get_by_text("Your working").press("Enter")
    return problem


def under(problem, label):
    """What is said of the field with this label."""
    field = problem.get_by_label(label, exact=True)
    return problem.locator(f"#{field.get_attribute('aria-describedby')}")


def fill(problem, entries):
    for label, text in entries.items():
        problem.get_by_label(label, exact=True).fill(text)


def test_a_slip_is_found_kept_downloaded_and_marked_alike(page, course, tmp_path):
    folder, address = course
    load = load_on(folder / "week 1", "É1001")
    page.set_viewport_size({"width": 390, "height": 800})
    page.goto(f"{address}week 1/web/")
    page.get_by_label("Your student ID").fill("s1003")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("No sheet has that ID")
    page.get_by_label("Your student ID").fill(" é1001 ")
    page.keyboard.press("Enter")
    arm = opened(page, 1)
    expect(arm.get_by_role("img")).to_contain_text(f"{load} kN")

    # The integral of Px² is 9P, and this student forgets to divide by 3.
    arm.get_by_label("From", exact=True).select_option("B")
    arm.get_by_label("to", exact=True).select_option("A")
    slipped = f"{27 * load}/EI"
    entries = {"Reaction A up": f"{load}", "M": f"-{load}x", "m": "-x", "Mm": f"{load}x^2"}
    fill(arm, entries | {"Integral": slipped, "Answer": slipped})
    expect(under(arm, "Mm").locator("msup")).to_have_text("x2")
    expect(under(arm, "Integral")).not_to_contain_text("Wrong")
    page.keyboard.press("Enter")
    expect(under(arm, "M")).to_contain_text("✓ Correct")
    expect(under(arm, "Integral")).to_contain_text("✗ Wrong")
    expect(under(arm, "Integral")).to_contain_text("divi")
    expect(under(arm, "Answer")).to_contain_text("Follows from an earlier slip")
    score = arm.get_by_role("status").inner_text()

    # N = −40 and 50 kN, and u = N/30.
    truss = opened(page, 2)
    fill(truss, {"P in AB": "-40", "u in AB": "-4/3", "P in BC": "-50", "u in BC": MARKUP})
    page.keyboard.press("Enter")
    expect(under(truss, "u in AB")).to_contain_text("✓ Correct")
    expect(under(truss, "P in BC")).to_contain_text("✗ Wrong")
    expect(under(truss, "u in BC")).to_contain_text("Not understood")

    # A triangle 6 high and a rectangle 5 high, both 2 long and hogging.
    areas = opened(page, 3)
    fill(areas, {"Area": "-6/EI"})
    areas.get_by_role("button", name="Add a piece").click()
    areas.get_by_label("Area").last.fill("-10/EI")
    fill(areas, {"Answer": "16/EI"})
    page.keyboard.press("Enter")
    expect(areas.get_by_role("status")).to_contain_text("Lines: 3 correct.")

    # With the fixing moment released, the gap is wL³/24EI and the flexibility L/3EI.
    prop = opened(page, 4)
    fill(prop, {"Release": "reaction A clockwise", "Total": "16/EI", "Flexibility": "4/(3EI)"})
    fill(prop, {"Answer": "-12"})
    page.keyboard.press("Enter")
    expect(prop.get_by_role("status")).to_contain_text("Lines: 3 correct.")

    expect(page.locator("h1")).to_contain_text(MARKUP)
    expect(page.locator("h1 msub")).to_have_text("δB")
    assert "δ" in page.title()
    expect(page.locator("img")).to_have_count(0)
    assert not is_wider_than_its_window(page)
    assert axe_violations(page) == []

    page.reload()
    expect(arm.get_by_label("Integral")).to_have_value(slipped)
    expect(areas.get_by_label("Area")).to_have_count(2)
    expect(page.locator("#stage")).to_have_text("The checker is ready.")
    path = downloaded(page, arm.get_by_role("button", name="Download"), tmp_path)
    with_list = "--seed", "spring", "--students", folder / "class.csv"
    for options in ((), with_list):
        result = run("check", folder / "t.yaml", path, "--format", "json", *options)
        report = json.loads(result.stdout)
        verdicts = [line["verdict"] for line in report["lines"]]
        assert verdicts == [*["correct"] * 4, "wrong", "follows"]
        assert report["notes"] == []
        assert f"Score: {report['score']} " in score

    page.get_by_role("button", name="Remove my work").click()
    expect(page.get_by_label("Your student ID")).to_have_value("")
    assert page.evaluate("localStorage.length") == 0


def test_questions_are_read_without_the_engine_which_may_come_from_elsewhere(browser, course):
    folder, address = course
    with browser.new_context() as context:
        # Nothing leaves the machine: the distribution is played by the npm package.
        context.route(f"{DISTRIBUTION}*", lambda route: route.abort())
        page = context.new_page()
        page.goto(f"{address}lean/web/index.html")
        page.get_by_label("The number of your variant").fill("2")
        page.keyboard.press("Enter")
        expect(page.locator("#stage")).to_contain_text("could not be loaded")
        expect(page.get_by_role("img").first).to_contain_text(f"{load_on(folder / 'lean', '2')} kN")

        def from_the_package(route):
            name = route.request.url.removeprefix(DISTRIBUTION)
            kind = "text/javascript" if name.endswith(".mjs") else "application/octet-stream"
            headers = {"Content-Type": kind, "Access-Control-Allow-Origin": "*"}
            route.fulfill(body=(PYODIDE / name).read_bytes(), headers=headers)

        context.route(f"{DISTRIBUTION}*", from_the_package)
        page.reload()
        expect(page.locator("#stage")).to_have_text("The checker is ready.")


PARTS = [
    "tutorial.json",
    "questions/*",
    "practice/practice.js*",
    "practice/fields.js*",
    "practice/worker.js*",
    "engine/engine.zip*",
    "engine/importer.txt*",
    "pyodide/pyodide.asm.js",
    "pyodide/pyodide.asm.wasm",
    "pyodide/python_stdlib.zip",
    "pyodide/pyodide-lock.json",
]
MISHAPS = {
    "cut off": lambda route: route.abort(),
    "not found": lambda route: route.fulfill(status=404),
    "a host's own page": lambda route: route.fulfill(body="<html>", content_type="text/html"),
    "half a file": lambda route: route.fulfill(body="{(", content_type="application/wasm"),
}


def visit_as_a_student(page, course):
    page.goto(f"{course[1]}week 1/web/")
    page.get_by_label("Your student ID").fill("s1002")
    page.keyboard.press("Enter")


@pytest.mark.parametrize(
    ("part", "mishap"),
    [
        *((part, "cut off") for part in [*PARTS, "sheet.css*"]),
        *(("pyodide/pyodide.asm.wasm", mishap) for mishap in list(MISHAPS)[1:]),
        ("tutorial.json", "not found"),
        ("tutorial.json", "a host's own page"),
    ],
)
def test_a_part_that_does_not_load_is_reported(browser, course, part, mishap):
    with browser.new_context() as context:
        context.route(f"**/web/{part}", MISHAPS[mishap])
        page = context.new_page()
        if part.startswith("questions"):
            visit_as_a_student(page, course)
        else:
            page.goto(f"{course[1]}week 1/web/")
        expect(page.get_by_text("could not be loaded")).to_be_visible()


def test_a_download_that_stalls_is_reported(page, course):
    page.clock.install()
    page.context.route("**/worker.js*", lambda route: route.fulfill(content_type="text/javascript"))
    page.goto(f"{course[1]}week 1/web/")
    expect(page.locator("#stage")).to_contain_text("Downloading")
    page.clock.fast_forward("01:00")
    expect(page.locator("#stage")).to_contain_text("slow to come")


def test_a_fault_of_ours_is_owned_and_leaves_no_verdict(page, course):
    importer = (course[0] / "week 1/web/engine/importer.txt").read_text(encoding="utf-8")
    page.context.route("**/importer.txt*", lambda route: route.fulfill(body=importer + FAULTY))
    visit_as_a_student(page, course)
    arm = opened(page, 1)
    for label, said in (("M", "one of its own checks"), ("m", "the checker has failed")):
        fill(arm, {"M": "", "Reaction A right": "0"})
        page.keyboard.press("Enter")
        expect(under(arm, "Reaction A right")).to_contain_text("Correct")
        fill(arm, {label: "777"})
        page.keyboard.press("Enter")
        expect(arm.get_by_role("status")).to_contain_text(said)
        expect(arm.get_by_role("status")).to_contain_text("The fault is ours")
        expect(under(arm, "Reaction A right")).to_be_empty()
