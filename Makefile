PYTHON ?= python3
BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: install sweep test lint formal bench mutants check-reports check-plain check-oldest

install: .venv/.installed

sweep: .venv/.installed
	$(BIN)/explorer sweep --L 2..5 --V 2..9

test: .venv/.developing
	$(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist loadfile

lint: .venv/.developing
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

formal:
	formal/check

bench: .venv/.developing
	$(BIN)/python -m benchmarks $(ONLY)

# The committed reports must verify, and must equal a fresh default sweep and lemma page.
check-reports: .venv/.installed
	$(BIN)/explorer verify reports
	fresh=$$(mktemp -d) && trap 'rm -rf "$$fresh"' EXIT && \
	$(BIN)/explorer sweep --L 2..5 --V 2..9 --out "$$fresh" >/dev/null && \
	$(BIN)/explorer lemma --out "$$fresh" >/dev/null && diff -r reports "$$fresh"

# Lists the changes to the checker that its tests let through.
mutants: .venv/.developing
	$(PIP) -e '.[mutants]'
	rm -rf mutants
	$(BIN)/mutmut run
	$(BIN)/mutmut results

check-plain:
	PYTHON=$(PYTHON) .ci/plain

check-oldest:
	PYTHON=$(PYTHON) .ci/oldest

.venv/.installed: pyproject.toml
	$(PYTHON) -m venv .venv
	$(PIP) -e .
	touch $@

.venv/.developing: .venv/.installed
	$(PIP) -e '.[dev]'
	touch $@
