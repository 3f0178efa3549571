//! A grid of rectangular cells: a stretched one, or a uniform one with a symmetry.
//!
//! Each axis is on its own. A cell's *volume* along one is its width, times `r` or `r^2` if the axis
//! is a radius. Its whole volume is the product of those.

use super::given::Given;
use super::mapping::Mapping;
use super::table::{Index, Store, Table, moved};
use super::{FIRST_RING, Vector};
use crate::config::{Config, Symmetry};
use crate::host::{Region, Strided};

/// The quantities of an axis. Only a radial one has more than the first.
pub(super) mod quantity {
    /// The mean of a cell's two areas, over its volume.
    pub const INVERSE_WIDTH: usize = 0;
    pub const INVERSE_VOLUME: usize = 1;
    /// The difference of a cell's two areas, over its volume.
    pub const WIDENING: usize = 2;
    /// `r` or `r^2` at the node. It is last, so that rows of zeros can make it a vector.
    pub const AREA: usize = 3;
    pub const RADIAL_COUNT: usize = 4;
}

pub(super) struct Axis<'a> {
    axis: usize,
    /// Planar, unless this axis is the radius.
    symmetry: Symmetry,
    mapping: Mapping<'a>,
    metrics: Table<'a>,
    pub is_set: bool,
}

impl<'a> Axis<'a> {
    pub fn new(config: &Config, axis: usize, store: &mut Store<'a>) -> Self {
        let symmetry =
            if config.radial() == Some(axis) { config.symmetry } else { Symmetry::Planar };
        let mapping = Mapping::new(config, axis..axis + 1, store);
        let count = if symmetry == Symmetry::Planar { 1 } else { quantity::RADIAL_COUNT };
        let metrics = store.table(mapping.padded(config.ghosts() + 1), count);
        Self { axis, symmetry, mapping, metrics, is_set: false }
    }

    /// The power of length in one of its quantities.
    pub fn power(&self, quantity: usize) -> i32 {
        let area = if self.symmetry == Symmetry::Spherical { 2 } else { 1 };
        match quantity {
            quantity::AREA => area,
            quantity::INVERSE_VOLUME => -area - 1,
            _ => -1,
        }
    }

    /// Takes points that have passed their check.
    pub fn set(&mut self, given: &Given<'_>) {
        self.mapping.set(given);
        self.measure(given.config, None);
    }

    /// Takes the configuration's origin and spacing.
    pub fn set_uniform(&mut self, config: &Config) {
        let (origin, spacing) = (config.origin[self.axis], config.spacing[self.axis]);
        // A block that starts a whole number of cells from 0 then has the whole grid's bits.
        let first = libm::round(origin / spacing);
        let whole = (first * spacing - origin).abs() <= 4.0 * f64::EPSILON * origin.abs();
        for index in self.mapping.padded(config.ghosts() + 1).indices() {
            let cells = index[self.axis] as f64 + 0.5;
            let centre = if whole { (first + cells) * spacing } else { origin + cells * spacing };
            self.mapping.set_point(index, Vector::along(0, centre));
        }
        self.mapping.classify_faces(config, (self.symmetry != Symmetry::Planar).then_some(0));
        self.measure(config, Some(spacing));
    }

    fn measure(&mut self, config: &Config, spacing: Option<f64>) {
        let (axis, radial) = (self.axis, self.symmetry != Symmetry::Planar);
        for index in self.mapping.padded(config.ghosts()).indices().filter(|_| radial) {
            self.metrics.set(quantity::AREA, index, self.area_at_node(index));
        }
        for index in self.mapping.padded(1).indices() {
            let faces = [index, moved(index, axis, 1)];
            let width = spacing.unwrap_or_else(|| {
                self.mapping.derivative(axis, index).of(index, |index| self.mapping.point(index)).0
                    [0]
            });
            let first_ring = self.symmetry == Symmetry::Cylindrical
                && faces.iter().any(|&face| self.mapping.kind(axis, face).on_axis);
            let volume = (width * self.area_at_node(index)).abs()
                * if first_ring { FIRST_RING } else { 1.0 };
            // A ghost cell may be centred on the axis.
            let inverse = 1.0 / volume.max(1e-200);
            let [low, high] = faces.map(|face| self.area(face));
            self.metrics.set(
                quantity::INVERSE_WIDTH,
                index,
                0.5 * (low.abs() + high.abs()) * inverse,
            );
            if radial {
                self.metrics.set(quantity::INVERSE_VOLUME, index, inverse);
                self.metrics.set(quantity::WIDENING, index, (high - low) * inverse);
            }
        }
        self.is_set = true;
    }

    /// It keeps its sign across the axis, so that it is smooth there.
    fn area_at_node(&self, index: Index) -> f64 {
        match self.symmetry {
            Symmetry::Planar => 1.0,
            Symmetry::Cylindrical => self.centre(index),
            Symmetry::Spherical => self.centre(index) * self.centre(index),
        }
    }

    pub fn centre(&self, cell: Index) -> f64 {
        self.mapping.point(cell).0[0]
    }

    pub fn area(&self, face: Index) -> f64 {
        self.mapping.area(self.axis, face, |index| Vector::along(0, self.area_at_node(index))).0[0]
    }

    pub fn volume(&self, cell: Index) -> f64 {
        let radial = self.symmetry != Symmetry::Planar;
        1.0 / self
            .metrics
            .get(if radial { quantity::INVERSE_VOLUME } else { quantity::INVERSE_WIDTH }, cell)
    }

    /// Its [quantities](quantity) over a region, and the kinds of its faces.
    pub fn over(&self, region: Region) -> [Strided<'_, false>; 2] {
        [self.metrics.over(region), self.mapping.kinds[self.axis].over(region)]
    }
}
