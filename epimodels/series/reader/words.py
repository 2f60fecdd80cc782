"""What names mean: English and Spanish, and the commonest words of Portuguese, French, Italian and German."""

import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

MEASURES = ("confirmed", "deaths", "recovered")
COUNTING = frozenset({*MEASURES, "daily", "cumulative", "amount"})
NOT_CASES = frozenset({"level", "unlike", "rate"})

# Coarsest first. The order only breaks ties that the rows leave.
_PLACES = (
    r"countr(y|ies)|pais(es)?|pays",
    r"regi(on(e|es|s)?|ao)|ccaa|bundesland",
    r"depart[ae]?mento?s?|dep|de?pto",
    r"states?|estados?|entidad|uf",
    r"diresa|geresa",
    r"provinc(e|ia)s?|prefecture",
    r"canton(es)?|county|(land)?kreis",
    r"municip(ios?|ality)|comm?un[ae]s?",
    r"distri(ct|to)s?",
    r"city|ciudad|cidade|localidad",
    r"location|place|lugar|zona|area|entity|ambito|jurisdic[ct]ion|adm(in)?",
)
_SENSES = {
    # How many there are at one time, which is neither new counts nor their total.
    "level": r"ac?tiv[eoa]s?|acti|actifs|attivi|aktive?n?|actuales|attual\w+|currently|vigentes|prevalen\w+"
    r"|h?ospi?[te]\w?ali[sz]\w+|ricoverati|internad[oa]s|ingresad[oa]s|inpatients|u[ct]i|icu|intensiv\w*"
    r"|reanimation|ventila\w+|beds?|camas|leitos|aislad[oa]s|aislamiento|isola\w+|[cq]uar[ae]nt[ei]n\w+",
    "unlike": r"descar\w*|discard\w*|sosp[eo]\w+|suspe[ci]\w*|verdacht\w*|proba(ble|bil)\w*|provave\w+"
    r"|negati[vf]\w*|test(s|e[sd]|ing|ati)?|pruebas?|muestr\w+|tamponi|samples|specimens|vac+[iu]n\w*|dos[ei]s"
    r"|contact[oe]?s",
    "rate": r"%|rates?|ta[sx]as?|taux|pct|percent\w*|porcent\w*|100k|millon|million|average|avg|mean"
    r"|promedio|media|smoothed|incidencia|inzidenz|positivi(ty|dad)|letalidad",
    "deaths": r"deaths?|dead|deceased|died|fatalities|fall(ec\w*)?|muert[eoa]s?|def(unci\w+)?|deces(os?|si)?"
    r"|obitos?|mort[eio]s?|deceduti|todesf[ae]+lle?|verstorbene",
    "recovered": r"recover(ed|ies|y)|recup\w*|altas?|discharged|dimessi|curados|guariti|gueris|genesene?",
    "confirmed": r"conf([ie]rm\w*)?|cas(es?|os?|i)?|posi(ti[vf]\w*)?|contagi(os|ados)|infect(ed|ados|ions)"
    r"|detections|incidence|fae?lle|fallzahl",
    "daily": r"new(ly)?|daily|weekly|nue(v[oa]s?)?|diari[oa]s?|semanal(es)?|nov[oa]s|nuovi|nouveaux|neue?",
    "cumulative": r"n?[ck]um(ul\w*)?|acum\w*|accumulated|running",
    "amount": r"total(es|s|e|i)?|counts?|cantidad|quantidade|conteo|values?|valor|dato|frecuencia|anzahl",
    "date": r"date\w*|fecha\w*|fec|time(stamp)?|datum",
    "day": r"day|dia|jour|giorno|tag",
    "week": r"(epi)?weeks?|semanas?|sem|se|ew|semaine|settimana|(melde|kalender)?woche|kw",
    "month": r"month|mes|mois|mese|monat",
    "year": r"year|ann?o|anio|annee|jahr",
    "population": r"pop(ulation|data|ulacao|olazione)?|pob(lacion)?|habitantes|inhabitants|einwohner",
    "id": r"uuid|id|dni|patient|paciente",
    "age": r"age|edad|idade|eta|alter",
    "group": r"sex[eo]?|sesso|gender|genero|geschlecht|etari[oa]|vida|altersgruppe",
    "code": r"cod\w*|cve|ubigeo|fips|lat(itude?)?|lon(g|gitude?)?",
    "sort": r"type|tipo|level|nivel|granularit[ey]|gro?upo?|rango",
    "place": "|".join(_PLACES),
    "filler": r"de|del|la|el|of|the|and|y|en|in|al|p[eo]r|by|n|nro|num|number|numero|data|19|20\d\d|personas"
    r"|people|report(ed|ad[oa]s)|(notific|registr)ad[oa]s|name|nombre|nome|residenc[ei]a?|territories"
    r"|medicas?|epi(demiologic\w+)?|(estim|proyect)ada|estimated|suma?|covid|coronavirus|dengue",
}
_SENSE = re.compile("|".join(f"(?P<{sense}>{pattern})" for sense, pattern in _SENSES.items()))
# Phrases whose words mean something else apart.
_PHRASES = {
    r"\bp[eo]r (?=dia|day|week|semana)|^no(\.|(?= de| of))|(?<=week) ?of ?year": "",
    r"\b(no[nt]?|nao|sin|un)[ -]?(confirm|posit)\w+": "negative",
    r"\b(en curso|[ie]n (el )?hospital|current(?= cases| conf| posi))\b": "active",
    r"\b(por|x|cada) ?(100|mil|cien)\w*": "rate",
    r"\bper (\d|ca[ps]|cent|conf|mil|thou|hund|pop|inhab|pers|test)\w*": "rate",
    r"\b(7|14|28) ?(d|dias?|days?|tage|jours)\b": "rate",  # a moving sum or mean
    r"\b(a la fecha|to date)\b": "cumulative",
    r"\b((en las )?ultimas|last) 24 ?h\w*|\bhoy\b": "daily",
    r"\balta (?!medica)(?=\w)|(?<=\w )(?<!de )alta$": "high ",  # as places are called
    r"\banzahl fall\b": "cases",
    r"^(cuenta de|recuento de|count of) (?!fall|muert|def|death|recup|recov).*": "count",  # in a pivot table
    r"^(etiquetas de fila|row labels)$": "date",
}
_BLANK = re.compile(
    r"[-–—.…?]*|n[./]?[ad]|s[./]?[di]|nan|null|none|#[\w/¡¿ ]+[!?]?"
    r"|(sin|no) (dat[ao]s?|informacion|disponible|report[eo])|pendiente|pending"
)
_TOTAL = re.compile(
    r"(?:sub ?|grand? )?total(?:es?|s)?\b\W*(.*)|(.*) total|suma?|tod[oa]s(?: l[ao]s .*)?|tous"
    r"|(?:ins)?gesamt|all(?: ages)?|overall|na[ct]ional|world|(?:ambos|both)(?: sex[eo]s)?"
)
_FOOTNOTE = re.compile(r"(?<=\S)( ?\(?[*†‡¹²³⁴-⁹]+\)?| [1-9a-e]/)\s*$")


def unmarked(text: str) -> str:
    """A cell without its footnote mark, as in "Lima*", "Lima 1/" or "30¹"."""
    return _FOOTNOTE.sub("", text)


def mended(text: str) -> str:
    """A name on one line, and as it was before any program took its UTF-8 for cp1252 ("MÃ¡laga")."""
    if "Ã" in text:
        with suppress(UnicodeError):
            text = b"".join(c.encode("latin-1" if c < "\u0100" else "cp1252") for c in text).decode()
    return " ".join(text.split())


@lru_cache(maxsize=4096)
def fold(name: str) -> str:
    """The key under which names match, whatever their case, accents, spacing, footnote mark or final stop."""
    letters = unicodedata.normalize("NFKD", unmarked(mended(name)).replace("_", " "))
    if not (letters.isascii() and letters.isprintable()):
        letters = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Cc", "Cf"))
    return " ".join(letters.casefold().split()).rstrip(". ")


def squashed(name: str) -> str:
    """A looser key for the names in rows: "La Libertad" is "LaLibertad", and any apostrophe will do."""
    return re.sub("[ '’`]", "", fold(name))


def is_blank(text: str) -> bool:
    """Whether a cell is one of the ways to write that nothing was reported."""
    return not text.isdecimal() and bool(_BLANK.fullmatch(fold(text)))


def is_total(text: str) -> bool:
    """Whether a name says that its row holds the others."""
    return bool(_TOTAL.fullmatch(fold(text)))


def total_of(text: str) -> str:
    """The folded name in "Total Piura" or "Piura Total", if the text is like them."""
    match = _TOTAL.fullmatch(fold(text))
    return (match[1] or match[2] or "") if match else ""


@dataclass(frozen=True)
class Label:
    """A header, as its words and the sense of each. A word that is not known has the sense `other`."""

    words: dict[str, str]
    senses: frozenset[str]

    def only(self, *senses: str) -> bool:
        """Whether it has some of these senses, and no others."""
        return bool(self.senses) and self.senses <= set(senses)

    def having(self, *senses: str) -> list[str]:
        """Its words with one of these senses."""
        return [word for word, sense in self.words.items() if sense in senses]

    @property
    def measure(self) -> str | None:
        """Last first, because "confirmed deaths" and "casos recuperados" are not counts of cases."""
        return next((measure for measure in reversed(MEASURES) if measure in self.senses), None)

    @property
    def kind(self) -> str | None:
        """Whether it says that counts are new or running totals."""
        if "cumulative" in self.senses:
            return "cumulative"
        return "daily" if self.senses & {"daily", "day", "week"} else None

    @property
    def says_confirmed(self) -> bool:
        """Whether it says more than "cases", which may be cases of anything."""
        return any(word.startswith(("conf", "posi")) for word in self.having("confirmed"))

    @property
    def is_count(self) -> bool:
        """Whether it names a whole count. Any further word may make it a rate or a subgroup."""
        named = bool(self.senses & COUNTING) and not self.is_id
        return named and self.only(*COUNTING, "day", "week") and not {"deaths", "recovered"} <= self.senses

    @property
    def is_id(self) -> bool:
        """Whether it names what identifies something, as "DNI" and "N° de caso" do."""
        return "id" in self.senses or (self.only("confirmed") and [*self.words][-1] in ("caso", "case"))

    @property
    def is_age(self) -> bool:
        """Whether it names one person's age, and not a group of ages or its count."""
        banded = self.senses & {*COUNTING, "sort", "rate", "group"} or any(map(str.isdecimal, self.words))
        return "age" in self.senses and not banded

    @property
    def is_group(self) -> bool:
        """Whether it divides people, as sex and age do, so that its rows add up."""
        return bool(self.senses & {"group", "age"}) and not self.senses & {*COUNTING, "rate"}

    @property
    def is_population(self) -> bool:
        """Whether it names a population, and nothing else."""
        return self.senses - {"amount"} == {"population"}

    @property
    def is_place(self) -> bool:
        """Whether it names a column of places' names."""
        return "place" in self.senses and self.only("place", "other")

    @property
    def place_level(self) -> int:
        """How fine its places usually are."""
        words = self.having("place")
        levels = (i for i, place in enumerate(_PLACES) if any(re.fullmatch(place, word) for word in words))
        return next(levels, len(_PLACES))


@lru_cache(maxsize=4096)
def _known_words(word: str) -> tuple[str, ...]:
    """The known words that are run together in this one, as in "casosnuevos". Empty if some are unknown."""
    if _SENSE.fullmatch(word):
        return (word,)
    for cut in range(3, min(len(word) - 2, 20)):
        if _SENSE.fullmatch(word[:cut]) and len(word) < 40 and (rest := _known_words(word[cut:])):
            return (word[:cut], *rest)
    return ()


@lru_cache(maxsize=4096)
def label(text: str) -> Label:
    """What a header, title or name says."""
    spaced = fold(re.sub(r"(?<=[a-z])(?=[A-Z])|º", " ", text))
    written = {}  # Messages quote a phrase as the file has it.
    for phrase, meaning in _PHRASES.items():
        if found := re.search(phrase, spaced):
            written[meaning] = found[0]
            spaced = re.sub(phrase, meaning, spaced)
    words = {}
    for run in re.findall(r"100k|[^\W\d]+|\d+|%", spaced):
        for word in _known_words(run) or [run]:
            known = _SENSE.fullmatch(word)
            words[written.get(word, word)] = str(known.lastgroup) if known else "other"
    return Label(words, frozenset(words.values()) - {"filler"})
