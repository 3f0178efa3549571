//! The values kept for each node: the paper's step 2.

mod frame;
mod stencil;

pub(crate) use frame::Frame;
pub(crate) use stencil::{Points, Stencil, offsets, stencil_pass};

use crate::array::{Area, At, Sheet, Strip};
use crate::config::Lcd;
use crate::gas::{Conserved, Gas, Invariants, State, gas_pass};
use crate::scheme::Scheme;
use crate::simd::{Real, each, pass};

impl Scheme {
    /// The rows of a sheet of nodes.
    pub fn node_rows(&self) -> usize {
        self.fraction_row(self.scalars)
    }

    pub fn fraction_row(&self, scalar: usize) -> usize {
        row::conserved(self.dims) + self.variables() + scalar
    }
}

/// The rows of a sheet of nodes that hold the host's variables.
pub(crate) fn conserved<'a>(scheme: &Scheme, nodes: Sheet<'a>) -> Sheet<'a> {
    nodes.row(row::conserved(scheme.dims))
}

/// The rows of a sheet of nodes. The mass fractions come last.
pub(crate) mod row {
    pub const PRESSURE: usize = 0;
    /// The escape speed, `2c / (gamma - 1)`.
    pub const ESCAPE: usize = 1;
    /// Under CH-RI.
    pub const ENTROPY: usize = 2;
    /// `rho c`, under CH-CON and CP-CON.
    pub const IMPEDANCE: usize = 2;
    /// Less `p_inf`.
    pub const ENERGY: usize = 3;
    /// One for each axis.
    pub const VELOCITY: usize = 4;

    /// The host's variables, as they were read.
    pub const fn conserved(dims: usize) -> usize {
        VELOCITY + dims
    }
}

/// Computes each node's other rows from its conserved variables. `lcd` is `None` where only the
/// wave speeds are wanted.
pub(crate) fn derive<V: Real, const D: usize>(
    scheme: &Scheme,
    lcd: Option<Lcd>,
    nodes: Sheet<'_>,
    area: Area,
) {
    for strip in area.strips() {
        let nodes = nodes.column(strip.column);
        pass!(V, {
            let (gas, conserved) = (scheme.gas, nodes.row(row::conserved(D)));
            for at in strip.vectors::<V>() {
                let u = Frame::<D>::along(0).load_host(&gas, conserved, at);
                let state = gas.state(u);
                nodes.store(row::PRESSURE, at, state.pressure);
                nodes.store(row::ESCAPE, at, state.sound * gas.escape_per_sound());
                if matches!(lcd, Some(Lcd::ChCon | Lcd::CpCon)) {
                    nodes.store(row::IMPEDANCE, at, state.density * state.sound);
                }
                nodes.store(row::ENERGY, at, u.energy);
                for d in 0..D {
                    nodes.store(row::VELOCITY + d, at, state.velocity[d]);
                }
            }
            for scalar in 0..scheme.scalars {
                for at in strip.vectors::<V>() {
                    let fraction = conserved.load(D + 2 + scalar, at) / conserved.load(0, at);
                    nodes.store(scheme.fraction_row(scalar), at, fraction);
                }
            }
        });
        if lcd == Some(Lcd::ChRi) {
            derive_entropy::<V>(&scheme.gas, nodes, strip);
        }
    }
}

fn derive_entropy<V: Real>(gas: &Gas, nodes: Sheet<'_>, strip: Strip) {
    gas_pass!(V, gas, {
        for at in strip.vectors::<V>() {
            let (pressure, escape) = (nodes.load(row::PRESSURE, at), nodes.load(row::ESCAPE, at));
            nodes.store(row::ENTROPY, at, gas.entropy(pressure, escape));
        }
    })
}

/// A strip of nodes, seen along one axis. What a kernel does not use of a load is compiled away.
#[derive(Clone, Copy)]
pub(crate) struct Nodes<'a, const D: usize> {
    pub sheet: Sheet<'a>,
    pub frame: Frame<D>,
}

/// Everything about one vector of nodes.
#[derive(Clone, Copy)]
pub(crate) struct Node<V, const D: usize> {
    pub conserved: Conserved<V, D>,
    pub pressure: V,
    /// Its entropy is valid under CH-RI only.
    pub invariants: Invariants<V, D>,
}

impl<const D: usize> Nodes<'_, D> {
    #[inline(always)]
    pub fn scalar_flux<V: Real>(self, scalar: usize, at: At<V>) -> V {
        self.sheet.load(row::conserved(D) + D + 2 + scalar, at)
            * self.load(at).invariants.velocity[0]
    }

    #[inline(always)]
    pub fn load<V: Real>(self, at: At<V>) -> Node<V, D> {
        let Self { sheet, frame } = self;
        let conserved = Conserved {
            energy: sheet.load(row::ENERGY, at),
            ..frame.load_from(row::conserved(D), sheet, at)
        };
        let velocity = each!(d < D, sheet.load(row::VELOCITY + frame.0[d], at));
        let (pressure, escape) = (sheet.load(row::PRESSURE, at), sheet.load(row::ESCAPE, at));
        Node {
            conserved,
            pressure,
            invariants: Invariants { velocity, escape, entropy: sheet.load(row::ENTROPY, at) },
        }
    }
}

impl<V: Real, const D: usize> Node<V, D> {
    #[inline(always)]
    pub fn state(self, gas: &Gas) -> State<V, D> {
        let Self { conserved: Conserved { density, .. }, pressure, invariants } = self;
        let sound = invariants.escape * gas.sound_per_escape();
        State { density, velocity: invariants.velocity, pressure, sound }
    }

    #[inline(always)]
    pub fn flux(self) -> Conserved<V, D> {
        self.conserved.flux(self.invariants.velocity[0], self.pressure)
    }
}
