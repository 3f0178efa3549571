//! Running a kernel along the lines of a host's arrays, a short run at a time.

use crate::error::{Error, ErrorKind, Result};
use crate::host::{Cells, Region, Strided};
use crate::physics::variable;
use crate::scheme::face_flux::FaceFlux;
use crate::scheme::faces::{Faces, NodeFields};
use crate::scheme::nodes::Stencil;
use crate::scheme::{Scheme, decomposition};
use crate::scratch::{Arena, Columns, PrefetchQueue, Rows, Strip};
use crate::simd::{LINE, Precision};

/// Enough for the shortest run of the largest scheme: order 11 in 3D, with every scalar.
const STACK_DOUBLES: usize = if cfg!(vectors) { 8448 } else { 2112 };

const LONGEST_RUN: usize = if cfg!(vectors) { 72 } else { 4 };

/// The tables for one run. Column 0 of `nodes` is the first node that the run reads.
pub(super) struct RunScratch<'a> {
    /// The most faces or cells in a run.
    pub run: usize,
    pub nodes: Rows<'a>,
    changes: [Rows<'a>; 2],
    pub face_flux: FaceFlux<'a>,
    /// Values on their way from and to the host.
    pub values: [Rows<'a>; 2],
    /// The flow's variables, limited in every lane.
    pub limited: Rows<'a>,
    pub scheme: &'a Scheme,
}

impl<'a> RunScratch<'a> {
    fn new(scheme: &'a Scheme, arena: &mut Arena<'a>, run: usize) -> Self {
        let fields = decomposition::node_field_count(scheme);
        Self {
            run,
            nodes: arena.rows(scheme.node_rows(), run + 2 * scheme.radius),
            changes: [(); 2].map(|()| arena.rows(fields.max(1), run + 1)),
            face_flux: FaceFlux::new(scheme, arena, run),
            values: [(); 2].map(|()| arena.rows(scheme.variables(), run)),
            limited: arena.rows(variable::flow_count(scheme.momenta), run),
            scheme,
        }
    }

    /// The faces of a run, whose first `radius` nodes lie left of its first face. They start at
    /// column 1, as column 0 of the changes is the node left of that face.
    pub fn faces<const D: usize>(
        &self,
        run: Run,
        axis: usize,
        radius: usize,
        queue: &'a PrefetchQueue,
    ) -> Faces<'a, D> {
        let (count, changes) = (run.region.count(), self.changes);
        let columns = Columns::line(1, count);
        Faces {
            axis,
            stencil: Stencil::new(self.nodes, axis, radius, |step| radius as isize - 1 + step),
            columns,
            counted: columns,
            node_fields: NodeFields {
                columns: Columns::line(0, count + 1),
                changes,
                from_left: changes[1],
                distance: 1,
            },
            queue,
        }
    }

    /// Calls `work` with the longest runs that fit on the stack, but no longer than `longest`.
    #[inline(never)]
    pub fn with(
        scheme: &Scheme,
        longest: usize,
        work: &mut dyn FnMut(&RunScratch<'_>) -> u64,
    ) -> Result<u64> {
        let mut memory = [f64::NAN; STACK_DOUBLES];
        let vectors = longest.min(LONGEST_RUN).div_ceil(LINE);
        for run in (1..=vectors).rev().map(|vectors| vectors * LINE) {
            let mut arena = Arena::new(&mut memory, Precision::Double);
            let scratch = RunScratch::new(scheme, &mut arena, run);
            if arena.needed() <= STACK_DOUBLES {
                return Ok(work(&scratch));
            }
        }
        let why = "too many for the scratch that this build keeps on the stack";
        Err(Error::new(ErrorKind::Unsupported, "config.scalars", scheme.scalars, why))
    }
}

/// A short line of cells or faces.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub region: Region,
}

impl Run {
    /// The runs of at most `length` along `axis` that cover a region.
    pub fn covering(region: Region, axis: usize, length: usize) -> impl Iterator<Item = Self> {
        let mut size = [1; 3];
        size[axis] = length;
        region.split(size).map(|region| Self { region })
    }

    pub fn strided<'a>(self, scheme: &Scheme, rows: Rows<'a>) -> Strided<'a, true> {
        Cells::packed(rows, scheme.variables(), self.region).strided()
    }

    pub fn columns(self) -> Columns {
        Columns::line(0, self.region.count())
    }

    pub fn strip(self) -> Strip {
        Strip::first(self.region.count())
    }
}

#[cfg(test)]
mod tests {
    use super::{RunScratch, Scheme};
    use crate::{Config, Lcd, MAX_VARIABLES};

    #[test]
    fn the_largest_scheme_fits_on_the_stack() {
        let mut config = Config::new([1; 3], [1.0; 3]);
        (config.order, config.scalars, config.p_inf) = (11, MAX_VARIABLES - 5, 1.0);
        for lcd in [Lcd::ChRi, Lcd::ChCon, Lcd::CpCon] {
            config.lcd = lcd;
            assert!(RunScratch::with(&Scheme::new(&config), 100, &mut |_| 0).is_ok());
        }
    }
}
