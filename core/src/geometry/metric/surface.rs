//! Small surfaces, and what crosses them.
//!
//! Vectors are in the kernel's order of axes. On a rectangular grid the face's own axis comes first,
//! and on a curvilinear one they are x, y and z.

use crate::physics::{Conserved, cross, dot};
use crate::simd::{Real, each};

/// An area vector `S`.
pub(crate) trait Area<V: Real, const D: usize>: Copy {
    /// `S . vector`.
    fn dot(self, vector: [V; D]) -> V;

    /// `S` times a number.
    fn times(self, factor: V) -> [V; D];

    /// `momentum + pressure S`.
    #[cfg_attr(vectors, inline(always))]
    fn pushed(self, momentum: [V; D], pressure: V) -> [V; D] {
        let force = self.times(pressure);
        each!(d < D, momentum[d] + force[d])
    }

    /// The Euler flux through it: `(m . S, m (u . S) + p S, (E + p) (u . S))`.
    #[cfg_attr(vectors, inline(always))]
    fn flux(self, u: Conserved<V, D>, velocity: [V; D], pressure: V) -> Conserved<V, D> {
        let (swept, force) = (self.dot(velocity), self.times(pressure));
        Conserved {
            density: self.dot(u.momentum),
            momentum: each!(d < D, u.momentum[d].fma(swept, force[d])),
            energy: (u.energy + pressure) * swept,
        }
    }
}

/// A surface with a frame: its normal, then its tangents. A flux through it is the flux along the
/// frame's first axis, wrapped in a rotation.
pub(crate) trait Facet<V: Real, const D: usize>: Copy {
    /// A vector's components in the frame.
    #[cfg_attr(vectors, inline(always))]
    fn turn(self, vector: [V; D]) -> [V; D] {
        vector
    }

    /// The whole flux, from that per unit area in the frame.
    fn carry(self, flux: Conserved<V, D>) -> Conserved<V, D>;
}

/// A unit area, normal to the first axis.
#[derive(Clone, Copy)]
pub(crate) struct Unit;

impl<V: Real, const D: usize> Area<V, D> for Unit {
    #[cfg_attr(vectors, inline(always))]
    fn dot(self, vector: [V; D]) -> V {
        vector[0]
    }

    #[cfg_attr(vectors, inline(always))]
    fn times(self, factor: V) -> [V; D] {
        each!(d < D, if d == 0 { factor } else { V::from(0.0) })
    }

    #[cfg_attr(vectors, inline(always))]
    fn pushed(self, mut momentum: [V; D], pressure: V) -> [V; D] {
        momentum[0] = momentum[0] + pressure;
        momentum
    }

    #[cfg_attr(vectors, inline(always))]
    fn flux(self, u: Conserved<V, D>, velocity: [V; D], pressure: V) -> Conserved<V, D> {
        u.flux(velocity[0], pressure)
    }
}

impl<V: Real, const D: usize> Facet<V, D> for Unit {
    #[cfg_attr(vectors, inline(always))]
    fn carry(self, flux: Conserved<V, D>) -> Conserved<V, D> {
        flux
    }
}

/// An area of any size, normal to the first axis.
#[derive(Clone, Copy)]
pub(crate) struct Scaled<V>(pub V);

impl<V: Real, const D: usize> Area<V, D> for Scaled<V> {
    #[cfg_attr(vectors, inline(always))]
    fn dot(self, vector: [V; D]) -> V {
        vector[0] * self.0
    }

    #[cfg_attr(vectors, inline(always))]
    fn times(self, factor: V) -> [V; D] {
        Unit.times(factor * self.0)
    }
}

impl<V: Real, const D: usize> Facet<V, D> for Scaled<V> {
    #[cfg_attr(vectors, inline(always))]
    fn carry(self, flux: Conserved<V, D>) -> Conserved<V, D> {
        flux.scaled(self.0)
    }
}

/// An area of any size and direction.
#[derive(Clone, Copy)]
pub(crate) struct Tilted<V, const D: usize>(pub [V; D]);

impl<V: Real, const D: usize> Area<V, D> for Tilted<V, D> {
    #[cfg_attr(vectors, inline(always))]
    fn dot(self, vector: [V; D]) -> V {
        dot(self.0, vector)
    }

    #[cfg_attr(vectors, inline(always))]
    fn times(self, factor: V) -> [V; D] {
        each!(d < D, self.0[d] * factor)
    }
}

/// The same, with its frame.
#[derive(Clone, Copy)]
pub(crate) struct Oriented<V, const D: usize> {
    pub size: V,
    pub axes: [[V; D]; D],
}

impl<V: Real, const D: usize> Oriented<V, D> {
    /// In 3D the first tangent leans towards `towards`. That is to come from the grid, so that
    /// turning the grid turns the frame.
    #[cfg_attr(vectors, inline(always))]
    pub fn new(area: [V; D], towards: [V; D]) -> Self {
        let (size, normal) = size_and_direction(area, Unit.times(V::from(1.0)));
        let mut axes = [normal; D];
        if D == 2 {
            axes[1] = each!(d < D, if d == 0 { -normal[1] } else { normal[0] });
        } else if D == 3 {
            let (normal, towards) = (each!(d < 3, normal[d]), each!(d < 3, towards[d]));
            let (_, second) = size_and_direction(cross(normal, towards), any_tangent(normal));
            let first = cross(second, normal);
            (axes[1], axes[2]) = (each!(d < D, first[d]), each!(d < D, second[d]));
        }
        Self { size, axes }
    }
}

/// Whether the square of a size could have underflowed.
#[cfg_attr(vectors, inline(always))]
pub(super) fn is_nothing<V: Real>(size: V) -> V::Mask {
    size.below(V::PRECISION.choose([1e-150, 1e-18]))
}

/// A vector with no length, as at an axis or a pole, takes the direction `otherwise`.
#[cfg_attr(vectors, inline(always))]
fn size_and_direction<V: Real, const D: usize>(vector: [V; D], otherwise: [V; D]) -> (V, [V; D]) {
    let size = dot(vector, vector).sqrt();
    let (inverse, none) = (size.recip(), is_nothing(size));
    (size, each!(d < D, V::select(none, otherwise[d], vector[d] * inverse)))
}

/// A unit vector normal to another (Duff and others, 2017).
#[cfg_attr(vectors, inline(always))]
fn any_tangent<V: Real>([x, y, z]: [V; 3]) -> [V; 3] {
    let sign = V::select(z.below(0.0), -1.0, 1.0);
    let scale = -y / (sign + z);
    [x * scale, y.fma(scale, sign), -y]
}

impl<V: Real, const D: usize> Facet<V, D> for Oriented<V, D> {
    #[cfg_attr(vectors, inline(always))]
    fn turn(self, vector: [V; D]) -> [V; D] {
        each!(d < D, dot(self.axes[d], vector))
    }

    #[cfg_attr(vectors, inline(always))]
    fn carry(self, flux: Conserved<V, D>) -> Conserved<V, D> {
        let momentum = each!(d < D, dot(each!(n < D, self.axes[n][d]), flux.momentum));
        Conserved { momentum, ..flux }.scaled(self.size)
    }
}
