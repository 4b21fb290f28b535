"""A legacy code page is not marked, so it is chosen by how well it spells some one language."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import compress, islice
from typing import NamedTuple

from nesting.importing.reading import CHOICES
from nesting.importing.tables.labels import is_known_word

_LINES, _WORDS, _LETTERS = 100, 80, 24  # the most that are judged
_FOREIGN_WORD = re.compile(r"(?<![A-Za-z])[A-Za-z]*+[^\x00-\x7f\xa0](?:[^\x00-\x7f\xa0]|[A-Za-z])*")
_SIGNS = re.compile("[°×½¼¾€£№…–—“”‘’«»Øø](?![a-z])|^[“‘«Ø]|(?<=m)[²³]$")
# What a letter, and then a word, is worth as evidence. One that cannot be is worth 0.
_RARE = 0.75
_OF_ANOTHER_LANGUAGE = 0.7
_HAN = 0.9  # so many characters are common that few pairs of bytes fail to be one
_UNLIKELY = 0.3  # in letters: what a less likely language or code page must win by
_SELDOM_USED = ("mac-roman", "iso8859-2", "koi8-r")


class _Language(NamedTuple):
    worth: Callable[[str], float]  # of a word in lower case
    handicap: float = 0


def likeliest_code_page(data: bytes) -> str:
    foreign = (line[:500] for line in data.splitlines() if not line.isascii())
    sample = b"\n".join(islice(foreign, _LINES))
    return max(CHOICES["encoding"], key=lambda page: _sense(sample, page))


def _sense(sample: bytes, page: str) -> tuple[int, float]:
    """How many header words the text holds, and how far its words are those of one language."""
    found = _FOREIGN_WORD.findall(sample.decode(page, errors="replace"))
    words = list(dict.fromkeys(_SIGNS.sub("", word[:_LETTERS]) for word in found))[:_WORDS]
    worths = [_worths(word) for word in words]
    letters = max(1, sum(not letter.isascii() for word in words for letter in word))
    floors = [_OF_ANOTHER_LANGUAGE * max(worth) for worth in worths]
    shares = (
        sum(map(max, (worth[index] for worth in worths), floors)) / max(1, len(words))
        - language.handicap / letters
        for index, language in enumerate(_LANGUAGES)
    )
    sound = compress(words, floors)
    handicap = _UNLIKELY / letters if page in _SELDOM_USED else 0
    return sum(map(_is_header_word, sound)), max(shares) - handicap


def _is_header_word(word: str) -> bool:
    """Headers are known without their accents, so “ńr” would pass for “nr”."""
    return not word.isascii() and (len(word) > 2 or min(word) > "~") and is_known_word(word)


@lru_cache(maxsize=4096)
def _worths(word: str) -> tuple[float, ...]:
    """In each language."""
    if word.isascii():  # it had only a sign
        return (1,) * len(_LANGUAGES)
    is_cased = word[1:] == word[1:].lower() or word.isupper() or max(word) >= "\u3000"
    return tuple(language.worth(word.lower()) if is_cased else 0 for language in _LANGUAGES)


def _mean(word: str, worth_of: Callable[[str], float]) -> float:
    worths = [worth_of(letter) for letter in word if not letter.isascii()]
    return sum(worths) / len(worths) if worths and all(worths) else 0


def _alphabet(usual: str, rare: str, shape: str, handicap: float) -> _Language:
    worths = dict.fromkeys(rare, _RARE) | dict.fromkeys(usual, 1.0)
    fits = re.compile(shape).fullmatch
    return _Language(
        lambda word: _mean(word, lambda letter: worths.get(letter, 0)) if fits(word) else 0,
        handicap,
    )


def _latin(usual: str, rare: str = "", handicap: float = 0) -> _Language:
    return _alphabet(usual, rare, ".|.*[a-z].*", handicap)


def _script(usual: str, rare: str, misspelt: str, handicap: float = _UNLIKELY) -> _Language:
    """`misspelt` finds what no word holds, such as a final letter in its middle."""
    return _alphabet(usual, rare, f"(?!.*(?:[a-z]|{misspelt})).+", handicap)


def _syllabic(worth_of: Callable[[str], float], handicap: float = 0) -> _Language:
    def worth(word: str) -> float:
        is_dense = 3 * sum(not letter.isascii() for letter in word) >= len(word)
        return _mean(word, worth_of) if is_dense else 0

    return _Language(worth, handicap)


@cache
def _han_or_kana(letter: str) -> float:
    """Kana, and the first levels of the Chinese and Japanese national standards."""
    if "\u3041" <= letter <= "\u30fc":
        return _HAN
    simplified, traditional, japanese = (
        letter.encode(page, "ignore") for page in ("gb2312", "big5", "euc-jp")
    )
    is_common = (
        b"\xa1" <= simplified < b"\xa4"
        or b"\xb0" <= simplified < b"\xd8"
        or b"\xa4" <= traditional < b"\xc6"
        or b"\xb0" <= japanese < b"\xd0"
    )
    return _HAN if is_common and letter >= "\u3000" else 0


@cache
def _hangul(letter: str) -> float:
    """Korean's bytes also spell common Chinese, so it wins only by its usual syllables."""
    if not "가" <= letter <= "힣" or len(letter.encode("euc-kr")) != 2:
        return 0
    rest, final = divmod(ord(letter) - ord("가"), 28)
    initial, vowel = divmod(rest, 21)
    is_usual = (
        final in (0, 1, 4, 8, 16, 17, 21)  # none, ㄱ ㄴ ㄹ ㅁ ㅂ ㅇ
        and vowel not in (3, 10, 15)  # ㅒ ㅙ ㅞ
        and initial not in (1, 4, 8, 10, 13)  # the doubled consonants
    )
    return 1 if is_usual else _RARE


_LANGUAGES = (
    _latin("äöüß", "é"),  # German
    _latin("éèêà", "âçëîïôùûüœ"),  # French, Dutch
    _latin("áéíóúñ", "ü"),  # Spanish
    _latin("ãáçéíóõ", "àâêôú"),  # Portuguese
    _latin("àè", "éìòù"),  # Italian
    _latin("åäö", "é"),  # Swedish, Finnish
    _latin("åæø", "é"),  # Danish, Norwegian
    _latin("ąćęłńóśż", "ź"),  # Polish
    _latin("áčéěířšýž", "äďĺľňóôťúů", _UNLIKELY),  # Czech, Slovak
    _latin("áéíóöőü", "úű", _UNLIKELY),  # Hungarian
    _latin("čćšž", "đ", _UNLIKELY),  # Croatian, Slovene
    _latin("ăîşţ", "â", _UNLIKELY),  # Romanian
    _latin("çğıöşü", "â\u0307", _UNLIKELY),  # Turkish, where İ lowers to i and a dot
    _latin("ąčėįšųūž", "ę", _UNLIKELY),  # Lithuanian
    _latin("āēīšū", "čģķļņž", _UNLIKELY),  # Latvian
    _latin("äõüö", "šž", _UNLIKELY),  # Estonian
    _script("авдеиіклмнопрстуыья", "бгёжзйфхцчшщъэюєїґ", "^[ыьъ]", 0),  # Russian, Ukrainian
    _script("αάεέηήιίκλμνοόπρσςτυ", "βγδζθξφχψωώύϊϋΐ", "ς.|.σ$"),
    _script("אבדהוחילמםנןרשת", "גזטךכסעףפץצק", "[ךםןףץ].|.[כמנ]$"),
    _script("ابةتدرسعفلمنويیه", "ءآأؤإئثجحخذزشصضطظغقكىپچژکگًٌٍَُِّْ", "ة[ء-ي]"),
    _script("กงดตทนบมยรลวสอะัาิีเแ่้", "ขคฆจฉชซญฎฏฐฑฒณถธปผฝพฟภฤศษหฬฮฯำึืุูโใไๆ็๊๋์", "^[ะ-ู็-์]|[เ-ไ]$"),
    _syllabic(_han_or_kana),
    _syllabic(_hangul, _UNLIKELY),
)
