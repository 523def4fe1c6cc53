# The range is that of requires-python in pyproject.toml. A Mac's own python3 is older, so others are tried.
FITS := import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 15))
PYTHON ?= $(shell for name in python3 python3.14 python3.13 python3.12 python3.11; do \
	$$name -c '$(FITS)' 2>/dev/null && echo $$name && exit; done; echo python3)
BIN := .venv/bin

.PHONY: run test install benchmarks

run: install
	$(BIN)/python manage.py serve

test: .venv/.dev
	$(BIN)/python -m tests.browser.chromium
	$(BIN)/python -m pytest -n 2 --dist loadfile

install: .venv/.installed

benchmarks: .venv/.dev
	@for topic in peers rec best methods pages night season imports command_line; do \
		printf '\n## %s\n' $$topic; $(BIN)/python -m tests.benchmarks.$$topic || exit 1; done

.venv/pyvenv.cfg:
	@$(PYTHON) -c '$(FITS)' || { \
		echo "Evenside needs Python 3.11 to 3.14. Install one, or let uv fetch it as the README shows."; exit 1; }
	@$(PYTHON) -c 'import ensurepip' 2>/dev/null || { \
		echo "This Python cannot install packages. On Debian or Ubuntu: sudo apt-get install python3-venv"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | .venv/pyvenv.cfg
	@# A .venv that uv made has no pip.
	@$(BIN)/python -m pip --version >/dev/null 2>&1 || $(BIN)/python -m ensurepip >/dev/null
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/.dev: .venv/.installed
	$(BIN)/python -m pip install --quiet --constraint constraints.txt --editable '.[dev,postgres]'
	touch $@
