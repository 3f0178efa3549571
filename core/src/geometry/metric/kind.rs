//! The faces that are not like the others.

use crate::simd::{Mask, Real, rarely};

/// What is special about a face, or about each of a vector of them.
#[derive(Clone, Copy)]
pub(crate) struct FaceKind<M> {
    /// It lies at a jump in spacing, and so has second-order metrics and no flux correction.
    pub lowered: M,
    /// Only pressure crosses it.
    pub wall: M,
    /// It lies at a radius of 0, and nothing crosses it.
    pub on_axis: M,
}

impl FaceKind<bool> {
    pub const PLAIN: Self = Self { lowered: false, wall: false, on_axis: false };

    /// The number that a row holds for it, which is 0 for a plain face.
    pub fn code(self) -> f64 {
        f64::from(u8::from(self.lowered) + 2 * u8::from(self.wall) + 4 * u8::from(self.on_axis))
    }
}

impl<M: Mask> FaceKind<M> {
    #[cfg_attr(vectors, inline(always))]
    pub fn of<V: Real<Mask = M>>(code: V) -> Self {
        let on_axis = code.above(3.5);
        let code = V::select(on_axis, code - 4.0, code);
        let wall = code.above(1.5);
        Self { lowered: V::select(wall, code - 2.0, code).above(0.5), wall, on_axis }
    }

    /// The kinds of a vector of faces, which is seldom needed.
    #[cfg_attr(vectors, inline(always))]
    pub fn unless_plain<V: Real<Mask = M>>(code: V) -> Option<Self> {
        if !code.above(0.0).any() {
            return None;
        }
        rarely();
        Some(Self::of(code))
    }

    /// Whether no mass crosses it.
    #[cfg_attr(vectors, inline(always))]
    pub fn is_closed(self) -> M {
        self.wall | self.on_axis
    }
}
