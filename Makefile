BIN := .venv/bin

.PHONY: notices desk test lint benchmark pictures windows test-windows

notices:
	@scripts/setup
	$(BIN)/gasnotice build miyatani okinawa --month 2026-03
	$(BIN)/gasnotice build miyatani --month 2021-04
	$(BIN)/gasnotice build shohokudai --month 2025-11
	$(BIN)/gasnotice build citygas --month 2026-08

desk:
	@scripts/setup
	@test -d output/desk/data || (mkdir -p output/desk && cp -R data output/desk/data)
	$(BIN)/gasnotice desk --data output/desk/data --output output/desk/output

test:
	@scripts/setup test
	$(BIN)/pytest -q -n auto --dist loadfile --no-loadscope-reorder

lint:
	@scripts/setup test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

benchmark:
	@scripts/setup benchmark
	$(BIN)/python -m benchmarks

pictures:
	@scripts/setup test
	$(BIN)/python scripts/pictures.py

windows:
	@scripts/setup windows
	$(BIN)/python -m windows $(if $(EMBEDDABLE),--embeddable "$(EMBEDDABLE)")

test-windows: windows
	@scripts/setup test-windows
	$(BIN)/pytest -q windows/tests
