# `make help` lists the targets. Everything is written under build/ and target/.

# The environment may choose the tools, their flags and where to install, as it does for any
# makefile. Every other setting has a name that could mean anything there: conda's compilers export
# BUILD, for one. So `$(call setting,NAME,DEFAULT)` lets only the command line change NAME.
on_command_line = $(filter command,$(origin $1))
setting = $(if $(call on_command_line,$1),,$(eval override $1 = $2))

$(call setting,BUILD,build)
$(call setting,WIDEST,)
unexport AWENO_WIDEST AWENO_SAMPLES

CARGO ?= cargo
ifeq ($(origin FC),default)
FC = gfortran
endif
CFLAGS ?= -O2
FFLAGS ?= -O2

# A folder that the environment names may hold other projects' builds, so `make clean` spares it.
CLEANED := $(BUILD) $(if $(call on_command_line,CARGO_TARGET_DIR),$(CARGO_TARGET_DIR),target)
override CARGO_TARGET_DIR := $(or $(CARGO_TARGET_DIR),target)
export CARGO_TARGET_DIR

ifneq ($(words $(BUILD)) $(words $(CLEANED)),1 2)
$(error BUILD and CARGO_TARGET_DIR must each name one folder, with no space in its path)
endif

# A build without the wider back ends has folders of its own, so it never replaces the real one.
ifneq ($(WIDEST),)
ifneq ($(filter install dist test-hosts%,$(MAKECMDGOALS)),)
$(error WIDEST is only for testing: what is installed or packed has every back end)
endif
override BUILD := $(BUILD)/widest-$(WIDEST)
override CARGO_TARGET_DIR := $(CARGO_TARGET_DIR)/widest-$(WIDEST)
endif

# A newer compiler's warnings should not stop `make run`; `make lint` makes them errors.
C_STANDARD = -std=c99 -Wall -Wextra -pedantic
NEED = tests/need.sh
LIB = $(BUILD)/libaweno.a
BUILD_OPTIONS = $(if $(WIDEST),-w $(WIDEST) )$(if $(call on_command_line,RUSTFLAGS),-f "$$RUSTFLAGS" )
BUILD_ARGUMENTS = $(BUILD_OPTIONS)"$(CARGO_TARGET_DIR)" $(BUILD)
EXAMPLES = $(BUILD)/examples

.DEFAULT_GOAL := lib
.DELETE_ON_ERROR:
.PHONY: help lib run clean FORCE

help: ## List the targets
	@sed -n 's/^\([a-z-]*\):.*## /\1\t/p' $(MAKEFILE_LIST) | expand -t 16

lib: $(LIB) ## Build libaweno.a and libaweno.so in build/

run: $(EXAMPLES)/sod $(EXAMPLES)/double_mach ## Solve Sod's tube and the double Mach reflection from C
	@$(EXAMPLES)/sod $(EXAMPLES)/sod.csv
	@echo
	@$(EXAMPLES)/double_mach $(EXAMPLES)/double_mach.pgm

# Times cannot tell whether the libraries are stale, so the script always runs. It leaves alone
# those that come out the same.
export AR CC CARGO
$(LIB): FORCE
	ffi/build.sh $(BUILD_ARGUMENTS)

$(EXAMPLES)/%: c-examples/%.c include/aweno.h $(LIB)
	@mkdir -p $(@D)
	$(CC) $(C_STANDARD) $(CFLAGS) -Iinclude $< $(LIB) -lm -o $@

holds_sources = $(and $(realpath $1),$(findstring :$(subst //,/,$(realpath $1)/),:$(CURDIR)/))

clean: ## Remove everything that was built
	$(foreach folder,$(CLEANED),$(if $(call holds_sources,$(folder)),$(error Not removing $(folder): it holds the sources)))
	rm -rf $(CLEANED)

include ffi/package/package.mk tests/tests.mk $(wildcard tests/interface.mk)
