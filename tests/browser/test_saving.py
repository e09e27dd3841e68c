"""The editor loses no work, saves it nowhere else, and says truly whether it has."""

from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from tests.browser.conftest import ARM
from tests.tools.browsers import axe_violations, downloaded, retype, serving, typed_in

MINE = ARM.replace("12", "20")  # 20 × 27/3 = 180
WORKING = "reaction A up: 12\n"


def save(page):
    """Returns once the server has answered."""
    with page.expect_response("**/api/save"):
        page.keyboard.press("Control+s")


def after_the_next_sheet(page):
    retype(page, ARM.replace("12", "7"))
    expect(page.locator("#sheet .result")).to_contain_text("63")


def test_saving_never_overwrites_a_change_on_disk(page, file):
    retype(page, ARM + "# mine\n")
    page.keyboard.press("Control+s")
    expect(page.locator("#saved")).to_have_text("Saved")
    assert file.read_text() == ARM + "# mine\n"
    file.write_text(ARM + "# theirs\n")
    expect(page.locator("#saved")).to_have_text("Not saved")
    retype(page, ARM + "# mine again\n")
    save(page)
    expect(page.get_by_role("alert")).to_contain_text("changed on disk")
    assert file.read_text() == ARM + "# theirs\n"
    page.get_by_role("button", name="Load the file from disk").click()
    expect(page.locator("#problem")).to_contain_text("# theirs")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_a_file_that_has_been_deleted_is_made_again(page, file):
    file.unlink()
    expect(page.locator("#saved")).to_have_text("Not saved")
    save(page)
    assert file.read_text() == ARM


def test_a_tab_outlives_its_server_and_saves_only_into_its_own_file(page, tmp_path):
    mine, other = tmp_path / "arm.yaml", tmp_path / "other" / "arm.yaml"
    other.parent.mkdir()
    for file in (mine, other):
        file.write_text(ARM)
    alert = page.get_by_role("alert")
    with serving(mine) as address:
        page.goto(address)
        expect(page.locator("#saved")).to_have_text("Saved")
    retype(page, MINE)
    expect(alert).to_contain_text("The server has stopped")
    with serving(other, port=urlsplit(address).port):
        save(page)
        expect(alert).to_contain_text(f"restarted with {other.resolve()}")
        assert other.read_text() == ARM
        expect(page.locator("#sheet .result")).to_contain_text("180")
        expect(page.locator("body")).not_to_contain_text("has stopped")
        assert (
            downloaded(page, alert.get_by_text("Download"), other.parent / "d").read_text() == MINE
        )
    with serving(mine, port=urlsplit(address).port):
        save(page)
        expect(alert).to_have_count(0)
        assert mine.read_text() == MINE


def test_a_read_only_file_is_kept_and_that_is_said_while_it_is_true(page, file):
    file.chmod(0o444)
    retype(page, MINE)
    save(page)
    after_the_next_sheet(page)
    expect(page.get_by_role("alert")).to_contain_text("read-only")
    assert file.read_text() == ARM
    file.chmod(0o644)
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator("#saved")).to_have_text("Not saved")


def test_the_reason_for_a_failed_save_stays_until_one_succeeds(page, file):
    retype(page, "%PDF")  # which could not be opened again
    save(page)
    after_the_next_sheet(page)
    expect(page.get_by_role("alert")).to_contain_text("The last save failed")
    expect(page.get_by_role("alert")).to_contain_text("this is a document")
    save(page)
    expect(page.get_by_role("alert")).to_have_count(0)


@pytest.mark.parametrize(
    ("title", "code_page", "said"),
    [
        ("Ugięcie belki wspornikowej, część pierwsza: siła skupiona", "cp1250", "was assumed"),
        ("Träger", "cp1252", "had to be guessed"),
    ],
)
def test_guessed_letters_are_saved_only_once_they_are_checked(page, file, title, code_page, said):
    text = f"title: {title}\n{ARM}"
    file.write_bytes(text.encode(code_page))
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text(said)
    assert axe_violations(page) == []
    retype(page, text + "# checked\n")
    save(page)
    assert file.read_bytes() == text.encode(code_page)
    page.get_by_role("button", name="The letters are right").click()
    expect(page.get_by_role("alert")).to_have_count(0)
    assert file.read_bytes() == f"{text}# checked\n".encode()


def test_working_outlasts_a_reload_and_is_saved_as_a_file_of_its_own(page, file):
    asked = []
    page.on("dialog", lambda dialog: asked.append(dialog.type))
    page.get_by_text("Mark a hand calculation").click()
    retype(page, WORKING, "Working to be marked")
    page.reload()
    assert asked == ["beforeunload"]
    expect(page.locator("#sheet .mark.correct")).to_contain_text("12")
    assert typed_in(page, "working") == WORKING
    with page.expect_download() as download:
        page.get_by_role("textbox", name="Working to be marked").press("Control+s")
    assert download.value.suggested_filename == "arm-working.yaml"
    assert download.value.path().read_text() == WORKING
    expect(page.locator("#working-saved")).to_have_text("Downloaded")
