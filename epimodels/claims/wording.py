"""The ledger's words, for `check` and for the pages."""

from epimodels import text
from epimodels.claims import rule
from epimodels.claims.ledger import Claim
from epimodels.system.language import phrase, tr

VERDICTS = {
    rule.REPRODUCED: phrase("reproduced"),
    rule.CLOSE: phrase("close"),
    rule.DIFFERS: phrase("differs"),
    rule.NOT_CHECKABLE: phrase("not checkable"),
    rule.NOT_RUN: phrase("not run"),
}
KINDS = {
    rule.MODEL: phrase("Model results"),
    rule.FIGURE: phrase("Plots"),
    rule.ESTIMATE: phrase("Estimates"),
    rule.ARITHMETIC: phrase("Arithmetic"),
    rule.DATA: phrase("Copied data"),
    rule.FIT: phrase("Fits, not counted"),
}
_SEVERAL = {
    rule.REPRODUCED: phrase("{count} reproduced"),
    rule.CLOSE: phrase("{count} close"),
    rule.DIFFERS: phrase("{count} differ"),
    rule.NOT_CHECKABLE: phrase("{count} not checkable"),
    rule.NOT_RUN: phrase("{count} not run"),
}


def counted(verdict: str, count: int) -> str:
    """A verdict with how many numbers got it, as in "3 differ"."""
    return f"1 {tr(VERDICTS[verdict])}" if count == 1 else tr(_SEVERAL[verdict], count=count)


def recomputed(claim: Claim) -> str:
    """Our value in the notation of the printed one, or our values under each reading."""
    if claim.kind == rule.FIGURE and claim.readings:
        return tr("a gap of {gap}", gap=text.percent(claim.readings[0].value, 2))
    return " / ".join(text.beside(claim.published, each.value) for each in claim.readings) or "–"


def printed(claim: Claim) -> str:
    """What the paper prints, in its own digits."""
    return tr("a plot") if claim.kind == rule.FIGURE else text.as_printed(claim.published)
