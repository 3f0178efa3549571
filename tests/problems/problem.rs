//! What a problem's definition holds, and how it becomes a configuration and a state.

use std::array;

use aweno_core::{Boundary, BoundaryStrip, Config, Grid, Points, Result, Symmetry};

use crate::exact::{RiemannProblem, Sedov};
use crate::gas::{Gas, Primitive};
use crate::mesh::Mesh;

/// A position; 0 along an axis that is not used.
pub type Point = [f64; 3];

/// A test problem. They are all in [`problems`](crate::problems).
#[derive(Clone, Copy, Debug)]
pub struct Problem {
    /// Its name on the command line.
    pub name: &'static str,
    /// Its name in prose.
    pub title: &'static str,
    /// The lowest and highest value of each coordinate.
    pub domain: &'static [[f64; 2]],
    /// How the cells lie in the domain.
    pub lines: Lines,
    /// With a symmetry, the last coordinate is the radius.
    pub symmetry: Symmetry,
    /// The usual number of cells along each axis.
    pub cells: &'static [usize],
    /// The end time.
    pub t_end: f64,
    /// The equation of state.
    pub gas: Gas,
    /// A constant acceleration.
    pub gravity: [f64; 3],
    /// The low and high boundary of each axis.
    pub sides: &'static [[Side; 2]],
    /// The initial state, and the later ones if they are known.
    pub flow: Flow,
    /// How to draw it.
    pub picture: Picture,
}

/// A problem's grid lines. A map gives the place of a point, from the share of the way that it lies
/// along each axis.
#[derive(Clone, Copy, Debug)]
pub enum Lines {
    /// Straight, and evenly spaced.
    Uniform,
    /// Straight, with each coordinate depending on its own share alone.
    Stretched(fn(Point) -> Point),
    /// Of any shape.
    Curvilinear(fn(Point) -> Point),
}

/// How a problem starts.
#[derive(Clone, Copy, Debug)]
pub enum Flow {
    /// An initial state, with no exact solution.
    Initial(fn(Gas, Point) -> Primitive),
    /// A solution at any time, or `None` once it is no longer smooth.
    Smooth(fn(Gas, Point, f64) -> Option<Primitive>),
    /// The states to the left and to the right of x = 0.
    Tube(Primitive, Primitive),
    /// This energy at the origin, in cold gas of density 1. It is the energy of all space: a
    /// domain with a corner at the origin gets its share. With a symmetry, the first cell gets all.
    Explosion(f64),
}

/// A boundary.
#[derive(Clone, Copy, Debug)]
pub enum Side {
    /// The edge cell, repeated.
    Outflow,
    /// The other end of the axis.
    Periodic,
    /// A reflecting wall.
    Wall,
    /// The axis or the centre of a symmetry.
    Axis,
    /// A fixed state.
    Inflow(Primitive),
    /// A fixed static pressure.
    Outlet(f64),
    /// The state at a place and time, or `None` where the side is a wall.
    Driven(fn(Point, f64) -> Option<Primitive>),
}

/// How the gallery draws a problem's density.
#[derive(Clone, Copy, Debug)]
pub struct Picture {
    /// The part of the x axis that deserves a closer look.
    pub detail: Option<[f64; 2]>,
    /// The lowest level, the highest, and the number of contours; by default they span the data.
    pub contours: Option<(f64, f64, usize)>,
    /// Whether the values span many decades.
    pub logarithmic: bool,
}

const COLD_GAS: Primitive = Primitive::new(1.0, 0.0, 1e-12);

impl Problem {
    /// The number of axes.
    pub fn dims(&self) -> usize {
        self.domain.len()
    }

    /// The default scheme with `nx` cells along x, and the other axes in proportion.
    pub fn config(&self, nx: usize) -> Config {
        let scale = |&usual: &usize| usual.saturating_mul(nx).div_ceil(self.cells[0]);
        self.config_on(&self.cells.iter().map(scale).collect::<Vec<_>>())
    }

    /// The default scheme with the given cells along each axis.
    pub fn config_on(&self, cells: &[usize]) -> Config {
        let mut config = Config::new([1], [1.0]);
        config.dims = self.dims();
        config.gamma = self.gas.gamma;
        config.p_inf = self.gas.p_inf;
        config.gravity = self.gravity;
        config.grid = match self.lines {
            Lines::Uniform => Grid::Uniform,
            Lines::Stretched(_) => Grid::Stretched,
            Lines::Curvilinear(_) => Grid::Curvilinear,
        };
        if self.symmetry != Symmetry::Planar {
            (config.symmetry, config.radial_axis) = (self.symmetry, self.dims() - 1);
            self.domain
                .iter()
                .zip(&mut config.origin)
                .for_each(|([low, _], origin)| *origin = *low);
        }
        for (axis, [low, high]) in self.domain.iter().enumerate() {
            config.cells[axis] = cells[axis];
            config.spacing[axis] = (high - low) / cells[axis] as f64;
            config.boundary[axis] = self.sides[axis].map(|side| self.boundary(side));
        }
        config
    }

    fn boundary(&self, side: Side) -> Boundary {
        match side {
            Side::Outflow => Boundary::Outflow,
            Side::Periodic => Boundary::Periodic,
            Side::Wall => Boundary::Wall,
            Side::Axis => Boundary::Axis,
            Side::Outlet(pressure) => Boundary::Outlet { pressure },
            Side::Driven(_) => Boundary::Callback,
            Side::Inflow(state) => {
                let mut conserved = [0.0; 5];
                self.gas.write_conserved(self.dims(), state, &mut conserved);
                Boundary::inflow(&conserved)
            }
        }
    }

    /// The point that lies these shares of the way along the axes.
    pub fn place(&self, shares: Point) -> Point {
        match self.lines {
            Lines::Stretched(map) | Lines::Curvilinear(map) => map(shares),
            Lines::Uniform => array::from_fn(|axis| {
                self.domain.get(axis).map_or(0.0, |[low, high]| low + (high - low) * shares[axis])
            }),
        }
    }

    /// The vertices, unless the grid is uniform.
    pub fn mesh(&self, config: &Config) -> Result<Option<Mesh>> {
        let vertices = || Mesh::new(config, Points::Vertices, 0, |shares| self.place(shares));
        (config.grid != Grid::Uniform).then(vertices).transpose()
    }

    /// The centre of a cell or a ghost cell.
    pub fn position(&self, config: &Config, cell: [isize; 3]) -> Point {
        if config.grid != Grid::Uniform {
            return self.place(array::from_fn(|axis| {
                (cell[axis] as f64 + 0.5) / config.cells[axis] as f64
            }));
        }
        array::from_fn(|axis| {
            let Some([low, high]) = self.domain.get(axis) else { return 0.0 };
            let middle = (low + high) / 2.0;
            let from_middle = cell[axis] as f64 + 0.5 - config.cells[axis] as f64 / 2.0;
            // Rounding both halves alike makes them exact mirror images. An instability would
            // amplify the least difference.
            let distance = (middle + from_middle.abs() * config.spacing[axis]) - middle;
            middle + distance.copysign(from_middle)
        })
    }

    /// The state of a cell at time 0. An explosion with a symmetry needs the first cell's volume.
    pub(crate) fn initial(
        &self,
        config: &Config,
        cell: [usize; 3],
        first_volume: f64,
    ) -> Primitive {
        let (gas, point) = (Gas::of(config), self.position(config, cell.map(|i| i as isize)));
        match self.flow {
            Flow::Initial(state) => state(gas, point),
            Flow::Smooth(state) => state(gas, point, 0.0).expect("it is smooth at first"),
            Flow::Tube(left, _) if point[0] < 0.0 => left,
            Flow::Tube(_, right) => right,
            Flow::Explosion(energy) => {
                let share = |axis: usize| delta_function(point[axis], config.spacing[axis]);
                let density = match self.symmetry {
                    Symmetry::Planar => energy * (0..self.dims()).map(share).product::<f64>(),
                    _ if cell == [0; 3] => energy / first_volume,
                    _ => 0.0,
                };
                Primitive { p: COLD_GAS.p + (gas.gamma - 1.0) * density, ..COLD_GAS }
            }
        }
    }

    /// The exact solution at the given points and time, if it is known.
    pub fn exact(&self, gas: Gas, points: &[Point], t: f64) -> Option<Vec<Primitive>> {
        let points = points.iter().copied();
        match self.flow {
            Flow::Smooth(state) => points.map(|point| state(gas, point, t)).collect(),
            Flow::Tube(left, right) => {
                let tube = RiemannProblem::new(gas, left, right);
                Some(points.map(|[x, ..]| tube.state(x, t)).collect())
            }
            Flow::Explosion(energy) if gas.p_inf == 0.0 && t > 0.0 => {
                let hidden = match self.symmetry {
                    Symmetry::Cylindrical => 1,
                    Symmetry::Spherical => 2,
                    _ => 0,
                };
                let sedov = Sedov::new(self.dims() + hidden, gas.gamma, energy);
                Some(points.map(|point| sedov.state(point, t).unwrap_or(COLD_GAS)).collect())
            }
            Flow::Explosion(_) | Flow::Initial(_) => None,
        }
    }

    /// Whether the solution at the end time is known.
    pub fn has_exact_solution(&self) -> bool {
        self.exact(self.gas, &[[0.0; 3]], self.t_end).is_some()
    }

    /// The boundary callback for the [`Side::Driven`] sides.
    pub fn fill_ghosts(&self, config: &Config, mut strip: BoundaryStrip<'_>) {
        let Side::Driven(state) = self.sides[strip.axis][strip.side] else { return };
        let t = strip.t;
        for (cell, ghost, _) in strip.cells() {
            if let Some(state) = state(self.position(config, cell), t) {
                Gas::of(config).write_conserved(config.momenta(), state, ghost);
            }
        }
    }
}

/// A unit mass at 0 lies in one cell, or in the two that meet there.
fn delta_function(x: f64, dx: f64) -> f64 {
    match (2.0 * x / dx).abs().round() as u64 {
        0 => 1.0 / dx,
        1 => 0.5 / dx,
        _ => 0.0,
    }
}
