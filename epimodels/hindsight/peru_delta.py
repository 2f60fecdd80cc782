"""The names that only stored notebooks use."""

from epimodels.papers.peru_delta import data, method, rerun

FACTORS = list(data.SIGNS.columns)
reported = data
# The notebooks that import `reported`, and so load this module, look for these two in `method`.
vars(method).update(SCENARIO_NAMES=rerun.SCENARIO_NAMES, first_scenario_day=rerun.first_scenario_day)
