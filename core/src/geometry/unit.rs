//! The unit of length that the kernels work in.
//!
//! In centimetres, a galaxy's cell has a volume that no float can hold, and its du/dt underflows. So
//! in single precision the kernels count lengths in a power of two near the size of a cell. They
//! count time in the same unit, which leaves speeds, states and fluxes as they are. No digit
//! depends on the choice, so blocks need not agree on it.

use super::Geometry;
use super::curvilinear::Quantities;
use super::rectilinear::quantity;
use crate::config::{Config, MAX_VARIABLES};
use crate::host::{Region, Strided};

/// The most that the widest cell may be of the narrowest. The square of an area then fits in a float.
const WIDEST_RATIO: f64 = 1e12;

impl Geometry<'_> {
    /// The unit for a grid that is set, or `None` if none will do.
    pub fn unit(&self, config: &Config) -> Option<f64> {
        if !config.precision.is_single() {
            return Some(1.0);
        }
        let (mut least, mut most) = (f64::INFINITY, 0_f64);
        let mut note = |inverse_widths: Strided<'_, false>| {
            for cell in inverse_widths.region().indices() {
                for &value in inverse_widths.cell(cell, &mut [0.0; MAX_VARIABLES]) {
                    (least, most) = (least.min(value), most.max(value));
                }
            }
        };
        let (cells, first) = (Region::whole(config.extent()), Region::whole([1; 3]));
        for axis in 0..config.dims {
            match self {
                Self::Equal => note(Strided::repeat(&[config.spacing[axis].recip()], first)),
                Self::Rectilinear(axes) => axes[axis].iter().for_each(|along| {
                    let line = first.with(axis, 0, cells.cells[axis]);
                    note(along.over(line)[0].part(line).field(quantity::INVERSE_WIDTH));
                }),
                Self::Curvilinear(grid) => {
                    note(grid.over(cells).field(Quantities::new(config).inverse_width(axis)));
                }
            }
        }
        (most / least <= WIDEST_RATIO)
            .then(|| libm::ldexp(1.0, -(libm::ilogb(least) + libm::ilogb(most)) / 2))
    }
}
