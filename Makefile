PYTHON ?= python3
BIN := .venv/bin
FOLDERS := derivations codegen numeric audit circuits cli
NATIVE := setup.py $(wildcard numeric/_c/* numeric/_generated/c/*)

.PHONY: report bench test lint format generate install clean

report: install  ## check every set, audit every function, build the site
	$(BIN)/tendigit audit --html build/report

bench: install  ## speed beside SciPy, scikit-rf and Numba
	$(BIN)/python benchmarks/run.py

test: install
	$(BIN)/pytest -n auto

lint: install
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	@# mypy cannot follow setup.py's folder mapping, so it gets the same layout as links.
	@mkdir -p build/links/tendigit
	@for folder in $(FOLDERS); do ln -sfn ../../../$$folder build/links/tendigit/$$folder; done
	cd build/links && ../../$(BIN)/mypy --config-file ../../pyproject.toml -p tendigit

format: .venv/installed
	$(BIN)/ruff check --fix-only --quiet .
	$(BIN)/ruff format --quiet .

generate: .venv/installed  ## after changing a set: make generate [SETS="name ..."]
	$(BIN)/python -m tendigit.codegen numeric/_generated $(SETS)
	@$(MAKE) --no-print-directory install

install: .venv/compiled

.venv/installed: pyproject.toml
	test -d .venv || $(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	@touch $@ .venv/compiled

.venv/compiled: .venv/installed $(NATIVE)
	$(BIN)/python setup.py --quiet build_ext --inplace
	@touch $@

clean:
	rm -rf .venv build dist *.egg-info numeric/*.so
