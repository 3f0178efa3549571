//! The points of a stretched or a curvilinear grid.

use std::array;

use aweno_core::{Config, Grid, Layout, Points, Result, Shape, Solver, View};

use crate::problem::Point;

/// An array of points. For a stretched grid, each axis takes its list from the line through the
/// first point.
#[derive(Clone, Debug)]
pub struct Mesh {
    /// Which points they are.
    pub points: Points,
    /// Where each coordinate is in `data`.
    pub shape: Shape,
    /// The coordinates.
    pub data: Vec<f64>,
}

impl Mesh {
    /// The points that `map` gives, with `ghosts` more beyond every side. Its argument runs from 0 to
    /// 1 across the grid, along each axis.
    pub fn new(
        config: &Config,
        points: Points,
        ghosts: usize,
        mut map: impl FnMut(Point) -> Point,
    ) -> Result<Self> {
        let shape = Shape::points(config, Layout::VariableLast, points, ghosts)?;
        let (mut mesh, offset) = (
            Self { points, shape, data: vec![0.0; shape.length()] },
            if points == Points::Centres { 0.5 } else { 0.0 },
        );
        for index in mesh.indices() {
            mesh.set(
                index,
                map(array::from_fn(|axis| {
                    (index[axis] as f64 + offset) / config.cells[axis] as f64
                })),
            );
        }
        Ok(mesh)
    }

    /// The index of every point and ghost point.
    pub fn indices(&self) -> Vec<[isize; 3]> {
        let along = |axis: usize| {
            let [low, high] = self.shape.ghosts[axis];
            -(low as isize)..(self.shape.cells[axis] + high) as isize
        };
        along(2)
            .flat_map(|k| along(1).flat_map(move |j| along(0).map(move |i| [i, j, k])))
            .collect()
    }

    /// One point.
    pub fn get(&self, index: [isize; 3]) -> Point {
        array::from_fn(|axis| self.shape.index(axis, index).map_or(0.0, |place| self.data[place]))
    }

    /// Moves one point.
    pub fn set(&mut self, index: [isize; 3], point: Point) {
        for (axis, &x) in point.iter().enumerate().take(self.shape.variables) {
            self.data[self.shape.index(axis, index).expect("the point is in the mesh")] = x;
        }
    }

    /// A stretched axis's coordinates. Both ends get as many ghosts as the one with fewer.
    pub fn list(&self, axis: usize) -> Vec<f64> {
        let ghosts = self.shape.ghosts[axis][0].min(self.shape.ghosts[axis][1]) as isize;
        let along = |n| self.get(array::from_fn(|other| if other == axis { n } else { 0 }))[axis];
        (-ghosts..self.shape.cells[axis] as isize + ghosts).map(along).collect()
    }

    /// Sets a solver's grid.
    pub fn give_to(&self, solver: &mut Solver<'_>) -> Result<()> {
        if solver.config().grid == Grid::Curvilinear {
            return solver.set_grid(self.points, &View::new(&self.data, self.shape)?);
        }
        (0..solver.config().dims)
            .try_for_each(|axis| solver.set_axis(axis, self.points, &self.list(axis)))
    }
}

/// What a solver makes of a grid. Cells count along x first.
#[derive(Clone, Debug)]
pub(crate) struct Measures {
    pub centres: Vec<Point>,
    pub volumes: Vec<f64>,
}

impl Measures {
    pub fn of(config: &Config, mesh: Option<&Mesh>) -> Result<Self> {
        let mut workspace = vec![0; config.workspace_size()?];
        let mut solver = Solver::new(config, &mut workspace)?;
        mesh.map_or(Ok(()), |mesh| mesh.give_to(&mut solver))?;
        let count: usize = config.cells[..config.dims].iter().product();
        let (mut centres, mut volumes) = (vec![0.0; count * config.dims], vec![0.0; count]);
        solver.get_grid(Some(&mut centres), Some(&mut volumes))?;
        let point =
            |centre: &[f64]| array::from_fn(|axis| centre.get(axis).copied().unwrap_or(0.0));
        Ok(Self { centres: centres.chunks(config.dims).map(point).collect(), volumes })
    }
}
