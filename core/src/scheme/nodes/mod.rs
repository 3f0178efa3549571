//! The values kept for each node: the paper's step 2.

mod frame;
mod layout;
mod stencil;

pub(crate) use frame::Frame;
pub(crate) use layout::{NodeLayout, row};
pub(crate) use stencil::{Cross, Stencil, stencil_pass};

use super::Scheme;
use crate::config::Lcd;
use crate::geometry::metric::{Area, Facet};
use crate::physics::{Conserved, Gas, Invariants, State, gas_pass, variable};
use crate::scratch::{At, Columns, Rows, Strip};
use crate::simd::{Real, each, pass};

/// Computes each node's other rows from its conserved variables. `lcd` is `None` where only the
/// wave speeds are wanted.
pub(crate) fn derive<V: Real, const D: usize>(
    scheme: &Scheme,
    lcd: Option<Lcd>,
    nodes: Rows<'_>,
    columns: Columns,
) {
    for strip in columns.strips() {
        let nodes = nodes.skip_columns(strip.column);
        pass!(V, {
            let (gas, conserved) = (scheme.gas, nodes.skip_rows(row::conserved(D)));
            for at in strip.vectors::<V>() {
                let u = Frame::<D>::along(0).load_host(&gas, conserved, at);
                let state = gas.state(u);
                nodes.store(row::PRESSURE, at, state.pressure);
                nodes.store(row::ESCAPE, at, state.sound * gas.escape_per_sound());
                if matches!(lcd, Some(Lcd::ChCon | Lcd::CpCon)) {
                    nodes.store(scheme.layout.units.impedance, at, state.density * state.sound);
                }
                nodes.store(row::ENERGY, at, u.energy);
                for d in 0..D {
                    nodes.store(row::VELOCITY + d, at, state.velocity[d]);
                }
            }
            for scalar in 0..scheme.scalars {
                for at in strip.vectors::<V>() {
                    let fraction = conserved.load(variable::scalar(D, scalar), at)
                        / conserved.load(variable::DENSITY, at);
                    nodes.store(scheme.layout.fraction(scalar), at, fraction);
                }
            }
        });
        if lcd == Some(Lcd::ChRi) {
            derive_entropy::<V>(&scheme.gas, nodes, strip);
        }
        if lcd.is_some() && scheme.gas.p_inf > 0.0 {
            scale_units::<V>(scheme, nodes, strip);
        }
    }
}

/// Scales a liquid's [`Units`](layout::Units).
fn scale_units<V: Real>(scheme: &Scheme, nodes: Rows<'_>, strip: Strip) {
    /// The least `p / (p + p_inf)` that counts, for where the pressure is near 0.
    const LEAST: f64 = 1e-5;
    /// A liquid's waves are mostly weaker than its pressure, so its scale is lower by up to this.
    const WEAKER: f64 = 0.02;
    let (units, p_inf) = (scheme.layout.units, scheme.gas.p_inf);
    let density = row::conserved(scheme.momenta) + variable::DENSITY;
    let scaled: &[[usize; 2]] = match scheme.lcd {
        Lcd::ChRi => &[[row::ESCAPE, units.speed]],
        Lcd::ChCon => &[[units.impedance; 2]],
        Lcd::CpCon => {
            &[[units.impedance; 2], [density, units.density], [row::PRESSURE, units.pressure]]
        }
    };
    pass!(V, {
        for at in strip.vectors::<V>() {
            let pressure: V = nodes.load(row::PRESSURE, at);
            let share = ((pressure - p_inf).abs() / pressure).max(LEAST).min(1.0);
            let scale = share * share.max(WEAKER);
            for &[from, to] in scaled {
                nodes.store(to, at, nodes.load(from, at) * scale);
            }
        }
    })
}

fn derive_entropy<V: Real>(gas: &Gas, nodes: Rows<'_>, strip: Strip) {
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
    pub rows: Rows<'a>,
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
    /// A scalar's flux through an area.
    #[cfg_attr(vectors, inline(always))]
    pub fn scalar_flux<V: Real>(self, scalar: usize, area: impl Area<V, D>, at: At<V>) -> V {
        let mass = self.rows.load(row::conserved(D) + variable::scalar(D, scalar), at);
        mass * area.dot(self.load(at).invariants.velocity)
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn load<V: Real>(self, at: At<V>) -> Node<V, D> {
        let Self { rows, frame } = self;
        let conserved = Conserved {
            energy: rows.load(row::ENERGY, at),
            ..frame.load_from(row::conserved(D), rows, at)
        };
        let velocity = each!(d < D, rows.load(row::VELOCITY + frame.0[d], at));
        let (pressure, escape) = (rows.load(row::PRESSURE, at), rows.load(row::ESCAPE, at));
        Node {
            conserved,
            pressure,
            invariants: Invariants { velocity, escape, entropy: rows.load(row::ENTROPY, at) },
        }
    }
}

impl<V: Real, const D: usize> Node<V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn state(self, gas: &Gas) -> State<V, D> {
        let Self { conserved: Conserved { density, .. }, pressure, invariants } = self;
        let sound = invariants.escape * gas.sound_per_escape();
        State { density, velocity: invariants.velocity, pressure, sound }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn flux(self, area: impl Area<V, D>) -> Conserved<V, D> {
        area.flux(self.conserved, self.invariants.velocity, self.pressure)
    }

    /// The state, with its velocity in a facet's frame.
    #[cfg_attr(vectors, inline(always))]
    pub fn state_in(self, gas: &Gas, facet: impl Facet<V, D>) -> State<V, D> {
        State { velocity: facet.turn(self.invariants.velocity), ..self.state(gas) }
    }
}
