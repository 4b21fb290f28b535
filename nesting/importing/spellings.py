"""The words and signs that stand beside numbers, and one spelling for each."""

import re
import unicodedata
from decimal import Decimal
from typing import Literal

Measure = Literal["mm", "cm", "m", "in", "ft"]

MM_PER: dict[Measure, Decimal] = {
    "mm": Decimal(1),
    "cm": Decimal(10),
    "m": Decimal(1000),
    "in": Decimal("25.4"),
    "ft": Decimal("304.8"),
}

_UNIT_WORDS: dict[Measure, str] = {
    "mm": "mm millimeter millimeters millimetre millimetres millimètres milímetros millimetri"
    " мм 毫米",
    "cm": "cm centimeter centimeters centimetre centimetres centimètres centímetros centimetri"
    " см 厘米 公分",
    "m": "m meter meters metre metres mètres metros metri м 米",
    "in": '" in inch inches zoll po pouce pouces pulg pulgadas pollici polegadas cali дюйм 英寸',
    "ft": "' ft foot feet pi pieds pies 英尺",
}
UNIT_NAMES: dict[str, Measure] = {
    word: unit for unit, words in _UNIT_WORDS.items() for word in words.split()
}

_YES = "1 1.0 y yes true t x on ✓ ✔ ☑ + j ja wahr o oui vrai s si sí sì verdadero vero sim"
_YES += " verdadeiro waar tak prawda да истина 是 有 √"
_NO = "0 0.0 n no false f off none - ✗ ☐ nein falsch non faux falso não nao nee onwaar nie fałsz"
_NO += " нет ложь 否 无"
FLAGS = dict.fromkeys(_YES.split(), True) | dict.fromkeys(_NO.split(), False)

PIECES = re.compile(
    r"^[x×х](?= ?[0-9])|(?<=[0-9 ])(?:[x×х]|pcs?|pces?|pi[eè]ces?|ea|each|off|nos?|units?|sheets?"
    r"|bars?|st|stk|stck|stück|stuks?|u|uds?|un|und|unid|pzs?|pzas?|pçs?|szt|шт|[件个块片根张支])\.?$"
)

_SIGNS = str.maketrans(
    dict.fromkeys("‘’′´`ʹ", "'")
    | dict.fromkeys("“”„″ʺ〞", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | dict.fromkeys("⁄∕", "/")
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", "")
)
# Unicode's own folding would turn 23¾ into 233/4.
_RAISED_FRACTION = re.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+(?=[/⁄])")
_RAISED_DIGIT = re.compile("(?<=[0-9])(?=[⁰¹²³⁴-⁹])")
_ROUGHLY = re.compile(r"^(?:~|≈|ca\.?|approx\.?|env\.?|'(?=[0-9])|=) ?(?=[0-9.,])")
_AS_TEXT = re.compile(r'^="(.*)"$')


def tidy(text: str) -> str:
    """Lower case, plain quotes, digits and spaces, and no sign for "roughly"."""
    if not text.isascii():
        text = _RAISED_DIGIT.sub("^", _RAISED_FRACTION.sub(r" \g<0>", text))
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).translate(_SIGNS)
    text = " ".join(text.lower().replace("''", '"').split())
    return _ROUGHLY.sub("", _AS_TEXT.sub(r"\1", text))
