PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: demo test sweep-test lint wheel-test bench

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable ".[dev]"
	touch $@

demo: $(READY)
	rm -rf build/demo
	$(BIN)/kinexam demo build/demo

test: $(READY)
	$(BIN)/pytest --numprocesses auto --dist worksteal -m "not sweep"

sweep-test: $(READY)
	$(BIN)/pytest --numprocesses auto --dist worksteal -m sweep

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m pip install --quiet --editable ".[bench]"
	$(BIN)/python -m benchmarks

wheel-test:
	PYTHON=$(PYTHON) bash .ci/installed-demo
