//! Finding the rough nodes.
//!
//! A node is *rough* along an axis if the difference of order `2r - 2` about it exceeds
//! `sqrt(epsilon)` times its own scale. Below that, WENO's weights are near the linear ones anyway.

use core::array::from_fn;

use super::coefficients;
use crate::central::{MAX_RADIUS, radius_pass};
use crate::physics::{Gas, dot, variable};
use crate::scheme::Scheme;
use crate::scheme::nodes::{Frame, Nodes, Stencil, liquid_scale, row};
use crate::scratch::{At, Columns, Rows, StencilRows};
use crate::simd::{Real, for_indices, rarely};

/// A strip of nodes, each with the `r - 1` on either side of it.
#[derive(Clone, Copy)]
pub(super) struct Around<'a> {
    pub own: Rows<'a>,
    /// Those `k` behind and `k` ahead, from `k = 1`.
    pairs: [[Rows<'a>; 2]; MAX_RADIUS],
    pub radius: usize,
}

impl<'a> Around<'a> {
    /// The right nodes of the faces of a stencil.
    #[cfg_attr(vectors, inline(always))]
    pub fn new(stencil: &StencilRows<'a>, radius: usize) -> Self {
        let own = stencil.node(radius);
        let mut pairs = [[own; 2]; MAX_RADIUS];
        for_indices!(k < MAX_RADIUS, {
            if k < radius {
                pairs[k] = [stencil.node(radius - k), stencil.node(radius + k)];
            }
        });
        Self { own, pairs, radius }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn pair<V: Real>(&self, k: usize, row: usize, at: At<V>) -> [V; 2] {
        let [behind, ahead] = self.pairs[k.min(MAX_RADIUS - 1)];
        [behind.load(row, at), ahead.load(row, at)]
    }

    /// The undivided differences of order `2r - 2` of some rows, up to their sign.
    #[cfg_attr(vectors, inline(always))]
    pub fn differences<V: Real, const N: usize>(&self, rows: [usize; N], at: At<V>) -> [V; N] {
        let (weights, last) = (&coefficients::for_radius(self.radius).difference, self.radius - 1);
        let mut sums = [V::from(0.0); N];
        for rank in 0..self.radius {
            let (k, weight) = (last - rank, weights[(last - rank).min(MAX_RADIUS - 1)]);
            for (sum, row) in sums.iter_mut().zip(rows) {
                let [behind, ahead] = self.pair(k, row, at);
                let pair = if k == 0 { ahead } else { behind + ahead };
                *sum = if rank == 0 { pair } else { pair.fma(weight, *sum) };
            }
        }
        sums
    }
}

/// The least difference that counts, as a share of its scale.
pub(super) fn threshold(scheme: &Scheme) -> f64 {
    libm::sqrt(scheme.epsilon)
}

/// The flow's sensor, or the host's mask in its place.
#[derive(Clone, Copy)]
pub(super) struct Sensor {
    threshold: f64,
    mask: Option<usize>,
}

impl Sensor {
    pub fn new(scheme: &Scheme) -> Self {
        Self { threshold: threshold(scheme), mask: scheme.layout.mask() }
    }

    /// Positive where a node is rough. The scales are the density, the pressure, and the sound speed
    /// for the velocity vector.
    #[cfg_attr(vectors, inline(always))]
    pub fn roughness<V: Real, const D: usize>(
        self,
        gas: &Gas,
        around: &Around<'_>,
        frame: Frame<D>,
        at: At<V>,
    ) -> V {
        if let Some(mask) = self.mask {
            rarely();
            return around.own.load(mask, at);
        }
        let state = Nodes { rows: around.own, frame }.load(at).state(gas);
        let [density, pressure] =
            around.differences([row::conserved(D) + variable::DENSITY, row::PRESSURE], at);
        let velocity: [V; D] = around.differences(from_fn(|d| row::VELOCITY + frame.0[d]), at);
        // As in WENO, a liquid's waves have a lower scale, and its contacts do not.
        let (mut least, mut scale) = (V::from(self.threshold), state.pressure);
        let contact = state.density.fma(-least, density.abs());
        if gas.p_inf > 0.0 || gas.is_hosts() {
            rarely();
            scale = gas.pressure_scale(state);
            least = least * liquid_scale(state.pressure - gas.p_inf, scale);
        }
        let wave = scale.fma(-least, pressure.abs());
        contact.max(wave).max(dot(velocity, velocity) - (state.sound * least).squared())
    }
}

/// Writes the roughness of some nodes, which are those on the right of the faces of `stencil`.
pub(crate) fn sense<V: Real, const D: usize>(
    scheme: &Scheme,
    stencil: &Stencil<'_, D>,
    nodes: Columns,
    to: Rows<'_>,
) {
    let (radius, sensor) = (scheme.radius, Sensor::new(scheme));
    radius_pass!(
        V,
        radius,
        false,
        for (_, nodes) in nodes.exact_strips() {
            let (gas, to) = (scheme.gas, to.skip_columns(nodes.column).row(0));
            let around = Around::new(&stencil.rows.at_column(nodes.column), radius);
            for at in nodes.vectors::<V>() {
                to.store(at, sensor.roughness(&gas, &around, stencil.frame, at));
            }
        }
    )
}

/// The rough ones among a strip of faces: those with a rough node on either side.
#[derive(Clone, Copy)]
pub(crate) struct RoughFaces<'a> {
    /// The roughness of the nodes on their left and right, in the first row of each table.
    pub sides: [Rows<'a>; 2],
    /// How many columns before its face's a left node lies.
    pub distance: usize,
}

impl RoughFaces<'_> {
    /// Those from a column on, with no distance left.
    #[cfg_attr(vectors, inline(always))]
    pub fn at_column(self, column: usize) -> Self {
        let [left, right] = self.sides;
        let sides = [left.skip_columns(column - self.distance), right.skip_columns(column)];
        Self { sides, distance: 0 }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn at<V: Real>(self, at: At<V>) -> V::Mask {
        self.sides[0].row(0).load(at).max(self.sides[1].row(0).load(at)).above(0.0)
    }
}
