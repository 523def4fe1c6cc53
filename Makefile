PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test install benchmarks

run: install
	$(BIN)/python manage.py serve

test: .venv/.dev
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m pytest -n 2 --dist loadfile

install: .venv/.installed

benchmarks: .venv/.dev
	@for topic in peers best methods pages season imports command_line; do \
		printf '\n## %s\n' $$topic; $(BIN)/python -m tests.benchmarks.$$topic || exit 1; done

.venv/.installed: pyproject.toml constraints.txt
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Evenside needs Python 3.11 or later.")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/.dev: .venv/.installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev,postgres]'
	touch $@
