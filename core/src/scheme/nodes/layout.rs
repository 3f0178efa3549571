//! The rows of a table of nodes.

use crate::config::{Config, Flags, Lcd};
use crate::physics::variable;
use crate::scratch::Rows;

/// The rows that every scheme has, in the same place.
pub(crate) mod row {
    pub const PRESSURE: usize = 0;
    /// The escape speed, `2c / (gamma - 1)`.
    pub const ESCAPE: usize = 1;
    /// `S^(1 / (2 gamma))`. Only CH-RI fills it.
    pub const ENTROPY: usize = 2;
    /// The host's gas has no entropy, and keeps its [zero](crate::scheme::nodes::Node::energy_zero)
    /// in that place.
    pub const ENERGY_ZERO: usize = ENTROPY;
    /// The total energy, less `p_inf`.
    pub const ENERGY: usize = 3;
    /// One for each momentum.
    pub const VELOCITY: usize = 4;

    /// The host's variables, as they were read.
    pub const fn conserved(momenta: usize) -> usize {
        VELOCITY + momenta
    }
}

/// The rows that follow those, if the configuration needs them.
#[derive(Clone, Copy)]
pub(crate) struct NodeLayout {
    conserved: usize,
    fractions: usize,
    /// The internal energy of the host's gas. With the built-in one it counts for nothing.
    pub internal_energy: usize,
    pub units: Units,
    mask: Option<usize>,
    /// The row after the last. The [`Metric`](crate::geometry::Metric)'s start there.
    pub end: usize,
}

/// The rows of the units that WENO's epsilon is relative to.
///
/// In a liquid, a wave as strong as the pressure itself changes the other variables by only
/// `p / (p + p_inf)` of their size. So there the units have rows of their own, scaled by that.
#[derive(Clone, Copy)]
pub(crate) struct Units {
    /// The escape speed, for CH-RI's acoustic fields.
    pub speed: usize,
    /// `rho c`, for CH-CON's fields and CP-CON's momenta.
    pub impedance: usize,
    /// For CP-CON's density and CH-PRIM's entropy field.
    pub density: usize,
    /// For CP-CON's energy and CH-PRIM's acoustic fields. The host's gas keeps `rho c^2` there.
    pub pressure: usize,
    /// For the energy field of the host's gas. Where its energy has another zero, that field is a
    /// multiple of the entropy field, and must get the same weights.
    pub energy: usize,
}

impl NodeLayout {
    pub fn new(config: &Config) -> Self {
        let mut count = row::conserved(config.momenta());
        let mut next = |rows: usize| {
            count += rows;
            count - rows
        };
        let (conserved, fractions) = (next(config.variables()), next(config.scalars));
        let impedance = next(usize::from(matches!(config.lcd, Lcd::ChCon | Lcd::CpCon)));
        let [internal_energy, energy] =
            [(); 2].map(|()| if config.has_hosts_gas() { next(1) } else { row::PRESSURE });
        let mask = config.flags.contains(Flags::HOST_MASK).then(|| next(1));
        let mut unit = |lcds: &[Lcd], plain: usize| {
            let is_scaled = config.p_inf > 0.0 || config.has_hosts_gas();
            if is_scaled && lcds.contains(&config.lcd) { next(1) } else { plain }
        };
        let units = Units {
            speed: unit(&[Lcd::ChRi], row::ESCAPE),
            impedance,
            density: unit(&[Lcd::CpCon, Lcd::ChPrim], conserved + variable::DENSITY),
            pressure: unit(&[Lcd::CpCon, Lcd::ChPrim], row::PRESSURE),
            energy,
        };
        Self { conserved, fractions, internal_energy, units, mask, end: count }
    }

    /// The rows of `nodes` that hold the host's variables.
    pub fn conserved<'a>(&self, nodes: Rows<'a>) -> Rows<'a> {
        nodes.skip_rows(self.conserved)
    }

    /// The row of the host's mask of rough cells, if there is one.
    pub fn mask(&self) -> Option<usize> {
        self.mask.filter(|_| cfg!(feature = "hybrid"))
    }

    /// The row of a scalar's mass fraction.
    #[cfg_attr(vectors, inline(always))]
    pub fn fraction(&self, scalar: usize) -> usize {
        self.fractions + scalar
    }
}
