//! Running a kernel along the lines of a host's arrays, a short run at a time.

use crate::array::{Area, Arena, Block, Region, Sheet, Strip};
use crate::check::Cells;
use crate::decomposition::{self, Scratch};
use crate::error::{Error, ErrorKind, Result};
use crate::scheme::Scheme;
use crate::simd::MAX_LANES;

/// Enough for the shortest run of the largest scheme: order 11 in 3D, with every scalar.
const STACK_DOUBLES: usize = if cfg!(vectors) { 8192 } else { 2048 };

const LONGEST_RUN: usize = if cfg!(vectors) { 72 } else { 4 };

/// The sheets for one run. Column 0 of `nodes` is the first node that the run reads.
pub(super) struct Bench<'a> {
    /// The most faces or cells in a run.
    pub run: usize,
    pub nodes: Sheet<'a>,
    pub changes: [Sheet<'a>; 2],
    pub scratch: Scratch<'a>,
    pub limiter_record: Sheet<'a>,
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
            limiter_record: arena.sheet(2, run),
            values: [(); 2].map(|()| arena.sheet(scheme.variables(), run)),
            limited: arena.sheet(scheme.dims + 2, run),
            scheme,
        }
    }

    /// Calls `work` with the longest runs that fit on the stack, but no longer than `longest`.
    #[inline(never)]
    pub fn with(
        scheme: &Scheme,
        longest: usize,
        work: &mut dyn FnMut(&Bench<'_>) -> u64,
    ) -> Result<u64> {
        let mut memory = [f64::NAN; STACK_DOUBLES];
        let vectors = longest.min(LONGEST_RUN).div_ceil(MAX_LANES);
        for run in (1..=vectors).rev().map(|vectors| vectors * MAX_LANES) {
            let mut arena = Arena::new(&mut memory);
            let bench = Bench::new(scheme, &mut arena, run);
            if arena.needed() <= STACK_DOUBLES {
                return Ok(work(&bench));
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

    pub fn block<'a>(self, scheme: &Scheme, sheet: Sheet<'a>) -> Block<'a, true> {
        Cells::packed(sheet, self.region).block(scheme.variables())
    }

    pub fn area(self) -> Area {
        Area::line(0, self.region.count())
    }

    pub fn strip(self) -> Strip {
        Strip::first(self.region.count())
    }
}

#[cfg(test)]
mod tests {
    use super::{Bench, Scheme};
    use crate::{Config, Lcd, MAX_VARIABLES};

    #[test]
    fn the_largest_scheme_fits_on_the_stack() {
        let mut config = Config::new([1; 3], [1.0; 3]);
        (config.order, config.scalars) = (11, MAX_VARIABLES - 5);
        for lcd in [Lcd::ChRi, Lcd::ChCon, Lcd::CpCon] {
            config.lcd = lcd;
            assert!(Bench::with(&Scheme::new(&config), 100, &mut |_| 0).is_ok());
        }
    }
}
