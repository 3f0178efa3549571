//! Between the primitive variables of a host's array and conserved ones.

use super::strided::{Kernel, Lanes};
use super::{HostGas, Strided};
use crate::physics::{Conserved, Contents, Gas, PrimitiveCell, variable};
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
        cells.transform::<V>(self.kernel::<true>(cells));
    }

    /// Turns conserved variables into what the array holds, in place.
    #[inline(never)]
    pub(super) fn to_primitive<V: Real>(self, cells: Strided<'_, true>) {
        if let Some(host) = self.asked() {
            let thermal = cells.field(variable::energy(self.momenta.into()));
            host.thermal::<V>(cells.read_only(), self.is_temperature(), thermal);
        }
        cells.transform::<V>(self.kernel::<false>(cells));
    }

    /// The host's gas, if it takes that to go between the thermal variable and the energy.
    fn asked(&self) -> Option<&HostGas<'_>> {
        self.host.filter(|_| self.gas.is_hosts() && self.contents.needs_inverse())
    }

    fn is_temperature(self) -> bool {
        self.contents == Contents::Temperature
    }

    fn kernel<const TO_CONSERVED: bool>(self, cells: Strided<'_, true>) -> Convert<TO_CONSERVED> {
        let was_asked = self.asked().is_some();
        Convert {
            gas: *self.gas,
            contents: if was_asked { Contents::InternalEnergy } else { self.contents },
            has_thermal: was_asked && !TO_CONSERVED,
            momenta: self.momenta.into(),
            variables: cells.variables(),
        }
    }
}

#[derive(Clone, Copy)]
struct Convert<const TO_CONSERVED: bool> {
    gas: Gas,
    contents: Contents,
    /// Whether the thermal variable is already in its place.
    has_thermal: bool,
    momenta: usize,
    variables: usize,
}

impl<const TO_CONSERVED: bool> Kernel for Convert<TO_CONSERVED> {
    #[cfg_attr(vectors, inline(always))]
    fn apply<V: Real>(&self, cells: Lanes<'_, V>) {
        let Self { ref gas, contents, has_thermal, momenta, variables } = *self;
        let (density, last) =
            (cells.load(variable::DENSITY), cells.load(variable::energy(momenta)));
        let vector = each!(
            d < 3,
            if d < momenta { cells.load(variable::momentum(d)) } else { V::from(0.0) }
        );
        let (vector, last) = if TO_CONSERVED {
            let u = gas
                .conserved_of(contents, PrimitiveCell { density, velocity: vector, thermal: last });
            (u.momentum, u.energy)
        } else {
            let cell = gas.primitive_of(
                contents,
                momenta,
                Conserved { density, momentum: vector, energy: last },
            );
            (cell.velocity, if has_thermal { last } else { cell.thermal })
        };
        for (d, &component) in vector.iter().enumerate() {
            if d < momenta {
                cells.store(variable::momentum(d), component);
            }
        }
        cells.store(variable::energy(momenta), last);
        for scalar in variable::flow_count(momenta)..variables {
            let value = cells.load(scalar);
            cells.store(scalar, if TO_CONSERVED { value * density } else { value / density });
        }
    }
}
