"""What holds for the tests and the notebooks alike."""

import os

import pytest

os.environ["EPIMODELS_OFFLINE"] = "1"


def pytest_collection_modifyitems(items):
    from epimodels.series import sources

    needing = [item for item in items if item.path.suffix == ".ipynb" or item.get_closest_marker("series")]
    if needing and (absent := sources.missing()):
        reason = f"Needs the observed series {', '.join(absent)}. `make book` downloads them."
        for item in needing:
            item.add_marker(pytest.mark.skip(reason=reason))


def _is_excused(report):
    return bool(os.environ.get("EPIMODELS_NO_SAMPLES")) and "samples" in str(report.longrepr)


def pytest_sessionfinish(session):
    """In CI a skip is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("CI") and reporter and not all(map(_is_excused, reporter.stats.get("skipped", ()))):
        reporter.write_line("\nIn CI a skipped test is a failure.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
