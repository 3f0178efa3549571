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
use crate::physics::{Conserved, Gas, Invariants, State, dot, gas_pass, variable};
use crate::scratch::{At, Columns, Rows, STRIP, Strip};
use crate::simd::{Real, each, pass};

/// Computes each node's other rows from its conserved variables. `lcd` is `None` where only the
/// wave speeds are wanted. The host's gas has already filled the rows of `p` and `c`.
pub(crate) fn derive<V: Real, const D: usize>(
    scheme: &Scheme,
    lcd: Option<Lcd>,
    nodes: Rows<'_>,
    columns: Columns,
) {
    for strip in columns.sparse_strips::<V>(STRIP) {
        let (table, nodes) = (nodes, nodes.skip_columns(strip.column));
        if scheme.gas.is_hosts() {
            derive_hosts::<V, D>(scheme, lcd.is_some(), nodes, strip);
            continue;
        }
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
            derive_fractions::<V, D>(scheme, nodes, strip);
        });
        // The hybrid flux asks for it where it needs it.
        if lcd == Some(Lcd::ChRi) && !scheme.is_hybrid() {
            derive_entropy::<V>(scheme, table, strip);
        }
        if lcd.is_some() && scheme.gas.p_inf > 0.0 {
            scale_units::<V>(scheme, nodes, strip);
        }
    }
}

#[cfg_attr(vectors, inline(always))]
fn derive_fractions<V: Real, const D: usize>(scheme: &Scheme, nodes: Rows<'_>, strip: Strip) {
    let conserved = nodes.skip_rows(row::conserved(D));
    for scalar in 0..scheme.scalars {
        for at in strip.vectors::<V>() {
            let fraction = conserved.load(variable::scalar(D, scalar), at)
                / conserved.load(variable::DENSITY, at);
            nodes.store(scheme.layout.fraction(scalar), at, fraction);
        }
    }
}

fn derive_hosts<V: Real, const D: usize>(
    scheme: &Scheme,
    for_faces: bool,
    nodes: Rows<'_>,
    strip: Strip,
) {
    pass!(V, {
        let (gas, layout, conserved) =
            (scheme.gas, scheme.layout, nodes.skip_rows(row::conserved(D)));
        for at in strip.vectors::<V>() {
            let u = Frame::<D>::along(0).load::<V>(conserved, at);
            let (pressure, sound) = (nodes.load(row::PRESSURE, at), nodes.load(row::ESCAPE, at));
            let state = State { pressure, sound, ..gas.state(u) };
            nodes.store(row::ENERGY, at, u.energy);
            for d in 0..D {
                nodes.store(row::VELOCITY + d, at, state.velocity[d]);
            }
            if for_faces {
                let energy = u.internal_energy();
                let zero = (energy - gas.heat(state, energy)) * u.density.recip();
                nodes.store(layout.internal_energy, at, energy);
                nodes.store(row::ENERGY_ZERO, at, zero);
                let scale = liquid_scale(pressure, gas.pressure_scale(state));
                nodes.store(layout.units.density, at, state.density * scale);
                nodes.store(layout.units.pressure, at, state.bulk_modulus() * scale);
                let unit = state.bulk_modulus().max((zero * state.density).abs());
                nodes.store(layout.units.energy, at, unit * scale);
            }
        }
        derive_fractions::<V, D>(scheme, nodes, strip);
    })
}

/// What a liquid's [`Units`](layout::Units) are scaled by, given `p` and `p + p_inf`.
#[cfg_attr(vectors, inline(always))]
pub(super) fn liquid_scale<V: Real>(pressure: V, stiffened: V) -> V {
    /// The least `p / (p + p_inf)` that counts, for where the pressure is near 0.
    const LEAST: f64 = 1e-5;
    /// A liquid's waves are mostly weaker than its pressure, so its scale is lower by up to this.
    const WEAKER: f64 = 0.02;
    let share = (pressure.abs() / stiffened).max(LEAST).min(1.0);
    share * share.max(WEAKER)
}

fn scale_units<V: Real>(scheme: &Scheme, nodes: Rows<'_>, strip: Strip) {
    let (units, p_inf) = (scheme.layout.units, scheme.gas.p_inf);
    let density = row::conserved(scheme.momenta) + variable::DENSITY;
    let scaled: &[[usize; 2]] = match scheme.lcd {
        Lcd::ChRi => &[[row::ESCAPE, units.speed]],
        Lcd::ChCon => &[[units.impedance; 2]],
        Lcd::ChPrim => &[[density, units.density], [row::PRESSURE, units.pressure]],
        Lcd::CpCon => {
            &[[units.impedance; 2], [density, units.density], [row::PRESSURE, units.pressure]]
        }
    };
    pass!(V, {
        for at in strip.vectors::<V>() {
            let pressure: V = nodes.load(row::PRESSURE, at);
            let scale = liquid_scale(pressure - p_inf, pressure);
            for &[from, to] in scaled {
                nodes.store(to, at, nodes.load(from, at) * scale);
            }
        }
    })
}

pub(super) fn derive_entropy<V: Real>(scheme: &Scheme, table: Rows<'_>, strip: Strip) {
    let (gas, nodes) = (&scheme.gas, table.skip_columns(strip.column));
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
    /// The energy per mass at which the host's gas would have no [heat](Gas::heat) left.
    pub energy_zero: V,
}

impl<const D: usize> Nodes<'_, D> {
    /// The flux of the density, or of a scalar, through an area.
    #[cfg_attr(vectors, inline(always))]
    pub fn mass_flux<V: Real>(self, variable: usize, area: impl Area<V, D>, at: At<V>) -> V {
        let mass = self.rows.load(row::conserved(D) + variable, at);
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
            energy_zero: rows.load(row::ENERGY_ZERO, at),
        }
    }
}

impl<V: Real, const D: usize> Node<V, D> {
    #[cfg_attr(vectors, inline(always))]
    pub fn state(self, gas: &Gas) -> State<V, D> {
        let Self { conserved: Conserved { density, .. }, pressure, invariants, .. } = self;
        let sound = invariants.escape * gas.sound_per_escape();
        State { density, velocity: invariants.velocity, pressure, sound }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn internal_energy(self) -> V {
        dot(self.conserved.momentum, self.invariants.velocity).fma(-0.5, self.conserved.energy)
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
