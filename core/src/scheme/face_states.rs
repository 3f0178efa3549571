//! The states on both sides of a strip of faces, on their way to the Riemann solver.

use super::Scheme;
use crate::physics::riemann::{Flux, Speeds};
use crate::physics::{Conserved, Gas, State, variable};
use crate::scratch::{Arena, At, FaceRecord, FaceRecords, Strip};
use crate::simd::{Real, each};

const SLOWEST_WAVE: usize = 0;
const FASTEST_WAVE: usize = 1;
/// The Riemann solver's mass flux, on which the scalars ride.
const MASS_FLUX: usize = 2;
/// Positive where the shock guard may have work to do.
const ALARM: usize = 3;

/// The first slot of the state on the left (0) or right (1): density, pressure, then velocity.
const fn state_slot(momenta: usize, side: usize) -> usize {
    ALARM + 1 + side * variable::flow_count(momenta)
}

/// The host's gas has two more slots for each side: the internal energy, then the sound speed.
const fn gas_slot(momenta: usize, side: usize) -> usize {
    state_slot(momenta, 2) + 2 * side
}

#[derive(Clone, Copy)]
pub(crate) struct FaceStates<'a>(FaceRecords<'a>);

/// Those of one vector of faces.
#[derive(Clone, Copy)]
pub(crate) struct Face<'a, V, const D: usize>(FaceRecord<'a, V>);

impl<'a> FaceStates<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>, strip: usize) -> Self {
        let sides = if scheme.gas.is_hosts() { 2 } else { 0 };
        Self(arena.records(gas_slot(scheme.momenta, sides), strip))
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn at<V: Real, const D: usize>(self, at: At<V>) -> Face<'a, V, D> {
        Face(self.0.at(at))
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn along<V: Real, const D: usize>(
        self,
        strip: Strip,
    ) -> impl Iterator<Item = Face<'a, V, D>> {
        self.0.along(strip).map(Face)
    }
}

impl<V: Real, const D: usize> Face<'_, V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn at(self) -> At<V> {
        self.0.at
    }

    /// The built-in gas's sound speed is not stored. No solver reads it, so the compiler drops its
    /// square root.
    #[cfg_attr(vectors, inline(always))]
    pub fn state(self, gas: &Gas, side: usize) -> State<V, D> {
        let first = state_slot(D, side);
        let (density, pressure) = (self.0.load(first), self.0.load(first + 1));
        let velocity = each!(d < D, self.0.load(first + 2 + d));
        let sound = if gas.is_hosts() {
            self.0.load(gas_slot(D, side) + 1)
        } else {
            gas.sound(pressure, density.recip())
        };
        State { density, velocity, pressure, sound }
    }

    /// The Riemann solver's flux between the two states.
    #[cfg_attr(vectors, inline(always))]
    pub fn flux(self, gas: &Gas, riemann: impl Flux) -> Conserved<V, D> {
        let energies = each!(
            side < 2,
            if gas.is_hosts() { self.0.load(gas_slot(D, side)) } else { V::from(0.0) }
        );
        riemann.between(gas, [self.state(gas, 0), self.state(gas, 1)], energies, self.speeds())
    }

    /// Stores what does not follow from the rest of a state of the host's gas.
    #[cfg_attr(vectors, inline(always))]
    pub fn set_gas(self, side: usize, internal_energy: V, sound: V) {
        self.0.store(gas_slot(D, side), internal_energy);
        self.0.store(gas_slot(D, side) + 1, sound);
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn set_state(self, side: usize, state: State<V, D>) {
        let first = state_slot(D, side);
        self.0.store(first, state.density);
        self.0.store(first + 1, state.pressure);
        for d in 0..D {
            self.0.store(first + 2 + d, state.velocity[d]);
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn speeds(self) -> Speeds<V> {
        Speeds { left: self.0.load(SLOWEST_WAVE), right: self.0.load(FASTEST_WAVE) }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn set_speeds(self, speeds: Speeds<V>) {
        self.0.store(SLOWEST_WAVE, speeds.left);
        self.0.store(FASTEST_WAVE, speeds.right);
    }

    /// Takes another's states and wave speeds, in some lanes.
    #[cfg_attr(vectors, inline(always))]
    pub fn replace(self, gas: &Gas, lanes: V::Mask, other: Self) {
        for slot in [SLOWEST_WAVE, FASTEST_WAVE] {
            self.0.store(slot, V::select(lanes, other.0.load(slot), self.0.load(slot)));
        }
        for slot in state_slot(D, 0)..gas_slot(D, if gas.is_hosts() { 2 } else { 0 }) {
            self.0.store(slot, V::select(lanes, other.0.load(slot), self.0.load(slot)));
        }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn alarm(self) -> V {
        self.0.load(ALARM)
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn set_alarm(self, alarm: V) {
        self.0.store(ALARM, alarm);
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn mass_flux(self) -> V {
        self.0.load(MASS_FLUX)
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn set_mass_flux(self, flux: V) {
        self.0.store(MASS_FLUX, flux);
    }
}
