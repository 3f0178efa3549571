# aweno in other people's builds and on other machines. Each check is a script in checks/, and
# `make test-hosts-NAME` runs one alone.

HOST_CHECKS = $(patsubst tests/hosts/checks/%.sh,test-hosts-%,$(sort $(wildcard tests/hosts/checks/*.sh)))

.PHONY: scaling-model test-hosts $(HOST_CHECKS)

test-hosts: $(HOST_CHECKS) $(BUILD)/scaling ## Test the packages, Fortran compilers, OpenMP, MPI and other CPUs (slow)
	@echo "hosts: $(words $(HOST_CHECKS)) passed, 0 failed"

$(filter-out test-hosts-snippets,$(HOST_CHECKS)): $(LIB)

$(HOST_CHECKS): test-hosts-%:
	@echo "== $@"
	@BUILD=$(BUILD) FORTRAN_COMPILERS="$(foreach way,$(FORTRAN_WAYS),$(FORTRAN_$(way));)" tests/hosts/checks/$*.sh

scaling-model: $(BUILD)/scaling ## Time a block's step, and model the MPI example on many ranks
	@$<

$(BUILD)/scaling: tests/hosts/programs/scaling.c tests/hosts/programs/require.h $(LIB)
	$(CC) $(C_STANDARD) $(CFLAGS) -Iinclude $< $(LIB) -lm -o $@
