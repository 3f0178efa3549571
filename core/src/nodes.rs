//! The values kept for each node, and the stencil of nodes around a strip of faces.

use crate::array::{Area, At, Sheet, Strip};
use crate::config::{Config, Flags, Lcd, Riemann, Weights};
use crate::gas::{Conserved, Gas, Invariants, State, gas_pass};
use crate::simd::{Real, each, pass};

/// The most nodes that a stencil has on each side of a face: order 11.
pub(crate) const MAX_REACH: usize = 6;

/// What the kernels need of a configuration.
#[derive(Clone, Copy)]
pub(crate) struct Scheme {
    pub gas: Gas,
    pub dims: usize,
    pub scalars: usize,
    /// The paper's r: the nodes on each side of a face.
    pub reach: usize,
    pub epsilon: f64,
    pub lcd: Lcd,
    pub weights: Weights,
    pub riemann: Riemann,
    pub flags: Flags,
}

impl Scheme {
    pub fn new(config: &Config) -> Self {
        let Config { dims, scalars, epsilon, lcd, weights, riemann, flags, .. } = *config;
        Self {
            gas: config.gas(),
            dims,
            scalars,
            reach: config.ghosts(),
            epsilon,
            lcd,
            weights,
            riemann,
            flags,
        }
    }

    pub fn variables(&self) -> usize {
        self.dims + 2 + self.scalars
    }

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
    pub const SOUND: usize = 1;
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

/// The axes in the order that the kernels see them: the one in hand, then the others. This is all
/// that differs between directions.
#[derive(Clone, Copy)]
pub(crate) struct Frame<const D: usize>(pub [usize; D]);

impl<const D: usize> Frame<D> {
    #[inline(always)]
    pub fn along(axis: usize) -> Self {
        Self(core::array::from_fn(|d| if d == 0 { axis } else { d - usize::from(d <= axis) }))
    }

    /// Loads from rows in the host's order of variables.
    #[inline(always)]
    pub fn load<V: Real>(self, sheet: Sheet<'_>, at: At<V>) -> Conserved<V, D> {
        let momentum = each!(d < D => sheet.load(1 + self.0[d], at));
        Conserved { density: sheet.load(0, at), momentum, energy: sheet.load(D + 1, at) }
    }

    #[inline(always)]
    pub fn store<V: Real>(self, sheet: Sheet<'_>, at: At<V>, u: Conserved<V, D>) {
        sheet.store(0, at, u.density);
        for d in 0..D {
            sheet.store(1 + self.0[d], at, u.momentum[d]);
        }
        sheet.store(D + 1, at, u.energy);
    }

    /// Loads the host's conserved variables, and takes `p_inf` from the energy.
    #[inline(always)]
    pub fn load_host<V: Real>(self, gas: &Gas, sheet: Sheet<'_>, at: At<V>) -> Conserved<V, D> {
        let u = self.load(sheet, at);
        Conserved { energy: u.energy - gas.p_inf, ..u }
    }

    #[inline(always)]
    pub fn store_host<V: Real>(self, gas: &Gas, sheet: Sheet<'_>, at: At<V>, u: Conserved<V, D>) {
        self.store(sheet, at, Conserved { energy: u.energy + gas.p_inf, ..u });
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
                nodes.store(row::SOUND, at, state.sound);
                nodes.store(row::IMPEDANCE, at, state.density * state.sound);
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
            let (pressure, sound) = (nodes.load(row::PRESSURE, at), nodes.load(row::SOUND, at));
            nodes.store(row::ENTROPY, at, gas.entropy(pressure, sound));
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
    pub state: State<V, D>,
    /// Its entropy is valid under CH-RI only.
    pub invariants: Invariants<V, D>,
}

impl<const D: usize> Nodes<'_, D> {
    #[inline(always)]
    pub fn scalar_flux<V: Real>(self, scalar: usize, at: At<V>) -> V {
        self.sheet.load(row::conserved(D) + D + 2 + scalar, at) * self.load(at).state.velocity[0]
    }

    #[inline(always)]
    pub fn load<V: Real>(self, at: At<V>) -> Node<V, D> {
        let Self { sheet, frame } = self;
        let conserved = Conserved {
            energy: sheet.load(row::ENERGY, at),
            ..frame.load(sheet.row(row::conserved(D)), at)
        };
        let velocity = each!(d < D => sheet.load(row::VELOCITY + frame.0[d], at));
        let (pressure, sound) = (sheet.load(row::PRESSURE, at), sheet.load(row::SOUND, at));
        Node {
            conserved,
            state: State { density: conserved.density, velocity, pressure, sound },
            invariants: Invariants { velocity, sound, entropy: sheet.load(row::ENTROPY, at) },
        }
    }
}

impl<V: Real, const D: usize> Node<V, D> {
    #[inline(always)]
    pub fn flux(self) -> Conserved<V, D> {
        self.conserved.flux(self.state.velocity[0], self.state.pressure)
    }
}

/// Where the nodes around each face of a strip lie, in order along the axis. The face in a column
/// is the low face of the cell in that column.
#[derive(Clone, Copy)]
pub(crate) struct Points<'a> {
    pub sheet: Sheet<'a>,
    /// Each node's column in `sheet`, relative to `column`.
    pub offsets: Offsets,
    pub column: usize,
}

pub(crate) type Offsets = [isize; 2 * MAX_REACH];

/// The offsets of a stencil whose nodes lie `stride` columns apart, with `start` right of the face.
pub(crate) fn offsets(reach: usize, start: usize, stride: usize) -> Offsets {
    core::array::from_fn(|index| {
        start as isize + (index as isize - reach as isize) * stride as isize
    })
}

impl<'a> Points<'a> {
    #[inline(always)]
    pub fn node(&self, index: usize) -> Sheet<'a> {
        self.sheet
            .column(self.column.wrapping_add_signed(self.offsets[index.min(2 * MAX_REACH - 1)]))
    }
}

/// The `2 reach` nodes around each face of a strip, seen along their axis.
#[derive(Clone, Copy)]
pub(crate) struct Stencil<'a, const D: usize> {
    pub points: Points<'a>,
    pub frame: Frame<D>,
    pub reach: usize,
}

impl<'a, const D: usize> Stencil<'a, D> {
    pub fn new(sheet: Sheet<'a>, axis: usize, reach: usize, offsets: Offsets) -> Self {
        Self { points: Points { sheet, offsets, column: 0 }, frame: Frame::along(axis), reach }
    }

    #[inline(always)]
    pub fn node(&self, index: usize) -> Nodes<'a, D> {
        Nodes { sheet: self.points.node(index), frame: self.frame }
    }

    /// The nodes to the left and right of the faces.
    #[inline(always)]
    pub fn neighbours(&self) -> [Nodes<'a, D>; 2] {
        [self.node(self.reach - 1), self.node(self.reach)]
    }
}

/// Runs a pass in which `$stencil` has a constant reach, so that loops over it unroll.
macro_rules! stencil_pass {
    ($real:ty, $stencil:ident, $body:expr) => {
        stencil_pass!($real, $stencil, $body, 2 3 4 5)
    };
    ($real:ty, $stencil:ident, $body:expr, $($reach:literal)*) => {
        match $stencil.reach {
            $($reach if <$real>::LANES > 1 => $crate::simd::pass!($real, {
                let $stencil = &$crate::nodes::Stencil { reach: $reach, ..*$stencil };
                $body
            }),)*
            _ => $crate::simd::pass!($real, {
                let $stencil = &{ *$stencil };
                $body
            }),
        }
    };
}
pub(crate) use stencil_pass;
