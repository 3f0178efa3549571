//! What the workspace holds.

use core::array::from_fn;

use super::Plan;
use crate::array::{Arena, STRIP, Sheet};
use crate::config::{Config, Flags};
use crate::decomposition::{self, Scratch};
use crate::scheme::Scheme;

/// The most cells in a strip that a callback is given, ghost layers included.
const CALLBACK_CELLS: usize = if cfg!(vectors) { 224 } else { 16 };

/// Sheets of one layer have the same columns, so that a column is the same cell in each.
pub(super) struct Memory<'a> {
    /// The ring of layers.
    pub nodes: Sheet<'a>,
    /// The node fields' changes to each node's low and high face.
    pub changes: [Sheet<'a>; 2],
    /// Along the march, the changes to the high face wait for the next layer. They take turns here.
    pub waiting_changes: [Sheet<'a>; 2],
    /// The fluxes along each axis. The march has two that take turns, so it uses the next as well.
    pub fluxes: [Sheet<'a>; 4],
    /// It is done with once a strip's fluxes are known, so the next two share its memory.
    pub scratch: Scratch<'a>,
    pub sources: Sheet<'a>,
    /// What a strip's flux limiter tells the scalars'.
    pub limiter_record: Sheet<'a>,
    /// The ghost cells of each side, packed. There is room for them even where a layer makes its
    /// own, so that the workspace's size does not depend on the boundaries.
    pub halos: [[Sheet<'a>; 2]; 3],
    /// The state at the start of the step, and a later one if the stepper keeps it. They are packed
    /// in the order of [`Plan::layers`].
    pub copies: [Sheet<'a>; 2],
}

impl<'a> Memory<'a> {
    /// The doubles of workspace that a configuration needs.
    pub fn doubles(config: &Config) -> usize {
        let (scheme, plan) = (Scheme::new(config), Plan::new(config));
        let mut spare = [0.0; STRIP];
        let mut arena = Arena::new(&mut spare);
        Memory::carve(config, &scheme, &plan, &mut arena);
        arena.needed() + 2 * CALLBACK_CELLS * config.variables()
    }

    /// Divides the workspace into sheets, and two buffers for callbacks.
    pub fn new(
        config: &Config,
        scheme: &Scheme,
        plan: &Plan,
        memory: &'a mut [f64],
    ) -> (Self, [&'a mut [f64]; 2]) {
        let buffer = CALLBACK_CELLS * config.variables();
        let (first, rest) = memory.split_at_mut(buffer);
        let (second, rest) = rest.split_at_mut(buffer);
        (Self::carve(config, scheme, plan, &mut Arena::new(rest)), [first, second])
    }

    /// A layer on its way to the host. A cell takes the place of its low flux along x, which is in
    /// cache and which no later cell needs.
    pub fn result(&self) -> Sheet<'a> {
        self.fluxes[0]
    }

    fn carve(config: &Config, scheme: &Scheme, plan: &Plan, arena: &mut Arena<'a>) -> Self {
        let (variables, fields, marches) =
            (config.variables(), decomposition::node_fields(scheme), plan.march.is_some());
        let copies =
            if config.flags.contains(Flags::RHS_ONLY) { 0 } else { config.stepper.copies() };
        let rows = |needed: bool, rows: usize| if needed { rows } else { 0 };
        let (scratch, (limiter_record, sources)) = arena.overlaid(
            |arena| Scratch::new(scheme, arena, plan.strip),
            |arena| (arena.sheet(2, plan.strip), arena.sheet(variables, plan.columns)),
        );
        Self {
            nodes: arena.sheet(scheme.node_rows(), plan.ring() * plan.columns),
            changes: from_fn(|_| arena.sheet(fields.max(1), plan.columns)),
            waiting_changes: from_fn(|_| arena.sheet(rows(marches, fields.max(1)), plan.columns)),
            fluxes: from_fn(|n| {
                arena.sheet(rows(n < config.dims + usize::from(marches), variables), plan.columns)
            }),
            scratch,
            limiter_record,
            sources,
            halos: from_fn(|axis| {
                from_fn(|side| {
                    arena.sheet(
                        rows(axis < config.dims, variables),
                        plan.grid.beyond(axis, side, plan.reach).count(),
                    )
                })
            }),
            copies: from_fn(|n| arena.sheet(rows(n < copies, variables), plan.grid.count())),
        }
    }
}
