//! Errors that name the field, its value and any cell.

use core::fmt;

pub use crate::status::ErrorKind;

/// The result of a call that can fail.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Why a call failed. Its text has the form `field = value at cell (i, j): requirement`, with
/// cells counted from 0.
#[derive(Clone, Copy)]
pub struct Error {
    kind: ErrorKind,
    /// The argument that the field belongs to, if any, and what stands between the two.
    owner: &'static str,
    separator: Separator,
    field: &'static str,
    indices: [Option<u8>; 2],
    quantity: Option<Quantity>,
    value: Value,
    cell: [i64; 3],
    /// How many coordinates of `cell` to show.
    dims: u8,
    /// Whether `cell` is the index of a grid point instead.
    is_point: bool,
    why: &'static str,
    /// The number that ends the requirement, or `u64::MAX` for none.
    bound: u64,
}

#[derive(Clone, Copy)]
enum Separator {
    None,
    Dot,
    Colon,
}

/// What about a cell or an array is wrong.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "each is shown by its name")]
pub enum Quantity {
    Density,
    Momentum(u8),
    Energy,
    InternalEnergy,
    Pressure,
    Sound,
    Scalar(u8),
    FractionSum,
    /// A position in a cell that does not hold conserved variables.
    Variable(u8),
    Coordinate(u8),
    Radius,
    Width,
    Volume,
    Cells(u8),
    Variables,
    Kind,
    Reserved,
}

/// The value at fault.
#[derive(Clone, Copy)]
#[expect(missing_docs, reason = "each is its type")]
pub enum Value {
    Real(f64),
    Count(u64),
    Signed(i64),
    Name(&'static str),
}

impl Error {
    /// What kind of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The cell or grid point at fault, if there is one. Ghosts lie outside `0..cells`.
    pub fn cell(&self) -> Option<[i64; 3]> {
        (self.dims > 0).then_some(self.cell)
    }

    /// The code that a failing callback returned.
    pub fn callback_code(&self) -> Option<i32> {
        match (self.kind, self.value) {
            (ErrorKind::Callback, Value::Signed(code)) => i32::try_from(code).ok(),
            _ => None,
        }
    }
}

/// Building an error. What is public here is for `aweno-ffi` alone.
#[doc(hidden)]
impl Error {
    pub fn new(
        kind: ErrorKind,
        field: &'static str,
        value: impl Into<Value>,
        why: &'static str,
    ) -> Self {
        Self {
            kind,
            owner: "",
            separator: Separator::None,
            field,
            indices: [None; 2],
            quantity: None,
            value: value.into(),
            cell: [0; 3],
            dims: 0,
            is_point: false,
            why,
            bound: u64::MAX,
        }
    }

    pub(crate) fn callback(name: &'static str, code: i32) -> Self {
        Self::new(ErrorKind::Callback, name, Value::Signed(code.into()), "it reported a failure")
    }

    /// Appends a subscript to the field.
    pub fn index(mut self, index: usize) -> Self {
        self.indices[usize::from(self.indices[0].is_some())] = u8::try_from(index).ok();
        self
    }

    /// Names the array that the error is about.
    pub(crate) fn of(self, field: &'static str) -> Self {
        Self { field, ..self }
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// Shows the field as `owner.field`.
    pub fn member_of(self, owner: &'static str) -> Self {
        Self { owner, separator: Separator::Dot, ..self }
    }

    /// Shows the whole error after `owner: `.
    pub fn within(self, owner: &'static str) -> Self {
        Self { owner, separator: Separator::Colon, ..self }
    }

    pub fn quantity(self, quantity: Quantity) -> Self {
        Self { quantity: Some(quantity), ..self }
    }

    pub(crate) fn at(self, cell: [isize; 3], dims: usize) -> Self {
        Self { cell: cell.map(|index| index as i64), dims: dims as u8, ..self }
    }

    pub(crate) fn at_point(self, point: [isize; 3], dims: usize) -> Self {
        Self { is_point: true, ..self.at(point, dims) }
    }

    /// Ends the requirement with a number.
    pub fn bound(self, bound: impl TryInto<u64>) -> Self {
        Self { bound: bound.try_into().unwrap_or(u64::MAX), ..self }
    }
}

pub(crate) fn require(condition: bool, error: Error) -> Result<()> {
    if condition { Ok(()) } else { Err(error) }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.separator {
            Separator::None => {}
            Separator::Dot => write!(f, "{}.", self.owner)?,
            Separator::Colon => write!(f, "{}: ", self.owner)?,
        }
        f.write_str(self.field)?;
        for index in self.indices.iter().flatten() {
            write!(f, "[{index}]")?;
        }
        match self.quantity {
            None => {}
            Some(Quantity::Variables) => f.write_str(".variables")?,
            Some(Quantity::Kind) => f.write_str(".kind")?,
            Some(Quantity::Reserved) => f.write_str(".reserved")?,
            Some(Quantity::Cells(axis)) => write!(f, ".cells[{axis}]")?,
            Some(Quantity::Coordinate(axis)) => write!(f, ": coordinate[{axis}]")?,
            Some(Quantity::Radius) => f.write_str(": radius")?,
            Some(Quantity::Width) => f.write_str(": width")?,
            Some(Quantity::Volume) => f.write_str(": volume")?,
            Some(Quantity::FractionSum) => f.write_str(": sum of the mass fractions")?,
            Some(Quantity::Density) => f.write_str(": density")?,
            Some(Quantity::Momentum(axis)) => write!(f, ": momentum[{axis}]")?,
            Some(Quantity::Energy) => f.write_str(": energy")?,
            Some(Quantity::InternalEnergy) => f.write_str(": internal energy")?,
            Some(Quantity::Pressure) => f.write_str(": pressure")?,
            Some(Quantity::Sound) => f.write_str(": sound speed")?,
            Some(Quantity::Scalar(index)) => write!(f, ": scalar[{index}]")?,
            Some(Quantity::Variable(index)) => write!(f, ": variable[{index}]")?,
        }
        match self.value {
            Value::Real(value) => write!(f, " = {value:?}")?,
            Value::Count(value) => write!(f, " = {value}")?,
            Value::Signed(value) => write!(f, " = {value}")?,
            Value::Name(value) => write!(f, " = {value}")?,
        }
        let place = if self.is_point { "point" } else { "cell" };
        match (self.dims, self.cell) {
            (0, _) => {}
            (1, [i, ..]) => write!(f, " at {place} ({i})")?,
            (2, [i, j, _]) => write!(f, " at {place} ({i}, {j})")?,
            (_, [i, j, k]) => write!(f, " at {place} ({i}, {j}, {k})")?,
        }
        write!(f, ": {}", self.why)?;
        if self.bound == u64::MAX { Ok(()) } else { write!(f, " {}", self.bound) }
    }
}

/// The kind and the message, since this is what `unwrap` and `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind)
    }
}

impl core::error::Error for Error {}

macro_rules! value_from {
    ($($type:ty => $variant:ident),*) => {$(
        impl From<$type> for Value {
            fn from(value: $type) -> Self {
                Self::$variant(value as _)
            }
        }
    )*};
}
value_from!(f64 => Real, u32 => Count, u64 => Count, usize => Count);
value_from!(i32 => Signed, i64 => Signed, isize => Signed, &'static str => Name);
