//! Face states, and each limiter alone.

use super::kernels;
use super::lines::{Bench, Run};
use crate::array::{Block, Region, View, ViewMut, check_axis};
use crate::check::{each_cell, first_not_finite};
use crate::config::Config;
use crate::error::{ErrorKind, Result};
use crate::limiter::{self, EulerStep};
use crate::nodes::{self, Stencil};
use crate::scheme::Scheme;
use crate::simd::{Job, Real};

/// Interpolates the conserved variables to the left and right of every face normal to `axis`,
/// under the configuration's order, decomposition, weights and interpolation limiter.
///
/// `u` needs [`Config::ghosts`] ghost cells at both ends of that axis. `left` and `right` have one
/// more cell along it than `u`: face `i` is the low face of cell `i`.
///
/// ```
/// use aweno_core::{Config, Layout::VariableFirst, Shape, View, ViewMut, face_states};
///
/// let config = Config::new([4], [1.0]);
/// // Density rises by 0.001 from each of ten cells to the next; three at each end are ghosts.
/// let line: Vec<f64> = (0..10).flat_map(|i| [1.0 + 0.001 * f64::from(i), 0.0, 2.5]).collect();
/// let u = View::new(&line, Shape::line(&config, 0, 4, VariableFirst, 3)?)?;
/// let faces = Shape::line(&config, 0, 5, VariableFirst, 0)?;
/// let (mut left, mut right) = ([0.0; 15], [0.0; 15]);
/// let mut left_view = ViewMut::new(&mut left, faces)?;
/// face_states(&config, 0, &u, &mut left_view, &mut ViewMut::new(&mut right, faces)?)?;
/// assert!((left[0] - 1.0025).abs() < 1e-12 && (right[0] - 1.0025).abs() < 1e-12);
/// # Ok::<(), aweno_core::Error>(())
/// ```
pub fn face_states(
    config: &Config,
    axis: usize,
    u: &View<'_>,
    left: &mut ViewMut<'_>,
    right: &mut ViewMut<'_>,
) -> Result<()> {
    run(
        config,
        axis,
        u,
        Piece::States,
        &mut [("left", left.reborrow()), ("right", right.reborrow())],
    )
    .map(|_| ())
}

/// Applies the interpolation limiter to the host's own face values, in place, and returns how many
/// it changed.
///
/// The values are [`Variables::Transform`](crate::Variables::Transform) under
/// [`Lcd::ChRi`](crate::Lcd::ChRi), and otherwise conserved. They need only be finite. Passive
/// scalars keep their values. `u` holds conserved variables, with one ghost cell at both ends of
/// the axis. Shapes are as for [`face_states`].
pub fn limit_face_values(
    config: &Config,
    axis: usize,
    u: &View<'_>,
    left: &mut ViewMut<'_>,
    right: &mut ViewMut<'_>,
) -> Result<u64> {
    run(
        config,
        axis,
        u,
        Piece::LimitValues,
        &mut [("left", left.reborrow()), ("right", right.reborrow())],
    )
}

/// Applies the flux limiter to the host's own fluxes, in place, and returns how many it changed.
///
/// With every axis limited, a forward Euler step of `dt` on the configuration's spacing stays
/// admissible while `2 dt * wave speed * sum(1 / spacing)` is at most 1. `u` has one ghost cell at
/// both ends of the axis. Shapes are as for [`face_states`].
pub fn limit_fluxes(
    config: &Config,
    axis: usize,
    dt: f64,
    u: &View<'_>,
    fluxes: &mut ViewMut<'_>,
) -> Result<u64> {
    config.check_variables()?;
    config.check_spacing()?;
    limiter::check_dt(dt)?;
    let step = EulerStep::new(dt, &config.spacing[..config.dims]);
    run(config, axis, u, Piece::LimitFluxes(step), &mut [("fluxes", fluxes.reborrow())])
}

#[derive(Clone, Copy)]
enum Piece {
    States,
    LimitValues,
    LimitFluxes(Option<EulerStep>),
}

fn run(
    config: &Config,
    axis: usize,
    u: &View<'_>,
    piece: Piece,
    outputs: &mut [(&'static str, ViewMut<'_>)],
) -> Result<u64> {
    let (backend, scheme) = (config.check_scheme()?, &Scheme::new(config));
    check_axis(config, axis)?;
    let reach = if let Piece::States = piece { scheme.reach } else { 1 };
    let cells = Region::whole(u.shape().cells);
    let faces = cells.grown(axis, 0, 1);
    u.check_fits("u", cells.cells, config.variables())?;
    (0..2).try_for_each(|side| u.check_ghosts(axis, side, reach))?;
    for (index, (name, output)) in outputs.iter().enumerate() {
        output.check_fits(name, faces.cells, config.variables())?;
        output.check_apart(name, u)?;
        outputs[..index].iter().try_for_each(|(_, earlier)| output.check_apart(name, earlier))?;
        if !matches!(piece, Piece::States) {
            each_cell(scheme, output.block(faces), ErrorKind::BadState, name, &first_not_finite)?;
        }
    }
    let u = u.block(cells.grown(axis, reach, reach));
    each_cell(scheme, u, ErrorKind::BadState, "u", &|cell| scheme.gas.fault(scheme.dims, cell))?;
    let mut blocks = outputs.iter_mut().map(|(_, output)| output.block_mut(faces));
    let outputs = [blocks.next(), blocks.next()];
    let job = &mut |bench: &Bench<'_>| {
        backend.run(config.dims, Lines { bench, piece, axis, reach, u, faces, outputs })
    };
    Bench::with(scheme, faces.cells[axis], job)
}

struct Lines<'a> {
    bench: &'a Bench<'a>,
    piece: Piece,
    axis: usize,
    reach: usize,
    u: Block<'a, false>,
    faces: Region,
    outputs: [Option<Block<'a, true>>; 2],
}

impl Job for Lines<'_> {
    type Output = u64;

    fn run<V: Real, const D: usize>(self) -> u64 {
        let Self { bench, piece, axis, reach, u, faces, outputs } = self;
        let scheme = bench.scheme;
        let stencil = Stencil::<D>::new(bench.nodes, axis, reach, nodes::offsets(reach, reach, 1));
        let outputs = || outputs.into_iter().flatten().zip(bench.values);
        let mut count = 0;
        for run in Run::covering(faces, axis, bench.run) {
            let around = Run { region: run.region.grown(axis, reach, reach - 1) };
            u.copy_common::<V>(around.block(scheme, nodes::conserved(scheme, bench.nodes)));
            nodes::derive::<V, D>(scheme, Some(scheme.lcd), bench.nodes, around.area());
            if !matches!(piece, Piece::States) {
                outputs().for_each(|(output, values)| {
                    output.copy_common::<V>(run.block(scheme, values))
                });
            }
            count += match piece {
                Piece::States => kernels::states::<V, D>(bench, stencil, run),
                Piece::LimitValues => {
                    kernels::limit_values::<V, D>(bench, stencil, run, 0)
                        + kernels::limit_values::<V, D>(bench, stencil, run, 1)
                }
                Piece::LimitFluxes(Some(step)) => {
                    kernels::limit_fluxes::<V, D>(bench, &step, stencil, run)
                }
                Piece::LimitFluxes(None) => 0,
            };
            outputs()
                .for_each(|(output, values)| run.block(scheme, values).copy_common::<V>(output));
        }
        count
    }
}
