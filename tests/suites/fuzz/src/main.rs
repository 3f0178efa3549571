//! Drives the C interface with any configuration, grid, arrays and sequence of calls.
//!
//! No input may panic, hang or stray outside its memory. Every error has a message, a refusal
//! changes no array, and a step that succeeds leaves an admissible state.

#![no_main]

mod array;
mod grid;
mod input;

use std::cell::Cell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr::null_mut;

use array::{Array, Role};
use aweno_core::{Choice, ErrorKind, Flags, Grid};
use aweno_ffi::exports::*;
use aweno_ffi::types::*;
use input::Input;
use libfuzzer_sys::arbitrary::Unstructured;

const MAX_WORKSPACE: usize = 1 << 22;
const MAX_CALLS: usize = 8;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // SAFETY: every pointer that `run` hands over is valid for its stated size.
    unsafe { run(&mut Input(Unstructured::new(bytes))) };
});

/// How the callbacks misbehave.
struct Mischief {
    /// Counts down to the one call that does.
    calls_left: Cell<u8>,
    code: c_int,
    value: f64,
    solver: Cell<*mut aweno_solver>,
}

/// Writes a wild value and returns a wild code, if the time has come.
unsafe fn misbehave(user: *mut c_void, place: Option<*mut f64>) -> c_int {
    // SAFETY: `user` is the `Mischief` of this run, and `place` is in a strip.
    unsafe {
        let mischief = &*user.cast::<Mischief>();
        if mischief.calls_left.replace(mischief.calls_left.get().saturating_sub(1)) != 1 {
            return 0;
        }
        assert_eq!(aweno_undo(mischief.solver.get(), null_mut()), ErrorKind::Busy.code());
        if let Some(place) = place {
            place.write(mischief.value);
        }
        mischief.code
    }
}

unsafe extern "C" fn boundary(strip: *const aweno_boundary_strip, user: *mut c_void) -> c_int {
    // SAFETY: the library gives a strip with that many values.
    unsafe {
        let aweno_boundary_strip { layers, count, variables, ghosts, .. } = *strip;
        misbehave(user, Some(ghosts.add((layers * count * variables - 1) as usize)))
    }
}

unsafe extern "C" fn source(strip: *const aweno_source_strip, user: *mut c_void) -> c_int {
    // SAFETY: the library gives a strip with that many values.
    unsafe {
        let aweno_source_strip { count, variables, source, .. } = *strip;
        misbehave(user, Some(source.add((count * variables - 1) as usize)))
    }
}

unsafe extern "C" fn halo(_: *const aweno_array, _: f64, user: *mut c_void) -> c_int {
    // SAFETY: the library hands on the user pointer.
    unsafe { misbehave(user, None) }
}

unsafe fn run(input: &mut Input<'_>) -> Option<()> {
    let mischief = Mischief {
        calls_left: Cell::new(input.any()),
        code: input.below(2),
        value: input.any(),
        solver: Cell::new(null_mut()),
    };
    let config = input.config((&raw const mischief).cast_mut().cast());
    let mut bytes = 0;
    // SAFETY: the pointers are to locals, which outlive the solver.
    unsafe {
        explained(|text, size| aweno_config_check(&config, text, size));
        aweno_workspace_size(&config, &mut bytes);
        let skipped = input.below(64) as usize;
        let mut workspace = vec![0xff_u8; skipped + bytes.min(MAX_WORKSPACE)];
        let workspace = &mut workspace[skipped..];
        aweno_solver_init(
            &config,
            workspace.as_mut_ptr().cast(),
            workspace.len(),
            mischief.solver.as_ptr(),
        );

        let axis = input.choice(config.dims.clamp(1, 3) as u8);
        let roles = [Role::Cells, Role::Cells, Role::Faces(axis), Role::Faces(axis), Role::Gravity];
        let [u, cells, left, right, gravity] = roles.map(|role| Array::new(input, &config, role));
        let scene = Scene {
            config,
            solver: mischief.solver.get(),
            axis,
            arrays: [u?, cells?, left?, right?, gravity?],
        };
        for axis in (0..config.dims.clamp(0, 3)).filter(|_| config.grid != Grid::Uniform.code()) {
            grid::set(input, &config, scene.solver, axis);
        }
        if config.flags & Flags::GRAVITY_FIELD.bits() != 0 && !input.rarely() {
            aweno_set_gravity(scene.solver, &scene.arrays[4].description);
        }
        if config.flags & Flags::HOST_MASK.bits() != 0 && !input.rarely() {
            // Longer than any grid needs, unless the length is wild.
            let mask = Vec::from_iter((0..4096).map(|cell| c_int::from(cell % 7 < 2)));
            let length = input.or_wild(mask.len()).min(mask.len());
            aweno_set_mask(scene.solver, mask.as_ptr(), length, input.choice(3));
        }
        let (t, mut dt) = (input.or_wild(0.0), 1.0);
        aweno_time_step(scene.solver, &scene.arrays[0].description, t, &mut dt);
        for _ in 0..MAX_CALLS {
            if input.rarely() {
                dt = if input.any() { input.any() } else { dt * input.magnitude() };
            }
            scene.call(input, t, dt);
            if input.0.is_empty() {
                break;
            }
        }
    }
    Some(())
}

struct Scene {
    config: aweno_config,
    solver: *mut aweno_solver,
    axis: c_int,
    /// The state, another array of cells, two of faces, and a field of gravity.
    arrays: [Array; 5],
}

impl Scene {
    /// Makes one call, and checks what it promises.
    unsafe fn call(&self, input: &mut Input<'_>, t: f64, dt: f64) {
        let Self { ref config, solver, axis, ref arrays } = *self;
        let chosen = [0, 1, 2, 3, 4].map(|usual| &arrays[input.or_wild(usual) % 5]);
        let [u, cells, left, right, gravity] = chosen.map(|array| &array.description);
        let bits = || arrays.each_ref().map(Array::bits);
        let (before, call, mut now) = (bits(), input.below(17), t);
        // SAFETY: the solver is live or null, and each array owns what it declares.
        unsafe {
            let status = match call {
                0 => aweno_step(solver, u, t, dt),
                1 => aweno_advance(solver, u, &mut now, t + 3.0 * dt),
                2 => aweno_rhs(solver, u, t, dt, cells),
                3 => aweno_face_fluxes(solver, u, t, dt, axis, left),
                4 => aweno_stage(solver, u, t, dt, input.choice(3)),
                5 => aweno_stage_read(solver, u, t, dt, input.choice(3)),
                6 => aweno_stage_update(solver, u),
                7 => aweno_undo(solver, u),
                8 => grid::set(input, config, solver, axis),
                9 => grid::get(input, config, solver, axis),
                10 => aweno_set_gravity(solver, gravity),
                11 => aweno_set_equilibrium(solver, u, t),
                _ => explained(|text, size| match call {
                    12 => aweno_face_states(config, axis, u, left, right, text, size),
                    13 => aweno_limit_face_values(
                        config,
                        axis,
                        u,
                        left,
                        right,
                        null_mut(),
                        text,
                        size,
                    ),
                    14 => aweno_limit_fluxes(config, axis, dt, u, left, null_mut(), text, size),
                    15 => aweno_convert(
                        config,
                        input.choice(3),
                        input.choice(3),
                        axis,
                        u,
                        cells,
                        text,
                        size,
                    ),
                    _ => self.convert_block(input, text, size),
                }),
            };
            if status != AWENO_OK && call < 12 {
                assert!(!CStr::from_ptr(aweno_solver_message(solver)).is_empty());
            }
            // A failure in the middle of a step goes back to its start, not to the last call.
            let midway = matches!(call, 4 | 6) || now.to_bits() != t.to_bits();
            let in_the_output = matches!(call, 2 | 3)
                && matches!(
                    ErrorKind::from_code(status),
                    Some(ErrorKind::Callback | ErrorKind::StepFailed)
                );
            if status != AWENO_OK && !midway && !in_the_output {
                assert!(bits() == before, "call {call} failed with status {status}, yet wrote");
            }
            if matches!(call, 5 | 8..=11) {
                assert!(bits() == before, "call {call} only reads, yet wrote");
            }
            if status == AWENO_OK && call < 2 {
                let held = chosen[0].variables;
                assert_eq!(aweno_convert(config, held, held, 0, u, u, null_mut(), 0), AWENO_OK);
            }
        }
    }

    /// Converts one block of the state into another, which it may overlap.
    unsafe fn convert_block(&self, input: &mut Input<'_>, text: *mut c_char, size: usize) -> c_int {
        let Array { description: whole, variables: held, .. } = self.arrays[0];
        let mut triple = |least: c_int| {
            [5, 2, 2].map(|count| i64::from(input.choice(count).saturating_add(least)))
        };
        let (cells, mut blocks) = (triple(1), [whole; 2]);
        // SAFETY: the pointers are to locals, and a block lies within its array.
        unsafe {
            for block in &mut blocks {
                let status = aweno_array_init_block(
                    block,
                    &whole,
                    triple(0).as_ptr(),
                    cells.as_ptr(),
                    text,
                    size,
                );
                if status != AWENO_OK {
                    return status;
                }
                // A joined array's blocks keep their ghosts.
                if !block.data.is_null() {
                    block.ghosts = [[0; 2]; 3];
                }
            }
            aweno_convert(&self.config, held, held, 0, &blocks[0], &blocks[1], text, size)
        }
    }
}

/// Makes a call that has no solver, and checks that its message is whole and fits its status.
fn explained(call: impl FnOnce(*mut c_char, usize) -> c_int) -> c_int {
    let mut text = [0xff_u8; AWENO_MESSAGE_SIZE];
    let status = call(text.as_mut_ptr().cast(), text.len());
    let length = CStr::from_bytes_until_nul(&text).expect("a message ends").count_bytes();
    assert!((length == 0) == (status == AWENO_OK) && length < text.len() - 1);
    status
}
