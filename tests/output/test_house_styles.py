"""A department's class, logo and date, through Typst and TeX."""

import os
import re
from datetime import date
from pathlib import Path

import pypdf
import pytest
from PIL import Image

import virtualwork as vw
from tests.output.test_pages import ARM, text_of
from tests.tools.programs import ENGINES, needs
from tests.tools.sheets import example, solved

TEX_DATE = r"\pagestyle{fancy}\lhead{Set on \the\year/\the\month/\the\day.}"
TYPST_DATE = """#let day = datetime.today()
#set page(header: [Set on #day.year()/#day.month()/#day.day().])"""


@pytest.fixture(autouse=True)
def office(tmp_path, monkeypatch):
    """TeX's search paths are cut at a comma."""
    folder = tmp_path / "Structures, year 2"
    folder.mkdir()
    monkeypatch.chdir(folder)
    for name in ("SOURCE_DATE_EPOCH", "FORCE_SOURCE_DATE"):
        monkeypatch.delenv(name, raising=False)
    return folder


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + "\n", encoding="utf-8")


def sheet(office, engine, **options):
    if engine != "typst":
        needs(engine)
    solved(**ARM, title="Poutre console: 50% é").save("s.pdf", engine=engine, **options)
    return office / "s.pdf"


@pytest.mark.parametrize("entry", ["styles/civil", "./styles//", "{absolute}", "../common"])
def test_a_class_is_found_on_the_users_own_search_path(entry, office, tmp_path, monkeypatch):
    needs("pdflatex")  # before the search path changes
    for folder in (office / "styles/civil", tmp_path / "common"):
        write(folder / "civil.cls", r"\LoadClass[fleqn]{article}\def\school{School of Bridges}")
    write(office / "house/sheet.tex", r"\documentclass{civil}\begin{document}\school\end{document}")
    entry = entry.format(absolute=tmp_path / "common")
    monkeypatch.setenv("TEXINPUTS", entry + os.pathsep)
    assert "School of Bridges" in text_of(sheet(office, "pdflatex", templates="house"))


def test_a_search_path_for_one_engine_keeps_the_house_folder_too(office, monkeypatch):
    needs("pdflatex")  # before the search path changes
    write(office / "styles/school.tex", "School of")
    write(office / "house/latex/subject.tex", "Bridges")
    write(office / "house/latex/title.tex", r"\input{school}\input{subject}")
    monkeypatch.setenv("TEXINPUTS_pdflatex", "styles")
    assert "School of Bridges" in text_of(sheet(office, "pdflatex", templates="house"))


@pytest.mark.parametrize(
    ("engine", "template", "text"),
    [
        ("typst", "typst/title.typ", '#image("logo.png") #image("art/crest.png")'),
        ("pdflatex", "latex/title.tex", r"\includegraphics{logo} \includegraphics{art/crest.png}"),
    ],
)
def test_pictures_are_found_beside_a_template_and_then_above_it(engine, template, text, office):
    house = office / "house"
    write(house / template, text)
    (house / "art").mkdir()
    Image.new("RGB", (11, 5)).save((house / template).with_name("logo.png"))
    Image.new("RGB", (22, 5)).save(house / "logo.png")
    Image.new("RGB", (33, 5)).save(house / "art/crest.png")

    def widths():
        page = pypdf.PdfReader(sheet(office, engine, templates="house")).pages[0]
        return sorted(picture.image.width for picture in page.images)

    assert widths() == [11, 33]
    (house / template).with_name("logo.png").unlink()
    assert widths() == [22, 33]


@pytest.mark.parametrize(
    ("engine", "template", "text", "cause"),
    [
        ("typst", "typst/header.typ", '#image("logo.png")', "there is no logo.png in house"),
        ("typst", "typst/header.typ", '#read("../../private.txt")', "Typst could not"),
        ("pdflatex", "header.tex", r"\usepackage{civil-eng}", "cannot find civil-eng.sty"),
        ("pdflatex", "header.tex", r"\font\a=civilsans", "civilsans. Install"),
        ("xelatex", "header.tex", r"\usepackage{fontspec}\setmainfont{Civil Sans}", "Civil Sans"),
    ],
)
def test_what_is_missing_is_named(engine, template, text, cause, office):
    write(office / "private.txt", "private")
    write(office / "house" / template, f"\n{text}\n\n")
    with pytest.raises(vw.InputError) as caught:
        sheet(office, engine, templates="house")
    assert cause in caught.value.cause
    assert (caught.value.file, caught.value.line) == (os.path.join("house", template), 2)


@pytest.mark.parametrize("engine", ["typst", *ENGINES])
def test_the_date_is_today_unless_the_user_pins_it(engine, office, monkeypatch):
    write(office / "house/header.tex", TEX_DATE)
    write(office / "house/header.typ", TYPST_DATE)

    def printed():
        text = text_of(sheet(office, engine, templates="house"))
        return date(*map(int, re.search(r"Set on (\d+)/(\d+)/(\d+)", text).groups()))

    before = date.today()
    assert before <= printed() <= date.today()
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1000036800")
    assert printed() == date(2001, 9, 9)


def test_a_pinned_date_that_is_no_number_is_refused(office, monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "yesterday")
    with pytest.raises(vw.InputError, match="seconds since 1970"):
        sheet(office, "typst")


def test_typst_dates_no_file_even_with_a_house_preamble(office):
    write(
        office / "house/preamble.typ",
        "#let drawing(..a) = none\n#let (stroked, disc, tag) = (drawing,) * 3",
    )
    assert pypdf.PdfReader(sheet(office, "typst", templates="house")).metadata.creation_date is None


@pytest.mark.parametrize("engine", ENGINES)
def test_tex_gives_a_title_a_language_and_the_same_bytes(engine, office):
    first = sheet(office, engine).read_bytes()
    assert sheet(office, engine).read_bytes() == first
    reader = pypdf.PdfReader(office / "s.pdf")
    assert (reader.metadata.title, reader.root_object["/Lang"]) == ("Poutre console: 50% é", "en")


def test_a_house_style_keeps_its_own_title_and_language(office):
    write(office / "house/header.tex", r"\pdfinfo{/Title (Ours)}\pdfcatalog{/Lang (cy)}")
    reader = pypdf.PdfReader(sheet(office, "pdflatex", templates="house"))
    assert (reader.metadata.title, reader.root_object["/Lang"]) == ("Ours", "cy")


@pytest.mark.parametrize("ending", ["pdf", "tex", "html", "txt"])
@pytest.mark.parametrize("name", ["tapered-cantilever", "pratt-truss"])
def test_a_whole_copy_of_the_first_templates_still_sets_a_sheet(name, ending, tmp_path):
    folder = Path(__file__).with_name("first_templates")
    solution, path = example(name), tmp_path / f"sheet.{ending}"
    solution.save(path, templates=folder)
    text = text_of(path) if ending == "pdf" else path.read_text(encoding="utf-8")
    assert "Deflection at" in text
