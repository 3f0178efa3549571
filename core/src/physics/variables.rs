//! A gas's state in each set of variables.
//!
//! Vectors list their component along the axis in hand first. Sums that must not change when the
//! data are mirrored or two axes swapped avoid `fma`, which would round one term and not the other.

use crate::simd::{Precision, Real, each};

/// The range of density, internal energy, total energy and cell width. The scheme multiplies up to
/// three of them, and those products must fit in a double.
pub(crate) const RANGE: core::ops::Range<f64> = 1e-100..1e100;

/// The ends of that range for a state, in a precision. In floats, the scheme rescales its products.
#[inline(always)]
pub(crate) const fn state_range(precision: Precision) -> [f64; 2] {
    precision.choose([[RANGE.start, RANGE.end], [1e-30, 1e30]])
}

/// How far from 1 the fractions of a mixture may sum. It allows for data in single precision.
#[inline(always)]
pub(crate) const fn fraction_sum_tolerance(precision: Precision) -> f64 {
    precision.choose([1e-6, 1e-5])
}

/// The order of the variables in a cell.
pub(crate) mod variable {
    pub const DENSITY: usize = 0;

    pub const fn momentum(axis: usize) -> usize {
        1 + axis
    }

    /// Which momentum goes round an axis of symmetry.
    pub const SWIRL_AXIS: usize = 2;
    pub const SWIRL: usize = momentum(SWIRL_AXIS);

    pub const fn energy(momenta: usize) -> usize {
        1 + momenta
    }

    /// How many describe the flow itself. The passive scalars follow them.
    pub const fn flow_count(momenta: usize) -> usize {
        momenta + 2
    }

    pub const fn scalar(momenta: usize, index: usize) -> usize {
        flow_count(momenta) + index
    }
}

/// Conserved variables, a change in them, or their flux.
#[derive(Clone, Copy)]
pub(crate) struct Conserved<V, const D: usize> {
    pub density: V,
    pub momentum: [V; D],
    pub energy: V,
}

/// Primitive variables, with the speed of sound.
#[derive(Clone, Copy)]
pub(crate) struct State<V, const D: usize> {
    pub density: V,
    pub velocity: [V; D],
    pub pressure: V,
    pub sound: V,
}

/// The paper's transform variables, or a change in them. The Riemann invariants `u -+ escape` are
/// held as those two parts, so that the second keeps its digits at any Mach number.
#[derive(Clone, Copy)]
pub(crate) struct Invariants<V, const D: usize> {
    pub velocity: [V; D],
    /// `2c / (gamma - 1)`, the speed at which the gas would escape into a vacuum.
    pub escape: V,
    /// `S^(1 / (2 gamma))`, where `S = p / rho^gamma`.
    pub entropy: V,
}

#[cfg_attr(vectors, inline(always))]
pub(crate) fn dot<V: Real, const D: usize>(a: [V; D], b: [V; D]) -> V {
    let mut sum = a[0] * b[0];
    for d in 1..D {
        sum = sum + a[d] * b[d];
    }
    sum
}

#[cfg_attr(vectors, inline(always))]
pub(crate) fn cross<V: Real>(a: [V; 3], b: [V; 3]) -> [V; 3] {
    each!(d < 3, a[(d + 1) % 3] * b[(d + 2) % 3] - a[(d + 2) % 3] * b[(d + 1) % 3])
}

impl<V: Real, const D: usize> Conserved<V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub(super) fn velocity_and_volume(self) -> ([V; D], V) {
        let volume = self.density.recip();
        (each!(d < D, self.momentum[d] * volume), volume)
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn internal_energy(self) -> V {
        dot(self.momentum, self.velocity_and_volume().0).fma(-0.5, self.energy)
    }

    /// Whether density and energy are within the [range](state_range); the momentum then is finite too.
    #[cfg_attr(vectors, inline(always))]
    pub fn is_admissible(self) -> V::Mask {
        let [least, most] = state_range(V::PRECISION);
        // Any NaN reaches the internal energy, and `min` keeps it in this order.
        self.density.min(self.internal_energy()).above(least.next_down())
            & self.density.max(self.energy).below(most.next_up())
    }

    /// The Euler flux along the first axis.
    #[cfg_attr(vectors, inline(always))]
    pub fn flux(self, normal_velocity: V, pressure: V) -> Self {
        let mut momentum = each!(d < D, self.momentum[d] * normal_velocity);
        momentum[0] = self.momentum[0].fma(normal_velocity, pressure);
        Self {
            density: self.momentum[0],
            momentum,
            energy: (self.energy + pressure) * normal_velocity,
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn scaled(self, factor: V) -> Self {
        let momentum = each!(d < D, self.momentum[d] * factor);
        Self { density: self.density * factor, momentum, energy: self.energy * factor }
    }

    /// `self * factor + addend`.
    #[cfg_attr(vectors, inline(always))]
    pub fn fma(self, factor: V, addend: Self) -> Self {
        Self {
            density: self.density.fma(factor, addend.density),
            momentum: each!(d < D, self.momentum[d].fma(factor, addend.momentum[d])),
            energy: self.energy.fma(factor, addend.energy),
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self {
            density: V::select(mask, yes.density, no.density),
            momentum: each!(d < D, V::select(mask, yes.momentum[d], no.momentum[d])),
            energy: V::select(mask, yes.energy, no.energy),
        }
    }
}

macro_rules! componentwise {
    ($($trait:ident::$method:ident),*) => {$(
        impl<V: Real, const D: usize> core::ops::$trait for Conserved<V, D> {
            type Output = Self;

            #[cfg_attr(vectors, inline(always))]
            fn $method(self, other: Self) -> Self {
                Self {
                    density: self.density.$method(other.density),
                    momentum: each!(d < D, self.momentum[d].$method(other.momentum[d])),
                    energy: self.energy.$method(other.energy),
                }
            }
        }
    )*};
}

componentwise!(Add::add, Sub::sub);

impl<V: Real, const D: usize> State<V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn select(mask: V::Mask, yes: Self, no: Self) -> Self {
        Self {
            density: V::select(mask, yes.density, no.density),
            velocity: each!(d < D, V::select(mask, yes.velocity[d], no.velocity[d])),
            pressure: V::select(mask, yes.pressure, no.pressure),
            sound: V::select(mask, yes.sound, no.sound),
        }
    }
}

impl<V: Real, const D: usize> Invariants<V, D> {
    /// From the two Riemann invariants, and `others`: the entropy, then the tangential velocities.
    #[cfg_attr(vectors, inline(always))]
    pub fn gather([slow, fast]: [V; 2], others: [V; D]) -> Self {
        let mut velocity = others;
        velocity[0] = (slow + fast) * 0.5;
        Self { velocity, escape: (fast - slow) * 0.5, entropy: others[0] }
    }

    /// The two Riemann invariants.
    #[cfg_attr(vectors, inline(always))]
    pub fn riemann(self) -> [V; 2] {
        [self.velocity[0] - self.escape, self.velocity[0] + self.escape]
    }

    /// `self * factor + addend`.
    #[cfg_attr(vectors, inline(always))]
    pub fn fma(self, factor: impl Into<V>, addend: Self) -> Self {
        let factor = factor.into();
        Self {
            velocity: each!(d < D, self.velocity[d].fma(factor, addend.velocity[d])),
            escape: self.escape.fma(factor, addend.escape),
            entropy: self.entropy.fma(factor, addend.entropy),
        }
    }
}
