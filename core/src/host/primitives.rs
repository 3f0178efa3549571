//! Between the primitive variables of a host's array and conserved ones.

use super::Strided;
use super::strided::{Kernel, Lanes};
use crate::physics::{Conserved, Contents, Gas, PrimitiveCell, variable};
use crate::simd::{Real, each};

/// How a primitive array's values become conserved variables, and back.
#[derive(Clone, Copy)]
pub(crate) struct Primitives<'a> {
    pub(super) gas: &'a Gas,
    pub(super) contents: Contents,
    pub(super) momenta: u8,
}

impl Primitives<'_> {
    /// Turns copies of the array's cells into conserved variables, in place.
    #[inline(never)]
    pub(super) fn to_conserved<V: Real>(self, cells: Strided<'_, true>) {
        cells.transform::<V>(self.kernel::<true>(cells));
    }

    /// Turns conserved variables into what the array holds, in place.
    #[inline(never)]
    pub(super) fn to_primitive<V: Real>(self, cells: Strided<'_, true>) {
        cells.transform::<V>(self.kernel::<false>(cells));
    }

    fn kernel<const TO_CONSERVED: bool>(self, cells: Strided<'_, true>) -> Convert<TO_CONSERVED> {
        let Self { gas, contents, momenta } = self;
        Convert { gas: *gas, contents, momenta: momenta.into(), variables: cells.variables() }
    }
}

#[derive(Clone, Copy)]
struct Convert<const TO_CONSERVED: bool> {
    gas: Gas,
    contents: Contents,
    momenta: usize,
    variables: usize,
}

impl<const TO_CONSERVED: bool> Kernel for Convert<TO_CONSERVED> {
    #[cfg_attr(vectors, inline(always))]
    fn apply<V: Real>(&self, cells: Lanes<'_, V>) {
        let Self { ref gas, contents, momenta, variables } = *self;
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
            (cell.velocity, cell.thermal)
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
