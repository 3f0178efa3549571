//! Ghost cells that are images of the block's own cells: outflow, periodic, wall and axis sides.

use super::{Side, Sides, wall};
use crate::config::{Boundary, Config};
use crate::host::Strided;
use crate::simd::Real;

/// Whether the ghost cells of both sides of an axis are plain images of the block's own cells.
pub(crate) fn are_images(config: &Config, axis: usize) -> bool {
    config.boundary[axis].iter().all(|side| match side {
        Boundary::Outflow | Boundary::Wall => !config.has_weight_along(axis),
        _ => matches!(side, Boundary::Periodic | Boundary::Axis),
    })
}

/// Fills `ghosts` with the edge cells of `interior`.
pub(super) fn repeat_edge<V: Real>(
    Side { axis, end }: Side,
    interior: Strided<'_, false>,
    ghosts: Strided<'_, true>,
) {
    let edge = interior.part(interior.region().edge(axis, end, 1));
    edge.repeated(axis, ghosts.region().cells[axis]).copy_to::<V>(ghosts);
}

/// Fills those of the halos that hold images of `interior`, which spans the grid along `axis`.
pub(crate) fn copy_images<V: Real>(
    sides: Sides<'_>,
    axis: usize,
    interior: Strided<'_, false>,
    halos: [Strided<'_, true>; 2],
) {
    copy_and::<V>(sides, axis, interior, halos, &|_, _| ());
}

/// The same, and lets `finish` change the images of a wall or an outflow before any is copied again.
pub(super) fn copy_and<V: Real>(
    sides @ Sides { config, .. }: Sides<'_>,
    axis: usize,
    interior: Strided<'_, false>,
    halos: [Strided<'_, true>; 2],
    finish: &dyn Fn(Side, Strided<'_, true>),
) {
    let grid = interior.region();
    for (side, halo) in halos.into_iter().enumerate() {
        if config.boundary[axis][side] == Boundary::Outflow {
            repeat_edge::<V>(Side { axis, end: side }, interior, halo);
            finish(Side { axis, end: side }, halo);
        }
    }
    // On a thin grid the image of a ghost cell is a nearer ghost cell of the opposite side, so the
    // halos grow outwards together, a grid's width at a time.
    let width = grid.cells[axis];
    for done in (0..config.ghosts()).step_by(width) {
        let (filled, depth) = (grid.grown(axis, done, done), width.min(config.ghosts() - done));
        for (side, halo) in halos.into_iter().enumerate() {
            let target = halo.part(filled.beyond(axis, side, depth));
            let image = if done == 0 {
                interior
            } else {
                halos[1 - side].read_only().part(
                    grid.grown(axis, done - width, done - width).beyond(axis, 1 - side, width),
                )
            };
            let layers = |side| image.part(image.region().edge(axis, side, depth));
            match config.boundary[axis][side] {
                Boundary::Periodic => {
                    interior.part(grid.edge(axis, 1 - side, depth)).copy_to::<V>(target)
                }
                Boundary::Wall | Boundary::Axis => {
                    wall::fill::<V>(sides, Side { axis, end: side }, layers(side), target);
                    finish(Side { axis, end: side }, target);
                }
                _ => {}
            }
        }
    }
}
