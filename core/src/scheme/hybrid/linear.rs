//! The flux through a smooth face.
//!
//! It is the central flux of order `2r`, less `a (U_R - U_L) / 2`. Here `a` is the larger `|u| + c` of
//! the face's two nodes, and `U_L` and `U_R` are linear upwind interpolants of the conserved variables.

use super::sensor::{Around, Sensor};
use super::{RoughFaces, coefficients};
use crate::central::{MAX_RADIUS, radius_pass};
use crate::geometry::metric::{Area, FaceMetric};
use crate::physics::{Conserved, Gas, variable};
use crate::scheme::correction::Correction;
use crate::scheme::fluxes::Fluxes;
use crate::scheme::limiter::flux::{Cell, may_violate};
use crate::scheme::nodes::{Node, Nodes, Stencil};
use crate::scratch::{At, Prefetch, Row};
use crate::simd::{Mask, Real, each, for_indices, pass};

/// Writes the `roughness` of the node on the right of each face of a strip, and the flow's linear flux
/// through each face that may be smooth. Both read the same nodes, so they share a loop.
///
/// Returns whether the flux limiter may have work to do on a vector that has no rough node.
pub(in crate::scheme) fn write_fluxes<V: Real, M: FaceMetric<D>, const D: usize>(
    fluxes: &Fluxes<'_, M, D>,
    roughness: Row<'_>,
) -> bool {
    let Fluxes { scheme, faces, .. } = *fluxes;
    let (radius, sensor) = (scheme.radius, Sensor::new(scheme));
    let prefetch = faces.queue.take_many(faces.strip, variable::flow_count(D));
    radius_pass!(
        V,
        radius,
        M::IS_FLAT,
        run::<V, M, D>(*fluxes, radius, sensor, roughness, prefetch)
    )
}

#[cfg_attr(vectors, inline(always))]
fn run<V: Real, M: FaceMetric<D>, const D: usize>(
    fluxes @ Fluxes { faces, metric, budgets, rows, .. }: Fluxes<'_, M, D>,
    radius: usize,
    sensor: Sensor,
    roughness: Row<'_>,
    prefetch: [Prefetch; variable::flow_count(3)],
) -> bool {
    let (gas, budgets, frame) = (fluxes.gas(), *budgets, faces.stencil.frame);
    let sides = [Half::new(&faces.stencil, radius, 0), Half::new(&faces.stencil, radius, 1)];
    let (around, mut violation) = (Around::new(&faces.stencil.rows, radius), V::from(0.0));
    for at in faces.strip.vectors::<V>() {
        for share in &prefetch[..variable::flow_count(D)] {
            share.fetch(at);
        }
        let own = sensor.roughness(&gas, &around, frame, at);
        roughness.store(at, own);
        let rough = own.above(0.0);
        if !(!rough).any() {
            continue;
        }
        let flux = linear_flux(&gas, &sides, metric, at);
        frame.store(rows, at, flux);
        if !rough.any() {
            let nodes = [sides[0].nodes[0].load(at), sides[1].nodes[0].load(at)];
            let cells = Cell::both(nodes, &metric, &budgets, at);
            violation = may_violate(&gas, cells, flux).max(violation);
        }
    }
    violation.above(0.0).any()
}

#[cfg_attr(vectors, inline(always))]
fn linear_flux<V: Real, const D: usize>(
    gas: &Gas,
    [left, right]: &[Half<'_, D>; 2],
    metric: impl FaceMetric<D>,
    at: At<V>,
) -> Conserved<V, D> {
    let nodes = [left.nodes[0].load(at), right.nodes[0].load(at)];
    let speed = fastest(gas, metric, nodes[0], at).max(fastest(gas, metric, nodes[1], at));
    let flux = left.share(metric, speed, at) + right.share(metric, -speed, at);
    let Some(kind) = metric.kind(at) else { return flux };

    // At a jump in spacing, the central flux has second order.
    let area = metric.area(at);
    let mean = (nodes[0].flux(area) + nodes[1].flux(area)).scaled(0.5.into());
    let lowered = (left.half_jump(at) - right.half_jump(at)).fma(speed, mean);
    metric.close(kind, Conserved::select(kind.lowered, lowered, flux), at)
}

/// The nodes on one side of a strip of faces, from the nearest out.
struct Half<'a, const D: usize> {
    nodes: [Nodes<'a, D>; MAX_RADIUS],
    radius: usize,
}

impl<'a, const D: usize> Half<'a, D> {
    #[cfg_attr(vectors, inline(always))]
    fn new(stencil: &Stencil<'a, D>, radius: usize, side: usize) -> Self {
        let mut nodes = [stencil.node(radius - 1 + side); MAX_RADIUS];
        for_indices!(k < MAX_RADIUS, {
            if k < radius {
                nodes[k] = stencil.node(if side == 0 { radius - 1 - k } else { radius + k });
            }
        });
        Self { nodes, radius }
    }

    /// Their part of the flux: the sum of `c f(U) + d a U`, with the [coefficients] `c` and `d`. Both
    /// terms carry `U`, which is multiplied only once. The `speed` is `a` on the left, and `-a` on the right.
    #[cfg_attr(vectors, inline(always))]
    fn share<V: Real>(&self, metric: impl FaceMetric<D>, speed: V, at: At<V>) -> Conserved<V, D> {
        let (linear, zero) = (coefficients::for_radius(self.radius), V::from(-0.0));
        // Adding to -0 changes nothing, so the compiler leaves it out.
        let mut sum = Conserved { density: zero, momentum: [zero; D], energy: zero };
        for rank in 0..self.radius {
            let k = (self.radius - 1 - rank).min(MAX_RADIUS - 1);
            let (node, area) = (self.nodes[k].load(at), metric.at_node(self.nodes[k].rows, at));
            let swept = area.dot(node.invariants.velocity);
            let carried = swept.fma(linear.flux[k], speed * linear.half_jump[k]);
            // The sensor reads the velocities anyway, so this spares the rows of momentum.
            let mass = node.conserved.density * carried;
            sum.density = sum.density + mass;
            sum.momentum = each!(d < D, mass.fma(node.invariants.velocity[d], sum.momentum[d]));
            sum.energy = node.conserved.energy.fma(carried, sum.energy);
            let pressure = node.pressure * linear.flux[k];
            sum.momentum = area.pushed(sum.momentum, pressure);
            sum.energy = pressure.fma(swept, sum.energy);
        }
        sum
    }

    /// The sum of `d U` alone.
    #[cfg_attr(vectors, inline(always))]
    fn half_jump<V: Real>(&self, at: At<V>) -> Conserved<V, D> {
        let weights = &coefficients::for_radius(self.radius).half_jump;
        let mut sum = self.nodes[0].load(at).conserved.scaled(weights[0].into());
        for k in 1..self.radius {
            let k = k.min(MAX_RADIUS - 1);
            sum = self.nodes[k].load(at).conserved.fma(weights[k].into(), sum);
        }
        sum
    }
}

/// A node's `|u| + c` along the face's normal, times the face's area.
#[cfg_attr(vectors, inline(always))]
fn fastest<V: Real, const D: usize>(
    gas: &Gas,
    metric: impl FaceMetric<D>,
    node: Node<V, D>,
    at: At<V>,
) -> V {
    let state = node.state(gas);
    metric.area(at).dot(state.velocity).abs() + metric.times_area(state.sound, at)
}

/// The scalars ride on the mass flux less its correction, as they do on a Riemann solver's.
pub(in crate::scheme) fn keep_mass_fluxes<V: Real, M: FaceMetric<D>, const D: usize>(
    Fluxes { faces, metric, states, rows, .. }: Fluxes<'_, M, D>,
    rough: RoughFaces<'_>,
) {
    pass!(V, {
        let correction = Correction::new(&faces.stencil, metric);
        for face in states.along::<V, D>(faces.strip) {
            let (at, flux) = (face.at(), rows.load(variable::DENSITY, face.at()));
            let mut mass_flux = flux - correction.of_mass(variable::DENSITY, at);
            if let Some(kind) = metric.kind(at) {
                mass_flux = V::select(kind.lowered, flux, mass_flux);
            }
            face.set_mass_flux(V::select(rough.at(at), face.mass_flux(), mass_flux));
        }
    })
}
