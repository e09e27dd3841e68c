"""How often a short file that is not Unicode is read rightly. Its names come from Faker."""

import random
import warnings
from collections import Counter

from faker import Faker

from virtualwork.errors import InputError, Place
from virtualwork.reading.text import decode

# Each locale's usual encodings, and the title of a problem.
LANGUAGES = {
    "fr_FR": ("cp1252 mac-roman cp850", "Flèche d'une poutre encastrée"),
    "de_DE": ("cp1252 mac-roman cp850", "Durchbiegung eines Trägers mit Stützen"),
    "es_ES": ("cp1252", "Deflexión de una viga en ménsula"),
    "pt_BR": ("cp1252", "Deformação de uma viga em balanço"),
    "sv_SE": ("cp1252", "Nedböjning av en balk på två stöd"),
    "da_DK": ("cp1252", "Nedbøjning af en bjælke"),
    "fr_FR de_DE es_ES pt_BR it_IT no_NO is_IS fi_FI": ("cp1252", "Poutre, Träger, viga, bjælke"),
    "pl_PL cs_CZ hu_HU de_DE": ("cp1250", "Ugięcie, průhyb, lehajlás"),
    "pl_PL": ("cp1250 iso8859-2", "Ugięcie belki ciągłej"),
    "cs_CZ": ("cp1250 iso8859-2", "Průhyb spojitého nosníku"),
    "sk_SK": ("cp1250", "Priehyb nosníka zaťaženého silou"),
    "hu_HU": ("cp1250", "Kéttámaszú tartó belső erői"),
    "hr_HR": ("cp1250", "Progib rešetkastog nosača"),
    "ro_RO": ("cp1250", "Săgeata unei grinzi în consolă"),
    "tr_TR": ("cp1254", "Kirişin eğilmesi ve çökmesi"),
    "lt_LT": ("cp1257", "Gembinės sijos įlinkis"),
    "lv_LV": ("cp1257", "Sijas izliece no spēka"),
    "ru_RU": ("cp1251 koi8-r", "Прогиб консольной балки"),
    "uk_UA": ("cp1251", "Прогин консольної балки"),
    "el_GR": ("cp1253", "Βέλος κάμψης προβόλου"),
    "he_IL": ("cp1255", "שקיעה של קורה"),
    "ar_AA": ("cp1256", "انحراف الجائز الكابولي"),
    "th_TH": ("cp874", "การโก่งตัวของคานยื่น"),
    "ja_JP": ("cp932 euc_jp", "片持ち梁のたわみ"),
    "zh_CN": ("gbk", "悬臂梁的挠度"),
    "zh_TW": ("big5", "懸臂梁的撓度"),
    "ko_KR": ("cp949", "외팔보의 처짐"),
}
BEAM = "nodes: {A: 0, B: 4}\nsupports: {A: fixed}\nloads: {at: B, down: 3}\n"
OUTCOMES = ("right", "wrong, and shown", "wrong, and warned of", "wrong in silence", "refused")


def files(count, seed):
    """Class lists of 2 to 30 names, and one in four a problem with a title and an author."""
    rng = random.Random(seed)
    for locale, (encodings, title) in LANGUAGES.items():
        fakers = [Faker(each) for each in locale.split()]
        for faker in fakers:
            faker.seed_instance(seed)
        for encoding in encodings.split():
            for i in range(count):
                people = rng.choices(fakers, k=rng.choice([2, 3, 5, 10, 30]))
                rows = [f"{n},{p.first_name()} {p.last_name()}\n" for n, p in enumerate(people)]
                kind, text = "class lists", "ID,Name\n" + "".join(rows)
                if i % 4 == 0:
                    kind, text = "problems", f"# {people[0].last_name()}\ntitle: {title}\n{BEAM}"
                data = text.encode(encoding, "ignore")
                if not data.isascii():
                    yield kind, encoding, data


def outcome(data, encoding):
    """A misreading is shown if the warning's sample line is one of those that are wrong."""
    true = data.decode(encoding)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        try:
            read = decode(data, Place("f"))
        except InputError:
            return "refused"
    if read == true:
        return "right"
    if not said:
        return "wrong in silence"
    line = int(str(said[0].message).split(":")[1]) - 1
    is_shown = read.split("\n")[line] != true.split("\n")[line]
    return "wrong, and shown" if is_shown else "wrong, and warned of"


if __name__ == "__main__":
    counts = {}
    for seed in range(1, 6):
        for kind, encoding, data in files(40, seed):
            found = outcome(data, encoding)
            for group in ("all", kind, encoding):
                counts.setdefault(group, Counter())[found] += 1
    print(f"{'':12} files", *OUTCOMES, sep=" | ")
    for group, count in counts.items():
        print(
            f"{group:12} {count.total():5}", *(f"{count[n]:{len(n)}}" for n in OUTCOMES), sep=" | "
        )
