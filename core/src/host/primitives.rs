//! Between the primitive variables of a host's array and conserved ones.

use super::strided::{Kernel, Lanes};
use super::{HostGas, Strided};
use crate::physics::{Caloric, Conserved, Contents, Gas, PrimitiveCell, variable};
use crate::simd::{Real, each};

/// How a primitive array's values become conserved variables, and back.
#[derive(Clone, Copy)]
pub(crate) struct Primitives<'a> {
    pub(super) gas: &'a Gas,
    /// The callbacks, if that gas is the host's.
    pub(super) host: Option<&'a HostGas<'a>>,
    pub(super) contents: Contents,
    pub(super) momenta: u8,
}

impl Primitives<'_> {
    /// Turns copies of the array's cells into conserved variables, in place.
    #[inline(never)]
    pub(super) fn to_conserved<V: Real>(self, cells: Strided<'_, true>) {
        if let Some(host) = self.asked() {
            let energy = cells.field(variable::energy(self.momenta.into()));
            host.energy::<V>(cells.read_only(), self.momenta.into(), self.is_temperature(), energy);
        }
        self.convert::<V, true>(cells);
    }

    /// Turns conserved variables into what the array holds, in place.
    #[inline(never)]
    pub(super) fn to_primitive<V: Real>(self, cells: Strided<'_, true>) {
        if let Some(host) = self.asked() {
            let thermal = cells.field(variable::energy(self.momenta.into()));
            host.thermal::<V>(cells.read_only(), self.is_temperature(), thermal);
        }
        self.convert::<V, false>(cells);
    }

    /// The host's gas, if it takes that to go between the thermal variable and the energy.
    fn asked(&self) -> Option<&HostGas<'_>> {
        self.host.filter(|_| self.gas.is_hosts() && self.contents.needs_inverse())
    }

    fn is_temperature(self) -> bool {
        self.contents == Contents::Temperature
    }

    fn convert<V: Real, const TO_CONSERVED: bool>(self, cells: Strided<'_, true>) {
        let was_asked = self.asked().is_some();
        let caloric =
            self.gas.caloric(if was_asked { Contents::InternalEnergy } else { self.contents });
        let (has_thermal, variables) = (was_asked && !TO_CONSERVED, cells.variables());
        cells.transform::<V>(&|fields| match self.momenta {
            1 => fields.apply(Convert::<TO_CONSERVED, 1> { caloric, has_thermal, variables }),
            2 => fields.apply(Convert::<TO_CONSERVED, 2> { caloric, has_thermal, variables }),
            _ => fields.apply(Convert::<TO_CONSERVED, 3> { caloric, has_thermal, variables }),
        });
    }
}

/// The conversion of cells that have `D` momenta.
#[derive(Clone, Copy)]
struct Convert<const TO_CONSERVED: bool, const D: usize> {
    caloric: Caloric,
    /// Whether the thermal variable is already in its place.
    has_thermal: bool,
    variables: usize,
}

impl<const TO_CONSERVED: bool, const D: usize> Kernel for Convert<TO_CONSERVED, D> {
    #[cfg_attr(vectors, inline(always))]
    fn apply<V: Real>(&self, cells: Lanes<'_, V>) {
        let (density, last) = (cells.load(variable::DENSITY), cells.load(variable::energy(D)));
        let vector = each!(d < D, cells.load(variable::momentum(d)));
        let (vector, last) = if TO_CONSERVED {
            let u =
                self.caloric.conserved(PrimitiveCell { density, velocity: vector, thermal: last });
            (u.momentum, u.energy)
        } else {
            let cell =
                self.caloric.primitive(Conserved { density, momentum: vector, energy: last });
            (cell.velocity, if self.has_thermal { last } else { cell.thermal })
        };
        for (d, &component) in vector.iter().enumerate() {
            cells.store(variable::momentum(d), component);
        }
        cells.store(variable::energy(D), last);
        for scalar in variable::flow_count(D)..self.variables {
            let value = cells.load(scalar);
            cells.store(scalar, if TO_CONSERVED { value * density } else { value / density });
        }
    }
}
