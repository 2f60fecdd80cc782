"""R0 as the spectral radius of F V⁻¹: F holds the new infections, and V every other change in the infected.

The method and its conditions, A1 to A5, are those of van den Driessche and Watmough (2002), Mathematical
Biosciences 180, 29–48, doi:10.1016/S0025-5564(02)00108-6. A3 holds by the definition of a new infection.
"""

from collections.abc import Sequence

import numpy as np
import sympy

from epimodels.errors import InputError, refusal
from epimodels.model.closed_form import is_singular, spectral_radius
from epimodels.model.expressions import TIME
from epimodels.model.linearisation import is_smooth, links_of, slopes, warn_if_no_threshold
from epimodels.model.numeric import Array
from epimodels.model.structure import Structure
from epimodels.system.language import phrase

# A rate below this share of its neighbours is what rounding leaves of zero.
_ROUNDING = 1e-12
_NO_EXIT = phrase("R0 is not defined: with these rates, infection does not leave the infected compartments.")
_NO_GROWTH = phrase("R0 is not defined: new infections do not grow with the number infected.")


def number(model: Structure, counts: Sequence[float], values: Sequence[float], day: float = 0.0) -> float:
    """R0 on a day, from the counts and parameters in the model's order."""
    links, parameters = links_of(model), _numbers(model.parameters, values)
    state = _numbers([*model.compartments, TIME.name], [*counts, day])
    known = {symbol: value for symbol, value in (state | parameters).items() if symbol not in links.infected}
    try:
        # The side of a corner, and the slope of a power, depend on the values.
        rates = links.rates if is_smooth(links.rates) else links.rates.xreplace(known)
        per_head = np.array(slopes(rates, links.infected).xreplace(known), dtype=float)
    except InputError:
        raise
    except (TypeError, ValueError):
        per_head = np.array(np.nan)
    if not np.isfinite(per_head).all():
        raise refusal(
            "R0 is not defined: a rate has no finite slope at this state. "
            "Is a divisor zero, or an infected count raised to a power below 1?"
        )
    infections = np.array(links.new, dtype=float) @ per_head
    transitions = -np.array(links.other, dtype=float) @ per_head
    if not infections.any() and (links.new * slopes(links.rates, links.infected)).is_zero_matrix:
        raise refusal(_NO_GROWTH)
    _refuse_negative_rates(model, per_head, transitions)
    # A5: with no new infections, the infected die out.
    if np.linalg.eigvals(transitions).real.min() <= _ROUNDING * transitions.diagonal().max():
        raise refusal(_NO_EXIT)
    warn_if_no_threshold(model, parameters)  # A4
    return float(np.abs(np.linalg.eigvals(infections @ np.linalg.inv(transitions))).max())


def formula(model: Structure) -> sympy.Expr:
    """R0 in terms of the parameters and the uninfected compartments."""
    links = links_of(model)
    linear = slopes(links.rates, links.infected)
    if linear.has(sympy.nan, sympy.zoo, sympy.oo, -sympy.oo):
        raise refusal(
            "R0 has no usable closed form: a rate's slope at no infection is infinite, or depends on the "
            "value of a power. Call r0 with numbers."
        )
    infections, transitions = links.new * linear, -links.other * linear
    if infections.is_zero_matrix:
        raise refusal(_NO_GROWTH)
    if is_singular(transitions):
        raise refusal(_NO_EXIT)
    radius = spectral_radius(infections, transitions)
    warn_if_no_threshold(model, {})
    return radius


def _numbers(names: Sequence[str], values: Sequence[float]) -> dict[sympy.Symbol, sympy.Expr]:
    # Zero and one stay exact, so that I**1 is I.
    exact = (sympy.Integer(int(value)) if value in (0, 1) else sympy.Float(value, 17) for value in values)
    return dict(zip(map(sympy.Symbol, names), exact, strict=True))


def _refuse_negative_rates(model: Structure, per_head: Array, transitions: Array) -> None:
    """A1 and A2: no new infections are negative, and one infected compartment does not drain another."""
    links = links_of(model)
    negative = -_ROUNDING * np.abs(per_head).max(axis=0)
    is_new = np.array(links.new, dtype=float).sum(axis=0) > 0
    if (found := np.argwhere((per_head < negative) & is_new[:, np.newaxis])).size:
        source, target = links.ends[found[0, 0]]
        raise refusal(
            "R0 is not defined: new infections from {source} to {target} are negative. "
            "Check the signs, and give a share as a fraction, not in per cent.",
            source=source,
            target=target,
        )
    transfers = np.diag(transitions.diagonal()) - transitions
    if (found := np.argwhere(transfers < negative)).size:
        drained, cause = (model.infected[place] for place in found[0])
        raise refusal(
            "R0 is not defined: people in {cause} take people out of {drained} even when it is empty. "
            "Check the signs, and give a share as a fraction, not in per cent.",
            cause=cause,
            drained=drained,
        )
