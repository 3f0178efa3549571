//! The numerical flux through a face: the paper's step 3.

use super::decomposition::{self, FaceFields};
use super::face_states::FaceStates;
use super::faces::{FaceStrip, Faces};
use super::fluxes::{Alarms, Fluxes};
use super::guard::{ShortStencils, guard_fluxes};
use super::hybrid::{self, Hybrid, linear};
use super::limiter::{self, Budgets, FluxRecord};
use super::turned::Turned;
use super::{Scheme, species, swirl};
use crate::geometry::metric::{FaceAreas, FaceMetric, Flat, Frames, Walled};
use crate::scratch::{Arena, Rows, Strip};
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
    hybrid: Option<Hybrid<'s>>,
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

/// How many face states and fluxes the limiters changed, and how many faces the hybrid flux saw.
#[derive(Clone, Copy, Default)]
pub(crate) struct Counts {
    pub states: u64,
    pub fluxes: u64,
    pub faces: u64,
    pub rough_faces: u64,
}

/// Evaluates `$body` with `$metric` as the [`FaceMetric`] of a strip of faces.
macro_rules! with_face_metric {
    ($flux:ident, $faces:ident, $frames:expr, |$metric:ident| $body:expr) => {{
        let (FaceFlux { scheme, areas, .. }, FaceStrip { axis, strip, .. }) =
            ($flux, $faces.whole());
        let (grid, stencil, radius) = (&scheme.metric, &$faces.stencil.rows, scheme.radius);
        if const { cfg!(feature = "grids") && D > 1 } && grid.is_curved {
            let axes = [axis, (axis + 1) % scheme.axes];
            let $metric = areas.curved::<V, D>(&grid.rows, axes, stencil, radius, strip, $frames);
            $body
        } else if const { cfg!(feature = "grids") } && grid.has_areas(axis) {
            let $metric = areas.radial::<V>(&grid.rows, axis, stencil, radius, strip);
            if const { D < 3 } {
                $body
            } else {
                let $metric = areas.framed::<V>($metric, strip);
                $body
            }
        } else {
            match grid.walled(axis, stencil.node(radius)) {
                // A scalar loop gains too little from losing that branch to pay for the code.
                Walled(None) if const { V::LANES > 1 } && !scheme.gas.is_hosts() => {
                    let $metric = Flat;
                    $body
                }
                $metric => $body,
            }
        }
    }};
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
            hybrid: None,
            states,
            budgets,
            limiter_record,
        }
    }

    /// The same, with the hybrid flux. That needs memory which lasts from layer to layer.
    pub fn with_hybrid(self, hybrid: Option<Hybrid<'s>>) -> Self {
        Self { hybrid, ..self }
    }

    pub fn hybrid(&self) -> Option<&Hybrid<'s>> {
        self.hybrid.as_ref().filter(|_| cfg!(feature = "hybrid"))
    }

    /// Takes a rectangle of faces through [step 3](Self::step_3), a strip at a time.
    pub fn run<V: Real, const D: usize>(&self, faces: &Faces<'s, D>, goal: Goal<'_>) -> Counts {
        let (scheme, mut counts, mut may_violate) = (self.scheme, Counts::default(), false);
        if let (Some(hybrid), Goal::Fluxes { rows, dt, for_host }) = (self.hybrid(), goal) {
            may_violate = self.write_linear::<V, D>(faces, rows, dt) && dt > 0.0;
            (counts.faces, counts.rough_faces) =
                (faces.counted.cells(), hybrid.survey::<V, D>(faces));
            let has_more = for_host || scheme.scalars > 0 || scheme.metric.rows.radius.is_some();
            if !(hybrid.has_rough() || may_violate || has_more) {
                return counts;
            }
        }

        let mut nodes = faces.node_fields.columns.sparse_strips::<V>(self.strip).peekable();
        for strip in faces.columns.sparse_strips::<V>(self.strip) {
            // Fields that are the same at every face are interpolated ahead, once for each node.
            while let Some(nodes) = nodes.next_if(|nodes| nodes.column < strip.end()) {
                self.interpolate_node_fields::<V, D>(faces, nodes);
            }
            let faces = &match self.hybrid() {
                Some(hybrid) => hybrid.of::<V, D>(faces, strip),
                None => faces.strip(strip),
            };
            with_face_metric!(self, faces, Frames::Needed, |metric| {
                self.step_3::<V, _, D>(faces, metric, goal, may_violate, &mut counts)
            });
            if const { cfg!(feature = "grids") && D == 3 }
                && let (Some(radii), Goal::Fluxes { rows, .. }) = (scheme.metric.rows.radius, goal)
            {
                swirl::take_moments::<V, D>(&faces.whole(), radii, rows);
            }
        }
        nodes.for_each(|nodes| self.interpolate_node_fields::<V, D>(faces, nodes));
        counts
    }

    /// The hybrid flux's first round, which senses the nodes and gives the smooth faces their flux.
    /// Returns whether the flux limiter may have work to do on those.
    fn write_linear<V: Real, const D: usize>(
        &self,
        faces: &Faces<'s, D>,
        rows: Rows<'_>,
        dt: f64,
    ) -> bool {
        let (Self { scheme, states, budgets, .. }, mut may_violate) = (self, false);
        hybrid::sense_first_nodes::<V, D>(scheme, faces);
        for strip in faces.columns.sparse_strips::<V>(self.strip) {
            let roughness = faces.rough_faces(scheme).at_column(strip.column).sides[1].row(0);
            let (faces, rows) = (&faces.strip(strip), rows.skip_columns(strip.column));
            budgets.allot::<V, D>(scheme, faces, dt);
            may_violate |= with_face_metric!(self, faces, Frames::Unused, |metric| {
                let fluxes = &Fluxes { scheme, faces, metric, states: *states, budgets, rows };
                linear::write_fluxes::<V, _, D>(fluxes, roughness)
            });
        }
        may_violate
    }

    fn interpolate_node_fields<V: Real, const D: usize>(&self, faces: &Faces<'_, D>, nodes: Strip) {
        match self.hybrid() {
            Some(hybrid) => hybrid.interpolate_node_fields::<V, D>(faces, nodes),
            None => decomposition::interpolate_node_fields::<V, D>(self.scheme, faces, nodes),
        }
    }

    /// Under the hybrid flux, the smooth faces already have their linear flux, and `faces` visits only
    /// the groups that hold a rough one. If `may_violate`, the limiter must look at the rest too.
    fn step_3<V: Real, M: FaceMetric<D>, const D: usize>(
        &self,
        faces: &FaceStrip<'s, D>,
        metric: M,
        goal: Goal<'_>,
        may_violate: bool,
        counts: &mut Counts,
    ) {
        let Self { scheme, fields, states, budgets, .. } = self;
        let has_rough = faces.strip.groups.any();
        if has_rough {
            let is_curved = const { M::IS_CURVED } && scheme.metric.is_curved;
            let turned =
                if is_curved { &self.turned.of::<V, D>(scheme, faces, metric) } else { faces };

            // (a) The Roe average, (b) the characteristic fields, and (c) WENO on each of them.
            decomposition::interpolate_face_fields::<V, D>(scheme, turned, fields);

            // (d) The way back to a state on each side, under the interpolation limiter.
            counts.states += decomposition::to_states::<V, D>(scheme, turned, fields, *states);
            if ShortStencils::are_needed(scheme) {
                self.short_stencils.replace::<V, D>(scheme, faces, turned, metric, fields, *states);
            }
        }

        let Goal::Fluxes { rows, dt, for_host } = goal else { return };
        let rows = rows.skip_columns(faces.strip.column);
        let whole = &faces.whole();
        budgets.allot::<V, D>(scheme, whole, dt);

        // (e) The Riemann flux between those states, plus (f) the high-order correction.
        let fluxes = Fluxes { scheme, faces, metric, states: *states, budgets, rows };
        let all = Fluxes { faces: whole, ..fluxes };
        let mut alarms = if has_rough { fluxes.of_flow::<V>() } else { Alarms::default() };
        alarms.limiter |= may_violate;
        if let Some(rough) = faces.rough().filter(|_| scheme.scalars > 0) {
            linear::keep_mass_fluxes::<V, _, D>(all, rough);
        }
        all.of_scalars::<V>();
        if const { D == 3 && M::HAS_AREAS }
            && let Some(radii) = scheme.metric.rows.radius
        {
            swirl::correct::<V, D>(&scheme.metric, whole, metric, radii, rows);
            alarms.limiter = true;
        }

        // The shock guard, and the flux limiter.
        if alarms.guard && scheme.is_guarded() {
            alarms.limiter |= guard_fluxes::<V, _, D>(&fluxes);
        }
        if dt > 0.0 && (alarms.limiter || scheme.scalars > 0) {
            counts.fluxes += limiter::limit_fluxes::<V, _, D>(
                scheme,
                whole,
                metric,
                budgets,
                self.limiter_record,
                rows,
            );
        }
        species::balance::<V, D>(scheme, whole, rows);
        if for_host {
            all.for_host::<V>();
        }
    }
}
