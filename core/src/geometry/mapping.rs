//! The map from indices to space: the cells' centres, and derivatives along the grid's lines.
//!
//! It follows Jiang, Shu and Zhang (2014). The derivative at a node is the difference of the values
//! at its two faces that the flux correction gives, so the metrics cancel as the fluxes do, and a
//! uniform stream stays uniform.
//!
//! Where the spacing jumps, those values would overshoot and make a cell's width negative. Such a
//! face is *lowered*: it takes the mean of its two nodes. A whole plane of faces is lowered at once,
//! since the derivatives along different axes must still commute.

use core::array::from_fn;
use core::ops::Range;

use super::given::{Given, ON_AXIS};
use super::table::{Index, Store, Table, moved};
use super::{FaceKind, Vector, ghost_points};
use crate::central::{self, MAX_RADIUS};
use crate::config::{Boundary, Config, Points};
use crate::host::Region;

/// The share of a cell's plain width that each of its faces may take from it at high order.
const OVERSHOOT: f64 = 0.4;

/// How far from its cell's middle a centre may lie at high order, as a share of the width.
const OFF_CENTRE: f64 = 0.3;

pub(super) struct Mapping<'a> {
    radius: usize,
    axes: Range<usize>,
    /// The cells, with one along each axis that it does not span.
    pub cells: Region,
    /// The centres, out to `radius + 1` ghosts. It has room for the vertices that they come from.
    points: Table<'a>,
    /// Each plane of faces' [`FaceKind`], along each axis.
    pub kinds: [Table<'a>; 3],
}

impl<'a> Mapping<'a> {
    pub fn new(config: &Config, axes: Range<usize>, store: &mut Store<'a>) -> Self {
        let (radius, extent) = (config.ghosts(), config.extent());
        let cells =
            Region::whole(from_fn(|axis| if axes.contains(&axis) { extent[axis] } else { 1 }));
        let vertices = axes.clone().fold(cells, |region, axis| region.grown(axis, 0, 1));
        let room = vertices.padded(axes.clone(), config.ghost_points(Points::Vertices));
        let planes = |axis| Region::whole([1; 3]).with(axis, room.first[axis], room.cells[axis]);
        let kinds = from_fn(|axis| store.table(planes(axis), usize::from(axes.contains(&axis))));
        Self { radius, points: store.table(room, axes.len()), kinds, cells, axes }
    }

    pub fn point(&self, index: Index) -> Vector {
        self.points.vector(0, self.axes.len(), index)
    }

    pub fn set_point(&mut self, index: Index, point: Vector) {
        self.points.set_vector(0, self.axes.len(), index, point);
    }

    /// The cells, and `width` ghost cells all round.
    pub fn padded(&self, width: usize) -> Region {
        self.cells.padded(self.axes.clone(), width)
    }

    /// Takes points that have passed their check.
    pub fn set(&mut self, given: &Given<'_>) {
        ghost_points::fill(self, given);
        if given.kind == Points::Vertices {
            let centres = self.padded(self.radius + 1);
            self.axes.clone().fold(given.needed(), |known, axis| {
                let lines = known.with(axis, centres.first[axis], centres.cells[axis]);
                self.move_to_centres(lines, axis);
                lines
            });
        }
        self.classify_faces(given.config, given.radial());
    }

    /// Interpolates from the vertices along one axis, in place.
    fn move_to_centres(&mut self, lines: Region, axis: usize) {
        let (radius, coefficients) = (self.radius, central::interpolation(self.radius));
        // The cell with an index lies where the low face of the vertex after it would.
        for cell in lines.first[axis]..lines.end(axis) {
            let strays = self.cells.with(axis, cell + 1, 1).indices().any(|index| {
                let edge = self.point(index) - self.point(moved(index, axis, -1));
                let shift = central::apply(
                    coefficients,
                    &self.pairs(axis, index, |index| self.point(index)),
                );
                shift.dot(edge).abs() > OFF_CENTRE * edge.dot(edge)
            });
            self.kinds[axis].set(
                0,
                moved([0; 3], axis, cell),
                FaceKind { lowered: strays, ..FaceKind::PLAIN }.code(),
            );
        }
        for start in lines.edge(axis, 0, 1).indices() {
            let vertex = |n: usize| self.point(moved(start, axis, n as isize - radius as isize));
            let mut window: [Vector; 2 * MAX_RADIUS] =
                from_fn(|n| vertex(n.clamp(1, 2 * radius - 1)));
            for index in (0..lines.cells[axis]).map(|step| moved(start, axis, step as isize)) {
                window.copy_within(1..2 * radius, 0);
                window[2 * radius - 1] = self.point(moved(index, axis, radius as isize));
                let pairs = &from_fn(|k| {
                    if k < radius {
                        window[radius - 1 - k] + window[radius + k]
                    } else {
                        Vector::default()
                    }
                });
                let shift = if self.kind(axis, index).lowered {
                    Vector::default()
                } else {
                    central::apply(coefficients, pairs)
                };
                self.set_point(index, pairs[0] * 0.5 + shift);
            }
        }
    }

    /// Finds the kind of each plane of faces from the centres, out to those of the first ghost cell.
    pub fn classify_faces(&mut self, config: &Config, radial: Option<usize>) {
        for axis in self.axes.clone() {
            let cells = self.cells.cells[axis] as isize;
            let walls = [0, 1].map(|side| {
                (config.boundary[axis][side] == Boundary::Wall).then_some(side as isize * cells)
            });
            for face in -1..=cells + 1 {
                let faces = || self.cells.with(axis, face, 1).indices();
                let on_axis = radial.is_some_and(|radial| {
                    faces().all(|index| {
                        let [left, right] =
                            [-1, 0].map(|step| self.point(moved(index, axis, step)).0[radial]);
                        (left + right).abs() <= 2.0 * ON_AXIS * (left - right).abs()
                    })
                });
                let lowered = faces().any(|index| self.overshoots(axis, index));
                let kind = FaceKind { lowered, wall: walls.contains(&Some(face)), on_axis };
                self.kinds[axis].set(0, moved([0; 3], axis, face), kind.code());
            }
        }
    }

    /// Whether a face's high-order position takes too much from the cell on either side.
    fn overshoots(&self, axis: usize, face: Index) -> bool {
        let point = |step| self.point(moved(face, axis, step));
        let shift = self.beyond_mean(&self.pairs(axis, face, |index| self.point(index)));
        let (left, right) = ((point(0) - point(-2)) * 0.5, (point(1) - point(-1)) * 0.5);
        -shift.dot(left) > OVERSHOOT * left.dot(left)
            || shift.dot(right) > OVERSHOOT * right.dot(right)
    }

    /// The sums of `values` at each pair of nodes about a cell's low face.
    fn pairs(
        &self,
        axis: usize,
        face: Index,
        values: impl Fn(Index) -> Vector,
    ) -> [Vector; MAX_RADIUS] {
        let pair = |k: isize| values(moved(face, axis, -1 - k)) + values(moved(face, axis, k));
        from_fn(|k| if k < self.radius { pair(k as isize) } else { Vector::default() })
    }

    fn beyond_mean(&self, pairs: &[Vector; MAX_RADIUS]) -> Vector {
        central::apply(central::interpolation(self.radius), pairs)
            + central::apply(central::correction(self.radius), pairs)
    }

    /// The kind of a cell's low face.
    pub fn kind(&self, axis: usize, face: Index) -> FaceKind<bool> {
        FaceKind::of(self.kinds[axis].get(0, face))
    }

    /// The value at a cell's low face whose differences are the derivative of the nodes' `values`.
    pub fn at_face(&self, axis: usize, face: Index, values: impl Fn(Index) -> Vector) -> Vector {
        let pairs = &self.pairs(axis, face, values);
        let mean = pairs[0] * 0.5;
        if self.kind(axis, face).lowered { mean } else { mean + self.beyond_mean(pairs) }
    }

    /// The area vector of a cell's low face, from those of the nodes. Nothing crosses an axis.
    pub fn area(&self, axis: usize, face: Index, areas: impl Fn(Index) -> Vector) -> Vector {
        if self.kind(axis, face).on_axis {
            Vector::default()
        } else {
            self.at_face(axis, face, areas)
        }
    }

    /// The derivative along an axis, at the nodes in the plane of `node`.
    pub fn derivative(&self, axis: usize, node: Index) -> Derivative {
        // The multiple of each pair of nodes in `at_face`, from the second pair outwards.
        let multiple = |face: Index, k: usize| {
            let of = |coefficients: &[f64]| coefficients.get(k - 1).copied().unwrap_or(0.0);
            let high_order =
                of(central::interpolation(self.radius)) + of(central::correction(self.radius));
            if self.kind(axis, face).lowered { 0.0 } else { high_order }
        };
        let [low, high] = [node, moved(node, axis, 1)].map(|face| {
            let mut pairs: [f64; MAX_RADIUS + 1] =
                from_fn(|k| if k == 0 { 0.0 } else { multiple(face, k) });
            pairs[0] = 0.5 - pairs.iter().sum::<f64>();
            pairs
        });
        let weights = from_fn(|k| [high[k + 1] - low[k], high[k] - low[k + 1]]);
        Derivative { axis, radius: self.radius, weights }
    }
}

/// A derivative with respect to the index along one axis.
pub(super) struct Derivative {
    axis: usize,
    radius: usize,
    /// Those of the nodes `k + 1` below and above.
    weights: [[f64; 2]; MAX_RADIUS],
}

impl Derivative {
    /// Differences from the node's own value keep their digits on a grid far from the origin.
    #[inline]
    pub fn of(&self, node: Index, values: impl Fn(Index) -> Vector) -> Vector {
        let own = values(node);
        let change = |step: isize| values(moved(node, self.axis, step)) - own;
        let terms = self
            .weights
            .iter()
            .zip(1..=self.radius as isize)
            .map(|([below, above], step)| change(-step) * *below + change(step) * *above);
        terms.fold(Vector::default(), |sum, term| sum + term)
    }
}
