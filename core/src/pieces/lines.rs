//! Running a kernel along the lines of a host's arrays, a short run at a time.

use crate::array::{Area, Arena, Block, Region, STRIP, Sheet, Strip};
use crate::check::Cells;
use crate::decomposition::{self, Scratch};
use crate::nodes::Scheme;
use crate::simd::{MAX_LANES, Real};

/// Enough for the shortest run of the largest scheme: order 11 in 3D, with every scalar.
const STACK_DOUBLES: usize = if cfg!(vectors) { 7168 } else { 2048 };

/// The sheets for one run. Column 0 of `nodes` is the first node that the run reads.
pub(super) struct Bench<'a> {
    /// The most faces or cells in a run.
    pub run: usize,
    pub nodes: Sheet<'a>,
    pub changes: [Sheet<'a>; 2],
    pub scratch: Scratch<'a>,
    pub mass_flux: Sheet<'a>,
    /// Values on their way from and to the host.
    pub values: [Sheet<'a>; 2],
    /// The flow's variables, limited in every lane.
    pub limited: Sheet<'a>,
    pub scheme: &'a Scheme,
}

impl<'a> Bench<'a> {
    fn new(scheme: &'a Scheme, arena: &mut Arena<'a>, run: usize) -> Self {
        let fields = decomposition::node_fields(scheme);
        Self {
            run,
            nodes: arena.sheet(scheme.node_rows(), run + 2 * scheme.reach),
            changes: [(); 2].map(|()| arena.sheet(fields.max(1), run + 1)),
            scratch: Scratch::new(scheme, arena, run),
            mass_flux: arena.sheet(1, run),
            values: [(); 2].map(|()| arena.sheet(scheme.variables(), run)),
            limited: arena.sheet(scheme.dims + 2, run),
            scheme,
        }
    }

    /// Calls `work` with the longest runs that fit on the stack, but no longer than `longest` needs.
    #[inline(never)]
    pub fn with<T>(scheme: &Scheme, longest: usize, work: &mut dyn FnMut(&Bench<'_>) -> T) -> T {
        let mut memory = [0.0; STACK_DOUBLES];
        let mut run = longest.min(STRIP / 2).next_multiple_of(MAX_LANES);
        loop {
            let mut arena = Arena::new(&mut memory);
            let bench = Bench::new(scheme, &mut arena, run);
            if arena.needed() <= STACK_DOUBLES || run == MAX_LANES {
                return work(&bench);
            }
            run = (run / 2).next_multiple_of(MAX_LANES);
        }
    }

    /// The runs along `axis` that cover a region.
    pub fn runs(&self, region: Region, axis: usize) -> impl Iterator<Item = Run> + use<> {
        let mut size = [1; 3];
        size[axis] = self.run;
        region.split(size).map(|region| Run { region })
    }

    pub fn read<V: Real>(&self, from: Block<'_, false>, run: Run, to: Sheet<'_>) {
        from.copy_common::<V>(run.cells(to).block(self.scheme.variables()));
    }

    pub fn write<V: Real>(&self, from: Sheet<'_>, run: Run, to: Block<'_, true>) {
        run.cells(from).block(self.scheme.variables()).copy_common::<V>(to);
    }
}

/// A short line of cells or faces.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub region: Region,
}

impl Run {
    pub fn cells(self, sheet: Sheet<'_>) -> Cells<'_> {
        Cells::packed(sheet, self.region)
    }

    pub fn area(self) -> Area {
        Area::line(0, self.region.count())
    }

    pub fn strip(self) -> Strip {
        Strip::first(self.region.count())
    }
}
