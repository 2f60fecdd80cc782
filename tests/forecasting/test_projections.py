"""The scores' arithmetic, and that no forecast sees past its cut-off."""

from datetime import date

import numpy as np
import pandas as pd
import pytest

from epimodels.forecasting.projection import Forecast
from epimodels.papers.costa_rica import analyses as costa_rica
from epimodels.papers.lambayeque import analyses as lambayeque
from epimodels.papers.lima_callao import analyses as lima_callao
from epimodels.papers.peru_containment import analyses as peru_containment
from epimodels.papers.peru_delta import analyses as peru_delta
from epimodels.series import sources


def test_scores_are_of_new_cases_against_the_last_weeks_pace():
    days = pd.Series(np.arange(61.0))
    forecast = Forecast(
        start=date(2020, 1, 1),
        cut_off=20,
        last_day=60,
        model=50 * days,
        known=days**2,
        later=days**2,
        vintage="",
    )
    week = forecast.scores().loc[7]
    assert week[["reported", "model", "naive"]].tolist() == [27**2 - 20**2, 350, 20**2 - 13**2]


@pytest.mark.series
@pytest.mark.parametrize("module", [lima_callao, peru_containment, costa_rica, peru_delta, lambayeque])
def test_nothing_after_the_cut_off_reaches_a_forecast(module, monkeypatch):
    class FitCalledError(Exception):
        pass

    def no_fit(model, *, observed, free, **_):
        raise FitCalledError({name: values.dropna().to_dict() for name, values in observed.items()}, free)

    def inputs_of_the_band():
        """What the band's fit is given or, where it has no fit, the band's own draws."""
        try:
            return module.draws().sum().tolist() if hasattr(module, "draws") else None
        except FitCalledError as call:
            return call.args

    def made():
        forecast = module.forecast()
        return forecast.model.tolist(), forecast.naive(28), inputs_of_the_band()

    monkeypatch.setattr(module, "fit", no_fit, raising=False)
    for cached in (lima_callao.refit, costa_rica.refit_to_new_cases):
        cached.cache_clear()
    honest, before, true_counts = module.forecast(), made(), sources.counts

    def falsified(*names, **options):
        counts = true_counts(*names, **options)
        return counts.mul(np.where(counts.index > pd.Timestamp(honest.cut_off_date), 3, 1), axis=0)

    monkeypatch.setattr(sources, "counts", falsified)
    assert made() == before
    assert module.forecast().later[honest.last_day] == 3 * honest.later[honest.last_day]
