# The pictures and tables behind docs/validation.md.

PROGRAM = $(CARGO) run --locked --release --quiet -p aweno-tests --features programs --bin
DRAW = $(PROGRAM) gallery -- --lcd ch-ri,ch-con --out $(BUILD)/gallery --pictures docs/images

.PHONY: gallery tables test-gallery

gallery: ## Solve every problem and redraw the pictures in docs/images (slow)
	$(DRAW) --order 5,7,9 --paper --convergence --cells 160 density-wave-1d isentropic-1d
	$(DRAW) --order 5,7,9 --paper --convergence --cells 60 density-wave-2d
	$(DRAW) --order 5,7,9 sod lax leblanc double-rarefaction noh water sedov sedov-2d
	$(DRAW) --order 5,7,9 --reference 10000 blast-waves shock-density-wave
	$(DRAW) --order 5,9 jet kelvin-helmholtz double-mach
	$(DRAW) --order 5 blast-3d rayleigh-taylor

tables: ## Print the paper's nine error tables beside ours (slow)
	$(PROGRAM) tables

test-gallery: ## Run the gallery and the tables on tiny grids
	$(CARGO) test --locked -p aweno-tests --features programs --test programs
