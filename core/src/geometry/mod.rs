//! The sizes and shapes of cells and faces.
//!
//! A [`Geometry`] takes the host's points, and keeps the metrics that follow from them. The sweep
//! copies those into rows beside each node's state. The kernels know a grid only through the
//! [`Metric`] that reads these rows.

mod curvilinear;
mod ghost_points;
mod given;
mod mapping;
pub(crate) mod metric;
mod rectilinear;
mod table;
mod unit;
mod vector;
mod walls;

pub(crate) use curvilinear::Curvilinear;
pub(crate) use metric::Metric;
pub(crate) use table::Index;
pub(crate) use vector::Vector;

use core::array::from_fn;
use core::f64::consts::PI;

use crate::choice::Choice;
use crate::config::{Boundary, Config, Grid, Points, Symmetry};
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::{Cells, Strided};
use crate::simd::Real;
use given::Given;
use metric::FaceKind;
use rectilinear::Axis;
use table::Store;

/// The share of `r dr` that is the volume of a cylinder's first cell. The high-order flux at the
/// axis would be 1/12 of the cell's change, and nothing may cross it.
const FIRST_RING: f64 = 11.0 / 12.0;

#[expect(clippy::large_enum_variant, reason = "there is no heap to box it on")]
pub(crate) enum Geometry<'a> {
    /// The configuration's spacing says it all.
    Equal,
    #[expect(private_interfaces, reason = "only this module looks inside")]
    Rectilinear([Option<Axis<'a>>; 3]),
    Curvilinear(Curvilinear<'a>),
}

impl<'a> Geometry<'a> {
    /// The doubles that it keeps.
    pub fn doubles(config: &Config) -> Result<usize> {
        let mut store = Store::new(&mut []);
        Geometry::carve(config, &mut store);
        let why = "its metrics, with their ghost points, are too large to address";
        let error = Error::new(ErrorKind::TooLarge, "config.grid", config.grid.name(), why);
        require(store.needed <= isize::MAX as usize / 16, error).map(|()| store.needed)
    }

    /// A uniform grid is ready at once. Any other waits for its points.
    pub fn new(config: &Config, memory: &'a mut [f64]) -> Self {
        let mut geometry = Self::carve(config, &mut Store::new(memory));
        if let (Self::Rectilinear(axes), Grid::Uniform, true) =
            (&mut geometry, config.grid, cfg!(feature = "grids"))
        {
            axes.iter_mut().flatten().for_each(|axis| axis.set_uniform(config));
        }
        geometry
    }

    fn carve(config: &Config, store: &mut Store<'a>) -> Self {
        match config.grid {
            _ if !cfg!(feature = "grids") || config.has_equal_cells() => Self::Equal,
            Grid::Curvilinear => Self::Curvilinear(Curvilinear::new(config, store)),
            _ => Self::Rectilinear(from_fn(|axis| {
                (axis < config.dims).then(|| Axis::new(config, axis, store))
            })),
        }
    }

    /// Takes one axis of a stretched grid, or changes nothing.
    pub fn set_axis(
        &mut self,
        config: &Config,
        axis: usize,
        kind: Points,
        points: Strided<'_, false>,
    ) -> Result<()> {
        let given = Given::new(config, kind, axis..axis + 1, points);
        if let (Self::Rectilinear(axes), true) = (self, cfg!(feature = "grids")) {
            given.check()?;
            axes[axis].iter_mut().for_each(|axis| axis.set(&given));
        }
        Ok(())
    }

    /// Takes a curvilinear grid, or changes nothing.
    pub fn set_points(
        &mut self,
        config: &Config,
        kind: Points,
        points: Strided<'_, false>,
    ) -> Result<()> {
        let given = Given::new(config, kind, 0..config.dims, points);
        if let (Self::Curvilinear(grid), true) = (self, cfg!(feature = "grids")) {
            grid.set(&given, given.check()?);
        }
        Ok(())
    }

    pub fn check_is_set(&self, config: &Config) -> Result<()> {
        let error = |field, why| Error::new(ErrorKind::BadGrid, field, config.grid.name(), why);
        match self {
            _ if !cfg!(feature = "grids") => Ok(()),
            Self::Equal => Ok(()),
            Self::Rectilinear(axes) => {
                axes.iter().flatten().enumerate().try_for_each(|(n, axis)| {
                    require(
                        axis.is_set,
                        error("config.grid", "no points have been set yet for axis").bound(n),
                    )
                })
            }
            Self::Curvilinear(grid) => {
                require(grid.is_set, error("config.grid", "its points have not been set yet"))
            }
        }
    }

    /// The grid, if its walls may be curved or tilted.
    pub fn curvilinear(&self) -> Option<&Curvilinear<'a>> {
        match self {
            Self::Curvilinear(grid) if cfg!(feature = "grids") => Some(grid),
            _ => None,
        }
    }

    /// Copies the metrics of some nodes into their rows.
    pub fn load<V: Real>(&self, config: &Config, metric: &Metric, nodes: Cells<'_>) {
        let copy = |from: Strided<'_, false>, row: usize| {
            let to =
                Cells { rows: nodes.rows.skip_rows(row), variables: from.variables(), ..nodes };
            from.copy_common::<V>(to.strided());
        };
        // Each quantity is a length to some power.
        let measure = |from: Strided<'_, false>, row: usize, power: &dyn Fn(usize) -> i32| {
            if !V::PRECISION.is_single() {
                return copy(from, row);
            }
            for quantity in 0..from.variables() {
                let to =
                    Cells { rows: nodes.rows.skip_rows(row + quantity), variables: 1, ..nodes };
                let factor = libm::ldexp(1.0, -power(quantity) * libm::ilogb(metric.unit));
                from.field(quantity).scale_common::<V>(to.strided(), factor);
            }
        };
        if let Some((first, count)) = metric.rows.zeros.filter(|_| cfg!(feature = "grids")) {
            copy(Strided::repeat(&[0.0; 3][..count], nodes.region), first);
        }
        match self {
            Self::Rectilinear(axes) if cfg!(feature = "grids") => {
                for (n, axis) in axes.iter().flatten().enumerate() {
                    let [quantities, kinds] = axis.over(nodes.region);
                    measure(quantities, metric.rows.inverse_width[n], &|quantity| {
                        axis.power(quantity)
                    });
                    metric.rows.kind[n].into_iter().for_each(|row| copy(kinds, row));
                }
            }
            Self::Curvilinear(grid) if cfg!(feature = "grids") => {
                measure(grid.over(nodes.region), metric.rows.inverse_volume[0], &|quantity| {
                    grid.power(quantity)
                });
                for (axis, &row) in metric.rows.kind.iter().flatten().enumerate() {
                    copy(grid.kinds_over(axis, nodes.region), row);
                }
            }
            _ => {
                for (axis, row) in (0..3).filter_map(|axis| Some((axis, metric.rows.kind[axis]?))) {
                    copy(Strided::repeat(&[FaceKind::PLAIN.code()], nodes.region), row);
                    for side in (0..2).filter(|&side| config.boundary[axis][side] == Boundary::Wall)
                    {
                        let faces =
                            nodes.region.with(axis, (side * config.cells[axis]) as isize, 1);
                        copy(
                            Strided::repeat(
                                &[FaceKind { wall: true, ..FaceKind::PLAIN }.code()],
                                faces,
                            ),
                            row,
                        );
                    }
                }
            }
        }
    }

    pub fn centre(&self, config: &Config, cell: Index) -> Vector {
        match self {
            Self::Equal => {
                Vector(from_fn(|d| config.origin[d] + (cell[d] as f64 + 0.5) * config.spacing[d]))
            }
            Self::Rectilinear(axes) => {
                Vector(from_fn(|d| axes[d].as_ref().map_or(0.0, |axis| axis.centre(cell))))
            }
            Self::Curvilinear(grid) => grid.centre(cell),
        }
    }

    /// A cell's weight in the conserved totals.
    pub fn volume(&self, config: &Config, cell: Index) -> f64 {
        match self {
            Self::Curvilinear(grid) => grid.volume(cell) * full_angle(config),
            _ => self.product_of_volumes(config, cell, None),
        }
    }

    /// The area vector of a cell's low face. It points towards the cell.
    pub fn area(&self, config: &Config, axis: usize, face: Index) -> Vector {
        match self {
            Self::Curvilinear(grid) => grid.area(axis, face) * full_angle(config),
            _ => Vector::along(axis, self.product_of_volumes(config, face, Some(axis))),
        }
    }

    /// The product of a rectangular cell's volumes along each axis, but its area along `across`.
    fn product_of_volumes(&self, config: &Config, cell: Index, across: Option<usize>) -> f64 {
        let axes = if let Self::Rectilinear(axes) = self { axes } else { &[None, None, None] };
        let factor = |d: usize| match (&axes[d], across == Some(d)) {
            (Some(axis), true) => axis.area(cell),
            (Some(axis), false) => axis.volume(cell),
            (None, true) => 1.0,
            (None, false) => config.spacing[d],
        };
        (0..config.dims).map(factor).product::<f64>() * full_angle(config)
    }
}

/// The angle all round the axis or the centre.
fn full_angle(config: &Config) -> f64 {
    match config.symmetry {
        Symmetry::Planar => 1.0,
        Symmetry::Cylindrical => 2.0 * PI,
        Symmetry::Spherical => 4.0 * PI,
    }
}
