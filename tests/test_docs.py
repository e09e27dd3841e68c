"""The manual's examples, run. A comment above a block names the file that it is saved as."""

import doctest
import re
import shlex

import pytest
import yaml
from click.testing import CliRunner

import virtualwork as vw
from tests.tools.sheets import EXAMPLES, ROOT
from virtualwork.cli import main
from virtualwork.model import limits

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"(?:<!-- file: (\S+) -->\n)?```(\w+)\n(.*?)```", re.S)


def run_console(text, folder):
    for session in re.split(r"^\$ virtualwork ", text, flags=re.M)[1:]:
        line, *shown = session.splitlines()
        line, _, target = line.partition(" > ")
        result = CliRunner().invoke(main, shlex.split(line), catch_exceptions=False)
        assert result.exit_code == int("mine.yaml" in line), result.output
        assert set(shown) <= set(result.stdout.splitlines()), result.stdout
        if target:
            (folder / target).write_text(result.stdout, encoding="utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_and_links(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    whole, names = page.read_text(encoding="utf-8"), {}
    for file, language, text in BLOCK.findall(whole):
        if file or language == "yaml":
            (path := tmp_path / (file or "unnamed.yaml")).parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
            assert file or len(vw.solve(vw.load(path))) > 0
        elif language == "console":
            run_console(text, tmp_path)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(test, clear_globs=False).failed == 0
            names = test.globs
    links = re.findall(r'(?:\]\(|src=")([^)"#]+)', whole)
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_each_kind_of_load_in_the_table_is_accepted():
    entries = re.findall(
        r"^\| `(\{(?:at|on|x|support):.*?\})` \|",
        (ROOT / "docs/problem-files.md").read_text(encoding="utf-8").partition("## Loads")[2],
        re.M,
    )
    assert len(entries) == 18
    for entry in entries:
        level = "{x:" in entry
        nodes = {"A": 0, "B": [4, 0], "C": [8, 0 if level else 3], "D": [12, 0 if level else 3]}
        load = yaml.load(
            entry.replace("on: AC", "on: ABC").replace("on: AD", "on: ABCD"), yaml.BaseLoader
        )
        keys = {"nodes": nodes, "beams": "ABCD", "supports": {"A": "pin", "C": "roller"}}
        assert vw.solve(vw.problem(**keys, loads=[load]))["rotation D"].exact != 0


def test_every_limit_and_option_and_example_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in PAGES)
    page = (ROOT / "docs/performance.md").read_text(encoding="utf-8")
    stated = re.findall(r"\| ([\d,]+) \|\n", page.partition("## Limits")[2])
    values = [value for name, value in vars(limits).items() if name.isupper()]
    assert sorted(int(n.replace(",", "")) for n in stated) == sorted(values)
    options = {
        o for c in main.commands.values() for p in c.params for o in p.opts[:1] if o[0] == "-"
    }
    assert [
        name for name in (*options, *(path.stem for path in EXAMPLES)) if name not in manual
    ] == []
