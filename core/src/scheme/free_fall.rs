//! A Runge-Kutta stage for gas so cold that a forward Euler step of gravity would use up its heat.
//!
//! That step lacks the kinetic energy `rho g^2 dt^2 / 2`, which so comes out of the internal energy.
//! Gravity alone can be solved exactly, by a change of velocity. A cold cell therefore takes its
//! stages in a frame that falls freely from the step's start: Lawson's (1967) integrating factor,
//! which has the order of the stepper itself. Other cells do not, since it would move a column at
//! rest. Nor does gas in orbit, whose swirl bears its weight.

use super::blend::{Blend, Update};
use super::gravity::{Gravity, terms};
use super::nodes::Frame;
use crate::physics::{Conserved, Gas, dot};
use crate::scratch::{At, Rows};
use crate::simd::{Mask, Real, each, pass};

/// A cell is cold if one Euler step would take this share of its internal energy. A stepper takes up
/// to five such steps in a row.
const COLD: f64 = 1.0 / 16.0;

#[derive(Clone, Copy)]
pub(crate) struct FreeFall<'a, const D: usize> {
    pub gas: &'a Gas,
    pub gravity: Gravity<'a>,
    pub update: &'a Update<'a, D>,
    /// The times from the step's start at which the stage's input and its result hold.
    pub elapsed: [f64; 2],
}

/// The state after it has fallen freely for a time.
#[cfg_attr(vectors, inline(always))]
fn fallen<V: Real, const D: usize>(
    u: Conserved<V, D>,
    gravity: [V; D],
    time: f64,
) -> Conserved<V, D> {
    let gain = each!(d < D, gravity[d] * time);
    let momentum = each!(d < D, u.density.fma(gain[d], u.momentum[d]));
    let work = dot(each!(d < D, u.momentum[d] + momentum[d]), gain);
    Conserved { density: u.density, momentum, energy: work.fma(0.5, u.energy) }
}

impl<const D: usize> FreeFall<'_, D> {
    /// Does what [`Update::apply`] does, with the same bits in every cell that is not cold.
    pub fn apply<V: Real>(&self, blend: Blend) {
        if !self.has_cold_cells::<V>(blend) {
            return self.update.apply::<V>(blend);
        }
        // The first stage's blend only saves the start, which the other passes read.
        let (first, rest) =
            if blend == Blend::Start { (blend, Blend::Euler) } else { (Blend::Euler, blend) };
        self.update.apply::<V>(first);
        self.change_frame::<V>(self.update.dt, -self.elapsed[0]);
        self.update.mix::<V>(rest);
        self.change_frame::<V>(0.0, self.elapsed[1]);
    }

    /// A cell is judged by the step's start, so that it is cold in all stages or in none.
    #[cfg_attr(vectors, inline(always))]
    fn is_cold<V: Real>(
        &self,
        [start, nodes]: [Rows<'_>; 2],
        gravity: [V; D],
        at: At<V>,
    ) -> V::Mask {
        let (u, dt) = (Frame::<D>::along(0).load_host(self.gas, start, at), self.update.dt);
        let gain = each!(d < D, gravity[d] * dt);
        let mut squared = dot(gain, gain);
        if const { cfg!(feature = "grids") && D == 3 }
            && let Some(radii) = self.update.balance.metric.rows.radius
        {
            let swirl = u.momentum[D - 1] / u.density;
            let lift = swirl * (swirl * dt / nodes.load(radii, at));
            let net = each!(
                d < D,
                if d == self.update.balance.metric.radial_axis { gain[d] + lift } else { gain[d] }
            );
            squared = squared.min(dot(net, net));
        }
        (u.density * squared).above(u.internal_energy() * (2.0 * COLD))
    }

    fn has_cold_cells<V: Real>(&self, blend: Blend) -> bool {
        pass!(V, {
            let (Update { columns, old, start, .. }, mut found) = (*self.update, false);
            for (before, strip) in columns.exact_strips() {
                let gravity = self.gravity.skip_columns(strip.column);
                let nodes = self.update.balance.nodes.skip_columns(strip.column);
                let start = match blend {
                    Blend::Start => old.skip_columns(strip.column),
                    _ => start.skip_columns(before),
                };
                for at in strip.vectors::<V>() {
                    found |=
                        (self.is_cold([start, nodes], gravity.load(at), at) & strip.live(at)).any();
                }
            }
            found
        })
    }

    /// Takes an Euler step of gravity, of length `undone`, out of the cold cells' results, and lets
    /// them fall for a `time`.
    fn change_frame<V: Real>(&self, undone: f64, time: f64) {
        pass!(V, {
            let (Update { columns, old, new, start, .. }, frame) =
                (*self.update, Frame::<D>::along(0));
            for (before, strip) in columns.exact_strips() {
                let (old, new) = (old.skip_columns(strip.column), new.skip_columns(strip.column));
                let nodes = self.update.balance.nodes.skip_columns(strip.column);
                let (field, start) =
                    (self.gravity.skip_columns(strip.column), start.skip_columns(before));
                for at in strip.vectors::<V>() {
                    let (gravity, u) = (field.load(at), frame.load(new, at));
                    let weightless = terms(frame.load(old, at), gravity).fma(V::from(-undone), u);
                    let (cold, moved) = (
                        self.is_cold([start, nodes], gravity, at),
                        fallen(weightless, gravity, time),
                    );
                    frame.store(new, at, Conserved::select(cold, moved, u));
                }
            }
        })
    }
}
