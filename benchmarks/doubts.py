"""How often a report doubts real counts, and the errors where it does: `python -m benchmarks.doubts`.

At each origin the examination sees only the counts up to it. It takes a few minutes.
"""

import numpy as np
import pandas as pd

from benchmarks.measure import show
from epimodels.forecasting.backtest import backtest, origins
from epimodels.forecasting.doubts import examine
from epimodels.forecasting.outlook import outlook, sound_outlook
from epimodels.forecasting.weeks import WEEK, reported_weeks
from epimodels.papers import backtests
from epimodels.series import sources


def _at_origins(total: pd.Series) -> pd.DataFrame:
    """At each origin: whether it is doubted or scored, the forecasts a week ahead, and what was reported."""
    weeks, scored = reported_weeks(total), backtests.scored_origins(total)
    past = backtest(total, outlook, origins(total))
    plain = past[past["horizon"] == 1].set_index("origin")["forecast"]
    rows = []
    for origin in origins(total)[:-1]:
        known = total.loc[:origin]
        found = examine(known)
        row = {
            "doubted": bool(found.doubts),
            "withheld": found.sound_week is None,
            "scored": origin in scored,
        }
        if row["scored"]:
            row |= {"reported": weeks[origin + WEEK], "baseline": weeks[origin], "plain": plain[origin]}
        if row["scored"] and row["doubted"] and not row["withheld"]:
            shown = sound_outlook(known, found, past).loc[1]
            row |= {"shown": shown["forecast"], "low": shown[0.025], "high": shown[0.975]}
        rows.append(row)
    return pd.DataFrame(rows)


def _error(table: pd.DataFrame, forecast: str) -> str:
    return f"{(np.log1p(table[forecast]) - np.log1p(table['reported'])).abs().mean():.2f}"


def _share(flags: pd.Series) -> str:
    return f"{100 * flags.mean():.0f} %"


def _column(places: backtests.Places) -> dict[str, str]:
    every = pd.concat([_at_origins(counts["confirmed"]) for counts in places.values()], ignore_index=True)
    scored = every[every["scored"]]
    doubted, others = scored[scored["doubted"]], scored[~scored["doubted"]]
    kept = doubted[~doubted["withheld"]]
    banded = kept.dropna(subset=["reported", "low"])
    return {
        "Origins": f"{len(every):,}",
        "Origins with a doubt": _share(every["doubted"]),
        "Doubts that withhold the outlook": _share(every.query("doubted")["withheld"]),
        "No doubt: the baseline's error": _error(others, "baseline"),
        "No doubt: the outlook's error": _error(others, "plain"),
        "A doubt: the baseline's error": _error(doubted, "baseline"),
        "A doubt: the outlook's error from all weeks": _error(kept, "plain"),
        "A doubt: its error from the sound weeks": _error(kept, "shown"),
        "A doubt: in its 95 % band": _share(banded["reported"].between(banded["low"], banded["high"])),
    }


def _doubted_later(name: str) -> list[bool]:
    """Whether each of a country's origins after the table's last day has a doubt."""
    total = sources.counts("jhu_cases", name)["confirmed"].dropna()
    later = [origin for origin in origins(total) if origin > backtests.LAST_DAY]
    return [bool(examine(total.loc[:origin]).doubts) for origin in later]


def main() -> None:
    """Print the table, and the share of doubts in the rest of JHU's series."""
    groups = {
        "departments": backtests.departments(),
        "countries": backtests.countries(sources.regions("jhu_cases")),
    }
    columns = {f"{len(places)} {name}": _column(places) for name, places in groups.items()}
    show(pd.DataFrame(columns), "Measure")
    later = pd.Series([each for name in groups["countries"] for each in _doubted_later(name)])
    print(f"Countries after March 2022: {_share(later)} of {len(later):,} origins have a doubt.")


if __name__ == "__main__":
    main()
