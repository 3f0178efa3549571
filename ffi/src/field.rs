//! Naming the argument that a call refuses, and checking the integers that C passes.

use aweno_core::internal::{Quantity, Value};
use aweno_core::{Choice, Error, ErrorKind, Result};

/// An argument or a part of one, such as `config.boundary[0][1].kind`.
#[derive(Clone, Copy)]
pub struct Field {
    /// What a bad value counts as.
    kind: ErrorKind,
    owner: Option<&'static str>,
    name: &'static str,
    indices: [Option<u8>; 2],
    leaf: Option<Quantity>,
}

impl Field {
    pub fn argument(name: &'static str) -> Self {
        Self { kind: ErrorKind::BadArgument, owner: None, name, indices: [None; 2], leaf: None }
    }

    pub fn config(member: &'static str) -> Self {
        Self { kind: ErrorKind::BadConfig, owner: Some("config"), ..Self::argument(member) }
    }

    pub fn array(name: &'static str, member: &'static str) -> Self {
        Self { kind: ErrorKind::BadArray, owner: Some(name), ..Self::argument(member) }
    }

    pub fn index(mut self, index: usize) -> Self {
        self.indices[usize::from(self.indices[0].is_some())] = u8::try_from(index).ok();
        self
    }

    pub fn leaf(self, leaf: Quantity) -> Self {
        Self { leaf: Some(leaf), ..self }
    }

    pub fn kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    pub fn refuse(self, value: impl Into<Value>, why: &'static str) -> Error {
        self.error(value.into(), why)
    }

    // Inlined, every check would carry a copy of this.
    #[inline(never)]
    fn error(&self, value: Value, why: &'static str) -> Error {
        let error = Error::new(self.kind, self.name, value, why);
        let error = self.indices.iter().flatten().fold(error, |error, &at| error.index(at.into()));
        let error = self.leaf.map_or(error, |leaf| error.quantity(leaf));
        self.owner.map_or(error, |owner| error.member_of(owner))
    }

    pub fn null(self) -> Error {
        self.kind(ErrorKind::NullPointer).refuse("NULL", "must point to memory")
    }

    pub fn count(self, value: impl Into<i64>) -> Result<usize> {
        let value = value.into();
        usize::try_from(value).map_err(|_| match value {
            ..0 => self.refuse(value, "must not be negative"),
            _ => self.too_large(value),
        })
    }

    pub fn counts(self, values: [i64; 3]) -> Result<[usize; 3]> {
        let count = |axis: usize| self.index(axis).count(values[axis]);
        Ok([count(0)?, count(1)?, count(2)?])
    }

    pub fn stride(self, value: i64) -> Result<isize> {
        isize::try_from(value).map_err(|_| self.too_large(value))
    }

    pub fn too_large(self, value: impl Into<Value>) -> Error {
        self.kind(ErrorKind::TooLarge).refuse(value, "is too large to address")
    }

    pub fn choice<C: Choice>(self, code: i32) -> Result<C> {
        C::from_code(code).ok_or_else(|| {
            let last = C::ALL.iter().map(|choice| choice.code()).max().unwrap_or(0);
            self.refuse(code, "is unknown to this library, whose values run from 0 to").bound(last)
        })
    }

    pub fn reserved(self, value: i64) -> Result<()> {
        let why =
            "must be 0: the struct was not initialised, or its header is newer than the library";
        (value == 0).then_some(()).ok_or_else(|| self.refuse(value, why))
    }
}
