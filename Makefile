PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint examples bench browser-tools vendor

demo: .venv/.product
	$(BIN)/virtualwork solve worked_examples/tapered-cantilever.yaml -o demo.pdf

test: .venv/.tests
	$(BIN)/pytest -q -rfEs -n auto

lint: .venv/.tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The finished sheets and the pictures in the docs.
examples: .venv/.tests browser-tools
	$(BIN)/python docs/rebuild.py
	$(BIN)/python docs/screenshots.py

bench: .venv/.tests browser-tools
	$(BIN)/pip install --quiet --editable '.[bench]'
	for name in speed size pages moving tutorial marking code_pages browser; do $(BIN)/python benchmarks/$$name.py || exit 1; done

# Pyodide and axe, which the browser tests need beside Chromium.
browser-tools: vendoring/node_modules/.package-lock.json

# The third-party scripts and font in web/vendor.
vendor: browser-tools
	cd vendoring && npm run --silent build

vendoring/node_modules/.package-lock.json: vendoring/package-lock.json
	cd vendoring && npm ci --ignore-scripts --no-audit --no-fund

.venv/.product: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.tests: .venv/.product
	$(BIN)/pip install --quiet --editable '.[test]'
	touch $@
