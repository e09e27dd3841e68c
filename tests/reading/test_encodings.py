"""Files that are not Unicode are read rightly, or not without a word."""

import pytest

from virtualwork.errors import InputError, Place
from virtualwork.reading.text import decode

BEAM = "nodes: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: {at: B, down: 3}\nfind: reactions\n"


def read(data):
    return decode(data, Place("f"))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        "Hélène Lévêque, Thérèse Lumière, Noël Lebœuf, Jérôme, Anaïs, Benoît, François",
        "Poutre encastrée : où est la flèche ? Même coût, « déjà » créé, l’élève",
        "Jürgen Weiß, Träger, Größe, Übung, Hämäläinen, Jääskeläinen, Åsa Öberg",
        "Søren Bjørn Høie, Kjærgaard, Sæther, Guðrún Þórsdóttir, Ciarán Ó Dúrcáin",
        "Iñaki Muñoz Peña, Mª José, nº 3, 2º curso, ¿Cuál es la reacción?, Mercè",
        "João Simões Gonçalves, Conceição, Guimarães, Inês, Niccolò, più, così, caffè",
        "Šimon Žižka",
        "EI: 2×10³ kN·m², wL³/24, bh³/12, Pa³, 30°, ±5 µm, ½ L, ¾L, £20",
        "It’s a “simple” beam – Macaulay’s method—see §3… • ‘A’ and “B”",
    ],
)
def test_windows_1252_is_read_in_silence(text):
    assert read(f"title: {text}\n".encode("cp1252")) == f"title: {text}\n"


@pytest.mark.parametrize(
    ("text", "encoding", "name"),
    [
        ("山田 太郎", "shift_jis", "Shift-JIS"),
        ("梁", "shift_jis", "Shift-JIS"),
        ("片持ち梁のたわみ", "shift_jis", "Shift-JIS"),
        ("トラス", "shift_jis", "Shift-JIS"),
        ("髙橋 一郎", "cp932", "Shift-JIS"),
        ("Łukasz Wałęsa, Michał Dąbrowski", "cp1250", "Windows-1250"),
        ("Jiří Dvořák, Zdeněk Černý", "cp1250", "Windows-1250"),
        ("Ugięcie belki ciągłej", "cp1250", "Windows-1250"),
        ("Иван Петров, Анна Смирнова", "cp1251", "Windows-1251"),
        ("Γιώργος Παπαδόπουλος", "cp1253", "Windows-1253"),
    ],
)
def test_another_code_page_is_detected_and_named(text, encoding, name):
    whole = f"{BEAM}title: {text}\n"
    with pytest.warns(UserWarning, match=f"^f:5: .*{name}.* was assumed.*Save it as UTF-8"):
        assert read(whole.encode(encoding)) == whole


@pytest.mark.parametrize(
    "name",
    ["Michał", "Kamiński", "Wiśniewski", "Dębski", "Bożena", "Kovač", "Petrović", "Kovář",
     "Němec", "Erdős", "Szűcs", "Bălan", "Rareş", "Ľubomír", "Sysło", "Ďuro", "Florenţa", "Ondřej"],
)  # fmt: skip
def test_one_name_in_windows_1250_is_enough_for_a_warning(name):
    with pytest.warns(UserWarning, match=r"^f:3: .*was assumed.*UTF-8"):
        read(f"ID,Name\n1,Smith\n2,{name}\n".encode("cp1250"))


def test_one_odd_spelling_leaves_a_western_file_as_it_was():
    text = "Victor Schœlcher\nHélène Lumière\nIñaki Peña\n"
    with pytest.warns(UserWarning, match="Windows-1252"):
        assert read(text.encode("cp1252")) == text


@pytest.mark.parametrize(
    "names",
    [
        ["Dąbrowski"],
        ["Michał Kamiński", "Anna Dąbrowska"],
        ["Wójcik", "Dąbrowski", "Łukasz Bąk", "Wiśniewski", "Żak"],
        ["Jiří Šťastný", "Lukáš Růžička"],
    ],
)
@pytest.mark.parametrize("encoding", ["cp1250", "iso8859-2"])
def test_central_european_names_are_told_by_their_alphabet(names, encoding):
    text = "ID,Name\n" + "".join(f"{i},{name}\n" for i, name in enumerate(names))
    with pytest.warns(UserWarning, match="Central European"):
        assert read(text.encode(encoding)) == text


def test_the_warning_shows_a_line_that_is_in_doubt():
    """The first two names are the same in both code pages, and the last is far along its line."""
    text = f"ID,Name\n1,Michał Kamiński\n2,Łukasz\n3,{'x,' * 80}Dąbrowski\n"
    doubt = "Check 'Dąbrowski', which would be 'Dšbrowski' in ISO 8859-2"
    with pytest.warns(UserWarning, match=f"^f:4: .*Windows-1250.*{doubt}"):
        assert read(text.encode("cp1250")) == text


def test_japanese_in_seven_bits():
    assert read("title: 片持ち梁".encode("iso2022_jp")) == "title: 片持ち梁"


@pytest.mark.parametrize(
    "data",
    [
        "José\n".encode() + "André\n".encode("cp1252"),
        "a\n".encode("utf-8-sig") + b"\xe9\n",
        b"a\n\x81\n",
    ],
)
def test_a_damaged_file_is_refused_at_its_line(data):
    with pytest.raises(InputError, match=r"^f:2: .*Save it as UTF-8"):
        read(data)


def test_the_command_warns_once_and_keeps_the_title(run, tmp_path):
    (tmp_path / "j.yaml").write_bytes(f"title: 片持ち梁\n{BEAM}".encode("shift_jis"))
    assert run("solve j.yaml -o j.txt").stderr.count("Shift-JIS") == 1
    assert "片持ち梁" in (tmp_path / "j.txt").read_text(encoding="utf-8")
