"""The look of every figure."""

import io

import matplotlib as mpl
from matplotlib.figure import Figure

# Okabe and Ito's colour-blind-safe palette. A role has the same colour in every chapter.
COLOURS = {
    "susceptible": "#0072B2",
    "exposed": "#E69F00",
    "infected": "#D55E00",
    "recovered": "#009E73",
    "dead": "#2B2B2B",
    "cases": "#B05C94",
    "environment": "#56B4E9",
    "neutral": "#6B7280",
}
INK = "#30343B"
LINE_STYLES = ("-", (0, (5, 2)), (0, (1, 1.4)), (0, (6, 1.6, 1, 1.6)), (0, (3, 1.2, 1, 1.2, 1, 1.2)))
# Towards black or white, and how far. Six shades and five line styles give thirty different curves.
_SHADES = ((0, 0), (0, 0.45), (1, 0.35), (0, 0.7), (1, 0.55), (0, 0.25))
PIXELS_PER_INCH = 200

STYLE = mpl.RcParams(
    {
        "font.family": "DejaVu Sans",
        "font.size": 10,
        "text.color": INK,
        "axes.labelcolor": INK,
        "axes.edgecolor": "#9AA0A8",
        "axes.spines.top": False,
        "axes.spines.right": False,
        "axes.spines.left": False,
        "axes.grid": True,
        "axes.grid.axis": "y",
        "axes.axisbelow": True,
        "axes.xmargin": 0.015,
        "grid.color": "#E4E6EA",
        "xtick.color": "#9AA0A8",
        "xtick.labelcolor": INK,
        "ytick.labelcolor": INK,
        "ytick.left": False,
        "legend.frameon": False,
        "legend.fontsize": 9.5,
        "legend.columnspacing": 1.3,
        "legend.handletextpad": 0.5,
        "legend.labelspacing": 0.3,
        "lines.linewidth": 1.9,
    }
)


def shade(role: str, place: int) -> str:
    """The colour of a role's first curve, or a darker or paler one for a later curve of that role."""
    towards, share = _SHADES[place % len(_SHADES)]
    mixed = [(1 - share) * part + share * towards for part in mpl.colors.to_rgb(COLOURS[role])]
    return mpl.colors.to_hex((mixed[0], mixed[1], mixed[2])).upper()


def png(figure: Figure) -> bytes:
    """A figure as a PNG file, the same bytes each time."""
    buffer = io.BytesIO()
    figure.savefig(buffer, format="png", dpi=PIXELS_PER_INCH, facecolor="white", metadata={"Software": None})
    return buffer.getvalue()
