//! Configurations and states from the fuzzer's bytes: mostly valid, and now and then wild.

use std::ffi::{c_int, c_void};
use std::mem::zeroed;
use std::ops::Range;

use aweno_core::internal::BoundaryKind;
use aweno_core::{Backend, Choice, Flags, Lcd, Precision, Riemann, Stepper, Weights};
use aweno_ffi::exports::*;
use aweno_ffi::types::*;
use libfuzzer_sys::arbitrary::{Arbitrary, Unstructured};

/// Bytes that run out give zeros, which lead to the plainest valid choice.
pub struct Input<'a>(pub Unstructured<'a>);

impl<'a> Input<'a> {
    pub fn any<T: Arbitrary<'a> + Default>(&mut self) -> T {
        self.0.arbitrary().unwrap_or_default()
    }

    pub fn below(&mut self, count: u8) -> c_int {
        (self.any::<u8>() % count).into()
    }

    fn one_of<C: Choice>(&mut self) -> c_int {
        C::ALL[usize::from(self.any::<u8>()) % C::ALL.len()].code()
    }

    pub fn rarely(&mut self) -> bool {
        self.any::<u8>() >= 240
    }

    pub fn or_wild<T: Arbitrary<'a> + Default>(&mut self, usual: T) -> T {
        if self.rarely() { self.any() } else { usual }
    }

    pub fn choice(&mut self, count: u8) -> c_int {
        let usual = self.below(count);
        self.or_wild(usual)
    }

    /// A positive number near 1, within twelve decades of it, or of any size.
    pub fn magnitude(&mut self) -> f64 {
        let decades = [0.3, 1.0, 12.0, 308.0][self.below(4) as usize];
        10_f64.powf(decades * f64::from(self.any::<i8>()) / 128.0)
    }

    pub fn config(&mut self, user: *mut c_void) -> aweno_config {
        // SAFETY: zeros make a valid struct, and the pointer is to a local.
        let mut config = unsafe {
            let mut config = zeroed();
            aweno_config_init(&mut config, size_of::<aweno_config>());
            config
        };
        config.dims = 1 + self.below(3);
        config.order = 3 + 2 * self.below(5);
        config.gamma = if self.any() { 1.0 + self.magnitude() } else { 1.4 };
        config.p_inf = if self.any() { self.magnitude() } else { 0.0 };
        config.flags =
            self.below(16) as u32 | if self.any() { Flags::NO_SHOCK_GUARD.bits() } else { 0 };
        for flag in [Flags::GRAVITY_FIELD, Flags::EQUILIBRIUM, Flags::HYBRID] {
            config.flags |= if self.below(4) == 3 { flag.bits() } else { 0 };
        }
        if config.flags & Flags::HYBRID.bits() != 0 && self.any() {
            config.flags |= Flags::HOST_MASK.bits();
        }
        config.precision = self.one_of::<Precision>();
        config.gas_constant = if self.rarely() { 0.0 } else { self.magnitude() };
        config.momenta = if self.below(4) == 3 { 3 } else { 0 };
        config.scalars = self.below(3);
        config.lcd = self.one_of::<Lcd>();
        config.backend = self.one_of::<Backend>();
        config.weights = self.one_of::<Weights>();
        config.riemann = self.one_of::<Riemann>();
        config.stepper = self.one_of::<Stepper>();
        crate::grid::choose(self, &mut config);
        for axis in 0..config.dims as usize {
            config.cells[axis] = 1 + i64::from(self.below(if axis == 0 { 20 } else { 5 }));
            config.spacing[axis] = self.magnitude();
            config.gravity[axis] = self.or_wild(0.0);
            let kinds = [self.one_of::<BoundaryKind>(), self.one_of::<BoundaryKind>()];
            let periodic = kinds.contains(&BoundaryKind::Periodic.code());
            for (side, kind) in kinds.into_iter().enumerate() {
                let kind = if periodic { BoundaryKind::Periodic.code() } else { kind };
                config.boundary[axis][side].kind = kind;
                if kind == BoundaryKind::Inflow.code() {
                    config.boundary[axis][side].state = self.cell(&config);
                }
            }
        }
        crate::grid::suit_sides(self, &mut config);
        self.corrupt(&mut config, 0..size_of::<aweno_config>());
        config.size = self.or_wild(size_of::<aweno_config>() as u64);
        // Without a limit, `advance` may rightly take any number of steps.
        config.max_steps = 1 + i64::from(self.below(4));
        config.boundary_callback = (!self.rarely()).then_some(super::boundary);
        config.source_callback = self.any::<bool>().then_some(super::source);
        config.halo_callback = (!self.rarely()).then_some(super::halo);
        config.minimum_callback = None;
        (config.gas_callback, config.gas_inverse_callback) = (None, None);
        config.user = user;
        config
    }

    /// Conserved variables that are admissible, unless they overflow or cancel.
    pub fn cell(&mut self, config: &aweno_config) -> [f64; AWENO_MAX_VARIABLES] {
        let momenta = momenta(config);
        let density = self.magnitude();
        let mut cell = [density * f64::from(self.any::<u8>()) / 255.0; AWENO_MAX_VARIABLES];
        cell[0] = density;
        cell[momenta + 1] = (self.magnitude() + config.gamma * config.p_inf) / (config.gamma - 1.0);
        for axis in 1..=momenta {
            let velocity = [0.0, 1.0, -1.0][self.below(3) as usize] * self.magnitude();
            cell[axis] = density * velocity;
            cell[momenta + 1] += density * velocity * velocity / 2.0;
        }
        if self.rarely() {
            cell[self.below(6) as usize] = self.any();
        }
        cell
    }

    /// Primitive variables that are admissible, unless they overflow or cancel.
    pub fn primitives(&mut self, config: &aweno_config) -> [f64; AWENO_MAX_VARIABLES] {
        let conserved = self.cell(config);
        let mut cell = conserved.map(|value| value / conserved[0]);
        (cell[0], cell[momenta(config) + 1]) = (conserved[0], self.magnitude());
        cell
    }

    /// Now and then overwrites words of a plain struct, within these bytes.
    pub fn corrupt<T: Copy>(&mut self, target: &mut T, bytes: Range<usize>) {
        assert!(bytes.end <= size_of::<T>());
        while self.rarely() {
            let offset = bytes.start + 4 * (usize::from(self.any::<u16>()) % (bytes.len() / 4 - 1));
            let word: i64 = if self.any() { self.any() } else { self.any::<i8>().into() };
            // SAFETY: the word lies inside the struct, whose fields take any bits.
            unsafe { (&raw mut *target).byte_add(offset).cast::<i64>().write_unaligned(word) };
        }
    }
}

fn momenta(config: &aweno_config) -> usize {
    config.dims.max(config.momenta).clamp(1, 3) as usize
}
