//! What the workspace holds.

use core::array::from_fn;

use super::Setup;
use super::atmosphere::Field;
use super::halos::Halos;
use super::mask::Mask;
use super::ring::{Alternating, Ring};
use crate::config::Flags;
use crate::host::{Cells, HAS_FORMS, RealKind};
use crate::scheme::decomposition;
use crate::scheme::face_flux::FaceFlux;
use crate::scheme::hybrid::{self, Hybrid};
use crate::scratch::{Arena, Rows, SPARE};
use crate::simd::Precision;

/// The most cells in a strip that a callback is given, ghost layers included.
const CALLBACK_CELLS: usize = if cfg!(vectors) { 224 } else { 16 };

/// What a callback reads, and what it writes.
pub(super) type Buffers<'a> = [&'a mut [f64]; 2];

/// The tables of one layer all have the same columns, so that a column is the same cell in each.
pub(super) struct Workspace<'a> {
    pub setup: Setup<'a>,
    pub ring: Ring<'a>,
    /// The node fields' changes to each node's low and high face.
    pub changes: [Rows<'a>; 2],
    /// Along the march, the changes to the high face wait here for the next layer.
    pub waiting_changes: Alternating<'a>,
    /// The fluxes along the axes that lie within a layer.
    pub fluxes: [Rows<'a>; 2],
    /// The fluxes through each layer's low faces along the march.
    pub march_fluxes: Alternating<'a>,
    pub face_flux: FaceFlux<'a>,
    pub sources: Rows<'a>,
    pub halos: Halos<'a>,
    /// The host's own values at the start of the step, packed in the order of
    /// [`Plan::layers`](super::Plan::layers). It has room for doubles in either precision.
    start: Rows<'a>,
    /// Where `start` is not what the kernels hold, room for some lines of it that are.
    pub converted_start: Rows<'a>,
    /// A later state in the same order, if the stepper keeps one.
    pub kept: Rows<'a>,
    /// Each cell's pressure and sound speed, as the host's gas last gave them.
    pub gas_answers: Option<Cells<'a>>,
    /// Each cell's acceleration, beside the constant one.
    pub gravity: Option<Field<'a>>,
    /// The du/dt of the equilibrium that is held.
    pub imbalance: Option<Field<'a>>,
    pub mask: Option<Mask<'a>>,
}

impl<'a> Workspace<'a> {
    /// The doubles that it needs.
    pub fn doubles(setup: Setup<'_>) -> usize {
        let mut spare = [0.0; SPARE];
        let mut arena = Arena::new(&mut spare, setup.config.precision);
        Workspace::carve(setup, &mut arena);
        arena.needed() + 2 * CALLBACK_CELLS * setup.plan.variables
    }

    pub fn new(setup: Setup<'a>, memory: &'a mut [f64]) -> (Self, Buffers<'a>) {
        let (first, rest) = memory.split_at_mut(CALLBACK_CELLS * setup.plan.variables);
        let (second, rest) = rest.split_at_mut(first.len());
        (Self::carve(setup, &mut Arena::new(rest, setup.config.precision)), [first, second])
    }

    /// A layer on its way to the host. A cell takes the place of its low flux along x, which is in
    /// cache and which no later cell needs.
    pub fn result(&self) -> Rows<'a> {
        self.fluxes[0]
    }

    /// The step's start, for an array of this kind. Floats stay floats if the kernels hold those.
    pub fn start(&self, kind: RealKind) -> Rows<'a> {
        if kind.is_float() { self.start.narrowed(self.setup.config.precision) } else { self.start }
    }

    fn carve(setup: Setup<'a>, arena: &mut Arena<'a>) -> Self {
        let Setup { config, scheme, plan, .. } = setup;
        let (variables, fields) = (plan.variables, decomposition::node_field_count(scheme).max(1));
        let fields = if scheme.is_hybrid() { hybrid::roughness_row(scheme) + 1 } else { fields };
        let layer = |arena: &mut Arena<'a>, needed: bool, rows: usize| {
            arena.rows(if needed { rows } else { 0 }, plan.columns)
        };
        let copies = if config.flags.contains(Flags::RHS_ONLY) { 0 } else { setup.copies };
        let copy = |arena: &mut Arena<'a>, n: usize, precision| {
            arena.rows_of(precision, if n < copies { variables } else { 0 }, plan.grid.count())
        };
        // The sources and the blend come after a layer's fluxes.
        let ((face_flux, changes), (sources, converted_start)) = arena.overlaid(
            |arena| {
                (FaceFlux::new(scheme, arena, plan.strip), from_fn(|_| layer(arena, true, fields)))
            },
            |arena| {
                let rows = if HAS_FORMS && copies > 0 { variables } else { 0 };
                (layer(arena, true, variables), arena.rows(rows, plan.converted_cells()))
            },
        );
        Self {
            setup,
            ring: Ring::new(plan, scheme, arena),
            changes,
            waiting_changes: Alternating(from_fn(|_| layer(arena, plan.march.is_some(), fields))),
            fluxes: from_fn(|axis| layer(arena, axis < plan.layer_dims, variables)),
            march_fluxes: Alternating(from_fn(|_| layer(arena, plan.march.is_some(), variables))),
            face_flux: face_flux.with_hybrid(Hybrid::new(
                scheme,
                arena,
                [plan.ring, plan.columns],
                plan.strip,
            )),
            sources,
            halos: Halos::new(setup, arena),
            start: copy(arena, 0, Precision::Double),
            converted_start,
            kept: copy(arena, 1, config.precision),
            gas_answers: (scheme.gas.is_hosts() && copies > 0)
                .then(|| Cells::packed(arena.rows(2, plan.grid.count()), 2, plan.grid)),
            gravity: Field::new(setup, Flags::GRAVITY_FIELD, scheme.momenta, arena),
            imbalance: Field::new(setup, Flags::EQUILIBRIUM, variables, arena),
            mask: Mask::new(setup, arena),
        }
    }
}
