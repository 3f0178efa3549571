//! Interpolating a mass fraction: by WENO at a rough node, and linearly at the others.
//!
//! A node is rough for a scalar if it is so for the flow, or if the fraction itself is. So a scalar
//! changes no bit of the flow.

use super::coefficients;
use super::sensor::{Around, threshold};
use crate::central::{MAX_RADIUS, radius_pass};
use crate::scheme::Scheme;
use crate::scheme::weno::{self, NodeField};
use crate::scratch::{Groups, Prefetch, Row, StencilRows, Strip};
use crate::simd::{Mask, Real};

/// A strip of nodes, each the right one of a face of `stencil`.
#[derive(Clone, Copy)]
pub(super) struct Fractions<'a> {
    pub scheme: &'a Scheme,
    pub stencil: &'a StencilRows<'a>,
    pub nodes: Strip,
    /// Positive where the flow is rough.
    pub flow: Row<'a>,
    /// Room for the same, for one scalar.
    pub roughness: Row<'a>,
}

impl Fractions<'_> {
    /// Writes one fraction's changes to the nodes' low and high faces.
    pub fn interpolate<V: Real>(self, field: NodeField, changes: [Row<'_>; 2], next: Prefetch) {
        let rough = self.nodes.only(self.sense::<V>(field.row));
        if rough.groups.any() {
            weno::at_nodes::<V>(self.scheme, self.stencil, rough, field, changes, next);
        }
        self.fill_in::<V>(field.row, changes);
    }

    /// Writes the nodes' roughness, and returns the groups that hold a rough one.
    fn sense<V: Real>(self, row: usize) -> Groups {
        let Self { scheme, stencil, nodes, flow, roughness } = self;
        let (radius, threshold) = (scheme.radius, threshold(scheme));
        radius_pass!(V, radius, true, {
            let (around, mut rough) = (Around::new(stencil, radius), Groups::NONE);
            for at in nodes.vectors::<V>() {
                let [difference] = around.differences([row], at);
                roughness.store(at, (difference.abs() - threshold).max(flow.load(at)));
                rough.add(at, roughness.load(at).above(0.0).any());
            }
            rough
        })
    }

    /// Writes the smooth nodes' changes.
    fn fill_in<V: Real>(self, row: usize, [low, high]: [Row<'_>; 2]) {
        let Self { scheme: &Scheme { radius, .. }, stencil, nodes, roughness, .. } = self;
        radius_pass!(V, radius, true, {
            let (around, linear) = (Around::new(stencil, radius), coefficients::for_radius(radius));
            for at in nodes.vectors::<V>() {
                let (own, mut even, mut odd) =
                    (around.own.load(row, at), V::from(0.0), V::from(0.0));
                for k in 1..radius.min(MAX_RADIUS) {
                    let [behind, ahead] = around.pair(k, row, at);
                    even = own.fma(-2.0, behind + ahead).fma(linear.even[k], even);
                    odd = (ahead - behind).fma(linear.odd[k], odd);
                }
                let rough = roughness.load(at).above(0.0);
                low.store(at, V::select(rough, low.load(at), even - odd));
                high.store(at, V::select(rough, high.load(at), even + odd));
            }
        })
    }
}
