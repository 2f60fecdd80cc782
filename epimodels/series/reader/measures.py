"""Which counts are confirmed cases, deaths and recoveries. "Confirmed" needs evidence."""

from dataclasses import dataclass
from functools import cache
from itertools import pairwise

import numpy as np
from babel import Locale

from epimodels.errors import InputError, unknown_name
from epimodels.series.reader.grid import Column, numbers, single
from epimodels.series.reader.kinds import Course
from epimodels.series.reader.notes import MEASURE_NAMES, Notes, quoted, refusal
from epimodels.series.reader.numerals import is_number, whole
from epimodels.series.reader.options import ReadOptions
from epimodels.series.reader.words import COUNTING, MEASURES, NOT_CASES, Label, fold, is_total, label
from epimodels.system.language import tr

# Words of titles and file names that say nothing of what is counted.
_IDLE = {
    *("datos", "dados", "dati", "serie", "series", "global"),
    *("informe", "reporte", "report", "tabla", "table"),
    *("test", "prueba", "muestra", "contact", "contacto", "media"),
    *("hoja", "sheet", "libro", "book", "csv", "copia", "copy", "list", "lista", "segun", "fuente", "source"),
}


@dataclass(frozen=True, eq=False)
class Quantity:
    """A column of numbers, or those `rows` of it in which the indicator has one `value`."""

    column: Column
    value: str = ""
    rows: np.ndarray | bool = True

    def __str__(self) -> str:
        return self.name

    @property
    def name(self) -> str:
        """What the file calls it. A header such as "value" adds nothing to the indicator's name for it."""
        said = {"amount", "confirmed"} if label(self.value).measure else {"amount"}
        idle = self.value and self.column.label.senses <= said
        return self.value if idle else f"{self.value} {self.column.name}".strip()

    @property
    def label(self) -> Label:
        """What its name says."""
        return label(self.name) if self.value else self.column.label

    @property
    def is_whole(self) -> bool:
        """Whether its values could count people."""
        cells = [whole(text) for text in self.column.sample if is_number(text)]
        odd = sum(not cell.isdecimal() for cell in cells)
        return bool(cells) and (bool(self.value) or 4 * odd <= len(cells))

    @property
    def may_be_cases(self) -> bool:
        """Whether neither its name nor its values rule that out."""
        return self.is_whole and not self.label.senses & {"deaths", "recovered", *NOT_CASES}


Chosen = dict[str | None, Quantity]  # by measure, or under None if it does not say what it counts


def quantities(columns: list[Column], indicator: Column | None) -> list[Quantity]:
    """Everything that the table counts."""
    if indicator is None:
        return [Quantity(column) for column in columns]
    values = [(name, indicator.ids == i) for i, name in enumerate(indicator.names) if i]
    return [Quantity(column, name, rows) for name, rows in values for column in columns]


@dataclass(frozen=True)
class Clues:
    """The title, the names of the sheet and the file, and the like. `explained` words are the table's own."""

    texts: list[str]
    explained: set[str]

    def words(self, text: str, *senses: str) -> list[str]:
        """The words of a clue with these senses, unless they speak of other columns or of places."""
        words = [word for word in label(text).having(*senses) if word not in self.explained]
        return [word for word in words if len(word) > 1 and word not in _IDLE]


class Chooser:
    """Chooses among the `offered` quantities. Where their names tie, it looks at the course of each."""

    def __init__(self, offered: list[Quantity], parts: np.ndarray, days: np.ndarray, options: ReadOptions):
        self.offered, self.options = offered, options
        self.course = cache(lambda each: Course(each.name, self.read([each], Notes())[0], parts, days))

    def read(self, chosen: list[Quantity], notes: Notes) -> list[np.ndarray]:
        """The values of these quantities on every row, under one decimal mark."""
        columns = numbers([each.column for each in chosen], self.options.decimal, notes)
        return [np.where(each.rows, values, np.nan) for each, values in zip(chosen, columns, strict=True)]

    def choose(self, notes: Notes) -> Chosen:
        """The quantity to read for each measure."""
        chosen: Chosen = {}
        for measure in MEASURES:
            if name := getattr(self.options, f"{measure}_column"):
                chosen[measure] = self._best(self._called(name, measure), measure)
        free = [each for each in self.offered if each not in chosen.values()]
        for measure in MEASURES:
            if measure not in chosen and (plain := _counting(measure, free, notes)):
                chosen[measure] = self._best(plain, measure)
        return self._checked(chosen, [each for each in free if each not in chosen.values()], notes)

    def _checked(self, chosen: Chosen, free: list[Quantity], notes: Notes) -> Chosen:
        """The choice, with what is still `free` either read for want of a better or reported."""
        spare = [each for each in free if each.may_be_cases]
        bare = [each for each in free if not each.label.measure and (each.label.is_count or not each.name)]
        if not chosen:
            return {None: self._best(bare or self._vague(spare), self.options.measure or "confirmed")}
        cases = chosen.get("confirmed")
        if cases and not cases.column.sample and spare and not self.options.confirmed_column:
            raise which_column(spare)
        if unread := [*filter(str, bare if cases else spare)]:
            notes.warn("Not read, but may be confirmed cases: {names} (--confirmed-column).", names=unread)
        return chosen

    def _called(self, name: str, measure: str) -> list[Quantity]:
        exactly = [each for each in self.offered if fold(name) == fold(each.name)]
        partly = [each for each in self.offered if fold(name) in (fold(each.value), fold(each.column.name))]
        if not (exactly or partly):
            raise unknown_name(f"--{measure}-column", name, filter(None, map(str, self.offered)))
        return exactly or partly

    def _vague(self, spare: list[Quantity]) -> list[Quantity]:
        """The candidates when no name is plainly a count's."""
        if spare and all(each.label.senses & COUNTING or each.value for each in spare) and _alike(spare):
            return spare
        if not (self.options.measure and self.offered):
            raise which_column(self.offered)
        return self.offered

    def _best(self, candidates: list[Quantity], measure: str) -> Quantity:
        # Beside a column of new cases, a "total" that often falls is of those who are ill now.
        if any(q.label.kind == "daily" and q.is_whole and {*q.column.sample} != {"0"} for q in candidates):
            candidates = [q for q in candidates if q.label.kind or not self.course(q).often_falls]
        top = min(map(self._rank, candidates))
        tied = [each for each in candidates if self._rank(each) == top]
        if len(tied) > 1 and self.options.counts != "daily":
            totals = [each for each in tied if self.is_summed(each, candidates)]
            tied = totals if len(totals) == 1 else tied
        return single(tied, f"{measure}_column")[0]

    def is_summed(self, total: Quantity, candidates: list[Quantity]) -> bool:
        """Whether it is the running total of another of the candidates."""
        others = (q for q in candidates if q is not total and q.label.measure == total.label.measure)
        return any(self.course(total).is_sum_of(self.course(new)) for new in others)

    def _rank(self, quantity: Quantity) -> tuple[bool, ...]:
        """A running total is preferred to new cases, as it also holds those before the first row."""
        kind, wanted = quantity.label.kind, "daily" if self.options.counts == "daily" else "cumulative"
        vague = not label(quantity.value).measure  # as "Total" is beside "Confirmados"
        return not quantity.is_whole, vague, kind != wanted, kind is not None


def _counting(measure: str, free: list[Quantity], notes: Notes) -> list[Quantity]:
    """The quantities that are named as whole counts of a measure."""
    mentions = [each for each in free if each.label.measure == measure]
    plain = [each for each in mentions if each.label.is_count]
    if measure == "confirmed" and not any(each.column.sample for each in plain):
        possible = [each for each in mentions if each.may_be_cases]
        plain = possible if _alike(possible) else plain
    if mentions and not plain:
        places = {"names": quoted(mentions), "option": f"--{measure}-column"}
        notes.warn("Not read, as it may be a rate or a part: {names} ({option}).", **places)
    return plain


def _alike(candidates: list[Quantity]) -> bool:
    """Whether there are some, and they differ only in being new counts or totals."""
    rests = {frozenset(q.label.words.keys() - q.label.having(*COUNTING, "filler")) for q in candidates}
    return len(rests) == 1


def which_column(offered: list[Quantity], *, across: bool = False) -> InputError:
    """The refusal that offers what could hold confirmed cases, the likeliest first."""
    fit = sorted((q for q in offered if q.may_be_cases), key=lambda q: not q.label.senses & COUNTING)
    names = quoted(fit or offered, 15)
    if not offered:
        return refusal("The file has no column of counts. If each row is one case, give --layout cases.")
    if not fit:
        return refusal(
            "By its name or its values, none of {names} counts new or total confirmed cases. "
            "Give a file that does or, if one of these does after all, name it with --confirmed-column.",
            names=names,
        )
    if across:
        remedy = tr("If they are regions, choose one with --region, or all together with --region total.")
    else:
        remedy = tr("For deaths give --deaths-column, and if each row is one case, --layout cases.")
    cause = tr(
        "Cannot tell which column holds the counts among {names}. Name it with --confirmed-column.",
        names=names,
    )
    return InputError(f"{cause} {remedy}")


def settle(chosen: Chosen, clues: Clues, options: ReadOptions, notes: Notes) -> dict[str, Quantity]:
    """The choice, checked against all that the file says of itself."""
    named = {measure: chosen[measure] for measure in MEASURES if measure in chosen}
    quantity = chosen.get(None) or chosen.get("confirmed")
    if quantity is None or (options.confirmed_column and named):
        return named
    explicit = quantity.label.says_confirmed
    if options.measure:
        return {options.measure: quantity} if len(chosen) == 1 and not explicit else named
    _warn_of_qualifiers(quantity.name, quantity.label.having("other"), notes)
    if not named:
        return {implied_measure(clues, notes): quantity}
    for text in clues.texts:
        others = MEASURES if len(chosen) == 1 and "confirmed" not in label(text).senses else ()
        words = clues.words(text, *NOT_CASES, *others)
        if not explicit:
            # Plain "cases" are whatever the title says that they are cases of.
            _require_cases(text, words, notes)
            # The last clue is the file's name, which often adds a place or a version to "casos".
            if text != clues.texts[-1] and "confirmed" in label(text).senses:
                _warn_of_qualifiers(text, clues.words(text, "other"), notes)
        elif words and not label(text).says_confirmed:
            # Under the title "Fallecidos", the "confirmados" may be deaths whose cause is confirmed.
            notes.warn(
                "{name} is read as confirmed cases, but {text} says {words}. Check what is counted.",
                name=quoted(quantity),
                text=quoted(text),
                words=words,
            )
    return named


def implied_measure(clues: Clues, notes: Notes, *, listed: bool = False) -> str:
    """What a file counts when no header says, from the first of the clues that mentions a measure."""
    for i, text in enumerate(clues.texts):
        _require_cases(text, clues.words(text, *NOT_CASES), notes)
        mentioned = [measure for measure in MEASURES if measure in label(text).senses]
        if len(mentioned) > 1:
            raise refusal(
                "Going by {text}, the counts may be several things. Give one of these: {options}.",
                text=[text],
                options=", ".join(f"--measure {measure}" for measure in mentioned),
            )
        if mentioned:
            name = tr(MEASURE_NAMES[mentioned[0]])
            notes.assume("The counts are {measure}, going by {text} (--measure).", measure=name, text=[text])
            if mentioned == ["confirmed"] and not listed:
                _warn_of_qualifiers(text, clues.words(text, "other"), notes)
            if mentioned == ["confirmed"] and not label(text).says_confirmed:
                for later in clues.texts[i + 1 :]:
                    _require_cases(later, clues.words(later, *NOT_CASES, "deaths", "recovered"), notes)
            return mentioned[0]
    notes.warn(
        "No known word in {texts} says what is counted, so it is taken for confirmed cases. "
        "Check that, and that it is not those ill at one time (--measure).",
        texts=clues.texts,
    )
    return "confirmed"


def _require_cases(text: str, words: list[str], notes: Notes) -> None:
    """Refuse a clue whose `words` name something else, unless it names confirmed cases as well."""
    if not words:
        return
    places = {"text": quoted(text), "words": quoted(words)}
    if {*words} & {*label(text).having("level")}:
        raise refusal(
            "{text} says {words}: how many there are at one time, which cannot be added up. "
            "Give a file of new or total cases or, only if this is one, --measure confirmed.",
            **places,
        )
    if not (label(text).says_confirmed or {*label(text).having("deaths", "recovered")} - {*words}):
        raise refusal(
            "{text} says {words}, so these may not be confirmed cases. Give a file of those or, "
            "if you know what these are, --measure confirmed, deaths or recovered.",
            **places,
        )
    notes.warn("{text} also says {words}. Check what is counted (--measure).", **places)


def _warn_of_qualifiers(text: str, unknown: list[str], notes: Notes) -> None:
    """Warn of an unknown word that stands where an adjective does: "casos graves", "imported cases".

    Elsewhere beside "cases", it is nearly always a disease, a place or a source.
    """
    name = label(text)
    if name.measure:
        after = {word for before, word in pairwise(name.words) if name.words[before] in COUNTING}
        unknown = [word for word in unknown if word in after or word.endswith("ed")]
    countries = {fold(each) for pair in Locale("en").territories.items() for each in pair} if unknown else ()
    if words := [word for word in unknown if not (word.isdecimal() or is_total(word) or word in countries)]:
        notes.warn(
            "In {text}, these words are not known and may change what is counted: {words}. "
            "Check that it is new or total cases, and not those ill at one time (--measure).",
            text=quoted(text),
            words=words,
        )
