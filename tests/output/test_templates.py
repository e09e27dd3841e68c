import re
import subprocess

import pytest

import virtualwork as vw
from tests.output.test_pages import ARM, text_of
from tests.tools.programs import needs
from tests.tools.sheets import example, solved
from virtualwork.shipped import shipped


@pytest.mark.parametrize(
    ("name", "text", "engine"),
    [
        ("typst/header.typ", "#set page(header: [Civil Engineering: << title >>])", "typst"),
        ("header.typ", "#set page(header: [Civil Engineering: << title >>])", "typst"),
        ("header.tex", r"\pagestyle{fancy}\lhead{Civil Engineering: << title >>}", "pdflatex"),
    ],
)
def test_one_template_is_replaced_and_the_rest_are_kept(name, text, engine, tmp_path):
    if engine != "typst":
        needs(engine)
    (tmp_path / "typst").mkdir()
    (tmp_path / name).write_text(text + "\n")
    solved(**ARM, title="50% #1").save(tmp_path / "s.pdf", templates=tmp_path, engine=engine)
    assert "Civil Engineering: 50% #1" in text_of(tmp_path / "s.pdf")
    assert "Reactions" in text_of(tmp_path / "s.pdf")


@pytest.mark.parametrize(
    ("mistake", "cause"),
    [
        ("<< titel >>", "'titel' is undefined"),
        ("<% if %>", "Expected an expression"),
        ("<< title.__class__.__mro__ >>", "unsafe"),
        ("<< 1 / 0 >>", "division by zero"),
        ('<% include "../outside.typ" %>', "outside.typ"),
        ("#no-such-function(1)", "unknown variable"),
        ('#read("../outside.typ")', "Typst could not"),
    ],
)
def test_a_mistake_is_reported_with_its_file_and_line(mistake, cause, tmp_path):
    (tmp_path / "outside.typ").write_text("private")
    (folder := tmp_path / "house").mkdir()
    (folder / "header.typ").write_text(f"// ours\n\n{mistake}\n")
    with pytest.raises(vw.InputError, match=re.escape(cause)) as caught:
        solved(**ARM).save(tmp_path / "s.pdf", templates=folder)
    assert (caught.value.file, caught.value.line) == (str(folder / "header.typ"), 3)
    assert not (tmp_path / "s.pdf").exists()


def test_a_misnamed_template_is_not_ignored(tmp_path):
    (tmp_path / "heder.typ").write_text("")
    with pytest.raises(vw.InputError, match=r"Did you mean 'header\.typ'"):
        solved(**ARM).render("latex", templates=tmp_path)


@pytest.mark.parametrize("size", [10, 12])
def test_a_fragment_sets_in_other_notes_with_the_packages_that_it_names(size, tmp_path):
    needs("pdflatex")
    for name in ("tapered-propped-cantilever", "strutted-beam"):
        example(name).save(tmp_path / f"{name}.tex", fragment=True, method="all")
    packages = re.findall(r"^% (\\usepackage.*)", (tmp_path / f"{name}.tex").read_text(), re.M)
    (tmp_path / "notes.tex").write_text(
        rf"\documentclass[{size}pt]{{article}}\usepackage{{lmodern}}{''.join(packages)}"
        r"\begin{document}\input{tapered-propped-cantilever}\input{strutted-beam}\end{document}"
    )
    command = ["pdflatex", "-interaction=nonstopmode", "-no-shell-escape", "notes.tex"]
    log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
    assert b"Overfull" not in log
    assert "5.44" in text_of(tmp_path / "notes.pdf")


@pytest.mark.parametrize("name", ["typst/header.typ", "typst/preamble.typ", "latex/preamble.tex"])
def test_a_template_needs_no_final_newline(name, run, tmp_path):
    ours = (shipped("templates") / name).read_text(encoding="utf-8")
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / name.split("/")[1]).write_text(ours.rstrip("\n"), encoding="utf-8")
    run("solve p.yaml -o plain.pdf -o plain.tex")
    run("solve p.yaml --templates house -o own.pdf -o own.tex")
    plain, own = (
        (tmp_path / f"{each}.tex").read_text(encoding="utf-8").partition(r"\begin{document}")[0]
        for each in ("plain", "own")
    )
    assert own == plain


def test_a_part_that_is_included_ends_its_line_only_if_it_has_one(run, tmp_path):
    parts = {
        "header.tex": '<% include "note.tex" %>\n% (<% include "code.tex" %>)',
        "note.tex": "% A note",
        "code.tex": "CIV101",
    }
    (tmp_path / "house").mkdir()
    for name, text in parts.items():
        (tmp_path / "house" / name).write_text(text)
    run("solve p.yaml --templates house -o own.tex")
    assert "% A note\n% (CIV101)\n" in (tmp_path / "own.tex").read_text(encoding="utf-8")
