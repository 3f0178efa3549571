# A Fortran host that links the static library. AWENO is the prefix where it is installed.
AWENO = /usr/local
FC = gfortran

sod: sod.f90 aweno.o
	$(FC) $(FFLAGS) sod.f90 aweno.o "$(AWENO)/lib/libaweno.a" -o $@

aweno.o:
	$(FC) $(FFLAGS) -c "$(AWENO)/include/aweno.f90"
