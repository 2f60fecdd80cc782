"""What names mean, in English and Spanish."""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

MEASURES = ("confirmed", "deaths", "recovered")

# Coarsest first.
_PLACES = (
    r"countr(y|ies)(andterritories)?|pais(es)?",
    r"region(es|s)?",
    r"departamentos?|departments?|de?pto",
    r"states?|estados?|entidad",
    r"diresa|geresa",
    r"provinc(e|ia)s?",
    r"canton(es)?|county",
    r"municipios?|municipality|comunas?",
    r"distri(ct|to)s?",
    r"city|ciudad|localidad",
    r"location|place|lugar|zona|area|entity|ambito",
)
_SENSES = {
    "deaths": r"deaths?|dead|deceased|died|fatalities|fall(ec\w*)?|muert[eoa]s?|defunci\w+|decesos?|obitos?",
    "recovered": r"recover(ed|ies|y)|recup\w*|altas?|discharged|curados",
    "confirmed": r"confirm\w*|cases?|casos?|posi(tiv\w+)?|contagi(os|ados)|infect(ed|ados|ions)|incidence",
    "daily": r"new|daily|weekly|nue(v[oa]s?)?|diari[oa]s?|semanal(es)?",
    "cumulative": r"cum(ul\w*)?|acum\w*|accumulated|running",
    "amount": r"total(es|s)?|counts?|cantidad|conteo|values?|valor|frecuencia",
    "date": r"date\w*|fecha\w*|fec|time(stamp)?",
    "day": r"day|dia",
    "week": r"week|semana|sem|se|epiweek",
    "month": r"month|mes",
    "year": r"year|ano|anio",
    "population": r"pop(ulation|data)?|pob(lacion)?|habitantes|inhabitants",
    "person": r"age|edad|uuid|id|dni|patient|paciente",
    "group": r"sexo?|gender|genero|etari[oa]|vida",
    "code": r"cod(e|igo)?|ubigeo|fips|lat(itude?)?|lon(g|gitude?)?",
    "place": "|".join(_PLACES),
    "filler": r"de|del|la|el|of|the|and|n|nro|num|number|numero|covid|data|19|20\d\d|personas|people"
    r"|report(ed|ad[oa]s)|(notific|registr)ad[oa]s|name|nombre|residenc[ei]a?|territories|medicas?"
    r"|epi(demiologic\w+)?|(estim|proyect)ada|estimated|suma?",
}
_SENSE = re.compile("|".join(f"(?P<{sense}>{pattern})" for sense, pattern in _SENSES.items()))
# Phrases whose words mean something else apart, as "no" does in "no confirmados" and "por" in "por millón".
_PHRASES = {
    r"\bp[eo]r (?=dia|day|week|semana)|^no\.? (?=de|of)": "",
    r"\b(a la fecha|to date)\b": "cumulative",
    r"\b((en las )?ultimas|last) 24 ?h\w*|\bhoy\b": "daily",
    r"^(cuenta de|recuento de|count of) (?!fall|muert|def|death|recup|recov).*": "count",  # in a pivot table
    r"^(etiquetas de fila|row labels)$": "date",
}
_BLANK = re.compile(
    r"[-–—.…?]*|n[./]?[ad]|s[./]?[di]|nan|null|none|#[\w/¡¿ ]+[!?]?"
    r"|(sin|no) (dat[ao]s?|informacion|disponible|report[eo])|pendiente|pending"
)
_TOTAL = re.compile(
    r"(?:sub ?|grand? )?total(?:es|s)?\b\W*(.*)|(.*) total|suma?|tod[oa]s(?: l[ao]s .*)?"
    r"|all(?: ages)?|na[ct]ional|(?:ambos|both)(?: sex[eo]s)?"
)
_FOOTNOTE = re.compile(r"(?<=\S)( ?\(?[*†‡¹²³⁴-⁹]+\)?| [1-9a-e]/)\s*$")


def unmarked(text: str) -> str:
    """A cell without its footnote mark, as in "Lima*", "Lima 1/" or "30¹"."""
    return _FOOTNOTE.sub("", text)


def fold(name: str) -> str:
    """The key under which names match, whatever their case, accents, spacing, footnote mark or final stop."""
    letters = unicodedata.normalize("NFKD", unmarked(name).replace("_", " "))
    if not (letters.isascii() and letters.isprintable()):
        letters = "".join(
            c for c in letters if c.isspace() or unicodedata.category(c) not in ("Mn", "Cc", "Cf")
        )
    return " ".join(letters.casefold().split()).rstrip(". ")


def is_blank(text: str) -> bool:
    """Whether a cell is one of the ways to write that nothing was reported."""
    return bool(_BLANK.fullmatch(fold(text)))


def is_total(text: str) -> bool:
    return bool(_TOTAL.fullmatch(fold(text)))


def total_of(text: str) -> str:
    """The folded name in "Total Piura" or "Piura Total", if the text is like them."""
    match = _TOTAL.fullmatch(fold(text))
    return (match[1] or match[2] or "") if match else ""


@dataclass(frozen=True)
class Label:
    """A header, as its words and their senses. A word that is not known has the sense `other`."""

    words: tuple[str, ...]
    senses: frozenset[str]

    def only(self, *senses: str) -> bool:
        return bool(self.senses) and self.senses <= set(senses)

    @property
    def measure(self) -> str | None:
        # Last first, because "confirmed deaths" and "casos recuperados" are not counts of cases.
        return next((measure for measure in reversed(MEASURES) if measure in self.senses), None)

    @property
    def kind(self) -> str | None:
        if "cumulative" in self.senses:
            return "cumulative"
        return "daily" if self.senses & {"daily", "day", "week"} else None

    @property
    def is_count(self) -> bool:
        """Whether it names a whole count. Any further word may make it a rate or a subgroup."""
        counting = (*MEASURES, "daily", "cumulative", "amount")
        named = not self.senses.isdisjoint(counting) and not self.is_person
        return named and self.only(*counting, "day", "week") and not {"deaths", "recovered"} <= self.senses

    @property
    def is_person(self) -> bool:
        """Whether it describes one person, as an age or a case's number does."""
        numbered = self.words[-1:] in (("caso",), ("case",)) and self.only("confirmed")
        return numbered or ("person" in self.senses and not {"group", "grupo", "rango"} & {*self.words})

    @property
    def names_time(self) -> bool:
        return "date" in self.senses or self.only("day", "week")

    @property
    def is_group(self) -> bool:
        """Whether it divides people, as sex and age do, so that its rows add up."""
        return self.is_person or bool(self.senses & {"group", "person"})

    @property
    def place_level(self) -> int | None:
        levels = (
            level for level, place in enumerate(_PLACES) for word in self.words if re.fullmatch(place, word)
        )
        return min(levels) if self.only("place") else None


@lru_cache(maxsize=4096)
def label(text: str) -> Label:
    spaced = fold(re.sub(r"(?<=[a-z])(?=[A-Z])|º", " ", text))
    for phrase, meaning in _PHRASES.items():
        spaced = re.sub(phrase, meaning, spaced)
    words = tuple(re.findall(r"[^\W\d]+|\d+|%", spaced))
    senses = {str(match.lastgroup) if (match := _SENSE.fullmatch(word)) else "other" for word in words}
    return Label(words, frozenset(senses - {"filler"}))
