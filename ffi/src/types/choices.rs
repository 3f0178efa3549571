//! The values of enumerations and flags. They cross the boundary as plain integers.

use core::ffi::c_int;

/// The most variables in a cell: the flow's five, and 27 passive scalars.
pub const AWENO_MAX_VARIABLES: usize = 32;

/// `config.lcd`: characteristic fields of the Riemann invariants. The default.
pub const AWENO_LCD_CH_RI: i32 = 0;
/// Characteristic fields of the conserved variables: the classical choice.
pub const AWENO_LCD_CH_CON: i32 = 1;
/// The conserved variables themselves. Cheapest, but it rings at contacts and shocks.
pub const AWENO_LCD_CP_CON: i32 = 2;

/// `config.flags`: use the paper's absolute epsilon, which ties the result to the units.
pub const AWENO_ABSOLUTE_EPSILON: u32 = 1;
/// Use the paper's two-rarefaction wave speeds in the flux limiter.
pub const AWENO_TWO_RAREFACTION: u32 = 2;
/// Turn off the positivity limiter on interpolated states.
pub const AWENO_NO_INTERPOLATION_LIMITER: u32 = 4;
/// Turn off the positivity limiter on fluxes, and with it the bounds on mass fractions.
pub const AWENO_NO_FLUX_LIMITER: u32 = 8;
/// Leave the copy of the state out of the workspace. The solver then cannot step.
pub const AWENO_RHS_ONLY: u32 = 16;

/// `config.backend`: the widest vector instructions that the machine has. The default.
pub const AWENO_BACKEND_AUTO: i32 = 0;
/// No vector instructions.
pub const AWENO_BACKEND_SCALAR: i32 = 1;
/// NEON, on 64-bit Arm.
pub const AWENO_BACKEND_NEON: i32 = 2;
/// AVX2 with FMA, on x86-64.
pub const AWENO_BACKEND_AVX2: i32 = 3;
/// AVX-512, on x86-64.
pub const AWENO_BACKEND_AVX512: i32 = 4;

/// `config.boundary[axis][side].kind`: the edge cell, repeated. The default.
pub const AWENO_BOUNDARY_OUTFLOW: i32 = 0;
/// The cells at the other end of the axis, which must be periodic too.
pub const AWENO_BOUNDARY_PERIODIC: i32 = 1;
/// A reflecting wall on the outer face of the edge cell.
pub const AWENO_BOUNDARY_WALL: i32 = 2;
/// The side's fixed `state`.
pub const AWENO_BOUNDARY_INFLOW: i32 = 3;
/// The ghost cells of your own array.
pub const AWENO_BOUNDARY_HOST: i32 = 4;
/// Whatever `config.boundary_callback` writes.
pub const AWENO_BOUNDARY_CALLBACK: i32 = 5;

/// `config.weights`: Jiang and Shu's. The default.
pub const AWENO_WEIGHTS_JS: i32 = 0;
/// WENO-Z: less dissipative, and of full order at critical points.
pub const AWENO_WEIGHTS_Z: i32 = 1;

/// `config.riemann`: HLL with Einfeldt's wave speeds. The default.
pub const AWENO_RIEMANN_HLL: i32 = 0;
/// HLL with the contact restored: it holds contacts and shear layers.
pub const AWENO_RIEMANN_HLLC: i32 = 1;
/// Local Lax-Friedrichs: the most dissipative.
pub const AWENO_RIEMANN_RUSANOV: i32 = 2;

/// `config.stepper`: three stages, third order. The default.
pub const AWENO_STEPPER_SSPRK33: i32 = 0;
/// Two stages, second order.
pub const AWENO_STEPPER_SSPRK22: i32 = 1;
/// Ten stages, fourth order. It accepts six times the CFL number.
pub const AWENO_STEPPER_SSPRK104: i32 = 2;

/// A layout: `q[k][j][i][variable]`, or `q(nvar, i, j, k)` in Fortran.
pub const AWENO_LAYOUT_VARIABLE_FIRST: c_int = 0;
/// `q[variable][k][j][i]`, or `q(i, j, k, nvar)` in Fortran.
pub const AWENO_LAYOUT_VARIABLE_LAST: c_int = 1;

/// For `aweno_convert`: density, momenta, total energy, then density times each mass fraction.
pub const AWENO_VARIABLES_CONSERVED: c_int = 0;
/// Density, velocities, pressure, then the mass fractions.
pub const AWENO_VARIABLES_PRIMITIVE: c_int = 1;
/// Along an axis: u - 2c/(gamma - 1), S^(1/(2 gamma)), the tangential velocities,
/// u + 2c/(gamma - 1), then the mass fractions.
pub const AWENO_VARIABLES_TRANSFORM: c_int = 2;
