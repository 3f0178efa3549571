! A host that calls aweno and the maths that Rust's own static libraries also define.
program maths
  use, intrinsic :: iso_c_binding, only: dp => c_double
  use aweno
  implicit none
  interface
    real(dp) function cbrt(x) bind(c)
      import
      real(dp), value :: x
    end function
    ! The intrinsic is one instruction, and would not show whose sqrt is linked.
    real(dp) function c_sqrt(x) bind(c, name="sqrt")
      import
      real(dp), value :: x
    end function
  end interface
  type(aweno_config) :: config
  real(dp) :: x

  if (aweno_config_init(config) /= AWENO_OK) stop 1
  x = config%order + 59
  if (abs(mod(x, 5.0_dp) - 4) + abs(c_sqrt(x) - 8) + abs(cbrt(x) - 4) > 1e-14_dp) stop 2
end program
