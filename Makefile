# `make help` lists the targets. Everything is written under build/ and target/.

BUILD ?= build
CARGO ?= cargo
CARGO_TARGET_DIR ?= target
export CARGO_TARGET_DIR
ifeq ($(origin FC),default)
FC = gfortran
endif
CFLAGS ?= -O2
FFLAGS ?= -O2

# A newer compiler's warnings should not stop `make run`; `make lint` makes them errors.
C_STANDARD = -std=c99 -Wall -Wextra -pedantic
NEED = tests/need.sh
LIB = $(BUILD)/libaweno.a
CARGO_ARCHIVE = $(CARGO_TARGET_DIR)/release/libaweno_ffi.a
RUST_TESTS = $(CARGO) test --locked --workspace --exclude aweno-ffi --exclude aweno-header
EXAMPLES = $(BUILD)/examples

.DEFAULT_GOAL := lib
.DELETE_ON_ERROR:
.PHONY: help lib run test test-rust test-checked header check-header lint clean FORCE

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 16

lib: $(LIB) ## Build libaweno.a and libaweno.so in build/

run: $(EXAMPLES)/sod $(EXAMPLES)/double_mach ## Solve Sod's tube and the double Mach reflection from C
	@$(EXAMPLES)/sod $(EXAMPLES)/sod.csv
	@echo
	@$(EXAMPLES)/double_mach $(EXAMPLES)/double_mach.pgm

test: test-rust ## Run the Rust, C and Fortran tests, installing any missing tool

test-rust:
	@$(NEED) cc:build-essential
	$(RUST_TESTS)

test-checked: ## Run the Rust tests with the core's index and overflow checks on
	$(RUST_TESTS) --profile checked

# Cargo alone knows whether its archive is stale.
$(CARGO_ARCHIVE): FORCE
	$(CARGO) build --locked --release -p aweno-ffi

$(LIB): $(CARGO_ARCHIVE) ffi/libraries.sh
	AR="$(AR)" CC="$(CC)" ffi/libraries.sh $< $(@D)

$(EXAMPLES)/%: c-examples/%.c include/aweno.h $(LIB)
	@mkdir -p $(@D)
	$(CC) $(C_STANDARD) $(CFLAGS) -Iinclude $< $(LIB) -lm -o $@

# cbindgen runs for a moment, so optimising it would only waste time.
$(BUILD)/fresh-header.h: FORCE
	@mkdir -p $(@D)
	CARGO_PROFILE_DEV_OPT_LEVEL=0 $(CARGO) run --locked --quiet -p aweno-header >$@

header: $(BUILD)/fresh-header.h ## Regenerate include/aweno.h
	cp $< include/aweno.h

check-header: $(BUILD)/fresh-header.h
	@diff -u include/aweno.h $< || { echo 'include/aweno.h is stale: run `make header`' >&2; exit 1; }

lint: ## Run rustfmt, clippy, rustdoc, shellcheck and the C compiler, with warnings as errors
	@$(NEED) shellcheck
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked --release -p aweno-ffi --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --workspace --all-features --no-deps
	shellcheck .ci/run $$(find ffi tests -name '*.sh' -not -path '*/target/*')
	$(CC) $(C_STANDARD) -Werror -fsyntax-only -Iinclude c-examples/sod.c c-examples/double_mach.c

clean: ## Remove everything that was built
	rm -rf $(BUILD)
	$(CARGO) clean

include $(wildcard tests/*.mk tests/hosts/*.mk ffi/package/*.mk)
