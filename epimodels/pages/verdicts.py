"""The ledger as the pages show it."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from html import escape

import pandas as pd

from epimodels import text
from epimodels.claims import ledger, listing, rule
from epimodels.claims.ledger import Claim
from epimodels.claims.wording import KINDS, VERDICTS, counted, printed, recomputed
from epimodels.pages import markup
from epimodels.pages.markup import Html, badge, prose
from epimodels.study import Paper, name_of
from epimodels.system.language import phrase, tr

# The kinds that test a reproduction. The others mostly test copying.
LEADING = (rule.MODEL, rule.ESTIMATE, rule.FIGURE)
_ALLOWANCES = {
    rule.ROUNDING: phrase(
        "It agrees only within the rounding of the printed inputs, which allows {low} to {high}."
    ),
    rule.SAMPLING: phrase("It agrees only within sampling error, which allows {low} to {high}."),
}
_STATUSES = {rule.ESTABLISHED: phrase("Established cause"), rule.CONJECTURE: phrase("Conjecture")}


def pointer(where: str, term: str) -> Html:
    """The paper's own words for something, and their place."""
    return Html(f'<i lang="es">“{escape(term)}”</i> ({prose(tr(where))})' if term else prose(tr(where)))


def tally(counts: Counter[str]) -> Html:
    """A badge for each verdict that was given, with its count."""
    return Html(" ".join(badge(name, counted(name, counts[name])) for name in rule.VERDICTS if counts[name]))


def _verdict(claim: Claim) -> Html:
    return badge(claim.verdict, tr(VERDICTS[claim.verdict]))


def _value(claim: Claim, value: float) -> str:
    return text.percent(value, 2) if claim.kind == rule.FIGURE else text.beside(claim.published, value)


def _allowance(claim: Claim) -> str:
    """How far our value could move, where the verdict rests on that."""
    ours = claim.computed
    if ours and claim.kind == rule.FIGURE:
        return tr("The error of reading the plot is {error}.", error=_value(claim, ours.down))
    if not ours or claim.agreement not in _ALLOWANCES:
        return ""
    low, high = _value(claim, ours.value - ours.down), _value(claim, ours.value + ours.up)
    return tr(_ALLOWANCES[claim.agreement], low=low, high=high)


def _remarks(cells: Sequence[Claim]) -> list[str]:
    """What qualifies the verdict on one number, or the verdicts on a table's numbers."""
    allowed = sum(cell.agreement in _ALLOWANCES for cell in cells)
    uncounted = sum(not cell.counted and cell.kind != rule.FIT for cell in cells)
    if len(cells) == 1:
        return [_allowance(cells[0]), tr("Not counted.") * uncounted]
    return [
        tr("Reproduced only within rounding or sampling error: {count}.", count=allowed) * bool(allowed),
        tr("Not counted: {count}.", count=uncounted) * bool(uncounted),
    ]


def _row_id(claim: Claim) -> str:
    """The claim's row in its chapter's own ledger."""
    return f"{claim.kind}-{markup.anchor(claim.entry)}-row"


def _link(words: str, page: str, section: str | None) -> str:
    return f'<a href="{page}#{escape(section)}">{words}</a>' if section else words


def _explanation(claim: Claim, page: str, fallback: str | None, *, with_value: bool) -> str:
    """The named cause of a miss, under its status, which links to the evidence."""
    if not claim.explanation:
        return ""
    status = tr(_STATUSES[claim.explanation_status or rule.CONJECTURE])
    words = tr(claim.explanation)
    if with_value and claim.explained_value is not None:
        explained = replace(claim, readings=(rule.Computed(claim.explained_value),))
        words += " " + tr("With it we get {value}.", value=recomputed(explained))
    link = _link(status, page, claim.explanation_section or fallback)
    return f'<small class="note explanation"><b>{link}.</b> {prose(words)}</small>'


def _described(title: str, cells: Sequence[Claim], page: str = "", paper: str = "") -> Html:
    """A row's heading, with links into the chapter. `page` is the chapter's file, from another page."""
    claim = cells[0]
    section = claim.section or (_row_id(claim) if page else None)
    # In the whole ledger, a table's note would otherwise stand beside each of its cells.
    notes = [
        tr(cell.note) for cell in cells if not (page and cell.verdict == rule.REPRODUCED and cell.counted)
    ]
    remarks = prose(" ".join(filter(None, [*dict.fromkeys(notes), *_remarks(cells)])))
    below = ". ".join(filter(None, [paper, pointer(claim.where, claim.term), remarks]))
    causes = dict.fromkeys(_explanation(cell, page, section, with_value=len(cells) == 1) for cell in cells)
    return Html(f'{_link(prose(title), page, section)}<small class="note">{below}</small>{"".join(causes)}')


def _table(rows: list[tuple[str, ...]], first: str, row_attributes: list[str] | None = None) -> Html:
    frame = pd.DataFrame(rows, columns=[first, tr("Printed"), tr("Recomputed"), tr("Verdict")], dtype=object)
    return markup.table(frame.set_index(first), row_attributes=row_attributes)


def entries_tables(paper: Paper) -> Html:
    """A table for each kind, and in it a row for each result. A printed table is one row."""
    entries, rows = listing.pointers(name_of(paper)), {kind: list[tuple[str, ...]]() for kind in KINDS}
    ids = {kind: list[str]() for kind in KINDS}
    for (entry, kind), cells in ledger.by_entry(ledger.recompute(paper)).items():
        claim, title = cells[0], _described(tr(entries[entry]["what"]), cells)
        ids[kind].append(f' id="{_row_id(claim)}"')
        if len(cells) == 1:
            rows[kind].append((title, printed(claim), recomputed(claim), _verdict(claim)))
        else:
            verdicts = tally(Counter(each.verdict for each in cells))
            rows[kind].append((title, tr("{count} numbers", count=len(cells)), "", verdicts))
    return Html("\n".join(_table(rows[kind], tr(KINDS[kind]), ids[kind]) for kind in KINDS if rows[kind]))


def cell(claim: Claim) -> Html:
    """The printed value with its verdict's mark and, where it is not the same, ours below it."""
    verdict = escape(". ".join(filter(None, [tr(VERDICTS[claim.verdict]), *_remarks([claim])])))
    mark = (
        f'<span class="mark {markup.anchor(claim.verdict)}" role="img" aria-label="{verdict}" '
        f'title="{verdict}">{markup.MARKS[claim.verdict]}</span>'
    )
    is_same = not claim.readings or recomputed(claim) == printed(claim)
    return Html(
        f"{printed(claim)}{mark}" + ("" if is_same else f'<small class="ours">{recomputed(claim)}</small>')
    )


def printed_beside_ours(paper: Paper, name: str, headings: Mapping[str, str]) -> pd.DataFrame:
    """The paper's table, each checked cell marked.

    Its rows and columns take the entry's `labels`, or the `headings` given in their place.
    """
    claims = {claim.id: claim for claim in ledger.recompute(paper)}
    table = listing.printed_table(name_of(paper), name)
    labels = listing.pointers(name_of(paper)).get(name, {}).get("labels", {})
    headings = {key: tr(label) for key, label in labels.items()} | dict(headings)

    def shown(row: str, column: str) -> str | None:
        if claim := claims.get(f"{name}/{row}/{column}"):
            return cell(claim)
        value = table[column][row]
        return None if pd.isna(value) else text.as_printed(value)

    cells = {column: [shown(row, column) for row in table.index] for column in table.columns}
    frame = pd.DataFrame(cells, table.index, dtype=object).rename(columns=headings, index=headings)
    corner = str(table.index.name)
    return frame.rename_axis(headings.get(corner, corner))


def bars(paper: Paper) -> Html:
    """The paper's model results, its estimates and any plots with a verdict, each as a bar and in words."""
    scores, lines = ledger.score(ledger.recompute(paper)), []
    for kind in LEADING:
        counts = scores.get(kind, Counter())
        parts = "".join(
            f'<span class="{markup.anchor(name)}" style="flex:{counts[name]}"></span>'
            for name in rule.VERDICTS
            if counts[name]
        )
        result = f'<div class="bar" aria-hidden="true">{parts}</div>{tally(counts)}'
        nothing = f'<small class="note">{tr("None printed")}</small>'
        pair = f'<dt>{tr(KINDS[kind])}</dt><dd data-kind="{kind}">{result if counts else nothing}</dd>'
        if counts or kind != rule.FIGURE:  # Most papers' plots cannot be read.
            lines.append(f'<div class="of-{kind}">{pair}</div>')
    return Html(f'<dl class="bars">{"".join(lines)}</dl>')


def scoreboard(papers: Iterable[Paper]) -> Html:
    """Each paper's name, linked to its chapter, beside its bars."""
    lines = []
    for paper in papers:
        name = name_of(paper)
        link = f'<a href="{name}.html">{prose(tr(listing.contents(name)["title"]))}</a>'
        credit = f'<small class="note">{escape(tr(paper.CREDIT))}</small>'
        lines.append(f"<li><div>{link}{credit}</div>{bars(paper)}</li>")
    return Html('<ul class="scoreboard">\n' + "\n".join(lines) + "\n</ul>")


def what(claim: Claim) -> str:
    """`claim.what` for people: in their language, and with a cell named by its entry's `labels`."""
    entry = listing.pointers(claim.paper)[claim.entry]
    labels = entry.get("labels", {})
    cell_names = [tr(labels[part]) if part in labels else part for part in claim.id.split("/")[1:]]
    return ": ".join(filter(None, [tr(entry["what"]), ", ".join(cell_names)]))


def whole_ledger(claims: Iterable[Claim]) -> Html:
    """Every number of every paper, under the menus that ledger.js filters them by."""
    rows: list[tuple[str, ...]] = []
    attributes, titles = [], {}
    for claim in claims:
        title = titles[claim.paper] = tr(listing.contents(claim.paper)["title"])
        source = f"{prose(title)} · {tr(KINDS[claim.kind])}"
        described = _described(what(claim), [claim], f"{claim.paper}.html", source)
        rows.append((described, printed(claim), recomputed(claim), _verdict(claim)))
        attributes.append(
            f' data-paper="{claim.paper}" data-kind="{claim.kind}" data-verdict="{claim.verdict}"'
        )
    menus = [
        _menu(tr("Paper"), "paper", titles),
        _menu(tr("Kind"), "kind", {kind: tr(label) for kind, label in KINDS.items()}),
        _menu(tr("Verdict"), "verdict", {verdict: tr(label) for verdict, label in VERDICTS.items()}),
        f'<label>{tr("Words")}<input type="search" name="words"></label>',
        f'<output data-words="{tr("{shown} of {all} numbers")}"></output>',
    ]
    form = f'<form class="filters screen-only" hidden>{"".join(menus)}</form>'
    return Html(f'<div class="whole-ledger">{form}{_table(rows, tr("Number"), attributes)}</div>')


def _menu(title: str, key: str, options: Mapping[str, str]) -> str:
    items = "".join(f'<option value="{value}">{escape(label)}</option>' for value, label in options.items())
    return f'<label>{title}<select name="{key}"><option value="">{tr("All")}</option>{items}</select></label>'
