"""Which column holds what, and so which shape the table has."""

from dataclasses import dataclass
from functools import partial
from itertools import groupby, pairwise
from typing import Literal

from epimodels.errors import InputError
from epimodels.series.dates import is_date, require_year
from epimodels.series.header import Header, rivals
from epimodels.series.notes import Notes, quoted
from epimodels.series.numerals import is_number, whole
from epimodels.series.options import ReadOptions
from epimodels.series.words import MEASURES, fold, label

Shape = Literal["long", "dates across", "regions across", "cases"]

CONFIRMED = ("confirm", "positiv", "reactiv", "detect")
UNCONFIRMED = (
    "descartad",
    "sospechos",
    "probable",
    "negativ",
    "no reactiv",
    "no detect",
    "suspect",
    "discard",
)


@dataclass(frozen=True, kw_only=True)
class Layout:
    """Columns by their positions."""

    shape: Shape
    dates: list[int]  # rivals for the column of dates, or with `date_template` the parts of one date
    date_template: str | None
    places: list[int]  # coarsest first
    values: list[int]
    indicator: list[int]  # the column, if any, that says what each row counts
    groups: list[int]  # sex and age, whose rows add up
    remarks: list[int]  # other text that may mark a row as a total, or as no case
    population: list[int]


def find_layout(header: Header, options: ReadOptions, notes: Notes) -> Layout:
    dates, template = ([], None) if header.dated else _dates(header, options.year)
    places, population = place_columns(header), population_column(header)
    taken = {*dates, *places, *population, *header.dated}
    free = [i for i in range(len(header.names)) if i not in taken]
    numeric = [i for i in free if header.holds(i, is_number)]
    texts = [i for i in free if i not in numeric and header.sample(i)]
    indicator = [i for i in texts if _names_measures(header, i)][:1]
    groups = [i for i in free if header.labels[i].is_group and i not in indicator]
    shape: Shape
    if header.dated:
        _require_one_column_a_date(header)
        shape, values = "dates across", sorted(header.dated)
        places = places or [i for i in texts if i not in indicator + groups][:1]
    else:
        shape, values = _shape(header, options, free, numeric, dates, has_places=bool(places))
    groups = [i for i in groups if i not in values]
    remarks = [i for i in texts if i not in places + values + groups + indicator]
    if shape == "cases":
        notes.assumptions.append("Each row is one case, and a day without rows has none (--layout).")
        groups = []
        remarks = [
            i
            for i in texts
            if any(fold(cell).startswith(CONFIRMED + UNCONFIRMED) for cell in header.sample(i))
        ]
    one_amount = shape == "long" and [header.labels[i].measure for i in values] in ([None], ["confirmed"])
    return Layout(
        shape=shape,
        dates=dates,
        date_template=template,
        places=places,
        values=values,
        indicator=indicator if header.dated or (one_amount and not options.confirmed_column) else [],
        groups=groups,
        remarks=remarks,
        population=population,
    )


def _names_measures(header: Header, column: int) -> bool:
    """Whether a column's cells say what is counted, as "Confirmados" and "Fallecidos" do."""
    return any(name.measure and name.is_count for name in map(label, header.row_names(column)))


def _require_one_column_a_date(header: Header) -> None:
    for i in range(min(header.dated), max(header.dated)):
        if i in header.dated:
            continue
        if header.names[i][:1].isdecimal():
            raise InputError(
                f"The header {quoted([header.names[i]])} stands among dates but is not one. Correct it."
            )
        if not header.names[i] and any(map(is_number, header.sample(i))):
            raise InputError(
                f"Column {i + 1} has counts but no date of its own. Keep one column for each date, "
                "with a row or a sheet for each thing counted."
            )


def _dates(header: Header, given_year: str | None) -> tuple[list[int], str | None]:
    def named(*senses: str) -> list[int]:
        return [i for i, name in enumerate(header.labels) if name.senses & {*senses} and not name.measure]

    def births(i: int) -> bool:
        return bool({"nacimiento", "nac", "birth"}.intersection(header.labels[i].words))

    by_name = [i for i, name in enumerate(header.labels) if "date" in name.senses or name.only("day")]
    columns = (
        header.given("date_column")
        or [i for i in by_name if header.holds(i, partial(is_date, serials=True)) and not births(i)]
        or [i for i in range(len(header.names)) if header.holds(i, is_date) and not births(i)]
    )
    year, month, week, day = (named(part)[:1] for part in ("year", "month", "week", "day"))
    if columns and header.holds(columns[0], partial(is_date, serials=True)):
        return columns, None
    if week and columns in ([], week) and header.holds(week[0], lambda cell: is_date(f"semana {cell}")):
        return week, "semana {}"
    # The year has a column of its own, or else is the user's to give.
    forms = [([i], "{} YEAR") for i in columns or by_name] + [
        (month + day, "YEAR {} {}"),
        (week, "semana {} YEAR"),
    ]
    for parts, form in forms:
        if len(parts) == form.count("{}") and {*columns} <= {*parts}:
            firsts = list(zip(*map(header.sample, parts), strict=False))[:3]
            if any(is_date(form.format(*map(whole, first)).replace("YEAR", "2020")) for first in firsts):
                if year and year != parts:
                    return year + parts if form.startswith("YEAR") else parts + year, form.replace(
                        "YEAR", "{}"
                    )
                return parts, form.replace("YEAR", require_year(" ".join(firsts[0]), given_year))
    undated = [i for i in columns or by_name + week + month if header.sample(i)]
    if len(header.names) == 1:
        raise InputError("The file has one column, and no dates in it. Save it as CSV, or give --separator.")
    if undated:
        raise InputError(
            f"Column {quoted([header.names[undated[0]]])} holds {quoted(header.sample(undated[0])[:1])}, "
            "not a day or a week. Write dates as 2020-03-31, or give another --date-column."
        )
    raise InputError(
        f"The file is no time series: it has no dates in {quoted(filter(None, header.names))}. "
        "Give a file with a row or a column for each date, or name its dates with --date-column."
    )


def place_columns(header: Header) -> list[int]:
    # "Estado" may be a patient's state as well as a country's.
    levels = sorted(
        (name.place_level, i)
        for i, name in enumerate(header.labels)
        if name.place_level is not None and not _names_measures(header, i)
    )
    return header.given("region_column") or [
        column
        for _, equals in groupby(levels, key=lambda pair: pair[0])
        for column in header.single([i for _, i in equals], "region_column")
    ]


def population_column(header: Header) -> list[int]:
    named = [i for i, name in enumerate(header.labels) if name.senses - {"amount"} == {"population"}]
    return header.given("population_column") or header.single(named, "population_column")


def _shape(
    header: Header,
    options: ReadOptions,
    free: list[int],
    numeric: list[int],
    dates: list[int],
    *,
    has_places: bool,
) -> tuple[Shape, list[int]]:
    """The shape of a table with dates down its side, and the columns that may hold counts."""
    if options.layout == "cases":
        return "cases", []
    labels = header.labels
    given = [i for measure in MEASURES for i in header.given(f"{measure}_column")]
    personal = any(labels[i].is_person for i in free)
    if personal:
        # Among people's ages, a column "fallecido" of yes and no, or of 1 and 0, is not a count.
        flags = [i for i in numeric if labels[i].measure != "confirmed" and {*header.sample(i)} == {"0", "1"}]
        numeric = [i for i in numeric if i not in flags]
    counts = [i for i in (numeric if personal else free) if labels[i].is_count]
    partial_counts = [
        i for i in numeric if labels[i].measure and not labels[i].is_count and not labels[i].is_person
    ]
    unknown = [i for i in numeric if labels[i].only("other", "place")]
    days = list(zip(*map(header.sample, dates), strict=False))
    repeats = len(set(days)) < len(days)
    named = given or partial_counts or any(labels[i].measure for i in counts)
    if len(unknown) > 1 and not (named or has_places or repeats or personal):
        return "regions across", unknown + [i for i in counts if labels[i].only("amount")]
    if given or counts:
        return "long", sorted({*given, *counts, *partial_counts})
    # "N" may number the rows or count people. Only a column that identifies each person rules out counts.
    unknown += [
        i for i in numeric if labels[i].words and not labels[i].senses and not _rises(header.sample(i))
    ]
    identified = any(labels[i].is_person and not {"age", "edad"} & {*labels[i].words} for i in free)
    listed = (repeats and identified) or ((repeats or personal) and not unknown)
    if listed and not partial_counts and options.layout is None:
        return "cases", []
    names = quoted(header.names[i] for i in partial_counts or unknown or numeric or range(len(labels)))
    raise InputError(
        f"Cannot tell which column holds the counts among {names}. "
        "Name it with --confirmed-column or --deaths-column, or give --layout cases if each row is one case."
    )


def _rises(cells: list[str]) -> bool:
    return all(a < b for a, b in pairwise(int(cell) for cell in cells if cell.isdecimal() and len(cell) < 10))


def implied_measure(clues: dict[str, str], options: ReadOptions, notes: Notes) -> str:
    """What a file counts when no header says, from the first of the `clues` that mentions a measure."""
    if options.measure:
        return options.measure
    for source, text in clues.items():
        mentioned = [measure for measure in MEASURES if measure in label(text).senses]
        if len(mentioned) > 1:
            raise InputError(
                f"Going by {source}, the counts may be {' or '.join(mentioned)}. Give --measure."
            )
        if mentioned:
            notes.assumptions.append(f"The counts are {mentioned[0]}, going by {source} (--measure).")
            return mentioned[0]
    notes.assumptions.append("The counts are confirmed cases, since nothing says otherwise (--measure).")
    return "confirmed"


def choose_counts(names: list[str], options: ReadOptions, notes: Notes) -> dict[str, int]:
    """For each measure that the names mention, the position of the one to read."""
    given = {fold(name): measure for measure in MEASURES if (name := getattr(options, f"{measure}_column"))}
    chosen = {given[fold(name)]: i for i, name in enumerate(names) if fold(name) in given}
    for measure in (measure for measure in MEASURES if measure not in chosen):
        mentions = [
            i for i, name in enumerate(names) if label(name).measure == measure and fold(name) not in given
        ]
        if whole := [i for i in mentions if label(names[i]).is_count]:
            chosen[measure] = best_count(names, whole, measure, options)
        elif mentions:
            unread = quoted(names[i] for i in mentions)
            notes.warnings.append(f"Not read, as it may be a rate or a part: {unread} (--{measure}-column).")
    return chosen


def best_count(names: list[str], candidates: list[int], measure: str, options: ReadOptions) -> int:
    """A running total is preferred to new cases, as it also holds those before the first row."""

    def rank(i: int) -> int:
        kind = label(names[i]).kind
        return 1 if kind is None else 0 if kind == (options.counts or "cumulative") else 2

    best = [i for i in candidates if rank(i) == min(map(rank, candidates))]
    if len(best) > 1:
        raise rivals([names[i] for i in best], f"{measure}_column")
    return best[0]
