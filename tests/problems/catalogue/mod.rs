//! Every problem: those of Wu and Shu's paper, and some harder ones.

mod blasts;
mod mapped;
mod planar;
mod smooth;
mod steady;
mod tubes;

pub use blasts::{BLAST_3D, BLAST_WAVES, SEDOV, SEDOV_2D};
pub use mapped::{BOW_SHOCK, RAMP, ROUND_JET, SEDOV_SPHERE};
pub use planar::{DOUBLE_MACH, JET, KELVIN_HELMHOLTZ, RAYLEIGH_TAYLOR};
pub use smooth::{DENSITY_WAVE_1D, DENSITY_WAVE_2D, ISENTROPIC_1D};
pub use steady::{ATMOSPHERE, CONICAL_DUCT};
pub use tubes::{DOUBLE_RAREFACTION, LAX, LEBLANC, NOH, SHOCK_DENSITY_WAVE, SOD, WATER};

use aweno_core::Symmetry;

use crate::gas::Gas;
use crate::problem::{Flow, Lines, Picture, Problem, Side};

/// Every problem.
pub const ALL: &[Problem] = &[
    DENSITY_WAVE_1D,
    ISENTROPIC_1D,
    DENSITY_WAVE_2D,
    SOD,
    LAX,
    LEBLANC,
    DOUBLE_RAREFACTION,
    NOH,
    WATER,
    BLAST_WAVES,
    SHOCK_DENSITY_WAVE,
    SEDOV,
    SEDOV_2D,
    BLAST_3D,
    DOUBLE_MACH,
    RAYLEIGH_TAYLOR,
    KELVIN_HELMHOLTZ,
    JET,
    BOW_SHOCK,
    RAMP,
    ROUND_JET,
    SEDOV_SPHERE,
    ATMOSPHERE,
    CONICAL_DUCT,
];

/// The problem that has this name.
pub fn named(name: &str) -> Option<&'static Problem> {
    ALL.iter().find(|problem| problem.name == name)
}

const PLAIN: Picture = Picture { detail: None, contours: None, logarithmic: false };

/// What a definition leaves unsaid: air, without gravity, in an open tube.
const USUAL: Problem = Problem {
    name: "",
    title: "",
    domain: &[[-5.0, 5.0]],
    lines: Lines::Uniform,
    symmetry: Symmetry::Planar,
    cells: &[200],
    t_end: 0.0,
    gas: Gas::ideal(1.4),
    gravity: [0.0; 3],
    sides: &[[Side::Outflow; 2]],
    flow: Flow::Explosion(0.0),
    picture: PLAIN,
};

const fn detail(low: f64, high: f64) -> Picture {
    Picture { detail: Some([low, high]), ..PLAIN }
}

const fn contours(lowest: f64, highest: f64, count: usize) -> Picture {
    Picture { contours: Some((lowest, highest, count)), ..PLAIN }
}
