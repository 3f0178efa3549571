//! The host's C callbacks, as the closures that the core takes.

use core::cell::Cell;
use core::ffi::{c_int, c_void};
use core::mem::MaybeUninit;
use core::ptr;

use aweno_core::{BoundaryStrip, GasInverseStrip, GasStrip, Solver, SourceStrip, ViewMut};

use crate::float_mode::OtherMode;
use crate::types::*;

/// What the closures share with the call in progress.
pub struct Host {
    boundary: aweno_boundary_fn,
    source: aweno_source_fn,
    halo: aweno_halo_fn,
    minimum: aweno_minimum_fn,
    gas: aweno_gas_fn,
    gas_inverse: aweno_gas_inverse_fn,
    user: *mut c_void,
    pub mode: OtherMode,
    /// The caller's description of the array being stepped.
    pub u: Cell<Option<aweno_array>>,
}

// SAFETY: the header lets only one thread at a time use a solver.
unsafe impl Sync for Host {}

/// Room for a closure that captures one reference. Its type has no name to declare a field with.
type Slot = MaybeUninit<&'static Host>;

/// A slot for each callback.
pub type Slots = [Slot; 6];

impl Host {
    /// # Safety
    ///
    /// The configuration's callbacks can be called with its user pointer, as the header describes.
    pub unsafe fn new(config: &aweno_config) -> Self {
        Self {
            boundary: config.boundary_callback,
            source: config.source_callback,
            halo: config.halo_callback,
            minimum: config.minimum_callback,
            gas: config.gas_callback,
            gas_inverse: config.gas_inverse_callback,
            user: config.user,
            mode: OtherMode::new(),
            u: Cell::new(None),
        }
    }

    /// Gives the solver a closure for each callback that is set.
    pub fn attach<'a>(&'a self, solver: &mut Solver<'a>, slots: &'a mut Slots) {
        let [boundary, source, halo, minimum, gas, gas_inverse] = slots;
        if self.boundary.is_some() {
            solver
                .on_boundary(keep(boundary, move |strip: BoundaryStrip<'_>| self.boundary(strip)));
        }
        if self.source.is_some() {
            solver.on_source(keep(source, move |strip: SourceStrip<'_>| self.source(strip)));
        }
        if self.halo.is_some() {
            solver.on_halo(keep(halo, move |_: &mut ViewMut<'_>, t| self.halo(t)));
        }
        if self.minimum.is_some() {
            solver.on_minimum(keep(minimum, move |values: &mut [f64]| self.minimum(values)));
        }
        if self.gas.is_some() {
            solver.on_gas(keep(gas, move |strip: GasStrip<'_>| self.gas(strip)));
        }
        if self.gas_inverse.is_some() {
            let inverse = move |strip: GasInverseStrip<'_>| self.gas_inverse(strip);
            solver.on_gas_inverse(keep(gas_inverse, inverse));
        }
    }

    fn boundary(&self, strip: BoundaryStrip<'_>) -> Result<(), i32> {
        let strip = aweno_boundary_strip {
            t: strip.t,
            first: strip.first.map(|index| index as i64),
            axis: strip.axis as i32,
            side: strip.side as i32,
            along: strip.along as i32,
            layers: strip.layers as i32,
            count: strip.count as i32,
            variables: strip.variables as i32,
            inside: strip.inside.as_ptr(),
            ghosts: strip.ghosts.as_mut_ptr(),
            reserved: [0; 4],
        };
        // SAFETY: the caller of `new` vouches for the callback, and the strip outlives the call.
        self.call(|| self.boundary.map(|callback| unsafe { callback(&strip, self.user) }))
    }

    fn source(&self, strip: SourceStrip<'_>) -> Result<(), i32> {
        let strip = aweno_source_strip {
            t: strip.t,
            first: strip.first.map(|index| index as i64),
            count: strip.count as i32,
            variables: strip.variables as i32,
            state: strip.state.as_ptr(),
            source: strip.source.as_mut_ptr(),
            reserved: [0; 4],
        };
        // SAFETY: as for `boundary`.
        self.call(|| self.source.map(|callback| unsafe { callback(&strip, self.user) }))
    }

    fn halo(&self, t: f64) -> Result<(), i32> {
        let both = self.halo.zip(self.u.get());
        // SAFETY: as for `boundary`. The core holds no reference into the array that it may write.
        self.call(|| both.map(|(callback, u)| unsafe { callback(&u, t, self.user) }))
    }

    fn minimum(&self, values: &mut [f64]) -> Result<(), i32> {
        let (first, count) = (values.as_mut_ptr(), values.len() as c_int);
        // SAFETY: as for `boundary`.
        self.call(|| self.minimum.map(|callback| unsafe { callback(first, count, self.user) }))
    }

    fn gas(&self, strip: GasStrip<'_>) -> Result<(), i32> {
        let strip = aweno_gas_strip {
            count: strip.count as i32,
            variables: strip.variables as i32,
            state: strip.state.as_ptr(),
            pressure: strip.pressure.as_mut_ptr(),
            sound: strip.sound.as_mut_ptr(),
            temperature: strip.temperature.map_or(ptr::null_mut(), <[f64]>::as_mut_ptr),
            reserved: [0; 4],
        };
        // SAFETY: as for `boundary`.
        self.call(|| self.gas.map(|callback| unsafe { callback(&strip, self.user) }))
    }

    fn gas_inverse(&self, strip: GasInverseStrip<'_>) -> Result<(), i32> {
        let strip = aweno_gas_inverse_strip {
            count: strip.count as i32,
            variables: strip.variables as i32,
            from_temperature: strip.from_temperature.into(),
            reserved_int: 0,
            primitive: strip.primitive.as_ptr(),
            energy: strip.energy.as_mut_ptr(),
            reserved: [0; 4],
        };
        // SAFETY: as for `boundary`.
        self.call(|| self.gas_inverse.map(|callback| unsafe { callback(&strip, self.user) }))
    }

    /// Runs a callback in the host's own floating-point mode.
    fn call(&self, callback: impl FnOnce() -> Option<c_int>) -> Result<(), i32> {
        self.mode.run(callback).filter(|&code| code != 0).map_or(Ok(()), Err)
    }
}

fn keep<F: Copy>(slot: &mut Slot, closure: F) -> &mut F {
    const { assert!(size_of::<F>() <= size_of::<Slot>() && align_of::<F>() <= align_of::<Slot>()) };
    // SAFETY: the slot is large enough and aligned, and stays borrowed for as long as the result.
    unsafe { &mut *slot.as_mut_ptr().cast::<MaybeUninit<F>>() }.write(closure)
}
