"""If one output cannot be replaced, every file is as it was."""

import errno
import os
import re
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from types import SimpleNamespace

import pytest

import virtualwork as vw
from virtualwork.output import files
from virtualwork.output.files import write_all
from virtualwork.tutorials.folder import staged

TUTORIAL = """problems:
- {nodes: {A: 0, B: 4}, supports: {A: fixed}, loads: {at: B, down: 3}, find: reactions}
"""
SHEETS = ["questions.pdf", "questions.tex", "key.pdf", "key.tex"]
TABLES = ["answers.csv", "answers.xlsx", "moodle.xml"]
OWN = ["1/questions.pdf", "1/key.pdf", "2/questions.pdf", "2/key.pdf"]
COMMANDS = {
    "solve p.yaml": ["s.pdf", "s.tex", "s.html", "s.txt", "s.json"],
    "check p.yaml w.yaml": ["m.txt", "m.csv", "m.xlsx", "m.json"],
    "tutorial t.yaml -o out --students c.csv --moodle": [
        f"out/{name}" for name in SHEETS + TABLES + OWN
    ],
}
posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it sends POSIX signals")


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """A wait takes no real time."""
    waits = []
    fake = SimpleNamespace(monotonic=lambda: sum(waits), sleep=waits.append)
    monkeypatch.setattr(files, "time", fake)
    return fake.monotonic


def tree(folder):
    """Every file's bytes and time, and every folder, hidden or not."""
    found = {}
    for path in folder.rglob("*"):
        name = path.relative_to(folder).as_posix()
        found[name] = None
        if path.is_file():
            found[name] = path.read_bytes(), path.stat().st_mtime_ns
    return found


def put(folder, names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"old {name}")


def refuse(monkeypatch, is_refused):
    """Renaming and replacing both fail, as they do on Windows for a file that is open."""
    real = os.replace

    def move(source, destination):
        if is_refused(Path(source).absolute(), Path(destination).absolute()):
            raise PermissionError(errno.EACCES, "Permission denied")
        real(source, destination)

    monkeypatch.setattr(os, "replace", move)
    monkeypatch.setattr(os, "rename", move)


def lock(monkeypatch, path):
    refuse(monkeypatch, lambda *paths: path in paths)


def deliver(folder, names):
    with staged(folder) as staging:
        for name in names:
            staging.hold(name, b"new")


def save(folder, names):
    write_all({folder / name: b"new" for name in names})


@pytest.mark.parametrize(
    ("command", "locked"), [(line, name) for line, names in COMMANDS.items() for name in names]
)
def test_each_output_locked_in_turn(command, locked, run, tmp_path, monkeypatch):
    monkeypatch.setattr("virtualwork.tutorials.workers.cores", lambda: 1)
    (tmp_path / "t.yaml").write_text(TUTORIAL)
    (tmp_path / "c.csv").write_text("ID\n1\n2\n")
    (tmp_path / "w.yaml").write_text("reaction D up: 43.2\n")
    outputs = COMMANDS[command]
    if not command.startswith("tutorial"):
        command += "".join(f" -o {name}" for name in outputs)
    put(tmp_path, [*outputs[:-2:2], locked])  # the others are new, as is the last student
    before = tree(tmp_path)
    lock(monkeypatch, tmp_path / locked)
    message = run(command, status=2).stderr
    assert message.startswith(f"{Path(locked)}: it cannot be written")
    assert "close it. No file was changed." in message
    assert tree(tmp_path) == before


@pytest.mark.parametrize("write", [save, deliver])
def test_a_lock_is_waited_out_for_a_second(write, clock, tmp_path, monkeypatch):
    put(tmp_path, "ab")
    refuse(monkeypatch, lambda *paths: tmp_path / "b" in paths and clock() < 0.9)
    write(tmp_path, "ab")
    assert [data for data, _ in tree(tmp_path).values()] == [b"new", b"new"]
    lock(monkeypatch, tmp_path / "b")
    with pytest.raises(vw.InputError, match="close it"):
        write(tmp_path, "ab")
    assert clock() == pytest.approx(0.9 + 1, abs=0.11)


def test_blank_files_and_saving_from_python(run, tmp_path, monkeypatch):
    (tmp_path / "w.yaml").write_text("reaction D up: 43.2\n")
    put(tmp_path, ["s.txt"])
    before, problem = tree(tmp_path), vw.load("p.yaml")
    lock(monkeypatch, tmp_path / "b.yaml")
    assert run("check p.yaml --blank -o a.yaml -o b.yaml", status=2).stderr.startswith("b.yaml: ")
    lock(monkeypatch, tmp_path / "s.txt")
    for result in (vw.solve(problem), vw.check(problem, "w.yaml")):
        with pytest.raises(vw.InputError, match=r"^s\.txt: "):
            result.save("s.txt")
    assert tree(tmp_path) == before


@pytest.mark.parametrize("write", [save, deliver])
def test_success_leaves_only_the_files_and_keeps_their_modes(write, tmp_path):
    put(tmp_path, ["a"])
    (tmp_path / "a").chmod(0o600)
    mode = (tmp_path / "a").stat().st_mode
    with ThreadPoolExecutor() as pool:  # where no signal handler may be set
        pool.submit(write, tmp_path, "ab").result()
    assert {name: data for name, (data, _) in tree(tmp_path).items()} == {"a": b"new", "b": b"new"}
    assert (tmp_path / "a").stat().st_mode == mode


@pytest.mark.parametrize("write", [save, deliver])
def test_a_read_only_file_is_not_replaced(write, tmp_path):
    put(tmp_path, "ab")
    (tmp_path / "b").chmod(0o444)
    before = tree(tmp_path)
    with pytest.raises(vw.InputError, match="b: this file is read-only"):
        write(tmp_path, "abc")
    assert tree(tmp_path) == before


@pytest.mark.parametrize("write", [save, deliver])
def test_on_a_disk_without_links(write, tmp_path, monkeypatch):
    def link(*_, **__):
        raise PermissionError(errno.EPERM, "Operation not permitted")

    put(tmp_path, "ac")
    before = tree(tmp_path)
    monkeypatch.setattr(os, "link", link)
    refuse(monkeypatch, lambda _, destination: destination.name == "c")
    with pytest.raises(vw.InputError, match="No file was changed"):
        write(tmp_path, "abc")
    assert tree(tmp_path) == before


@posix_only
@pytest.mark.parametrize("write", [save, deliver])
def test_a_symbolic_link_is_put_back(write, tmp_path, monkeypatch):
    put(tmp_path, ["real", "b"])
    (tmp_path / "a").symlink_to("real")
    before = tree(tmp_path)
    lock(monkeypatch, tmp_path / "b")
    with pytest.raises(vw.InputError):
        write(tmp_path, ["a", "real", "b"])
    assert tree(tmp_path) == before
    assert (tmp_path / "a").is_symlink()


def test_new_folders_are_removed(tmp_path, monkeypatch):
    lock(monkeypatch, tmp_path / "term/week/b")
    with pytest.raises(vw.InputError):
        deliver(tmp_path / "term/week", ["1/a", "b"])
    assert tree(tmp_path) == {}


@pytest.mark.parametrize("write", [save, deliver])
def test_an_old_file_that_cannot_be_put_back_is_kept(write, tmp_path, monkeypatch):
    def is_refused(source, destination):
        return destination.name == "c" or source.read_text() == "old a"

    put(tmp_path, "abc")
    refuse(monkeypatch, is_refused)
    with pytest.raises(vw.InputError) as caught:
        write(tmp_path, "abc")
    assert caught.value.file == str(tmp_path / "c")
    (spare,) = re.findall("the old file is kept as (.*)", str(caught.value))
    with pytest.warns(UserWarning, match="kept here"), pytest.raises(vw.InputError):
        deliver(tmp_path, "abc")
    assert Path(spare).read_text() == "old a"
    assert [(tmp_path / name).read_text() for name in "bc"] == ["old b", "old c"]


def signalled(folder, write, name):
    """Runs `write` in a process that gets a signal after its second move, and each later one."""
    script = f"""
import os, pathlib, signal
from tests.output.test_all_or_nothing import {write}
real, moves = os.replace, []
def replace(*paths):
    real(*paths)
    moves.append(paths)
    if len(moves) >= 2:
        os.kill(os.getpid(), signal.{name})
os.replace = replace
signal.signal(signal.SIGINT, signal.default_int_handler)
{write}(pathlib.Path({str(folder)!r}), "abcd")
"""
    root = Path(__file__).parents[2]
    return subprocess.run([sys.executable, "-c", script], cwd=root, capture_output=True).returncode


@posix_only
@pytest.mark.parametrize("write", ["save", "deliver"])
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM"])
def test_an_interrupt_among_the_moves_undoes_them(write, name, tmp_path):
    put(tmp_path, "ac")
    before = tree(tmp_path)
    assert signalled(tmp_path, write, name) == -getattr(signal, name)
    assert tree(tmp_path) == before


@posix_only
def test_the_old_files_of_a_killed_run_stay_until_a_whole_run_replaces_them(tmp_path):
    def kept():
        return {path.read_text() for path in tmp_path.glob(".*/*")}

    put(tmp_path, "abcd")
    assert signalled(tmp_path, "deliver", "SIGKILL") == -signal.SIGKILL
    with pytest.warns(UserWarning, match="an earlier run stopped part way"):
        deliver(tmp_path, "bcd")
    assert kept() == {"old a"}
    deliver(tmp_path, "abcd")
    assert sorted(tree(tmp_path)) == list("abcd")
