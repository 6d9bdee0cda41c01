# Every target installs what it needs into $(VENV) first.

PYTHON ?= python3
VENV ?= .venv
# Where the graphs are. Missing ones are downloaded into the default folder, but into a folder of
# yours only with FETCH=yes.
INSTANCES ?= instances
FETCH ?= $(if $(filter instances,$(INSTANCES)),yes,no)
# Programs for `make race`, one a word.
PEERS ?=
# Further flags for `dimacs-bench run`, such as ARGS="-j 2 --fresh".
ARGS ?=
TESTS ?= tests

BIN := $(VENV)/bin
BENCH := $(BIN)/dimacs-bench
PIP := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt
PYTEST = $(BIN)/pytest --quiet --numprocesses auto --maxprocesses 4 --dist loadgroup $(TESTS)
PAPERS := baldor furones total-domination distance-k random-greedy
SUITES := $(PAPERS) weighted-domination weighted-clique connected-domination

.PHONY: bench test test-bounds test-spawn lint papers $(SUITES) race regress baseline kernel-list speed speed-largest
# Runs that share the machine spoil each other's times.
.NOTPARALLEL:

bench: $(VENV)/.installed
	@$(BENCH) run --config configs/bench.toml --out results/bench --fresh $(ARGS)

test: $(VENV)/.installed-dev
	$(PYTEST)

# Kernels do not check their indices. Here they do, from a compile cache of their own.
test-bounds: $(VENV)/.installed-dev
	NUMBA_BOUNDSCHECK=1 $(PYTEST)

# On Linux a run's process is forked. Here it starts afresh, as on Windows and macOS. That costs
# about a second a run, so the tests that make many runs are left out, unless TESTS names them.
test-spawn: TESTS = tests/runner/isolation tests/runner/dependencies \
	tests/runner/adapters/test_functions.py tests/runner/adapters/test_own_solvers.py
test-spawn: $(VENV)/.installed-dev
	DIMACS_BENCH_START_METHOD=spawn $(PYTEST)

lint: $(VENV)/.installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

papers: $(PAPERS)

# A graph that cannot be fetched is listed as missing, and the rest run.
$(SUITES): $(VENV)/.installed
	@$(if $(filter yes,$(FETCH)),$(BENCH) fetch --suite configs/$@.toml --out "$(INSTANCES)" || true)
	@$(BENCH) run --config configs/$@.toml "$(INSTANCES)" --out results/$@ $(ARGS)

race: $(VENV)/.installed
	@$(BENCH) run --config configs/race.toml "$(INSTANCES)" --out results/race \
		$(foreach peer,$(PEERS),--command "$(peer)") $(ARGS)

regress: $(VENV)/.installed
	@rm -rf results/regress
	@$(BENCH) run --config configs/regress.toml --out results/regress > /dev/null
	@$(BENCH) compare results/baseline results/regress

# The old baseline stays until the new one is whole.
baseline: $(VENV)/.installed
	@rm -rf results/regress
	@$(BENCH) run --config configs/regress.toml --out results/regress > /dev/null
	@rm -rf results/baseline && mv results/regress results/baseline
	@echo "The baseline is renewed. Commit results/baseline."

# After a kernel was added or removed, or its arguments have changed.
kernel-list: $(VENV)/.installed-dev
	$(BIN)/python -m tests.solvers.late_loading --record

# The benchmarks on real graphs need the DIMACS and Network Repository files in $(INSTANCES).
speed: $(VENV)/.installed
	$(BIN)/python benchmarks/reading.py
	$(BIN)/python benchmarks/start_up.py
	$(BIN)/python benchmarks/overhead.py
	$(BIN)/python benchmarks/growth.py
	$(BIN)/python benchmarks/large.py medium
	$(BIN)/python benchmarks/deadlines.py
	$(BIN)/python benchmarks/packages.py "$(INSTANCES)"
	$(BIN)/python benchmarks/cliques.py "$(INSTANCES)"

speed-largest: $(VENV)/.installed
	$(BIN)/python benchmarks/large.py largest
	$(BIN)/python benchmarks/deadlines.py largest

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into $(VENV)." >&2
	@$(PIP) --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into $(VENV), with the tools for tests." >&2
	@$(PIP) --editable ".[dev]"
	@touch $@ $(VENV)/.installed
