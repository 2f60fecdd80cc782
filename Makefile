# uv makes the environment. If it is missing, pip puts it in .tools.
PYTHON ?= python3
UV := $(shell uv --version >/dev/null 2>&1 && echo uv || echo .tools/bin/uv)
UV_IF_MISSING := $(filter .tools/%,$(UV))

# tests/conftest.py puts the longest tests first, and xdist must not sort them again.
PYTEST := $(UV) run pytest -n auto --no-loadscope-reorder

.PHONY: book pdf series test test-all lint platforms refresh catalogue benchmark

book: $(UV_IF_MISSING)
	$(UV) run --no-dev epimodels build

pdf: $(UV_IF_MISSING)
	$(UV) run --no-dev --extra pdf epimodels build --pdf

# The tests never download. A series that cannot be had is named here, and what needs it is skipped.
series: $(UV_IF_MISSING)
	$(UV) run python tests/get_series.py

test: series
	EPIMODELS_OFFLINE=1 $(UV) run epimodels check
	$(PYTEST) -m "not slow"

# Also the tests of the built site, the PDF, the packaging and the older releases. They need Chromium.
test-all: series
	EPIMODELS_OFFLINE=1 $(UV) run epimodels check
	$(PYTEST) --durations 20

lint: $(UV_IF_MISSING)
	$(UV) run ruff check
	$(UV) run ruff format --check
	$(UV) run mypy
	$(UV) run lint-imports --no-logo --no-cache
	@# Rank D starts at 21. radon lists such functions, but exits 0 all the same.
	complex=$$($(UV) run radon cc --min D --show-complexity --show-closures epimodels) && \
		{ test -z "$$complex" || { echo "Cyclomatic complexity above 20:"; echo "$$complex"; exit 1; }; }

platforms: $(UV_IF_MISSING)
	UV=$(UV) .ci/platforms

# After a change that is meant to move a number. Review the diff.
refresh: $(UV_IF_MISSING)
	$(UV) run epimodels check --record
	$(UV) run python -m epimodels.site.refresh

# After a change to any sentence: list it in epimodels/system/es.po, to be translated there.
catalogue: $(UV_IF_MISSING)
	$(UV) run python -m epimodels.site.catalogue

benchmark: $(UV_IF_MISSING)
	$(UV) run --group bench python -m benchmarks

.tools/bin/uv:
	$(PYTHON) -m venv .tools && .tools/bin/pip install --quiet uv || $(PYTHON) -m pip install --quiet --target .tools uv
