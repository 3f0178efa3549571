# Installing, and the tarball for machines that have no Rust.

PREFIX ?= /usr/local
LIBDIR ?= lib

# `sudo make install` seldom has the user's Rust, so it takes what `make lib` left, if that is fresh.
UNDER_SUDO = $(and $(SUDO_USER),$(filter 0,$(shell id -u)),$(wildcard $(LIB)))

.PHONY: install dist

install: $(if $(UNDER_SUDO),,$(LIB)) ## Install under PREFIX (/usr/local); DESTDIR and LIBDIR work too
	$(if $(UNDER_SUDO),ffi/build.sh -c $(BUILD_ARGUMENTS))
	DESTDIR="$(DESTDIR)" ffi/package/install.sh $(BUILD) "$(PREFIX)" "$(LIBDIR)"

dist: $(LIB) ## Pack the libraries, examples and manual for machines that have no Rust
	ffi/package/dist.sh $(BUILD)
