//! Giving a solver its grid, and asking what it made of it.

use super::Solver;
use crate::choice::Choice;
use crate::config::{Grid, Points};
use crate::error::{Error, ErrorKind, Result, require};
use crate::geometry::Index;
use crate::host::{Region, Strided, View, check_axis};

impl Solver<'_> {
    /// Sets one axis of a [stretched](Grid::Stretched) grid, from a list of rising coordinates. Any
    /// beyond the grid's own are [ghost points](crate::Config::ghost_points), half at each end.
    ///
    /// The solver keeps no pointer to the list. After an error it has the axis that it had.
    ///
    /// ```
    /// # use aweno_core::*;
    /// let mut config = Config::new([50], [0.0]);
    /// config.grid = Grid::Stretched;
    /// let mut workspace = vec![0; config.workspace_size()?];
    /// let mut solver = Solver::new(&config, &mut workspace)?;
    /// let vertices: Vec<f64> = (0..=50).map(|i| 1.05_f64.powi(i)).collect();
    /// solver.set_axis(0, Points::Vertices, &vertices)?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_axis(&mut self, axis: usize, points: Points, coordinates: &[f64]) -> Result<()> {
        self.begin_setting(Grid::Stretched, "only a stretched grid is set axis by axis")?;
        let config = &self.sweeps.config;
        check_axis(config, axis)?;
        let (count, own) = (coordinates.len(), points.along(config.cells[axis]));
        let why = "apart from as many ghost points at one end as at the other, it must be";
        let error = Error::new(ErrorKind::BadGrid, "count", count, why).bound(own);
        require(count >= own && (count - own).is_multiple_of(2), error)?;
        let region = Region::whole([1; 3]).with(axis, -(((count - own) / 2) as isize), count);
        self.sweeps.geometry.set_axis(
            config,
            axis,
            points,
            Strided::fields(coordinates, region, 1),
        )?;
        self.progress.forget_halos();
        self.sweeps.renew_grid();
        Ok(())
    }

    /// Sets a [curvilinear](Grid::Curvilinear) grid, which may be right- or left-handed, from an array
    /// like [`Shape::points`](crate::Shape::points). Its ghosts are
    /// [ghost points](crate::Config::ghost_points), corners included.
    ///
    /// The solver keeps no pointer to the array. After an error it has the grid that it had.
    pub fn set_grid(&mut self, points: Points, coordinates: &View<'_>) -> Result<()> {
        self.begin_setting(Grid::Curvilinear, "only a curvilinear grid is set from an array")?;
        let config = &self.sweeps.config;
        coordinates.check_fits("points", config.point_extent(points), config.dims)?;
        coordinates.check_outside("points", &self.sweeps.addresses)?;
        self.sweeps.geometry.set_points(
            config,
            points,
            coordinates.strided(coordinates.with_ghosts()),
        )?;
        self.progress.forget_halos();
        self.sweeps.renew_grid();
        Ok(())
    }

    /// Writes each cell's centre, as `[cell][axis]`, and its volume. Cells count along x first.
    ///
    /// The volumes are the weights of the conserved totals. With a symmetry, they go all the way round.
    pub fn get_grid(&self, centres: Option<&mut [f64]>, volumes: Option<&mut [f64]>) -> Result<()> {
        let (config, geometry) = (self.config(), &self.sweeps.geometry);
        geometry.check_is_set(config)?;
        let (cells, dims) = (Region::whole(config.extent()), config.dims);
        let centres = centres.map(|centres| places("centres", centres, cells, dims)).transpose()?;
        let volumes = volumes.map(|volumes| places("volumes", volumes, cells, 1)).transpose()?;
        for (cell, centre) in centres.into_iter().flatten() {
            centre.copy_from_slice(&geometry.centre(config, cell).0[..dims]);
        }
        for (cell, volume) in volumes.into_iter().flatten() {
            volume.fill(geometry.volume(config, cell));
        }
        Ok(())
    }

    /// Writes the area vector `A` of each face normal to `axis`, as `[face][axis]`. It points towards
    /// higher indices. The faces are those of [`Shape::faces`](crate::Shape::faces), along x first.
    ///
    /// With the fluxes `F` of [`face_fluxes`](Self::face_fluxes), du/dt is the sum over the axes of
    /// `(|A| F)_low - (|A| F)_high`, over the cell's volume. The momentum also gains the pressure
    /// times the sum of `A_high - A_low`, over the volume, which is 0 without a symmetry.
    pub fn get_areas(&self, axis: usize, areas: &mut [f64]) -> Result<()> {
        let (config, geometry) = (self.config(), &self.sweeps.geometry);
        geometry.check_is_set(config)?;
        check_axis(config, axis)?;
        let faces = Region::whole(config.extent()).grown(axis, 0, 1);
        for (face, area) in places("areas", areas, faces, config.dims)? {
            area.copy_from_slice(&geometry.area(config, axis, face).0[..config.dims]);
        }
        Ok(())
    }

    fn begin_setting(&mut self, grid: Grid, why: &'static str) -> Result<()> {
        self.clear_report();
        let found = self.config().grid;
        require(found == grid, Error::new(ErrorKind::BadConfig, "config.grid", found.name(), why))
    }
}

/// Each index of a region, with its `width` values of an output.
fn places<'a>(
    name: &'static str,
    output: &'a mut [f64],
    region: Region,
    width: usize,
) -> Result<impl Iterator<Item = (Index, &'a mut [f64])>> {
    let needed = region.count() * width;
    let error = Error::new(ErrorKind::ShortBuffer, "length", output.len(), "must be at least");
    require(output.len() >= needed, error.member_of(name).bound(needed))?;
    Ok(region.indices().zip(output.chunks_exact_mut(width)))
}
