//! The caller's pointers.
//!
//! Values are copied in and out. No reference is formed here, so arguments may alias and may have
//! any alignment.

use core::ptr::NonNull;

use aweno_core::{Config, RealKind, Result, View, ViewMut};

use crate::field::Field;
use crate::form::{Form, Room};
use crate::types::*;

/// A place of the caller's, checked before the work so that a null one leaves nothing half done.
pub struct Place<T>(NonNull<T>);

impl<T: Copy> Place<T> {
    /// # Safety
    ///
    /// `pointer` is null, or valid for the reads and writes that are made through the result.
    pub unsafe fn new(name: &'static str, pointer: *const T) -> Result<Self> {
        NonNull::new(pointer.cast_mut()).map(Self).ok_or_else(|| Field::argument(name).null())
    }

    pub fn get(&self) -> T {
        // SAFETY: the caller of `new` vouches for it.
        unsafe { self.0.read_unaligned() }
    }

    pub fn set(&self, value: T) {
        // SAFETY: the caller of `new` vouches for it.
        unsafe { self.0.write_unaligned(value) }
    }
}

/// Copies a configuration. Fields that an older caller lacks take their defaults, which are zero.
///
/// # Safety
///
/// `config` is null, or readable for as many bytes as its first field says.
pub unsafe fn read_raw_config(config: *const aweno_config) -> Result<aweno_config> {
    // SAFETY: the size is the first field in every version.
    let size = unsafe { Place::new("config", config.cast::<u64>()) }?.get();
    let size = aweno_config::check_size(size)?;
    // SAFETY: any bytes make a valid configuration struct.
    let mut copy: aweno_config = unsafe { core::mem::zeroed() };
    // SAFETY: both have `size` bytes, and any bytes make a valid configuration struct.
    unsafe { (&raw mut copy).cast::<u8>().copy_from_nonoverlapping(config.cast(), size) };
    Ok(copy)
}

/// # Safety
///
/// As for [`read_raw_config`].
// Inlined, each export would carry its own copy of the translation.
#[inline(never)]
pub unsafe fn read_config(config: *const aweno_config) -> Result<Config> {
    // SAFETY: the contracts are the same.
    unsafe { read_raw_config(config) }?.translate()
}

/// Lends `body` a solver's configuration, checked in full.
///
/// # Safety
///
/// As for [`read_raw_config`].
pub unsafe fn with_checked_config<T>(
    config: *const aweno_config,
    body: impl FnOnce(&aweno_config, &Config) -> Result<T>,
) -> Result<T> {
    // Both are large, and `?` would copy each once more on a microcontroller's stack.
    // SAFETY: the contracts are the same.
    match unsafe { read_raw_config(config) } {
        Ok(ref raw) => match raw.checked() {
            Ok(ref config) => body(raw, config),
            Err(error) => Err(error),
        },
        Err(error) => Err(error),
    }
}

/// An array to read.
///
/// # Safety
///
/// `array` is null or readable, and for `'a` so is all that it describes.
// Inlined, each array of each export would carry its own copy.
#[inline(never)]
pub unsafe fn view<'a>(
    name: &'static str,
    array: *const aweno_array,
    room: &'a mut Room,
) -> Result<View<'a>> {
    // SAFETY: the caller vouches for the struct and its values.
    unsafe {
        let array = &Place::new(name, array)?.get();
        Form::of(name, array)?.view(name, array, room)
    }
}

/// An array to write.
///
/// # Safety
///
/// As for [`view`], and the values are writable.
pub unsafe fn view_mut<'a>(
    name: &'static str,
    array: *const aweno_array,
    room: &'a mut Room,
) -> Result<ViewMut<'a>> {
    // SAFETY: as in `view`. The core refuses an output that overlaps another array of the call.
    unsafe { view(name, array, room).map(|view| ViewMut::of_view(view)) }
}

/// Checks a pointer to doubles.
pub fn check_data(field: Field, data: *const f64) -> Result<()> {
    check_values(field, data.cast(), RealKind::Double)
}

/// Checks a pointer to the values of an array.
pub fn check_values(field: Field, data: *const u8, kind: RealKind) -> Result<()> {
    if data.is_null() {
        return Err(field.null());
    }
    let alignment = if kind == RealKind::Float { align_of::<f32>() } else { align_of::<f64>() };
    let misaligned =
        || field.refuse("misaligned", "its address must be a multiple of").bound(alignment);
    data.addr().is_multiple_of(alignment).then_some(()).ok_or_else(misaligned)
}
