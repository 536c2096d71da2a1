.PHONY: demo test test-exports test-android test-ios check-phones bindings android ios lint setup

export CACHE ?= $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/nares

NARES = cargo run --quiet --release --locked --package nares --

# Scores a simulated night. It is kept under target/, away from your own nights.
demo: setup
	$(NARES) --data target/demo demo
	@$(NARES) --data target/demo export last target/demo/report.pdf
	@$(NARES) --data target/demo export last target/demo/report.html --audio

test: setup
	cargo test --locked

# Reads every export with software that we did not write.
test-exports: setup
	@scripts/setup exports
	cargo build --locked --package nares
	$(CACHE)/venv/bin/pytest -q -p no:cacheprovider checks
	$(CACHE)/venv/bin/ruff check --no-cache checks

test-android: bindings
	scripts/test-android

test-ios: bindings
	scripts/test-ios

check-phones:
	@scripts/setup debian_rust
	scripts/check-phones

# The library and its bindings: for this machine, and for the phones on a machine with their SDK.
bindings android ios: setup
	cargo xtask $@

lint: setup
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- --deny warnings

setup:
	@scripts/setup rust
