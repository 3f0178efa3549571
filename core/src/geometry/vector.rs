//! A position or a direction in space. Coordinates that the grid lacks are 0.

use core::array::from_fn;
use core::ops::{Add, Mul, Sub};

use crate::physics::{cross, dot};

#[derive(Clone, Copy, Default)]
pub(crate) struct Vector(pub [f64; 3]);

impl Vector {
    pub fn padded(coordinates: &[f64]) -> Self {
        Self(from_fn(|axis| coordinates.get(axis).copied().unwrap_or(0.0)))
    }

    /// A vector along one axis.
    pub fn along(axis: usize, length: f64) -> Self {
        Self(from_fn(|n| if n == axis { length } else { 0.0 }))
    }

    pub fn dot(self, other: Self) -> f64 {
        dot(self.0, other.0)
    }

    pub fn cross(self, other: Self) -> Self {
        Self(cross(self.0, other.0))
    }

    pub fn length(self) -> f64 {
        libm::sqrt(self.dot(self))
    }

    /// The same direction with a length of 1, or 0 if it has none.
    pub fn unit(self) -> Self {
        let length = self.length();
        if length > 0.0 { Self(self.0.map(|x| x / length)) } else { Self::default() }
    }

    /// The signed volume that three vectors span.
    pub fn determinant([a, b, c]: [Self; 3]) -> f64 {
        a.cross(b).dot(c)
    }
}

impl Add for Vector {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(from_fn(|axis| self.0[axis] + other.0[axis]))
    }
}

impl Sub for Vector {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(from_fn(|axis| self.0[axis] - other.0[axis]))
    }
}

impl Mul<f64> for Vector {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        Self(self.0.map(|x| x * factor))
    }
}
