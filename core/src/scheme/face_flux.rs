//! The numerical flux through a face: the paper's step 3.

use super::decomposition::{self, FaceFields};
use super::face_states::FaceStates;
use super::faces::{FaceStrip, Faces};
use super::fluxes::Fluxes;
use super::guard::{ShortStencils, guard_fluxes};
use super::limiter::{self, Budgets, FluxRecord};
use super::turned::Turned;
use super::{Scheme, species, swirl};
use crate::geometry::metric::{FaceAreas, FaceMetric, Flat, Walled};
use crate::scratch::{Arena, Rows};
use crate::simd::Real;

/// Step 3, with the scratch in which its passes hand each other a strip of faces.
#[derive(Clone, Copy)]
pub(crate) struct FaceFlux<'s> {
    scheme: &'s Scheme,
    /// The most faces in a strip.
    strip: usize,
    areas: FaceAreas<'s>,
    turned: Turned<'s>,
    fields: FaceFields<'s>,
    short_stencils: ShortStencils<'s>,
    pub states: FaceStates<'s>,
    pub budgets: Budgets<'s>,
    pub limiter_record: FluxRecord<'s>,
}

/// How far to take step 3.
#[derive(Clone, Copy)]
pub(crate) enum Goal<'a> {
    /// To the face [`states`](FaceFlux::states).
    States,
    /// To each face's flux, in its column of `rows`.
    Fluxes {
        rows: Rows<'a>,
        /// The forward Euler step that the flux limiter keeps admissible. 0 leaves the limiter out.
        dt: f64,
        /// Whether they go to the host, rather than into du/dt.
        for_host: bool,
    },
}

/// How many face states and fluxes the limiters changed.
#[derive(Clone, Copy, Default)]
pub(crate) struct Limited {
    pub states: u64,
    pub fluxes: u64,
}

impl<'s> FaceFlux<'s> {
    pub fn new(scheme: &'s Scheme, arena: &mut Arena<'s>, strip: usize) -> Self {
        // The limiter starts once the other passes are done with a strip.
        let ((turned, fields, states), limiter_record) = arena.overlaid(
            |arena| {
                (
                    Turned::new(scheme, arena, strip),
                    FaceFields::new(scheme, arena, strip),
                    FaceStates::new(scheme, arena, strip),
                )
            },
            |arena| FluxRecord::new(arena, strip),
        );
        let (areas, budgets) = (
            FaceAreas::new(&scheme.metric, scheme.momenta, arena, strip),
            Budgets::new(scheme, arena, strip),
        );
        let short_stencils = ShortStencils::new(scheme, arena);
        Self {
            scheme,
            strip,
            areas,
            turned,
            fields,
            short_stencils,
            states,
            budgets,
            limiter_record,
        }
    }

    /// Takes a rectangle of faces through [step 3](Self::step_3), a strip at a time.
    pub fn run<V: Real, const D: usize>(&self, faces: &Faces<'s, D>, goal: Goal<'_>) -> Limited {
        let (Self { scheme, areas, .. }, mut limited) = (self, Limited::default());
        let (metric, axis) = (&scheme.metric, faces.axis);
        let mut nodes = faces.node_fields.columns.strips_up_to(self.strip).peekable();
        for strip in faces.columns.strips_up_to(self.strip) {
            // Fields that are the same at every face are interpolated ahead, once for each node.
            while let Some(nodes) = nodes.next_if(|nodes| nodes.column < strip.end()) {
                decomposition::interpolate_node_fields::<V, D>(scheme, faces, nodes);
            }
            let faces = &faces.strip(strip);
            let (stencil, limited) = (&faces.stencil.rows, &mut limited);
            if const { cfg!(feature = "grids") && D > 1 } && metric.is_curved {
                let axes = [axis, (axis + 1) % scheme.axes];
                let metric =
                    areas.curved::<V, D>(&metric.rows, axes, stencil, scheme.radius, strip);
                let turned = &self.turned.of::<V, D>(scheme, faces, metric);
                self.step_3::<V, _, D>(faces, turned, metric, goal, limited);
            } else if const { cfg!(feature = "grids") } && metric.has_areas(axis) {
                let metric = areas.radial::<V>(&metric.rows, axis, stencil, scheme.radius, strip);
                if const { D < 3 } {
                    self.step_3::<V, _, D>(faces, faces, metric, goal, limited);
                } else {
                    let metric = areas.framed::<V>(metric, strip);
                    self.step_3::<V, _, D>(faces, faces, metric, goal, limited);
                }
            } else {
                match metric.walled(axis, stencil.node(scheme.radius)) {
                    // A scalar loop gains too little from losing that branch to pay for the code.
                    Walled(None) if const { V::LANES > 1 } && !scheme.gas.is_hosts() => {
                        self.step_3::<V, _, D>(faces, faces, Flat, goal, limited)
                    }
                    metric => self.step_3::<V, _, D>(faces, faces, metric, goal, limited),
                }
            }
            if const { cfg!(feature = "grids") && D == 3 }
                && let (Some(radii), Goal::Fluxes { rows, .. }) = (metric.rows.radius, goal)
            {
                swirl::take_moments::<V, D>(faces, radii, rows);
            }
        }
        nodes
            .for_each(|nodes| decomposition::interpolate_node_fields::<V, D>(scheme, faces, nodes));
        limited
    }

    /// `turned` is the same strip as `faces`, with the faces' normals as its first axis.
    fn step_3<V: Real, M: FaceMetric<D>, const D: usize>(
        &self,
        faces: &FaceStrip<'_, D>,
        turned: &FaceStrip<'s, D>,
        metric: M,
        goal: Goal<'_>,
        limited: &mut Limited,
    ) {
        let Self { scheme, fields, states, budgets, .. } = self;

        // (a) The Roe average, (b) the characteristic fields, and (c) WENO on each of them.
        decomposition::interpolate_face_fields::<V, D>(scheme, turned, fields);

        // (d) The way back to a state on each side, under the interpolation limiter.
        limited.states += decomposition::to_states::<V, D>(scheme, turned, fields, *states);
        if ShortStencils::are_needed(scheme) {
            self.short_stencils.replace::<V, D>(scheme, faces, turned, metric, fields, *states);
        }

        let Goal::Fluxes { rows, dt, for_host } = goal else { return };
        let rows = rows.skip_columns(faces.strip.column);
        budgets.allot::<V, D>(scheme, faces, dt);

        // (e) The Riemann flux between those states, plus (f) the high-order correction.
        let fluxes = Fluxes { scheme, faces, metric, states: *states, budgets, rows };
        let mut alarms = fluxes.of_flow::<V>();
        fluxes.of_scalars::<V>();
        if const { D == 3 && M::HAS_AREAS }
            && let Some(radii) = scheme.metric.rows.radius
        {
            swirl::correct::<V, D>(&scheme.metric, faces, metric, radii, rows);
            alarms.limiter = true;
        }

        // The shock guard, and the flux limiter.
        if alarms.guard && scheme.is_guarded() {
            alarms.limiter |= guard_fluxes::<V, _, D>(&fluxes);
        }
        if dt > 0.0 && (alarms.limiter || scheme.scalars > 0) {
            limited.fluxes += limiter::limit_fluxes::<V, _, D>(
                scheme,
                faces,
                metric,
                budgets,
                self.limiter_record,
                rows,
            );
        }
        species::balance::<V, D>(scheme, faces, rows);
        if for_host {
            fluxes.for_host::<V>();
        }
    }
}
