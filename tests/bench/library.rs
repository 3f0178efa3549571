//! The shipped library, called as a C program calls it.

#[path = "../../ffi/src/types/mod.rs"]
#[allow(dead_code, reason = "the benchmark needs only part of the header")]
mod types;

use std::ffi::{c_char, c_int, c_void};
use std::path::Path;

use anyhow::{Context, Result};

pub use types::*;

macro_rules! functions {
    (
        always { $($name:ident($($argument:ty),*) -> $result:ty;)* }
        newer { $($newer:ident($($newer_argument:ty),*) -> $newer_result:ty;)* }
    ) => {
        /// The functions of `aweno.h` that the benchmark calls. A baseline may lack the newer ones.
        pub struct Library {
            $(pub $name: unsafe extern "C" fn($($argument),*) -> $result,)*
            $(pub $newer: Option<unsafe extern "C" fn($($newer_argument),*) -> $newer_result>,)*
            _loaded: libloading::Library,
        }

        impl Library {
            pub fn load(path: &Path) -> Result<Self> {
                // SAFETY: aweno runs no code as it loads, and the signatures are the header's.
                unsafe {
                    let loaded = libloading::Library::new(path)
                        .with_context(|| format!("cannot load {}", path.display()))?;
                    Ok(Self {
                        $($name: *loaded.get(stringify!($name))?,)*
                        $($newer: loaded.get(stringify!($newer)).ok().map(|symbol| *symbol),)*
                        _loaded: loaded,
                    })
                }
            }
        }
    };
}

type Solver = *mut aweno_solver;
type Array = *const aweno_array;
type Config = *const aweno_config;

functions! {
    always {
        aweno_backend_available(c_int) -> c_int;
        aweno_config_init(*mut aweno_config, usize) -> c_int;
        aweno_stage_count(Config) -> c_int;
        aweno_workspace_size(Config, *mut usize) -> c_int;
        aweno_solver_init(Config, *mut c_void, usize, *mut Solver) -> c_int;
        aweno_array_init(*mut aweno_array, Config, *mut f64, usize, c_int, c_int) -> c_int;
        aweno_array_init_block(*mut aweno_array, Array, *const i64, *const i64, *mut c_char, usize) -> c_int;
        aweno_time_step(Solver, Array, f64, *mut f64) -> c_int;
        aweno_step(Solver, Array, f64, f64) -> c_int;
        aweno_advance(Solver, Array, *mut f64, f64) -> c_int;
        aweno_rhs(Solver, Array, f64, f64, Array) -> c_int;
        aweno_convert(Config, c_int, c_int, c_int, Array, Array, *mut c_char, usize) -> c_int;
        aweno_stage_read(Solver, Array, f64, f64, c_int) -> c_int;
        aweno_stage_update(Solver, Array) -> c_int;
        aweno_solver_report(Solver, *mut aweno_report) -> c_int;
        aweno_solver_message(Solver) -> *const c_char;
    }
    newer {
        aweno_array_init_form(*mut aweno_array, Config, *const aweno_form, *mut c_void, usize, *mut c_char, usize) -> c_int;
        aweno_array_init_separate(*mut aweno_array, *mut aweno_places, Config, *const aweno_form, *const *mut c_void, c_int, usize, *mut c_char, usize) -> c_int;
        aweno_set_axis(Solver, c_int, c_int, *const f64, usize) -> c_int;
        aweno_set_grid(Solver, c_int, Array) -> c_int;
        aweno_array_init_points(*mut aweno_array, Config, *mut f64, usize, c_int, c_int, c_int, *mut c_char, usize) -> c_int;
    }
}
