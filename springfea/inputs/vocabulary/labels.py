"""A heading or a key, taken apart into concepts, symbols, a unit and a working point."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from springfea.inputs.gauges import is_gauge
from springfea.inputs.keys import BOTH
from springfea.inputs.units import DIMENSIONS, is_unit
from springfea.inputs.vocabulary.names import POINT_SYMBOLS, SUBSCRIPTS, SYMBOLS
from springfea.inputs.vocabulary.words import ASIDE, FILLER, WORDS, concepts_of, fold

LONGEST, MOST_WORDS = 120, 16
"""Anything longer is prose. So a cell takes a bounded time to read, whatever it holds."""

_POINT_CONCEPTS = {
    "min": "min",
    "installed": "min",
    "preload": "min",
    "max": "max",
    "solid": "solid",
}
_INSIDE_HOOKS = r"[ _,(]+(?:inside|between|within)[ _](?:of[ _])?(?:the[ _])?(?:hook|loop)s?"
_SPELLINGS = (
    (r"[′´’`]", "'"),
    (r"(?i)\bmax(?:imum)?[. _]+(?:extension|elongation)(?![ _]*spring)", " max deflection "),
    (r"(?i)(?<=\S)[ _]pos(?:ition|\.)?[ _]?(?=[1-6]\b)", " "),
    (r"(?i)\bmat'l\b", " material "),
    (rf"(?i)^\s*(?:overall[ _])?length{_INSIDE_HOOKS}", " free length "),
    (rf"(?i)(?<=length){_INSIDE_HOOKS}", " "),
    (r"(?<!\w)[ØøΦ⌀∅]_?([eaim])(?![^\W_])", r" D\1 "),
    (r"(?i)\bO\. ?D\b\.?", " outside diameter "),
    (r"(?i)\bI\. ?D\b\.?", " inside diameter "),
    (r"\b[ØøΦ]|[Øø]\b|[⌀∅]|φ(?=[dD])", " diameter "),
    (r"(?i)\b(?:d|l|dell|all)'(?=\w)|'s\b", " "),
    (r"(?i)\bn ?°|\bnº|#", " number "),
    (r"±|\+/-", " tolerance "),
    (r"(?i)\bnombre de\b", " number "),
    (r"(?i)\bsigma[ _]?", "σ"),
    (r"(?i)\btau[ _]?", "τ"),
    (r"(?i)\balpha[ _]?", "α"),
)
_STATED_TOLERANCE = re.compile(r"(?<=\S) ?(?:±|\+/-) ?(?:\d*[.,])?\d+ ?%?")
"""A heading such as "Rate ±10%" is over rates, not over tolerances."""
_QUOTIENT = re.compile(r"(?<![^\W_])([^\W_]+'?) ?/ ?([^\W_]+'?)")
_PART_OF_FLAT = re.compile(r"\b([sf]) ?/ ?h ?[0o] ?(?=[=≈~] ?\d)")
_COILS_PER_LENGTH = re.compile(
    r"(?i)(?:coils|turns|windungen)(?:[ _](?:per|pro)[ _]| ?/ ?)(?:inch|in|mm|cm|m|foot|ft)\b"
)
_NAMED_QUOTIENTS = {("mean_diameter", "wire_diameter"): "index", ("force", "deflection"): "rate"}
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_AT = re.compile(r"(?i)@|(?<![^\W_])(?:at|bei)(?![^\W_])")
_FRACTION = re.compile(
    r"(?:\b[sf] ?[=≈~] ?)?"
    r"(?:(?<![\d.,])(?P<percent>\d{1,3}) ?%|(?<![\d.,])(?P<part>[01][.,]\d\d?)(?!\d))"
    r"(?: ?[x×·*]? ?h ?[0o]\b)?(?: defl\w*\.?)?|\b[sf] ?[=≈~] ?h ?[0o]\b"
)
_WORD = re.compile(r"[^\W_]+'?")
_FOLDED_SYMBOLS = {symbol.lower(): symbol for symbol in reversed(SYMBOLS) if len(symbol) > 1}
_PREFIXES = sorted(
    [*_FOLDED_SYMBOLS.values(), *"dDLnNFsM", "Fn", "Ln", "sn", "Mn"], key=len, reverse=True
)
"""Symbols that people join to a word, as in Fmax and L0tol."""


@dataclass(frozen=True)
class Symbol:
    """`keys` are those that it may stand for, the likeliest first."""

    text: str
    keys: tuple[str, ...]
    point: str = ""


@dataclass(frozen=True)
class Label:
    """`unknown` are the words that the vocabulary lacks.

    `point` is a working point given by a number or after "at".

    `stray` is text in brackets that is neither a unit nor known, and so may be a unit that we do
    not have.
    """

    concepts: frozenset[str] = frozenset()
    unknown: frozenset[str] = frozenset()
    symbols: tuple[Symbol, ...] = ()
    unit: str = ""
    point: str = ""
    stray: str = ""

    @property
    def terms(self) -> frozenset[str]:
        """Its words, whether known or not."""
        return self.concepts | self.unknown

    @property
    def working_point(self) -> str:
        """Such as "1", "n", "max", "solid" or "0.75"; empty if it names none."""
        by_word = (point for concept, point in _POINT_CONCEPTS.items() if concept in self.concepts)
        named = (
            self.point
            or next((symbol.point for symbol in self.symbols if symbol.point), "")
            or next(by_word, "")
        )
        if "dynamic" in self.concepts:
            return "dynamic"
        return named

    def without_point(self) -> "Label":
        """Without the words that name a working point."""
        return replace(self, concepts=self.concepts - _POINT_CONCEPTS.keys() - {"dynamic"})


@lru_cache(maxsize=4096)
def labels_of(text: str) -> tuple[Label, ...]:
    """The ways to take `text` apart, which differ in the word that is the unit.

    The last takes no unit but one in brackets.
    """
    if len(text) > LONGEST or len(text.split()) > MOST_WORDS:
        return ()
    text = " ".join(unicodedata.normalize("NFKC", text.replace("º", "°").replace("″", '"')).split())
    text = _name_quotients(_STATED_TOLERANCE.sub(" ", text)).strip()
    text, unit, stray = _take_brackets(text)
    whole = replace(parse_words(text), unit=unit, stray=stray)
    if unit or _symbol(re.sub(r"[ _]", "", text)):
        return (whole,)
    return (*(replace(parse_words(rest), unit=found) for rest, found in _loose_units(text)), whole)


@lru_cache(maxsize=4096)
def parse_words(text: str) -> Label:
    """For text that holds no unit."""
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text)
    text, point = _take_fraction(text)
    head, *tails = _AT.split(text, maxsplit=1)
    label = _parse(head)
    if tails and not point:
        tail = _parse(tails[0])
        point = tail.working_point or (
            "solid" if any("solid_height" in s.keys for s in tail.symbols) else ""
        )
        if not point and "working" not in tail.concepts:
            return replace(label, unknown=label.unknown | {f"at {tails[0].strip()} 0"})
    return replace(label, point=point or label.point)


def _name_quotients(text: str) -> str:
    """Put a word in place of a ratio such as h0/t, which is neither of its two symbols."""
    text = _PART_OF_FLAT.sub(r"\1 ", text)
    text = _COILS_PER_LENGTH.sub(" quotient ", text)
    return _QUOTIENT.sub(_word_for_quotient, text)


def _word_for_quotient(found: re.Match[str]) -> str:
    top, bottom = _symbol(found[1]), _symbol(found[2])
    # F/N is a force in newtons, but nothing of a spring is given in tonnes.
    if top is None or bottom is None or (is_unit(bottom.text) and bottom.text != "t"):
        return found[0]
    if is_unit(found[0]):
        return found[0]
    keys = (next(iter(top.keys), ""), next(iter(bottom.keys), ""))
    if keys[0] == keys[1] and top.point == bottom.point:
        return found[0]  # two symbols for one thing, as in De/Da
    if top.point or bottom.point:
        return " quotient "
    return f" {_NAMED_QUOTIENTS.get(keys, 'quotient')} "


def _take_brackets(text: str) -> tuple[str, str, str]:
    """The text without its unit, the unit, and what may be a unit that we do not know."""
    stray = ""
    for found in reversed(list(_BRACKETS.finditer(text))):
        inside = (found[1] or found[2] or "").strip()
        rest = f"{text[: found.start()]} {text[found.end() :]}".strip(" /")
        unit = inside if is_unit(inside) else inside.removeprefix("in ")
        if (is_unit(unit) and not _is_own_symbol(unit, rest)) or _is_named_gauge(unit):
            return rest, unit, ""
        pair = [part.strip() for part in inside.split("/")]
        if len(pair) == 2 and any(all(map(dimension.size, pair)) for dimension in DIMENSIONS):
            return rest, BOTH.join(pair), ""
        if inside in ("", "-", "–", "1", "/"):
            text = rest
        elif any(len(word) > 1 for word in parse_words(inside).unknown):
            stray = inside
    return text, "", stray


def _is_named_gauge(text: str) -> bool:
    return (
        is_gauge(text) and not concepts_of(text.strip(".#"), WORDS) and any(map(str.isalpha, text))
    )


def _is_own_symbol(letter: str, rest: str) -> bool:
    """Some letters are units as well as symbols: "Thickness (t)", "Active coils (N)"."""
    concepts = parse_words(rest).concepts
    if letter in ("N", "n"):
        return "coils" in concepts
    if "temperature" in concepts and letter in ("C", "c", "F", "f", "K", "k"):
        return False
    return len(letter) == 1 and letter in "tTCcFfkKG" and bool(concepts) and ASIDE not in concepts


def _loose_units(text: str) -> Iterator[tuple[str, str]]:
    """Each run of words that could be a unit, with the text left; the last and longest first."""
    if " / " in text or ("/" in text and not is_unit(text.split()[-1])):
        name, _, unit = text.partition("/")
        if is_unit(unit.strip()):
            yield name, unit.strip()
    words = [word for word in re.split(r"[\s_:]+|,(?!\d)", text) if word]
    for end in range(len(words), 0, -1):
        for start in range(max(end - 4, 0), end):
            unit = " ".join(words[start:end])
            is_preposition = unit.lower() == "in" and end < len(words) and not _symbol(words[end])
            if (
                (is_unit(unit) or _is_named_gauge(unit))
                and end - start < len(words)
                and not is_preposition
            ):
                yield " ".join(words[:start] + words[end:]), unit


def _take_fraction(text: str) -> tuple[str, str]:
    """A point such as "75 %" or "s = 0.75 h0", as "0.75"."""
    found = _FRACTION.search(text)
    if not found:
        return text, ""
    part = (
        int(found["percent"]) / 100
        if found["percent"]
        else float((found["part"] or "1").replace(",", "."))
    )
    return f"{text[: found.start()]} {text[found.end() :]}", f"{part:.2f}"


def _parse(text: str) -> Label:
    words = _join_subscripts(_WORD.findall(text))
    concepts: set[str] = set()
    unknown: set[str] = set()
    symbols: list[Symbol] = []
    point = ""
    for word in words:
        known, symbol = concepts_of(word, WORDS), _symbol(word)
        if symbol and (known is None or len(words) == 1 or _reads_as_symbol(word, known)):
            symbols.append(symbol)
        elif known is not None:
            concepts.update(known)
        elif word in SUBSCRIPTS and word.isdigit():
            point = word
        elif (joined := _joined(word)) is not None:
            concepts.update(joined.concepts)
            symbols += joined.symbols
            point = joined.point or point
        else:
            unknown.add(fold(word))
    return Label(frozenset(concepts - {FILLER}), frozenset(unknown), tuple(symbols), point=point)


def _reads_as_symbol(word: str, known: list[str]) -> bool:
    """De and Di are diameters, but "de" and "di" are little words."""
    return known == [FILLER] and word.istitle()


def _join_subscripts(words: list[str]) -> list[str]:
    """L_0, D e and σ OM are one symbol each."""
    joined: list[str] = []
    for word in words:
        if joined and (len(joined[-1]) == 1 or len(word) == 1) and _symbol(joined[-1] + word):
            joined[-1] += word
        else:
            joined.append(word)
    return joined


def _symbol(word: str) -> Symbol | None:
    if word in SYMBOLS:
        return Symbol(word, SYMBOLS[word])
    if word in ("L", "l", "H"):
        return Symbol(word, ())
    if word.lower() in _FOLDED_SYMBOLS:
        return Symbol(word, SYMBOLS[_FOLDED_SYMBOLS[word.lower()]])
    if word[:-1] in POINT_SYMBOLS and word[-1:] in SUBSCRIPTS:
        return Symbol(word, POINT_SYMBOLS[word[:-1]], SUBSCRIPTS[word[-1]])
    return None


def _joined(word: str) -> Label | None:
    """A word with a symbol before it or a number after it: Fmax, Detol, Load2."""
    if word[-1] in "123456" and (known := concepts_of(word[:-1], WORDS)):
        return Label(frozenset(known), point=word[-1])
    lower = word.lower()
    for prefix in _PREFIXES:
        if not lower.startswith(prefix.lower()):
            continue
        symbol, rest = _symbol(word[: len(prefix)]), word[len(prefix) :]
        if symbol is None or len(rest) < 3:
            continue
        known = [ASIDE] if rest.lower().endswith("tol") else concepts_of(rest, WORDS)
        if known and known != [FILLER]:
            return Label(frozenset(known), symbols=(symbol,))
    return None
