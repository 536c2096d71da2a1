.PHONY: demo test lint setup

NARES = cargo run --quiet --release --locked --package nares --

# Scores a simulated night. It is kept under target/, away from your own nights.
demo: setup
	$(NARES) --data target/demo demo

test: setup
	cargo test --workspace --locked

lint: setup
	cargo fmt --all --check
	cargo clippy --workspace --all-targets --locked -- --deny warnings

setup:
	@scripts/setup rust
