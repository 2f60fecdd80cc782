"""What holds for the tests and the notebooks alike."""

import os
from collections import Counter

import pytest

os.environ["EPIMODELS_OFFLINE"] = "1"
pytest_plugins = ["epimodels.site.nbcheck"]

# Why a test may be skipped, by a word of its reason.
CAUSES = {
    "observed series": "for want of an observed series (no network?)",
    "samples": "for want of public sample files, which are not ours to ship",
}


@pytest.fixture(autouse=True)
def forget_the_pages_language():
    from epimodels.system import language

    yield
    language.choose(None)


def pytest_collection_modifyitems(items):
    from epimodels.series import sources

    needing = [item for item in items if item.get_closest_marker("series")]
    absent = sources.missing() if needing else []
    for item in needing if absent else []:
        item.add_marker(pytest.mark.skip(reason=f"Needs the observed series {', '.join(absent)}."))


def _is_excused(report):
    return bool(os.environ.get("EPIMODELS_NO_SAMPLES")) and "samples" in str(report.longrepr[2])


def pytest_sessionfinish(session):
    """In CI a skip is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and not all(map(_is_excused, reporter.stats.get("skipped", ()))):
        reporter.write_line("\nIn CI a skipped test is a failure.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED


def _cause(report):
    reason = str(report.longrepr[2]).removeprefix("Skipped: ")
    return next((cause for word, cause in CAUSES.items() if word in reason), f"({reason})")


def pytest_unconfigure(config):
    """End with one line that says what was skipped, and why."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if reporter is None or hasattr(config, "workerinput") or not reporter.stats:
        return
    causes = Counter(map(_cause, reporter.stats.get("skipped", ())))
    skipped = "; ".join(f"{count} {cause}" for cause, count in causes.items()) or "nothing"
    left = " The browser, PDF, packaging and other slow tests are left to `make test-all`."
    reporter.write_line(f"Skipped: {skipped}." + (left if "not slow" in config.option.markexpr else ""))
