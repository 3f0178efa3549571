# The tests of the C and Fortran interfaces, all against the shipped libraries.

CHECKS = $(BUILD)/interface
CHECK_EXAMPLE = tests/suites/c/check-example.sh
# The error that each example may print: L1 in density, cells, energy, and a share of the pressure.
SOD_BOUND = 1.6e-3
DOUBLE_MACH_BOUND = 1
HEATER_BOUND = 1e-12
BOW_SHOCK_BOUND = 1e-2

.PHONY: test-c test-libraries test-layout test-newer-module test-valgrind test-hosts
test: test-c test-libraries test-layout test-newer-module test-fortran-strict test-fortran-static

$(CHECKS)/c-tests: $(wildcard tests/suites/c/*.[ch]) include/aweno.h $(LIB)
	@mkdir -p $(@D)
	$(CC) $(C_STANDARD) -Werror -D_GNU_SOURCE -pthread -O1 -Iinclude $(filter %.c,$^) $(LIB) -lm -o $@

$(CHECKS)/recipes: docs/porting/recipes.c include/aweno.h $(LIB)
	@mkdir -p $(@D)
	$(CC) $(C_STANDARD) -Werror -O1 -Iinclude $< $(LIB) -lm -o $@

test-c: $(CHECKS)/c-tests $(CHECKS)/recipes $(EXAMPLES)/sod $(EXAMPLES)/double_mach
	$<
	$(CHECKS)/recipes
	$(CHECK_EXAMPLE) $(SOD_BOUND) $(EXAMPLES)/sod $(CHECKS)/sod.csv
	$(CHECK_EXAMPLE) $(DOUBLE_MACH_BOUND) $(EXAMPLES)/double_mach $(CHECKS)/double_mach.pgm 24

# Sod's tube is built as C++ and linked to the shared library, to try both at once.
test-libraries: $(LIB)
	@$(NEED) $(CXX) nm:binutils
	@mkdir -p $(CHECKS)
	tests/suites/c/check-symbols.sh include/aweno.h $(BUILD)
	[ "$$(wc -c <$(LIB))" -lt 16000000 ] || { echo '$(LIB) must stay under 16 MB' >&2; exit 1; }
	$(CXX) -std=c++11 -Wall -Wextra -pedantic -Werror -Iinclude -x c++ c-examples/sod.c \
		-L$(BUILD) -laweno -o $(CHECKS)/sod++
	LD_LIBRARY_PATH=$(BUILD) $(CHECK_EXAMPLE) $(SOD_BOUND) $(CHECKS)/sod++ $(CHECKS)/sod++.csv

# The module agrees with the header, which has no implicit padding and keeps every constant and
# field in released.txt. That file grows at each release, from layout.txt.
UNPADDED = $(CC) -std=c99 -Wpadded -Werror -ffreestanding -fsyntax-only include/aweno.h
test-layout: $(CHECKS)/strict/aweno.o $(LIB)
	awk -v language=c -f tests/suites/fortran/layout.awk include/aweno.h >$(CHECKS)/layout.c
	awk -v language=fortran -f tests/suites/fortran/layout.awk include/aweno.h >$(CHECKS)/layout.f90
	$(CC) -Iinclude $(CHECKS)/layout.c -o $(CHECKS)/c-layout
	gfortran -I$(<D) -Werror $(CHECKS)/layout.f90 $^ -o $(CHECKS)/fortran-layout
	$(CHECKS)/c-layout >$(CHECKS)/layout.txt
	$(CHECKS)/fortran-layout | diff $(CHECKS)/layout.txt -
	! grep -vxFf $(CHECKS)/layout.txt tests/suites/c/released.txt
	$(UNPADDED)
	[ "$$(uname -m)" != x86_64 ] || $(UNPADDED) -m32 -malign-double

test-newer-module: $(LIB)
	@$(NEED) gfortran
	@mkdir -p $(CHECKS)/newer
	sed 's/:: AWENO_HEADER_VERSION = .*/& + 1/' include/aweno.f90 >$(CHECKS)/newer/aweno.f90
	gfortran -J$(CHECKS)/newer $(CHECKS)/newer/aweno.f90 fortran-examples/sod.f90 $(LIB) -o $(CHECKS)/newer/sod
	$(CHECKS)/newer/sod $(CHECKS)/newer/sod.csv 2>/dev/null | grep 'newer than the library'

# Each way in which a host may compile the module, the tests and the examples.
FORTRAN_strict = gfortran -std=f2003 -Wall -Wextra -Werror -O2
FORTRAN_real8 = gfortran -fdefault-real-8
FORTRAN_integer8 = gfortran -fdefault-integer-8
FORTRAN_checked = gfortran -fcheck=all -ffpe-trap=invalid,zero,overflow -finit-real=snan
FORTRAN_fast = gfortran -Ofast -flto
FORTRAN_legacy = gfortran -std=legacy -fno-automatic -finit-local-zero -fno-align-commons
FORTRAN_flang = flang-new-19 -Werror -O1
FORTRAN_WAYS = strict real8 integer8 checked fast legacy flang

# More ways, which the examples are spared. The last two read the module as fixed form.
FORTRAN_openmp = gfortran -fopenmp -O2
FORTRAN_static = gfortran -fopenmp -fno-automatic -w
FORTRAN_packed = gfortran -fmax-stack-var-size=0 -frepack-arrays -fpack-derived -cpp -w
FORTRAN_fixed = gfortran -fimplicit-none -Wall -Wextra -Werror
FORTRAN_fixed-flang = flang-new-19 -Werror
MODULE_WAYS = $(FORTRAN_WAYS) openmp static packed fixed fixed-flang
FORTRAN_TESTS = $(MODULE_WAYS:%=test-fortran-%)

.PHONY: $(FORTRAN_TESTS)
test-hosts: $(filter-out %-strict %-static,$(FORTRAN_TESTS))

# Compilers write .mod files where they run, so each way runs in a directory of its own.
$(MODULE_WAYS:%=$(CHECKS)/%/aweno.o): $(CHECKS)/%/aweno.o: include/aweno.f90
	@$(NEED) $(subst flang-new-19,flang-new-19:flang-19,$(firstword $(FORTRAN_$*)))
	@mkdir -p $(@D)
	cd $(@D) && $(FORTRAN_$*) $(if $(filter fixed%,$*),-ffixed-form) -c "$(abspath $<)"

fortran_program = cd $(<D) && $(FORTRAN_$*) $2 "$(abspath $1)" aweno.o "$(abspath $(LIB))" -o program

# Only the program needs -fopenmp: a module that was compiled without it must be as safe.
define fortran_threads
tests/suites/fortran/check-statics.sh $<
$(call fortran_program,tests/suites/fortran/threads.f90,-fopenmp -w) && ./program
endef

define fortran_examples
$(call fortran_program,docs/porting/recipes.f90) && ./program
$(call fortran_program,fortran-examples/sod.f90)
$(CHECK_EXAMPLE) $(SOD_BOUND) $(<D)/program $(<D)/sod.csv
$(call fortran_program,fortran-examples/heater.f90)
$(CHECK_EXAMPLE) $(HEATER_BOUND) $(<D)/program $(<D)/heater.csv
$(call fortran_program,fortran-examples/bow_shock.f90)
$(CHECK_EXAMPLE) $(BOW_SHOCK_BOUND) $(<D)/program $(<D)/bow_shock.csv
$(<D)/program $(<D)/bow_shock.csv | grep -E 'stand-off.* 0\.(6[7-9]|70)'
endef

$(FORTRAN_TESTS): test-fortran-%: $(CHECKS)/%/aweno.o $(LIB)
	$(call fortran_program,tests/suites/fortran/interface.f90) && ./program
	$(call fortran_program,tests/suites/fortran/grids.f90) && ./program
	$(call fortran_program,tests/suites/fortran/sides.f90) && ./program
	$(call fortran_program,tests/suites/fortran/gases.f90) && ./program
	$(call fortran_program,tests/suites/fortran/forms.f90) && ./program
	$(call fortran_program,tests/suites/fortran/speed.f90) && ./program
	$(if $(filter gfortran,$(FORTRAN_$*)),$(fortran_threads))
	$(if $(filter $*,$(FORTRAN_WAYS)),$(fortran_examples))

VALGRIND = valgrind --quiet --error-exitcode=1 --leak-check=full

test-valgrind: $(EXAMPLES)/sod $(EXAMPLES)/double_mach ## Run the C examples under valgrind
	@$(NEED) valgrind
	@mkdir -p $(CHECKS)
	$(CHECK_EXAMPLE) $(SOD_BOUND) $(VALGRIND) $(EXAMPLES)/sod $(CHECKS)/valgrind.csv
	$(CHECK_EXAMPLE) $(DOUBLE_MACH_BOUND) $(VALGRIND) $(EXAMPLES)/double_mach $(CHECKS)/valgrind.pgm 10

# ---- Generating the header and the module ----

FRESH = $(BUILD)/fresh
GENERATED = aweno.h aweno.f90

.PHONY: header check-header fresh-interface

# The generator runs for a moment, so optimising it would only waste time.
fresh-interface:
	@mkdir -p $(FRESH)
	AWENO_WIDEST=scalar CARGO_PROFILE_DEV_OPT_LEVEL=0 $(CARGO) run --locked --quiet -p aweno-header $(FRESH)

header: fresh-interface ## Regenerate include/aweno.h and include/aweno.f90
	cp $(GENERATED:%=$(FRESH)/%) include/

check-header: fresh-interface
	@for file in $(GENERATED); do \
		diff -u include/$$file $(FRESH)/$$file || { echo "include/$$file is stale: run 'make header'" >&2; exit 1; }; \
	done

# ---- Linting Fortran ----

FORTRAN_FILES = $(sort $(shell find docs fortran-examples tests -name target -prune -o \( -name '*.f90' -o -name '*.f' \) -print))
LINT_FORTRAN = gfortran -Wall -Wextra -Werror -O1 -fopenmp -J$(CHECKS)/lint -c -o /dev/null
LINT_.f90 = -std=f2008 $$(mpifort.openmpi --showme:compile)
# It is old Fortran on purpose, and its flux routine has no use for the time.
LINT_.f = -std=legacy -Wno-unused-dummy-argument
# This one is all MPI's header, which is not standard. It is last, so as not to hide MPI's own module.
MPI_MODULE = tests/hosts/programs/mpi.f90

.PHONY: lint-fortran
lint: lint-fortran

define lint_fortran
$(LINT_FORTRAN) $(LINT_$(suffix $1)) $2 $1

endef

lint-fortran:
	@$(NEED) gfortran mpifort.openmpi:openmpi-bin /usr/share/doc/libopenmpi-dev:libopenmpi-dev
	@rm -rf $(CHECKS)/lint && mkdir -p $(CHECKS)/lint
	$(foreach file,include/aweno.f90 $(filter-out $(MPI_MODULE),$(FORTRAN_FILES)),$(call lint_fortran,$(file)))
	$(call lint_fortran,$(MPI_MODULE),-std=gnu)
