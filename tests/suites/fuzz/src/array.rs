//! Arrays of every form, from the fuzzer's bytes.

use std::ffi::c_int;
use std::mem::{offset_of, zeroed};

use aweno_core::internal::{Sites, VariablesKind};
use aweno_core::{Choice, Contents, RealKind};
use aweno_ffi::exports::*;
use aweno_ffi::types::*;

use crate::explained;
use crate::input::Input;

/// The most values in a buffer. Beyond this a run is slow, and no more revealing.
const MAX_LENGTH: usize = 1 << 14;

/// What an array is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Cells,
    Faces(c_int),
    Gravity,
}

/// It owns exactly the values that are declared, so that the sanitiser sees any other.
enum Buffer {
    Doubles(*mut [f64]),
    Floats(*mut [f32]),
}

pub struct Array {
    pub description: aweno_array,
    /// What `aweno_convert` must be told that it holds.
    pub variables: c_int,
    buffers: Vec<Buffer>,
    places: *mut aweno_places,
}

impl Array {
    /// One that is full of piecewise states. It may be one buffer, or be joined from several.
    pub fn new(input: &mut Input<'_>, config: &aweno_config, role: Role) -> Option<Self> {
        // SAFETY: zeros make each of these structs, and the configuration is a reference.
        let (mut form, description, places, all): (aweno_form, _, _, _) = unsafe {
            (zeroed(), zeroed(), Box::into_raw(Box::new(zeroed())), aweno_variable_count(config))
        };
        (form.real_kind, form.contents) =
            (input.choice(2), if input.any() { input.choice(4) } else { 0 });
        match role {
            Role::Cells => {}
            Role::Faces(axis) => (form.sites, form.axis) = (Sites::Faces.code(), axis),
            Role::Gravity => (form.sites, form.points) = (Sites::Points.code(), input.or_wild(1)),
        }
        let primitive = form.contents != Contents::Conserved.code();
        let variables = if primitive { VariablesKind::Primitive } else { VariablesKind::Conserved };
        let mut array =
            Self { description, variables: variables.code(), buffers: Vec::new(), places };
        let palette =
            [(); 3].map(|()| if primitive { input.primitives(config) } else { input.cell(config) });
        let all = if role == Role::Gravity { config.dims } else { all };
        let (run, joined, mut parts, mut done) =
            (1 + usize::from(input.any::<u8>()), input.any(), Vec::new(), 0);
        while done < all {
            form.variables = if joined { (1 + input.below(2)).min(all - done) } else { all };
            let value = |cell: usize, variable: usize| {
                palette[cell / run % 3][(done as usize + variable) % AWENO_MAX_VARIABLES]
            };
            parts.push(array.part(input, config, form, value)?);
            done += form.variables;
        }
        array.description = *parts.first()?;
        if joined {
            if input.rarely() {
                parts[0] = parts[parts.len() - 1];
            }
            let (to, count) = (&raw mut array.description, parts.len() as c_int);
            // SAFETY: each part owns what it declares, and the places live as long as the array.
            let status = explained(|text, size| unsafe {
                aweno_array_join(to, places, parts.as_ptr(), count, text, size)
            });
            (status == AWENO_OK).then_some(())?;
            input.corrupt(
                &mut array.description,
                offset_of!(aweno_array, origin)..offset_of!(aweno_array, reserved),
            );
            // SAFETY: nothing else refers to the places.
            input.corrupt(unsafe { &mut *places }, 0..size_of::<aweno_places>());
        }
        Some(array)
    }

    /// Adds a buffer, with its own layout, ghosts and order, and describes it.
    fn part(
        &mut self,
        input: &mut Input<'_>,
        config: &aweno_config,
        mut form: aweno_form,
        value: impl Fn(usize, usize) -> f64,
    ) -> Option<aweno_array> {
        (form.layout, form.ghosts) = (input.choice(2), input.choice(7));
        if input.any() {
            form.stored = form.variables + input.below(3);
            let mut free = Vec::from_iter(0..form.stored);
            for position in form.positions.iter_mut().take(form.variables as usize) {
                *position = free.remove(input.below(free.len() as u8) as usize);
            }
        }
        input.corrupt(&mut form, 0..size_of::<aweno_form>());
        // SAFETY: zeros make a valid struct, and describing an array reads none of its values.
        let mut part = unsafe {
            let (mut part, nowhere) =
                (zeroed::<aweno_array>(), std::ptr::dangling_mut::<f64>().cast());
            let status = explained(|text, size| {
                aweno_array_init_form(&mut part, config, &form, nowhere, MAX_LENGTH, text, size)
            });
            (status == AWENO_OK).then_some(part)?
        };
        let cells = (0..3).map(|axis| part.cells[axis] + 2 * part.ghosts[axis][0]).product::<i64>()
            as usize;
        let length = cells.checked_mul(part.variables.max(form.stored.into()) as usize);
        let mut values = vec![0.0; length.filter(|&length| length <= MAX_LENGTH)?];
        for cell in 0..cells {
            for variable in 0..part.variables as usize {
                let position =
                    if form.stored > 0 { form.positions[variable] as usize } else { variable };
                values[cell * part.stride[0] as usize + position * part.variable_stride as usize] =
                    value(cell, variable);
            }
        }
        if input.rarely() {
            part.origin += (part.cells[0] - 1) * part.stride[0];
            part.stride[0] *= -1;
        }
        // The first slot gives the kind of real, which like the length must be true.
        input
            .corrupt(&mut part, offset_of!(aweno_array, origin)..offset_of!(aweno_array, reserved));
        input.corrupt(&mut part.reserved, 8..32);
        part.length = values.len();
        let buffer = match RealKind::from_code(form.real_kind)? {
            RealKind::Float => {
                Buffer::Floats(Box::into_raw(values.iter().map(|&x| x as f32).collect()))
            }
            _ => Buffer::Doubles(Box::into_raw(values.into())),
        };
        part.data = buffer.bytes().cast_mut().cast();
        self.buffers.push(buffer);
        Some(part)
    }

    pub fn bits(&self) -> Vec<u8> {
        // SAFETY: each buffer is live, and no call is writing it.
        self.buffers.iter().flat_map(|buffer| unsafe { &*buffer.bytes() }).copied().collect()
    }
}

impl Buffer {
    fn bytes(&self) -> *const [u8] {
        match *self {
            Self::Doubles(values) => {
                std::ptr::slice_from_raw_parts(values.cast(), 8 * values.len())
            }
            Self::Floats(values) => std::ptr::slice_from_raw_parts(values.cast(), 4 * values.len()),
        }
    }
}

impl Drop for Array {
    fn drop(&mut self) {
        // SAFETY: these are the boxes that `new` and `part` gave up.
        unsafe {
            drop(Box::from_raw(self.places));
            for buffer in &self.buffers {
                match *buffer {
                    Buffer::Doubles(values) => drop(Box::from_raw(values)),
                    Buffer::Floats(values) => drop(Box::from_raw(values)),
                }
            }
        }
    }
}
