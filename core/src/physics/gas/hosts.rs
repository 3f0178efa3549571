//! What the scheme makes of a gas that only the host knows.
//!
//! It has the pressure `p`, the sound speed `c` and the internal energy `e` of each node, and nothing
//! more. The pressure and the energy may have either sign. So wherever it needs a scale for them, it
//! takes that of a stiffened gas with the same `p` and `rho c^2`.

use super::Gas;
use crate::physics::{Conserved, State, state_range};
use crate::simd::{Real, each};

/// Whether this build has the host's gas, and CH-PRIM.
pub(crate) const HAS_GASES: bool = cfg!(feature = "gases");

/// The least and the greatest gamma of that stiffened gas. Between them it is an ideal gas.
const GAMMAS: (f64, f64) = (1.02, 8.0);

impl Gas {
    /// What stands for the host's gas in the kernels. Its gamma of 3 makes the escape speed the sound
    /// speed, and gives the Roe average a sound speed that is enough for any softer gas.
    pub fn hosts() -> Self {
        Self { is_hosts: true, ..Self::new(3.0, 0.0) }
    }

    /// If so, only the host can turn an energy into a pressure, or a pressure into an energy.
    #[cfg_attr(vectors, inline(always))]
    pub fn is_hosts(&self) -> bool {
        HAS_GASES && self.is_hosts
    }

    /// Itself, for a loop that the host's gas never takes, which then has no branch for it.
    #[cfg_attr(vectors, inline(always))]
    pub fn built_in(&self) -> Self {
        Self { is_hosts: false, ..*self }
    }

    /// How far the pressure could fall: `p + p_inf`.
    #[cfg_attr(vectors, inline(always))]
    pub fn pressure_scale<V: Real, const D: usize>(&self, state: State<V, D>) -> V {
        if self.is_hosts() { Self::stiffened_pressure(state) } else { state.pressure }
    }

    /// The sound speed at a face beside `node`, from its density and its
    /// [`pressure_scale`](Self::pressure_scale). Only wave speeds use it, so it need not be exact.
    #[cfg_attr(vectors, inline(always))]
    pub fn sound_beside<V: Real, const D: usize>(
        &self,
        node: State<V, D>,
        density: V,
        scale: V,
    ) -> V {
        let gamma = if self.is_hosts() {
            node.bulk_modulus() / self.pressure_scale(node)
        } else {
            self.gamma.into()
        };
        (scale * gamma / density).sqrt()
    }

    /// How far the internal energy could fall: the *heat*. That is `e` itself where it is like the
    /// stiffened gas's, `(p + p_inf) / (gamma - 1)`. Elsewhere the host counts from another zero, as
    /// it does with heats of formation, and the nearest likely value stands in.
    #[cfg_attr(vectors, inline(always))]
    pub fn heat<V: Real, const D: usize>(&self, state: State<V, D>, internal_energy: V) -> V {
        let (scale, modulus) = (self.pressure_scale(state), state.bulk_modulus());
        let stiffened = scale * (scale / (modulus - scale));
        internal_energy.max(stiffened * 0.5).min(stiffened.max(modulus * 0.5))
    }

    /// The gamma and `p_inf` of the stiffened gas that has a state's pressure and sound speed.
    pub fn stiffened_like<const D: usize>(state: State<f64, D>) -> (f64, f64) {
        let scale = Self::stiffened_pressure(state);
        (state.bulk_modulus() / scale, scale - state.pressure)
    }

    #[cfg_attr(vectors, inline(always))]
    fn stiffened_pressure<V: Real, const D: usize>(state: State<V, D>) -> V {
        let modulus = state.bulk_modulus();
        state.pressure.max(modulus * (1.0 / GAMMAS.1)).min(modulus * (1.0 / GAMMAS.0))
    }

    /// Whether the host may be asked about a state. The momentum then is finite too.
    #[cfg_attr(vectors, inline(always))]
    pub fn can_be_asked<V: Real, const D: usize>(u: Conserved<V, D>) -> V::Mask {
        let [least, most] = state_range(V::PRECISION);
        u.density.above(least.next_down())
            & u.density.max(u.energy.abs()).below(most.next_up())
            & u.internal_energy().abs().below(most.next_up())
    }

    /// Whether the host's answer accepts the state, and is within the scheme's range.
    #[cfg_attr(vectors, inline(always))]
    pub fn is_accepted<V: Real>(density: V, pressure: V, sound: V) -> V::Mask {
        let modulus = density * sound * sound.abs();
        let [least, most] = state_range(V::PRECISION);
        modulus.above(least) & modulus.below(most) & pressure.abs().below(most)
    }
}

/// The variables in which any gas can be interpolated, or a change in them.
#[derive(Clone, Copy)]
pub(crate) struct Primitive<V, const D: usize> {
    pub density: V,
    pub velocity: [V; D],
    pub pressure: V,
    /// Per volume. The built-in gas has no use for it.
    pub internal_energy: V,
}

impl<V: Real, const D: usize> Primitive<V, D> {
    /// From one state of the built-in gas to another.
    #[cfg_attr(vectors, inline(always))]
    pub fn change(from: State<V, D>, to: State<V, D>) -> Self {
        Self {
            density: to.density - from.density,
            velocity: each!(d < D, to.velocity[d] - from.velocity[d]),
            pressure: to.pressure - from.pressure,
            internal_energy: V::from(0.0),
        }
    }
}

impl<V: Real, const D: usize> State<V, D> {
    /// `rho c^2`.
    #[cfg_attr(vectors, inline(always))]
    pub fn bulk_modulus(self) -> V {
        self.density * self.sound * self.sound
    }
}
