//! How the grid is cut up so that a sweep stays in cache.
//!
//! The grid is split into *tiles*. A sweep *marches* through a tile along the last axis, one
//! *layer* at a time, and keeps the `2r` newest layers in a ring. A layer is a row in 2D and a
//! rectangle in 3D. It is held flat with its halos, so that faces along every axis are runs of
//! columns.
//!
//! A 1D tile is a single layer. So is a tile of a narrow 2D grid, whose rows would make short
//! loops.

use crate::boundary;
use crate::config::{Config, Lcd};
use crate::host::{Cells, Region};
use crate::scheme::Scheme;
use crate::scratch::{Columns, Rows, STRIP};

/// CH-CON's passes hand each other three times as much, so its strips are shorter.
const CH_CON_STRIP: usize = if cfg!(vectors) { 272 } else { STRIP };
/// On a curvilinear grid, they hand each other a copy of the whole stencil.
const CURVED_STRIP: usize = if cfg!(vectors) { 144 } else { STRIP };
/// The widest 2D grid that is held as rectangles.
const NARROW: usize = if cfg!(vectors) { 72 } else { 0 };
/// The widest rectangle, and the most cells in one.
const RECTANGLE: (usize, usize) = if cfg!(vectors) { (128, 2304) } else { (16, 128) };

#[derive(Clone, Copy)]
pub(crate) struct Plan {
    pub grid: Region,
    pub radius: usize,
    pub variables: usize,
    /// The axes that lie within a layer: 1 or 2.
    pub layer_dims: usize,
    pub march: Option<usize>,
    /// The first axis whose halos are filled. Where a layer spans the grid, it makes the images
    /// beyond its x sides from its own cells, which spares a slow walk down the host's columns.
    pub first_halo_axis: usize,
    tile: [usize; 3],
    /// The layers that the ring holds.
    pub ring: usize,
    /// The columns from one row of a layer to the next.
    pub pitch: usize,
    /// The column of a layer's first cell.
    origin: usize,
    /// The columns of a layer, with its halos and padding.
    pub columns: usize,
    /// The most faces in a strip.
    pub strip: usize,
}

/// The size of the fewest equal parts of `cells` that are no larger than `most`.
fn even_part(cells: usize, most: usize) -> usize {
    cells.div_ceil(cells.div_ceil(most))
}

impl Plan {
    pub fn new(config: &Config, scheme: &Scheme) -> Self {
        let (cells, radius) = (config.extent(), config.ghosts());
        let line = config.precision.line();
        let layer_dims =
            if config.dims == 3 || (config.dims == 2 && cells[0] <= NARROW) { 2 } else { 1 };
        let mut tile = cells;
        // With vectors, the faces of a layer of one row are one strip.
        let row = if cfg!(vectors) { STRIP - line } else { 32 };
        tile[0] = even_part(cells[0], if layer_dims == 2 { RECTANGLE.0 } else { row });
        let pitch = (tile[0] + 2 * radius).next_multiple_of(line);
        let (mut rows, mut halo_rows) = (1, 0);
        if layer_dims == 2 {
            // The metrics' rows take the place of cells, in the cache and in the workspace.
            let most = RECTANGLE.1 * scheme.layout.end / scheme.node_rows();
            tile[1] = even_part(cells[1], (most / pitch).max(1));
            (rows, halo_rows) = (tile[1], radius);
        }
        let origin = radius.next_multiple_of(line) + halo_rows * pitch;
        // An odd number of cache lines, so that the ring's layers fall into different cache sets.
        let columns = (((origin + (rows + halo_rows) * pitch) / line) | 1) * line;
        let march = (config.dims > layer_dims).then_some(layer_dims);
        // The check on mass fractions looks two layers each way.
        let ring = if march.is_some() { (2 * radius).max(5 * config.scalars.min(1)) } else { 1 };
        let curved = scheme.metric.is_curved;
        let own_images =
            config.dims >= 2 && tile[0] == cells[0] && !curved && boundary::are_images(config, 0);
        let (grid, first_halo_axis) = (Region::whole(cells), usize::from(own_images));
        let strip = columns.min(match config.lcd {
            _ if curved => CURVED_STRIP,
            Lcd::ChCon => CH_CON_STRIP,
            _ => STRIP,
        });
        Self {
            grid,
            radius,
            variables: config.variables(),
            layer_dims,
            march,
            first_halo_axis,
            tile,
            ring,
            pitch,
            origin,
            columns,
            strip,
        }
    }

    pub fn tiles(&self) -> impl Iterator<Item = Region> + use<> {
        self.grid.split(self.tile)
    }

    /// Every layer, in the order that a sweep finishes them.
    pub fn layers(&self) -> impl Iterator<Item = Region> + use<> {
        let mut size = self.tile;
        size[self.layer_dims..].fill(1);
        self.tiles().flat_map(move |tile| tile.split(size))
    }

    /// The most cells of the step's start that are converted at once: a line of a layer, or more.
    pub fn converted_cells(&self) -> usize {
        self.columns.min(STRIP).max(self.pitch)
    }

    /// The columns from a cell to the next along an axis of the layer.
    pub fn stride(&self, axis: usize) -> usize {
        if axis == 0 { 1 } else { self.pitch }
    }

    /// Where `part`, which may reach into the halos, lies among the columns of `layer`.
    pub fn columns_of(&self, layer: Region, part: Region) -> Columns {
        let offset =
            |axis: usize| (part.first[axis] - layer.first[axis]) * self.stride(axis) as isize;
        let first = self.origin.wrapping_add_signed(offset(0) + offset(1));
        Columns { first, width: part.cells[0], height: part.cells[1], pitch: self.pitch }
    }

    /// The cells of `part`, in a table that holds `layer`.
    pub fn cells<'a>(&self, rows: Rows<'a>, layer: Region, part: Region) -> Cells<'a> {
        Cells {
            rows,
            variables: self.variables,
            columns: self.columns_of(layer, part),
            region: part,
        }
    }

    /// A layer with the halos that lie within it, corners included.
    pub fn with_halos(&self, layer: Region) -> Region {
        layer.padded(0..self.layer_dims, self.radius)
    }
}
