//! Ghost cells that are images of the block's own cells: outflow, periodic, wall and axis sides.

use super::{Side, Sides, wall};
use crate::config::Boundary;
use crate::host::Strided;
use crate::simd::Real;

/// Whether the ghost cells of both sides are images of the block's own cells.
pub(crate) fn are_images(sides: &[Boundary; 2]) -> bool {
    sides.iter().all(|side| {
        matches!(side, Boundary::Outflow | Boundary::Periodic | Boundary::Wall | Boundary::Axis)
    })
}

/// Fills those of the halos that hold images of `interior`, which spans the grid along `axis`.
pub(crate) fn copy_images<V: Real>(
    sides @ Sides { config, .. }: Sides<'_>,
    axis: usize,
    interior: Strided<'_, false>,
    halos: [Strided<'_, true>; 2],
) {
    let grid = interior.region();
    for (side, halo) in halos.into_iter().enumerate() {
        if config.boundary[axis][side] == Boundary::Outflow {
            let edge = interior.part(grid.edge(axis, side, 1));
            edge.repeated(axis, config.ghosts()).copy_to::<V>(halo);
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
                    wall::fill::<V>(sides, Side { axis, end: side }, layers(side), target)
                }
                _ => {}
            }
        }
    }
}
