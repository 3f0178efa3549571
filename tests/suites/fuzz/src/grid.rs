//! Grids from the fuzzer's bytes, and the calls that set and read them.

use std::ffi::c_int;
use std::ptr::null_mut;

use aweno_core::internal::BoundaryKind;
use aweno_core::{Choice, Grid, Points, Symmetry};
use aweno_ffi::exports::*;
use aweno_ffi::types::*;

use crate::input::Input;

/// Makes one call that sets a grid. If it is refused, the solver must have the grid that it had.
pub unsafe fn set(
    input: &mut Input<'_>,
    config: &aweno_config,
    solver: *mut aweno_solver,
    axis: c_int,
) -> c_int {
    let stretched = (config.grid == Grid::Stretched.code()) != input.rarely();
    let (kind, ghosts) = (input.choice(2), input.below(8));
    let axes = if stretched {
        vec![axis.clamp(0, 2) as usize]
    } else {
        (0..config.dims.clamp(1, 3) as usize).collect()
    };
    let (counts, mut points) = points(input, config, &axes, kind, ghosts);
    let mut extents: Vec<i64> = counts.iter().map(|&count| count as i64).collect();
    extents.push(axes.len() as i64);
    let (layout, data, length) = (input.or_wild(1), points.as_mut_ptr(), points.len());
    // SAFETY: the solver is live or null, and each length and extent is that of its buffer.
    unsafe {
        let before = volumes(solver);
        let status = if stretched {
            aweno_set_axis(solver, axis, kind, data, length)
        } else if input.any() {
            let rank = extents.len() as c_int;
            aweno_set_grid_packed(solver, kind, data, extents.as_ptr(), rank, layout, ghosts)
        } else {
            let mut xyz = std::mem::zeroed();
            crate::explained(|text, size| {
                let xyz = &raw mut xyz;
                aweno_array_init_points(xyz, config, data, length, layout, kind, ghosts, text, size)
            });
            aweno_set_grid(solver, kind, &xyz)
        };
        assert!(status == AWENO_OK || volumes(solver) == before, "a refused grid was kept");
        status
    }
}

/// Reads the centres, the volumes or the areas, into buffers of any size.
pub unsafe fn get(
    input: &mut Input<'_>,
    config: &aweno_config,
    solver: *mut aweno_solver,
    axis: c_int,
) -> c_int {
    let room = usize::from(input.any::<u16>()) % 1024;
    let mut vectors = vec![0.0; room * config.dims.clamp(1, 3) as usize];
    let mut volumes = vec![1.0; room];
    // SAFETY: the solver is live or null, and both buffers have the room that is stated.
    let status = unsafe {
        if input.any() {
            aweno_get_areas(solver, axis, vectors.as_mut_ptr(), room)
        } else {
            aweno_get_grid(solver, vectors.as_mut_ptr(), volumes.as_mut_ptr(), room)
        }
    };
    assert!(vectors.iter().all(|x| !x.is_nan()) && volumes.iter().all(|&volume| volume > 0.0));
    status
}

/// The bits of the volumes, or zeros if the solver gives none.
unsafe fn volumes(solver: *mut aweno_solver) -> Vec<u64> {
    let mut bits = vec![0_u64; 1024];
    // SAFETY: the solver is live or null, and any bits are a double.
    unsafe { aweno_get_grid(solver, null_mut(), bits.as_mut_ptr().cast(), bits.len()) };
    bits
}

/// The number of points along each of `axes`, and then all their coordinates, one field after
/// another. Each axis has a jump in spacing, and the points may be shaken until their lines cross.
fn points(
    input: &mut Input<'_>,
    config: &aweno_config,
    axes: &[usize],
    kind: c_int,
    ghosts: c_int,
) -> (Vec<usize>, Vec<f64>) {
    let vertices = kind == Points::Vertices.code();
    let count = |&axis: &usize| {
        config.cells[axis].clamp(0, 20) as usize + usize::from(vertices) + 2 * ghosts as usize
    };
    let counts: Vec<usize> = axes.iter().map(count).collect();
    let total = counts.iter().product::<usize>();
    let first = if vertices { 0.0 } else { 0.5 } - f64::from(ghosts);
    let (mut points, mut stride) = (Vec::with_capacity(total * axes.len()), 1);
    for (&axis, &count) in axes.iter().zip(&counts) {
        let (jump, at) = (if input.any() { input.magnitude() } else { 1.0 }, input.below(20));
        let shake = if input.any() { f64::from(input.any::<u8>()) / 255.0 } else { 0.0 };
        let scale = config.spacing[axis] * if input.rarely() { -1.0 } else { 1.0 };
        points.extend((0..total).map(|n| {
            let x = first + (n / stride % count) as f64;
            let beyond = (x - f64::from(at)).max(0.0);
            let noise = shake * ((n * n + axis) as f64).sin() * x.abs().min(1.0);
            config.origin[axis] + scale * (x - beyond + jump * beyond + noise)
        }));
        stride *= count.max(1);
    }
    while !points.is_empty() && input.rarely() {
        let index = usize::from(input.any::<u16>()) % points.len();
        points[index] = input.any();
    }
    (counts, points)
}

/// Chooses a kind of grid and a symmetry that mostly suit the dimensions.
pub fn choose(input: &mut Input<'_>, config: &mut aweno_config) {
    let dims = config.dims as u8;
    config.grid = input.choice(if dims == 1 { 2 } else { 3 });
    config.symmetry = input.choice(4 - dims);
    config.radial_axis = input.choice(dims);
}

/// Makes the sides and the origin mostly suit the symmetry. Otherwise few inputs reach the metrics.
pub fn suit_sides(input: &mut Input<'_>, config: &mut aweno_config) {
    for axis in 0..config.dims as usize {
        let radial =
            config.symmetry != Symmetry::Planar.code() && config.radial_axis == axis as c_int;
        let (on_axis, sides) = (radial && input.any(), &mut config.boundary[axis]);
        for side in sides.iter_mut() {
            let periodic = side.kind == BoundaryKind::Periodic.code();
            if side.kind == BoundaryKind::Axis.code() || radial && periodic {
                side.kind = input.or_wild(BoundaryKind::Wall.code());
            }
        }
        if on_axis {
            sides[0].kind = BoundaryKind::Axis.code();
        }
        let usual = if on_axis { 0.0 } else { config.spacing[axis] * input.magnitude() };
        config.origin[axis] = input.or_wild(usual);
    }
}
