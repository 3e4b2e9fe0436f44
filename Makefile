# The first Python that will do, or nothing. Name one with: make PYTHON=/path/to/python
SUITABLE = $(shell .ci/find-python $(PYTHON))
define NO_PYTHON
explorer needs Python 3.11 or later (on an Intel Mac, up to 3.13), and $(if $(PYTHON),$(PYTHON) is not that,none is on the path).
Install one, then run make again, or name it as in: make PYTHON=/path/to/python
endef
CHOSEN = $(or $(SUITABLE),$(error $(NO_PYTHON)))

BIN := .venv/bin
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check

.PHONY: install sweep test lint formal note bench mutants
.PHONY: check-note check-reports check-plain check-oldest check-wheels check-windows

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
	sh formal/check

note:
	"$(CHOSEN)" tools/note.py

check-note:
	"$(CHOSEN)" tools/note.py --check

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
	PYTHON="$(CHOSEN)" .ci/plain

check-oldest:
	PYTHON="$(CHOSEN)" .ci/oldest

check-wheels: .venv/.developing
	PATH="$(CURDIR)/$(BIN):$$PATH" .ci/wheels

check-windows: .venv/.developing
	PATH="$(CURDIR)/$(BIN):$$PATH" .ci/windows

# A .venv that can't be used, as an older Python leaves it, is made afresh.
.venv/.installed: pyproject.toml
	@{ test -n "$$(.ci/find-python $(BIN)/python)" && test -x $(BIN)/pip; } || \
	"$(CHOSEN)" -m venv --clear .venv || { rm -rf .venv; exit 1; }
	$(PIP) -e .
	touch $@

.venv/.developing: .venv/.installed
	$(PIP) -e '.[dev]'
	touch $@
