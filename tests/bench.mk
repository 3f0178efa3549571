# The benchmark and the check on vector code. docs/performance.md describes both.

# The benchmark times the shipped library, which it loads, so its own profile does not matter.
BENCH = $(CARGO) run --locked --quiet -p aweno-tests --features programs --bin bench -- \
	--libraries $(BUILD) --out $(BUILD)/bench
COUNTING_TOOLS = valgrind objdump:binutils

.PHONY: bench test-bench test-bench-peak test-vector-code
test: test-vector-code test-bench

bench: $(LIB) ## Time the library; takes SECTIONS="...", PATIENCE=2 and ATHENA=/path/to/athena
	@$(if $(filter peak,$(or $(SECTIONS),peak)),$(NEED) $(COUNTING_TOOLS))
	@$(BENCH) $(if $(ATHENA),--athena "$(ATHENA)") $(if $(PATIENCE),--patience $(PATIENCE)) $(SECTIONS)

test-bench: $(LIB)
	$(BENCH) --smoke backends paper schemes sizes threads memory precision >/dev/null

ifeq ($(shell uname -m),x86_64)
test-valgrind: test-bench-peak
endif

test-bench-peak: $(LIB)
	@$(NEED) $(COUNTING_TOOLS)
	$(BENCH) --smoke peak >/dev/null

test-vector-code: $(LIB)
	@$(NEED) objdump:binutils
	tests/suites/vector-code/check.sh $(LIB)
