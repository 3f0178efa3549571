//! Configurations, arrays and states from the fuzzer's bytes: mostly valid, and now and then wild.

use std::ffi::{c_int, c_void};
use std::mem::{offset_of, zeroed};

use aweno_core::internal::BoundaryKind;
use aweno_core::{Backend, Choice, Flags, Lcd, Riemann, Stepper, Weights};
use aweno_ffi::exports::*;
use aweno_ffi::types::*;
use libfuzzer_sys::arbitrary::{Arbitrary, Unstructured};

/// The most doubles in an array. Beyond this a run is slow, and no more revealing.
const MAX_LENGTH: usize = 1 << 14;

/// Bytes that run out give zeros, which lead to the plainest valid choice.
pub struct Input<'a>(pub Unstructured<'a>);

/// An array that owns exactly the doubles that it declares, so that the sanitiser sees any other.
pub struct Array(pub aweno_array);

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
        self.corrupt(&mut config, offset_of!(aweno_config, size));
        config.size = self.or_wild(size_of::<aweno_config>() as u64);
        // Without a limit, `advance` may rightly take any number of steps.
        config.max_steps = 1 + i64::from(self.below(4));
        config.boundary_callback = (!self.rarely()).then_some(super::boundary);
        config.source_callback = self.any::<bool>().then_some(super::source);
        config.halo_callback = (!self.rarely()).then_some(super::halo);
        config.minimum_callback = None;
        config.user = user;
        config
    }

    /// Conserved variables that are admissible, unless they overflow or cancel.
    pub fn cell(&mut self, config: &aweno_config) -> [f64; AWENO_MAX_VARIABLES] {
        let dims = config.dims.clamp(1, 3) as usize;
        let density = self.magnitude();
        let mut cell = [density * f64::from(self.any::<u8>()) / 255.0; AWENO_MAX_VARIABLES];
        cell[0] = density;
        cell[dims + 1] = (self.magnitude() + config.gamma * config.p_inf) / (config.gamma - 1.0);
        for axis in 1..=dims {
            let velocity = [0.0, 1.0, -1.0][self.below(3) as usize] * self.magnitude();
            cell[axis] = density * velocity;
            cell[dims + 1] += density * velocity * velocity / 2.0;
        }
        if self.rarely() {
            cell[self.below(6) as usize] = self.any();
        }
        cell
    }

    /// An array over the cells, or over the faces normal to an axis, full of piecewise states.
    pub fn array(&mut self, config: &aweno_config, faces: Option<c_int>) -> Option<Array> {
        let (layout, ghosts) = (self.choice(2), self.choice(7));
        let (nowhere, no_text) = (std::ptr::dangling_mut(), std::ptr::null_mut());
        // SAFETY: zeros make a valid struct, and describing an array reads none of its values.
        let mut array = unsafe {
            let mut array: aweno_array = zeroed();
            let (to, length) = (&raw mut array, MAX_LENGTH);
            let status = match faces {
                Some(axis) => {
                    aweno_array_init_faces(to, config, nowhere, length, layout, axis, no_text, 0)
                }
                None => aweno_array_init(to, config, nowhere, length, layout, ghosts),
            };
            (status == AWENO_OK).then_some(array)?
        };
        let extents = [0, 1, 2].map(|axis| array.cells[axis] + 2 * array.ghosts[axis][0]);
        let (cells, variables) =
            (extents.iter().product::<i64>() as usize, array.variables as usize);
        let mut values = vec![0.0; cells * variables].into_boxed_slice();
        let palette = [(); 3].map(|()| self.cell(config));
        let (run, step) = (1 + usize::from(self.any::<u8>()), array.stride[0] as usize);
        for cell in 0..cells {
            for (variable, &value) in palette[cell / run % 3][..variables].iter().enumerate() {
                values[cell * step + variable * array.variable_stride as usize] = value;
            }
        }
        if self.rarely() {
            array.origin += (array.cells[0] - 1) * array.stride[0];
            array.stride[0] *= -1;
        }
        self.corrupt(&mut array, offset_of!(aweno_array, origin));
        array.length = values.len();
        array.data = Box::into_raw(values).cast();
        Some(Array(array))
    }

    /// Now and then overwrites words of a plain struct, from byte `first` on.
    fn corrupt<T: Copy>(&mut self, target: &mut T, first: usize) {
        while self.rarely() {
            let offset =
                first + 4 * (usize::from(self.any::<u16>()) % ((size_of::<T>() - first) / 4 - 1));
            let word: i64 = if self.any() { self.any() } else { self.any::<i8>().into() };
            // SAFETY: the word lies inside the struct, whose fields take any bits.
            unsafe { (&raw mut *target).byte_add(offset).cast::<i64>().write_unaligned(word) };
        }
    }
}

impl Array {
    pub fn bits(&self) -> Vec<u64> {
        // SAFETY: the array owns that many doubles.
        unsafe { std::slice::from_raw_parts(self.0.data.cast(), self.0.length) }.to_vec()
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        // SAFETY: these are the parts of the box that `Input::array` gave up.
        drop(unsafe {
            Box::from_raw(std::ptr::slice_from_raw_parts_mut(self.0.data, self.0.length))
        });
    }
}
