# The tests, the lints, the gallery and the benchmark. README.md, beside this file, says what is where.

# ---- The Rust tests ----

# The `checked` profile has the core's index and overflow checks on. PROFILE=dev builds sooner.
$(call setting,PROFILE,checked)
$(call setting,SAMPLES,1..20)

# A back end that this machine cannot run would only cost compile time.
NATIVE_CARGO = AWENO_WIDEST=$(or $(WIDEST),native) $(CARGO)
# Other features or another profile would compile the core again, so these targets all share theirs.
SHARED_BUILD = --locked --profile $(PROFILE) --features aweno-tests/programs

.PHONY: test test-rust test-checked test-long

test: test-rust ## Run the Rust, C and Fortran tests; WIDEST=avx2 or scalar hides the wider back ends

test-rust:
	@$(NEED) cc:build-essential
	$(NATIVE_CARGO) test $(SHARED_BUILD) --workspace --exclude aweno-ffi --exclude aweno-header

test-checked: override PROFILE = checked
test-checked: test-rust ## Run only the Rust tests, with the core's index and overflow checks on

# The ignored tests go through every scheme and draw nothing at random, so they run once.
test-long: ## Run the API's tests on other samples of schemes and seeds; takes SAMPLES=1..20 (slow)
	AWENO_SAMPLES=$(SAMPLES) $(NATIVE_CARGO) test $(SHARED_BUILD) -p aweno-tests --test api
	$(NATIVE_CARGO) test $(SHARED_BUILD) -p aweno-tests --test api -- --ignored

# ---- The shipped library's vector code ----

.PHONY: test-vector-code
test: test-vector-code

test-vector-code: $(LIB)
	@$(NEED) objdump:binutils
	AWENO_WIDEST=$(WIDEST) tests/suites/vector-code/check.sh $(LIB)

# ---- Other people's builds, and other machines ----

# Each check is a script in hosts/checks, and `make test-hosts-NAME` runs one alone.
HOST_CHECKS = $(patsubst tests/hosts/checks/%.sh,test-hosts-%,$(sort $(wildcard tests/hosts/checks/*.sh)))
CHECKS_WITHOUT_LIB = $(addprefix test-hosts-,cmake macos-windows make snippets)

.PHONY: test-hosts $(HOST_CHECKS) scaling-model

test-hosts: $(HOST_CHECKS) $(BUILD)/scaling ## Test the packages, Fortran compilers, OpenMP, MPI and other CPUs (slow)
	@echo "hosts: $(words $(HOST_CHECKS)) passed, 0 failed"

$(filter-out $(CHECKS_WITHOUT_LIB),$(HOST_CHECKS)): $(LIB)

$(HOST_CHECKS): test-hosts-%:
	@echo "== $@"
	@BUILD=$(BUILD) FORTRAN_COMPILERS="$(foreach way,$(FORTRAN_WAYS),$(FORTRAN_$(way));)" tests/hosts/checks/$*.sh

scaling-model: $(BUILD)/scaling ## Time a block's step, and model the MPI example on many ranks
	@$<

$(BUILD)/scaling: tests/hosts/programs/scaling.c tests/hosts/programs/require.h $(LIB)
	$(CC) $(C_STANDARD) $(CFLAGS) -Iinclude $< $(LIB) -lm -o $@

# ---- The benchmark: see docs/performance.md ----

$(call setting,SECTIONS,)
$(call setting,PATIENCE,)
$(call setting,ATHENA,)
$(call setting,BASELINE,)

# The benchmark times the shipped library, which it loads, so its own profile does not matter.
BENCH = $(NATIVE_CARGO) run $(SHARED_BUILD) --quiet -p aweno-tests --bin bench -- --libraries $(BUILD) --out $(BUILD)/bench
BENCH_OPTIONS = $(ATHENA:%=--athena %) $(if $(BASELINE),--baseline "$(BASELINE)") $(PATIENCE:%=--patience %)
COUNTING_TOOLS = valgrind objdump:binutils

.PHONY: bench test-bench test-bench-peak
test: test-bench

bench: $(LIB) ## Time the library; takes SECTIONS="...", PATIENCE=2, ATHENA="PROGRAM ..." and BASELINE=FOLDER
	@$(if $(filter peak,$(or $(SECTIONS),peak)),$(NEED) $(COUNTING_TOOLS))
	@$(BENCH) $(BENCH_OPTIONS) $(SECTIONS)

test-bench: $(LIB)
	$(BENCH) --smoke --baseline $(BUILD) baseline savings backends paper schemes sizes grids arrays threads memory precision >/dev/null

ifeq ($(shell uname -m),x86_64)
test-valgrind: test-bench-peak
endif

test-bench-peak: $(LIB)
	@$(NEED) $(COUNTING_TOOLS)
	$(BENCH) --smoke peak >/dev/null

# ---- The pictures and tables of docs/validation.md ----

PROGRAM = $(NATIVE_CARGO) run --locked --release --quiet -p aweno-tests --features programs --bin
DRAW = $(PROGRAM) gallery -- --lcd ch-ri,ch-con --out $(BUILD)/gallery --pictures docs/images

.PHONY: gallery gallery-grids gallery-hybrid tables test-gallery

gallery: gallery-grids gallery-hybrid ## Solve every problem and redraw the pictures in docs/images (slow)
	$(DRAW) --order 5,7,9 --paper --convergence --cells 160 density-wave-1d isentropic-1d
	$(DRAW) --order 5,7,9 --paper --convergence --cells 60 density-wave-2d
	$(DRAW) --order 5,7,9 sod lax leblanc double-rarefaction noh water sedov sedov-2d
	$(DRAW) --order 5,7,9 atmosphere conical-duct
	$(DRAW) --order 5,7,9 --reference 10000 shock-density-wave
	$(DRAW) --order 5,7,9 --no-shock-guard --reference 10000 blast-waves
	$(DRAW) --order 5,9 --no-shock-guard jet kelvin-helmholtz double-mach
	$(DRAW) --order 5 --no-shock-guard blast-3d rayleigh-taylor

gallery-grids: ## Redraw only the pictures of curvilinear, cylindrical and spherical grids
	$(DRAW) --order 5,7,9 sedov-sphere
	$(DRAW) --order 5 bow-shock ramp round-jet

gallery-hybrid: ## Redraw only the picture of the hybrid flux's rough cells
	$(PROGRAM) gallery -- --hybrid --out $(BUILD)/gallery/hybrid --cells 480 double-mach
	cp $(BUILD)/gallery/hybrid/double-mach.png docs/images/double-mach-hybrid.png

tables: ## Print the paper's nine error tables beside ours (slow)
	$(PROGRAM) tables

test-gallery: ## Run only the tests of the gallery and the tables, on tiny grids
	$(NATIVE_CARGO) test $(SHARED_BUILD) -p aweno-tests --test programs

# ---- Fuzzing the C interface ----

# It needs a nightly compiler, so CI only lints the target.
$(call setting,FUZZ_SECONDS,300)
TOOLS = $(CARGO_TARGET_DIR)/tools

.PHONY: fuzz

fuzz: ## Fuzz the C interface for FUZZ_SECONDS, with a nightly compiler
	@$(NEED) $(CXX)
	[ -x "$(TOOLS)/bin/cargo-fuzz" ] || $(CARGO) install --debug --locked --root "$(TOOLS)" cargo-fuzz
	RUSTUP_TOOLCHAIN=nightly "$(TOOLS)/bin/cargo-fuzz" run --fuzz-dir tests/suites/fuzz --target-dir "$(CARGO_TARGET_DIR)/fuzz" \
		interface -- -max_total_time=$(FUZZ_SECONDS) -timeout=20 -max_len=1024 -len_control=0

# ---- Lints ----

FUZZ_MANIFEST = --manifest-path tests/suites/fuzz/Cargo.toml
sources = $(sort $(shell find c-examples docs ffi fortran-examples tests -name target -prune -o -name '$1' -print))
BOARD_C = c-examples/cortex-m/mps2.c
# Some warnings come only from the optimiser, so each file is really compiled.
LINT_C = $(C_STANDARD) -Werror -O2 -Iinclude -Ic-examples/cortex-m -S -o /dev/null

.PHONY: lint lint-rust lint-fuzz lint-shell lint-c

lint: lint-shell lint-c lint-fortran lint-rust lint-fuzz ## Lint every Rust, C, Fortran and shell file, with warnings as errors

lint-rust:
	$(CARGO) fmt --all --check
	$(CARGO) clippy --locked --workspace --all-targets --all-features -- -D warnings
	$(CARGO) clippy --locked --release -p aweno-ffi --no-default-features -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc --locked --workspace --all-features --no-deps

lint-fuzz:
	$(CARGO) fmt $(FUZZ_MANIFEST) --check
	$(CARGO) clippy $(FUZZ_MANIFEST) --no-default-features -- -D warnings

lint-shell:
	@$(NEED) shellcheck
	shellcheck .ci/run $(call sources,*.sh)

lint-c:
	@$(NEED) arm-none-eabi-gcc:gcc-arm-none-eabi /usr/lib/arm-none-eabi/newlib:libnewlib-arm-none-eabi
	for file in $(filter-out $(BOARD_C),$(call sources,*.c)); do $(CC) $(LINT_C) -D_GNU_SOURCE -fopenmp $$file || exit; done
	arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb $(LINT_C) $(BOARD_C)
