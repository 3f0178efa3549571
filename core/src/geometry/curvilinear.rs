//! A grid of cells of any shape.
//!
//! A node's *area vector* `S` along an axis is normal to the other axes' grid lines, and its volume
//! `J` is the determinant of the derivatives of its position. About an axis of symmetry, both are
//! multiplied by the radius.

use core::array::from_fn;

use super::given::Given;
use super::mapping::Mapping;
use super::table::{Index, Store, Table, moved};
use super::walls::{WallShape, Walls};
use super::{FIRST_RING, Vector};
use crate::config::Config;
use crate::host::{Region, Strided};

/// A high-order volume below this share of the second-order one gives way to it.
const LEAST_VOLUME: f64 = 0.1;

/// Where each of a node's quantities starts.
#[derive(Clone, Copy)]
pub(super) struct Quantities {
    dims: usize,
    /// Those of an area vector: one for each momentum.
    components: usize,
    radial: bool,
    swirls: bool,
}

impl Quantities {
    pub const INVERSE_VOLUME: usize = 0;

    pub fn new(config: &Config) -> Self {
        let (radial, swirls) = (config.radial().is_some(), config.has_swirl());
        Self { dims: config.dims, components: config.momenta(), radial, swirls }
    }

    /// The mean size of the cell's two faces along an axis, over its volume.
    pub fn inverse_width(self, axis: usize) -> usize {
        1 + axis
    }

    /// The components of `S`.
    pub fn area(self, axis: usize) -> usize {
        self.inverse_width(self.dims) + axis * self.components
    }

    /// The components of the sum of the cell's outward areas, over its volume. It is 0, and not
    /// kept, without a symmetry.
    pub fn widening(self) -> usize {
        self.area(self.dims)
    }

    /// The distance from the axis. Only a swirl needs it.
    pub fn radius(self) -> usize {
        self.widening() + if self.radial { self.dims } else { 0 }
    }

    pub fn count(self) -> usize {
        self.radius() + usize::from(self.swirls)
    }
}

pub(crate) struct Curvilinear<'a> {
    dims: usize,
    radial: Option<usize>,
    quantities: Quantities,
    mapping: Mapping<'a>,
    metrics: Table<'a>,
    walls: Walls<'a>,
    pub(super) is_set: bool,
}

impl<'a> Curvilinear<'a> {
    pub(super) fn new(config: &Config, store: &mut Store<'a>) -> Self {
        let (dims, quantities) = (config.dims, Quantities::new(config));
        let mapping = Mapping::new(config, 0..dims, store);
        let metrics = store.table(mapping.padded(config.ghosts() + 1), quantities.count());
        let walls = Walls::new(config, store);
        Self { dims, radial: config.radial(), quantities, mapping, metrics, walls, is_set: false }
    }

    /// Takes points that have passed their check.
    pub(super) fn set(&mut self, given: &Given<'_>, handedness: f64) {
        self.mapping.set(given);
        let (dims, radius, near) = (self.dims, given.config.ghosts(), self.mapping.padded(1));
        for axis in 0..dims {
            for node in near.grown(axis, radius, radius).indices() {
                let area = if dims == 2 {
                    self.area_in_2d(axis, node)
                } else {
                    self.area_in_3d(axis, node)
                };
                let (first, components) = (self.quantities.area(axis), self.quantities.components);
                self.metrics.set_vector(first, components, node, area * handedness);
                if let Some(radial) = self.radial.filter(|_| self.quantities.swirls) {
                    self.metrics.set(self.quantities.radius(), node, self.centre(node).0[radial]);
                }
            }
        }
        for cell in near.indices() {
            let (inverse, mut outward) =
                (1.0 / self.volume_at(cell, handedness), Vector::default());
            self.metrics.set(Quantities::INVERSE_VOLUME, cell, inverse);
            for axis in 0..dims {
                let [low, high] = [cell, moved(cell, axis, 1)].map(|face| self.area(axis, face));
                self.metrics.set(
                    self.quantities.inverse_width(axis),
                    cell,
                    0.5 * (low.length() + high.length()) * inverse,
                );
                outward = outward + (high - low);
            }
            if self.radial.is_some() {
                self.metrics.set_vector(self.quantities.widening(), dims, cell, outward * inverse);
            }
        }
        for (axis, side, face) in self.walls.faces() {
            let shape = Walls::measure(self, axis, side, face);
            self.walls.set(axis, side, face, shape);
        }
        self.is_set = true;
    }

    /// The derivative of the position along the other axis, turned by a right angle.
    fn area_in_2d(&self, axis: usize, node: Index) -> Vector {
        let (along, mapping) = (1 - axis, &self.mapping);
        let derivative = mapping.derivative(along, node);
        let mut edge = derivative.of(node, |index| mapping.point(index));
        if let Some(radial) = self.radial {
            // `r dr` is taken as `d(r^2 / 2)`, so that a stream along the axis stays uniform.
            let radius = |index| mapping.point(index).0[radial];
            let half_square = |from: f64| {
                move |index| {
                    Vector::along(radial, 0.5 * (radius(index) - from) * (radius(index) + from))
                }
            };
            edge.0[1 - radial] *= radius(node) * self.ring_share(along, node);
            edge.0[radial] = derivative.of(node, half_square(radius(node))).0[radial];
            for (face, sign) in [(node, 1.0), (moved(node, along, 1), -1.0)] {
                if mapping.kind(along, face).on_axis {
                    edge = edge + mapping.at_face(along, face, half_square(0.0)) * sign;
                }
            }
        }
        Vector([edge.0[1], -edge.0[0], 0.0]) * if axis == 0 { 1.0 } else { -1.0 }
    }

    /// `(Dc (Db x cross x) - Db (Dc x cross x)) / 2`, for the other axes b and c (Vinokur and Yee,
    /// 2002). Unlike `Db x cross Dc x`, these sum to 0 around a cell. Any origin for `x` gives the
    /// same, and the node itself keeps the most digits.
    fn area_in_3d(&self, axis: usize, node: Index) -> Vector {
        let origin = self.mapping.point(node);
        let x = |index| self.mapping.point(index) - origin;
        let [b, c] = [1, 2].map(|step| self.mapping.derivative((axis + step) % 3, node));
        (c.of(node, |index| b.of(index, x).cross(x(index)))
            - b.of(node, |index| c.of(index, x).cross(x(index))))
            * 0.5
    }

    fn volume_at(&self, node: Index, handedness: f64) -> f64 {
        let x = |index| self.mapping.point(index);
        let spanned = |edge: &dyn Fn(usize) -> Vector| {
            Vector::determinant(from_fn(|axis| {
                if axis < self.dims { edge(axis) } else { Vector::along(axis, 1.0) }
            }))
        };
        let high = handedness * spanned(&|axis| self.mapping.derivative(axis, node).of(node, x));
        let low = spanned(&|axis| (x(moved(node, axis, 1)) - x(moved(node, axis, -1))) * 0.5).abs();
        let volume = if high > LEAST_VOLUME * low { high } else { low };
        let ring = self.radial.map_or(1.0, |radial| {
            x(node).0[radial].abs() * self.ring_share(0, node) * self.ring_share(1, node)
        });
        // A ghost cell may be flat.
        (volume * ring).max(1e-200)
    }

    fn ring_share(&self, axis: usize, cell: Index) -> f64 {
        let at_axis =
            [cell, moved(cell, axis, 1)].iter().any(|&face| self.mapping.kind(axis, face).on_axis);
        if at_axis { FIRST_RING } else { 1.0 }
    }

    /// The wall at one end of the line through a cell.
    pub(crate) fn wall(&self, axis: usize, side: usize, cell: Index) -> WallShape {
        self.walls.get(axis, side, cell)
    }

    pub(super) fn dims(&self) -> usize {
        self.dims
    }

    pub(crate) fn centre(&self, cell: Index) -> Vector {
        self.mapping.point(cell)
    }

    pub(super) fn volume(&self, cell: Index) -> f64 {
        1.0 / self.metrics.get(Quantities::INVERSE_VOLUME, cell)
    }

    pub(super) fn area_at_node(&self, axis: usize, node: Index) -> Vector {
        self.metrics.vector(self.quantities.area(axis), self.dims, node)
    }

    pub(super) fn area(&self, axis: usize, face: Index) -> Vector {
        self.mapping.area(axis, face, |node| self.area_at_node(axis, node))
    }

    /// Its [`Quantities`] over a region.
    pub(crate) fn over(&self, region: Region) -> Strided<'_, false> {
        self.metrics.over(region).part(region)
    }

    /// The power of length in one of a node's quantities.
    pub(super) fn power(&self, quantity: usize) -> i32 {
        let (all, volume) = (self.quantities, self.dims as i32 + i32::from(self.radial.is_some()));
        match quantity {
            Quantities::INVERSE_VOLUME => -volume,
            _ if (all.area(0)..all.widening()).contains(&quantity) => volume - 1,
            _ if quantity == all.radius() => 1,
            _ => -1,
        }
    }

    pub(super) fn kinds_over(&self, axis: usize, region: Region) -> Strided<'_, false> {
        self.mapping.kinds[axis].over(region)
    }
}
