"""What every paper's method does with counts that lack something."""

import numpy as np
import pytest
from studies import dated, study

from epimodels import InputError
from epimodels.papers import costa_rica, lambayeque, lima_callao, peru_containment, peru_delta
from epimodels.papers._counts import with_outcomes


@pytest.mark.parametrize("paper", [peru_delta, lambayeque])
def test_a_method_that_needs_recoveries_offers_a_rule(paper):
    with pytest.raises(InputError, match=r"needs recoveries.*-p days_ill 14"):
        study(paper, dated(confirmed=np.arange(1, 60) ** 2), population=1e6)


def test_the_rule_for_recoveries_is_applied_and_stated():
    table, notes = with_outcomes(dated(confirmed=[10, 20, 40, 70], deaths=[0, 0, 1, 3]), days_ill=2)
    assert table[["recovered", "active"]].to_numpy().tolist() == [[9, 30], [17, 50]]
    assert "not observed" in notes[0]


@pytest.mark.parametrize("paper", [lima_callao, peru_containment, costa_rica, peru_delta, lambayeque])
@pytest.mark.parametrize("confirmed", [[0] * 30, [5, 9]])
def test_too_little_data_is_refused(paper, confirmed):
    counts = dated(confirmed=confirmed, recovered=np.minimum(confirmed, 1))
    with pytest.raises(InputError, match="This method needs"):
        study(paper, counts, population=1e6)
