"""How often a report doubts real counts, and the errors where it does: `python -m benchmarks.doubts`.

At each origin the examination sees only the counts up to it. It takes a few minutes.
"""

import numpy as np
import pandas as pd

from benchmarks.measure import show
from epimodels.forecasting.backtest import origins
from epimodels.forecasting.doubts import examine
from epimodels.forecasting.outlook import baseline, outlook
from epimodels.forecasting.weeks import WEEK, reported_weeks
from epimodels.papers import backtests
from epimodels.series import sources


def _at_origins(total: pd.Series) -> pd.DataFrame:
    """At each origin, whether it is doubted or scored, and three forecasts' errors a week ahead."""
    weeks, scored, rows = reported_weeks(total), backtests.scored_origins(total), []
    for origin in origins(total)[:-1]:
        known = total.loc[:origin]
        found = examine(known)
        row = {
            "doubted": bool(found.doubts),
            "scored": origin in scored,
            "withheld": found.sound_week is None,
        }
        if row["scored"]:
            forecasts = {"baseline": baseline(known)[0], "plain": outlook(known)[0], "shown": np.nan}
            if found.sound_week is not None:
                lag = found.sound_week
                left_out = [week - lag for week in found.left_out if week > lag]
                forecasts["shown"] = outlook(known.loc[: origin - lag * WEEK], left_out)[lag]
            row |= {
                name: abs(np.log1p(each) - np.log1p(weeks[origin + WEEK])) for name, each in forecasts.items()
            }
        rows.append(row)
    return pd.DataFrame(rows)


def _column(places: backtests.Places) -> dict[str, str]:
    every = pd.concat([_at_origins(counts["confirmed"]) for counts in places.values()])
    scored = every[every["scored"]]
    doubted, others = scored[scored["doubted"]], scored[~scored["doubted"]]
    kept = doubted[~doubted["withheld"]]
    if not others["shown"].equals(others["plain"]):
        raise AssertionError("The examination moved an outlook that it does not doubt.")
    return {
        "Origins": f"{len(every):,}",
        "With a doubt": f"{100 * every['doubted'].mean():.1f} %",
        "With a doubt, of those that are scored": f"{100 * scored['doubted'].mean():.1f} %",
        "Baseline's error, without a doubt": f"{others['baseline'].mean():.2f}",
        "Baseline's error, with a doubt": f"{doubted['baseline'].mean():.2f}",
        "Outlook's error, without a doubt": f"{others['shown'].mean():.2f}",
        "Outlook's error with a doubt, if it used every week": f"{kept['plain'].mean():.2f}",
        "Outlook's error with a doubt, as the report gives it": f"{kept['shown'].mean():.2f}",
        "Doubts that withhold the outlook": f"{100 * every['withheld'][every['doubted']].mean():.0f} %",
    }


def main() -> None:
    """Print the table."""
    groups = {
        "departments": backtests.departments(),
        "countries": backtests.countries(sources.regions("jhu_cases")),
    }
    show(pd.DataFrame({f"{len(places)} {name}": _column(places) for name, places in groups.items()}), "")


if __name__ == "__main__":
    main()
