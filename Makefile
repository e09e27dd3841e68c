PYTHON ?= python3
BIN = .venv/bin

.PHONY: demo test lint examples

demo: .venv/.product
	$(BIN)/virtualwork solve worked_examples/tapered-cantilever.yaml -o demo.pdf

test: .venv/.tests
	$(BIN)/pytest -q -n auto

lint: .venv/.tests
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

# The finished sheets and the pictures in the docs.
examples: .venv/.tests
	$(BIN)/python docs/rebuild.py

.venv/.product: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --editable .
	touch $@

.venv/.tests: .venv/.product
	$(BIN)/pip install --quiet --editable '.[test]'
	touch $@
