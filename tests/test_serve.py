"""The editor's guards, on a server that the test starts."""

import http.client
import json
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlsplit

import psutil
import pytest
from click.testing import CliRunner

from tests.tools.browsers import serving
from virtualwork.cli import main
from virtualwork.model import limits

ARM = (
    "nodes: {A: 0, B: 3}\nsupports: {A: fixed}\nloads: [{at: B, down: 12}]\nfind: [deflection B]\n"
)
JSON = {"Content-Type": "application/json"}
IMPATIENT = """from virtualwork.model import limits
limits.EDITOR_SECONDS, limits.SENDING_SECONDS = 4, 0.3
from virtualwork.cli import main
main()"""
# It is slow on any machine, and only for this title.
SLOW_TEMPLATE = """<% if title == "slow" %><% for i in range(99999) %><% for j in range(99999) %>
<%- endfor %><% endfor %><% endif %>"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    (folder / "house").mkdir()
    (folder / "house" / "title.html").write_text(SLOW_TEMPLATE + "House style")
    (folder / "private.yaml").write_text(f"title: Not for the page\n{ARM}")
    return folder


@pytest.fixture(scope="module")
def port(folder):
    command = [sys.executable, "-c", IMPATIENT]
    with serving(folder / "arm.yaml", "--templates", folder / "house", command=command) as address:
        assert urlsplit(address).hostname == "127.0.0.1"
        yield urlsplit(address).port


def ask(port, path, fields=None, headers=JSON):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    body = fields if isinstance(fields, bytes | None) else json.dumps(fields)
    connection.request("GET" if body is None else "POST", path, body, headers)
    response = connection.getresponse()
    text = response.read().decode(errors="replace")
    connection.close()
    return response.status, text


def sheet(port, problem, **others):
    return json.loads(ask(port, "/api/sheet", {"problem": problem, **others})[1])


def version(port):
    return json.loads(ask(port, "/api/start")[1])["file"]["version"]


def test_it_listens_on_this_machine_s_own_address_alone(port):
    sockets = [s for child in psutil.Process().children() for s in child.net_connections()]
    assert {s.laddr.ip for s in sockets if s.laddr.port == port} == {"127.0.0.1"}


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_another_host_or_origin_is_refused(port, folder, headers):
    before = version(port)
    for path, fields in (("/api/start", None), ("/api/save", {"text": "x", "version": before})):
        assert ask(port, path, fields, JSON | headers)[0] == 403
    assert version(port) == before


def test_its_own_page_is_answered_with_the_house_style(port):
    own = {"Host": f"localhost:{port}", "Origin": f"http://localhost:{port}"}
    status, text = ask(port, "/api/sheet", {"problem": ARM}, JSON | own)
    assert status == 200
    assert "House style" in text
    assert "<mn>108</mn>" in text  # PL³/3


@pytest.mark.parametrize(
    ("fields", "headers", "status"),
    [
        ({"problem": ARM}, {"Content-Type": "text/plain"}, 415),
        (b"{", JSON, 400),
        (b"[" * 100_000, JSON, 400),
        ([], JSON, 400),
        ({"problem": 3}, JSON, 400),
        ({"problem": ARM, "digits": "4"}, JSON, 400),
        ({"problem": ARM, "method": "guessing"}, JSON, 422),
        ({"problem": "#" * limits.REQUEST_BYTES}, JSON, 413),
    ],
    ids=range(8),
)
def test_a_bad_request_is_refused(port, fields, headers, status):
    assert ask(port, "/api/sheet", fields, headers)[0] == status


def test_a_request_that_never_ends_is_given_up(port):
    assert ask(port, "/api/sheet", b"{", JSON | {"Content-Length": "9"})[0] == 408


def test_no_other_file_is_read(port, folder):
    for path in (
        "/private.yaml",
        "/editor/../../pyproject.toml",
        "/editor/%2e%2e/practice/store.js",
    ):
        assert ask(port, path)[0] == 404
    for problem in (f"file: {folder}/private.yaml", f"problems: [{folder}/private.yaml]"):
        reply = sheet(port, problem)
        assert reply["html"] is None
        assert reply["remarks"][0]["line"] == 1


def test_a_slow_problem_is_stopped_and_holds_up_no_other(port):
    with ThreadPoolExecutor() as threads:
        slow = threads.submit(sheet, port, f"title: slow\n{ARM}")
        time.sleep(0.3)
        assert sheet(port, ARM)["html"]
        assert "limit of 4 s" in slow.result()["remarks"][0]["message"]
    assert sheet(port, ARM)["html"]


def test_a_fault_in_the_working_is_laid_at_its_own_line(port):
    (remark,) = sheet(port, ARM, working="reaction A up: 12\nnodes: 3")["remarks"]
    assert (remark["part"], remark["line"]) == ("working", 2)


def test_a_file_is_made_saved_whole_and_kept_from_a_stale_page(port, folder):
    file = folder / "arm.yaml"
    stale = version(port)
    assert ask(port, "/api/save", {"text": ARM, "version": stale, "name": "x.yaml"})[0] == 200
    assert file.read_bytes() == ARM.encode()
    assert ask(port, "/api/save", {"text": "lost", "version": stale})[0] == 409
    too_long = {"text": "#" * (limits.FILE_BYTES + 1), "version": version(port)}
    assert ask(port, "/api/save", too_long)[0] == 422
    assert file.read_bytes() == ARM.encode()
    assert sorted(path.name for path in folder.iterdir()) == ["arm.yaml", "house", "private.yaml"]


def test_a_file_from_notepad_keeps_its_words_and_line_endings(port, folder):
    file = folder / "arm.yaml"
    file.write_bytes("title: Träger\r\n".encode("utf-16"))
    start = json.loads(ask(port, "/api/start")[1])
    assert start["text"] == "title: Träger\r\n"
    ask(port, "/api/save", {"text": "title: Träger 2\n", "version": start["file"]["version"]})
    assert file.read_bytes() == "title: Träger 2\r\n".encode()
    file.unlink()


def test_a_port_in_use_is_named():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = CliRunner().invoke(main, ["serve", "--port", str(port)])
    assert result.exit_code == 2
    assert f"port {port} is in use" in result.stderr


@pytest.mark.parametrize(("name", "cause"), [(".", "not a file"), ("no/a.yaml", "does not exist")])
def test_a_file_that_could_not_be_saved_is_refused_at_the_start(tmp_path, name, cause):
    result = CliRunner().invoke(main, ["serve", str(tmp_path / name), "--port", "0"])
    assert result.exit_code == 2
    assert cause in result.stderr
