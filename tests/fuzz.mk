# Fuzzing the C interface. It needs a nightly compiler, so CI only lints the target.

FUZZ_SECONDS ?= 300
FUZZ_MANIFEST = --manifest-path tests/suites/fuzz/Cargo.toml
TOOLS = $(CARGO_TARGET_DIR)/tools

.PHONY: fuzz lint-fuzz
lint: lint-fuzz

$(TOOLS)/bin/cargo-fuzz:
	$(CARGO) install --debug --locked --root $(TOOLS) cargo-fuzz

fuzz: $(TOOLS)/bin/cargo-fuzz ## Fuzz the C interface for FUZZ_SECONDS, with a nightly compiler
	@$(NEED) $(CXX)
	RUSTUP_TOOLCHAIN=nightly $< run --fuzz-dir tests/suites/fuzz --target-dir $(CARGO_TARGET_DIR)/fuzz interface -- \
		-max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=1024 -len_control=0

lint-fuzz:
	$(CARGO) fmt $(FUZZ_MANIFEST) --check
	$(CARGO) clippy $(FUZZ_MANIFEST) --no-default-features -- -D warnings
