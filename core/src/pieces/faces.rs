//! Face states, and each limiter alone.

use super::kernels;
use super::lines::{Run, RunScratch};
use crate::choice::Choice;
use crate::config::{Config, Grid};
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{Region, Strided, View, ViewMut, check_axis};
use crate::physics::Fault;
use crate::scheme::Scheme;
use crate::scheme::limiter;
use crate::scheme::nodes;
use crate::scratch::PrefetchQueue;
use crate::simd::{Dispatch, Real};

/// Interpolates the states to the left and right of every face normal to `axis`,
/// under the configuration's order, decomposition, weights and interpolation limiter.
///
/// `u` needs [`Config::ghosts`] ghost cells at both ends of that axis. `left` and `right` have one
/// more cell along it than `u`: face `i` is the low face of cell `i`. Each scalar is
/// interpolated alone, so the fractions at a face need not sum to 1.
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

/// Applies the flux limiter to the host's own fluxes, in place, and returns at how many faces it
/// changed the flow's.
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
    let why = "the flux limiter alone needs a uniform, planar grid; take the solver's face fluxes";
    let grid =
        if config.grid == Grid::Uniform { config.symmetry.name() } else { config.grid.name() };
    require(
        config.has_equal_cells(),
        Error::new(ErrorKind::Unsupported, "config.grid", grid, why),
    )?;
    config.check_grid()?;
    limiter::check_dt(dt)?;
    run(config, axis, u, Piece::LimitFluxes(dt), &mut [("fluxes", fluxes.reborrow())])
}

#[derive(Clone, Copy)]
enum Piece {
    States,
    LimitValues,
    LimitFluxes(f64),
}

fn run(
    config: &Config,
    axis: usize,
    u: &View<'_>,
    piece: Piece,
    outputs: &mut [(&'static str, ViewMut<'_>)],
) -> Result<u64> {
    let (backend, scheme) = (config.check_scheme()?, &Scheme::for_pieces(config));
    config.check_gas_is_built_in()?;
    let why = "face states depend on the faces' normals there; take the solver's face fluxes";
    require(
        config.grid != Grid::Curvilinear,
        Error::new(ErrorKind::Unsupported, "config.grid", config.grid.name(), why),
    )?;
    check_axis(config, axis)?;
    let radius = if let Piece::States = piece { scheme.radius } else { 1 };
    let cells = Region::whole(u.shape().cells);
    let faces = cells.grown(axis, 0, 1);
    u.check_holds_states("u", cells.cells, config)?;
    (0..2).try_for_each(|side| u.check_ghosts(axis, side, radius))?;
    for (index, (name, output)) in outputs.iter().enumerate() {
        match piece {
            Piece::States => output.check_holds_states(name, faces.cells, config),
            _ => output.check_fits(name, faces.cells, config.variables()),
        }?;
        output.check_apart(name, u)?;
        outputs[..index].iter().try_for_each(|(_, earlier)| output.check_apart(name, earlier))?;
        if !matches!(piece, Piece::States) {
            output.strided(faces).check_each(
                scheme.axes,
                ErrorKind::BadState,
                name,
                &Fault::first_not_finite,
            )?;
        }
    }
    let u = u.state(cells.grown(axis, radius, radius), &scheme.gas, scheme.momenta);
    u.check_each(scheme.axes, ErrorKind::BadState, "u", &|cell| scheme.fault(cell))?;
    let mut strided =
        outputs.iter_mut().map(|(_, output)| output.state_mut(faces, &scheme.gas, scheme.momenta));
    let outputs = [strided.next(), strided.next()];
    let work = &mut |scratch: &RunScratch<'_>| {
        backend.run(config.momenta(), Lines { scratch, piece, axis, radius, u, faces, outputs })
    };
    RunScratch::with(scheme, faces.cells[axis], work)
}

struct Lines<'a> {
    scratch: &'a RunScratch<'a>,
    piece: Piece,
    axis: usize,
    radius: usize,
    u: Strided<'a, false>,
    faces: Region,
    outputs: [Option<Strided<'a, true>>; 2],
}

impl Dispatch for Lines<'_> {
    type Output = u64;

    fn run<V: Real, const D: usize>(self) -> u64 {
        let Self { scratch, piece, axis, radius, u, faces, outputs } = self;
        let scheme = scratch.scheme;
        let queue = PrefetchQueue::default();
        let outputs = || outputs.into_iter().flatten().zip(scratch.values);
        let mut count = 0;
        for run in Run::covering(faces, axis, scratch.run) {
            let around = Run { region: run.region.grown(axis, radius, radius - 1) };
            u.copy_common::<V>(around.strided(scheme, scheme.layout.conserved(scratch.nodes)));
            nodes::derive::<V, D>(scheme, Some(scheme.lcd), scratch.nodes, around.columns());
            if !matches!(piece, Piece::States) {
                outputs().for_each(|(output, values)| {
                    output.copy_common::<V>(run.strided(scheme, values))
                });
            }
            let faces = &scratch.faces(run, axis, radius, &queue);
            count += match piece {
                Piece::States => kernels::states::<V, D>(scratch, faces),
                Piece::LimitValues => {
                    kernels::limit_values::<V, D>(scratch, faces, 0)
                        + kernels::limit_values::<V, D>(scratch, faces, 1)
                }
                Piece::LimitFluxes(dt) => kernels::limit_fluxes::<V, D>(scratch, faces, dt),
            };
            outputs().for_each(|(output, values)| run.strided(scheme, values).deliver::<V>(output));
        }
        count
    }
}
