//! Giving a solver its grid, and asking what it made of it.

use core::ffi::c_int;

use aweno_core::{ErrorKind, Shape};

use crate::field::Field;
use crate::packed::{self, Extents};
use crate::resident::Resident;
use crate::translate;
use crate::types::*;

/// Sets one axis of a stretched grid from `count` rising coordinates. `points` is an
/// `AWENO_POINTS_` value. Any beyond the grid's own are ghost points, half at each end.
///
/// The solver keeps no pointer to `x`. After an error it has the axis that it had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_axis(
    solver: *mut aweno_solver,
    axis: c_int,
    points: c_int,
    x: *const f64,
    count: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let x = call.values("x", x, count)?.as_ref();
            solver.set_axis(translate::axis(axis)?, translate::points(points)?, x)
        })
    }
}

/// Sets a curvilinear grid, right- or left-handed, from an array of `aweno_array_init_points`.
///
/// The solver keeps no pointer to the array. After an error it has the grid that it had.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_grid(
    solver: *mut aweno_solver,
    points: c_int,
    xyz: *const aweno_array,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            solver.set_grid(translate::points(points)?, &call.view("points", xyz)?)
        })
    }
}

/// Does `aweno_array_init_points` and `aweno_set_grid` at once, for a packed array that knows its
/// shape. `extents` has the size of each of its `rank` subscripts, the fastest first, as Fortran's
/// `shape` gives them. The last subscript may stand for all the slower ones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_set_grid_packed(
    solver: *mut aweno_solver,
    points: c_int,
    xyz: *const f64,
    extents: *const i64,
    rank: c_int,
    layout: c_int,
    ghosts: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, call| {
            let (points, layout) = (translate::points(points)?, translate::layout(layout)?);
            let ghosts = Field::argument("ghosts").count(ghosts)?;
            let shape = Shape::points(solver.config(), layout, points, ghosts)?;
            Extents::of_points(&shape, layout).check("xyz", extents, rank)?;
            let array = aweno_array::new(xyz.cast_mut(), shape.length(), &shape);
            solver.set_grid(points, &call.view("points", &array)?)
        })
    }
}

/// Writes each cell's centre, as `[cells][dims]`, and its volume, as `[cells]`. Either may be NULL.
/// `cells` is how many they have room for. Cells count along x first, and no ghosts are written.
///
/// The volumes are the weights of the conserved totals. With a symmetry they go all the way round,
/// so they hold a factor of 2 pi or 4 pi.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_get_grid(
    solver: *const aweno_solver,
    centres: *mut f64,
    volumes: *mut f64,
    cells: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers. The two slices are formed only once they are
    // known to lie apart from each other and from the workspace.
    unsafe {
        Resident::call(solver, |solver, call| {
            let config = solver.config();
            let cells = Extents::of_cells(config).room("cells", cells)?;
            let output = |name, data: *mut f64, length| {
                (!data.is_null()).then(|| call.values(name, data, length)).transpose()
            };
            let centres = output("centres", centres, cells.saturating_mul(config.dims))?;
            let volumes = output("volumes", volumes, cells)?;
            if centres.zip(volumes).is_some_and(|(a, b)| packed::meets(a, &packed::addresses(b))) {
                let field = Field::argument("volumes").kind(ErrorKind::Overlap);
                return Err(field.refuse("overlapping", "it shares memory with the centres"));
            }
            let [centres, volumes] = [centres, volumes].map(|a| a.map(|mut a| a.as_mut()));
            solver.get_grid(centres, volumes)
        })
    }
}

/// Checks the shapes of the outputs of `aweno_get_grid`, given as for `aweno_set_grid_packed`. A rank
/// of 0 stands for an output that is not wanted.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_get_grid_check(
    solver: *const aweno_solver,
    centres_extents: *const i64,
    centres_rank: c_int,
    volumes_extents: *const i64,
    volumes_rank: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, _| {
            let (cells, dims) = (Extents::of_cells(solver.config()), solver.config().dims);
            if centres_rank != 0 {
                cells.with_vectors(dims).check("centres", centres_extents, centres_rank)?;
            }
            if volumes_rank != 0 {
                cells.check("volumes", volumes_extents, volumes_rank)?;
            }
            Ok(())
        })
    }
}

/// Writes the area vector `A` of each face normal to `axis`, as `[faces][dims]`. It points towards
/// higher indices. `faces` is how many there is room for; they count as in `aweno_array_init_faces`.
///
/// With the fluxes `F` of `aweno_face_fluxes`, du/dt is the sum over the axes of
/// `(|A| F)_low - (|A| F)_high`, over the cell's volume. The momentum also gains the pressure times
/// the sum of `A_high - A_low`, over the volume, which is 0 without a symmetry.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_get_areas(
    solver: *const aweno_solver,
    axis: c_int,
    areas: *mut f64,
    faces: usize,
) -> c_int {
    // SAFETY: the caller vouches for the pointers, and `values` keeps the slice off the workspace.
    unsafe {
        Resident::call(solver, |solver, call| {
            let (config, axis) = (solver.config(), translate::axis(axis)?);
            let length = Extents::of_faces(config, axis)?.room("faces", faces)? * config.dims;
            solver.get_areas(axis, call.values("areas", areas, length)?.as_mut())
        })
    }
}

/// Checks the shape of the output of `aweno_get_areas`, given as for `aweno_set_grid_packed`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn aweno_get_areas_check(
    solver: *const aweno_solver,
    axis: c_int,
    extents: *const i64,
    rank: c_int,
) -> c_int {
    // SAFETY: the caller vouches for the pointers.
    unsafe {
        Resident::call(solver, |solver, _| {
            let faces = Extents::of_faces(solver.config(), translate::axis(axis)?)?;
            faces.with_vectors(solver.config().dims).check("areas", extents, rank)
        })
    }
}
