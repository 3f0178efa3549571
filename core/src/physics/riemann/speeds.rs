//! Estimates of the speeds of the waves between two states.

use crate::physics::{Gas, State};
use crate::simd::Real;

/// The speeds of the leftmost and rightmost waves.
#[derive(Clone, Copy)]
pub(crate) struct Speeds<V> {
    pub left: V,
    pub right: V,
}

/// A way to estimate them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Estimate {
    /// See [`Speeds::einfeldt`].
    Einfeldt,
    /// The larger `|u| + c` of the two states, in both directions.
    Fastest,
}

impl Estimate {
    #[cfg_attr(vectors, inline(always))]
    pub fn between<V: Real, const D: usize>(
        self,
        gas: &Gas,
        [left, right]: [State<V, D>; 2],
    ) -> Speeds<V> {
        match self {
            Self::Einfeldt => Speeds::einfeldt(gas, left, right),
            Self::Fastest => {
                let fastest = (left.velocity[0].abs() + left.sound)
                    .max(right.velocity[0].abs() + right.sound);
                Speeds { left: -fastest, right: fastest }
            }
        }
    }
}

impl<V: Real> Speeds<V> {
    /// Einfeldt (1988): `u - c` and `u + c` of the Roe average, widened to each side's own.
    #[cfg_attr(vectors, inline(always))]
    pub fn einfeldt<const D: usize>(gas: &Gas, left: State<V, D>, right: State<V, D>) -> Self {
        let roe = gas.roe(left, right);
        Self {
            left: (left.velocity[0] - left.sound).min(roe.velocity[0] - roe.sound),
            right: (right.velocity[0] + right.sound).max(roe.velocity[0] + roe.sound),
        }
    }

    /// The speeds of the waves to the pressure that two rarefactions would leave between them.
    #[cfg_attr(vectors, inline(always))]
    pub fn two_rarefaction<const D: usize>(
        gas: &Gas,
        left: State<V, D>,
        right: State<V, D>,
    ) -> Self {
        let pressure = gas.two_rarefaction_pressure(left, right);
        Self {
            left: left.velocity[0] - gas.wave_speed(left, pressure),
            right: right.velocity[0] + gas.wave_speed(right, pressure),
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn fastest(self) -> V {
        (-self.left).max(self.right)
    }
}
