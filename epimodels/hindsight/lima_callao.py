"""The names that stored notebooks may use. They live in `epimodels.papers.lima_callao`."""

from epimodels.papers.lima_callao.analyses import (
    CUT_OFF,
    END_OF_2020,
    draws,
    forecast,
    known,
    p2_evidence,
    refit,
)
from epimodels.papers.lima_callao.data import PRINTED

__all__ = ["CUT_OFF", "END_OF_2020", "PRINTED", "draws", "forecast", "known", "p2_evidence", "refit"]
