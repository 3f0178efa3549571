//! The shape of a curvilinear grid's walls.

use core::array::from_fn;

use super::table::{Index, Store, Table, moved};
use super::{Curvilinear, Vector};
use crate::config::Config;
use crate::host::Region;

/// A wall at one face.
#[derive(Clone, Copy)]
pub(crate) struct WallShape {
    /// It points out of the grid.
    pub normal: Vector,
    /// The gradient of each of the normal's components, along the wall.
    gradients: [Vector; 3],
}

impl WallShape {
    /// One over the radius on which the wall turns a flow along it in a `direction`, of length 1.
    /// It is positive where the wall curves round the flow, as a pipe's does.
    pub fn curvature(&self, direction: Vector) -> f64 {
        Vector(self.gradients.map(|gradient| gradient.dot(direction))).dot(direction)
    }
}

/// Those of the sides whose ghost cells [depend on their shape](crate::config::Boundary::has_shape).
pub(super) struct Walls<'a> {
    dims: usize,
    regions: [[Region; 2]; 3],
    shapes: [[Table<'a>; 2]; 3],
}

impl<'a> Walls<'a> {
    pub fn new(config: &Config, store: &mut Store<'a>) -> Self {
        let (dims, grid) = (config.dims, Region::whole(config.extent()));
        let regions: [[_; 2]; 3] = from_fn(|axis| {
            from_fn(|side| {
                let reflects = axis < dims
                    && config.boundary[axis][side].has_shape(config.has_weight_along(axis));
                grid.with(axis, (side * grid.cells[axis]) as isize, usize::from(reflects))
            })
        });
        let shapes =
            regions.map(|sides| sides.map(|region| store.table(region, dims * (1 + dims))));
        Self { dims, regions, shapes }
    }

    /// Every face, as `(axis, side, index)`.
    pub fn faces(&self) -> impl Iterator<Item = (usize, usize, Index)> + use<> {
        let regions = self.regions;
        (0..6).flat_map(move |n| {
            regions[n / 2][n % 2].indices().map(move |face| (n / 2, n % 2, face))
        })
    }

    pub fn measure(grid: &Curvilinear<'_>, axis: usize, side: usize, face: Index) -> WallShape {
        let normal = |face| grid.area(axis, face).unit() * if side == 0 { -1.0 } else { 1.0 };
        let (mut gradients, cells) = ([Vector::default(); 3], [moved(face, axis, -1), face]);
        for along in (0..grid.dims()).filter(|&along| along != axis) {
            let change = (normal(moved(face, along, 1)) - normal(moved(face, along, -1))) * 0.5;
            // `S / J` is the gradient of the index.
            let area = grid.area_at_node(along, cells[0]) + grid.area_at_node(along, cells[1]);
            let gradient = area * (1.0 / (grid.volume(cells[0]) + grid.volume(cells[1])));
            gradients = from_fn(|d| gradients[d] + gradient * change.0[d]);
        }
        WallShape { normal: normal(face), gradients }
    }

    pub fn set(&mut self, axis: usize, side: usize, face: Index, shape: WallShape) {
        let vectors = [shape.normal].into_iter().chain(shape.gradients).take(1 + self.dims);
        for (n, vector) in vectors.enumerate() {
            self.shapes[axis][side].set_vector(n * self.dims, self.dims, face, vector);
        }
    }

    /// The shape at the end of the line through a cell.
    pub fn get(&self, axis: usize, side: usize, cell: Index) -> WallShape {
        let vector = |n: usize| self.shapes[axis][side].vector(n * self.dims, self.dims, cell);
        let gradients = from_fn(|d| if d < self.dims { vector(1 + d) } else { Vector::default() });
        WallShape { normal: vector(0), gradients }
    }
}
