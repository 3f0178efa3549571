//! Ghost cells: the paper's step 1.
//!
//! They are made in the workspace, as a halo beyond each side, so the host's array needs none. The
//! stencils are crosses, so the corners are never needed.

use crate::array::{Block, Region};
use crate::callbacks::{BoundaryFn, BoundaryStrip};
use crate::config::{Boundary, Config};
use crate::error::{Error, Result};
use crate::simd::Real;

/// What a boundary callback needs: itself, the time, and room for a strip and its ghosts.
pub(crate) struct Caller<'a, 'b> {
    pub callback: Option<&'a mut BoundaryFn<'b>>,
    pub t: f64,
    pub buffers: [&'a mut [f64]; 2],
}

/// Fills the low and high halos of one axis.
pub(crate) fn fill<V: Real>(
    config: &Config,
    axis: usize,
    u: Block<'_, false>,
    halos: [Block<'_, true>; 2],
    caller: &mut Caller<'_, '_>,
) -> Result<()> {
    let interior = u.part(Region::whole(config.extent()));
    for (side, halo) in halos.into_iter().enumerate() {
        match &config.boundary[axis][side] {
            Boundary::Inflow(state) => {
                Block::repeat(&state.conserved()[..config.variables()], halo.region())
                    .copy_to::<V>(halo)
            }
            Boundary::Host => u.part(halo.region()).copy_to::<V>(halo),
            Boundary::Callback => {
                // A thin block's inner layers go on into its neighbour, as the whole grid's would.
                let joined = config.boundary[axis][1 - side] == Boundary::Host;
                let depth = if joined { config.ghosts() } else { 0 };
                let inside = interior.region().grown(axis, side * depth, (1 - side) * depth);
                call::<V>(config, axis, side, u.part(inside), halo, caller)?
            }
            Boundary::Outflow | Boundary::Periodic | Boundary::Wall => {}
        }
    }
    copy_images::<V>(config, axis, interior, halos);
    Ok(())
}

/// Whether the ghost cells of both sides are images of the block's own cells.
pub(crate) fn are_images(sides: &[Boundary; 2]) -> bool {
    sides.iter().all(|side| matches!(side, Boundary::Outflow | Boundary::Periodic | Boundary::Wall))
}

/// Fills those of the halos that hold images of `interior`, which spans the grid along `axis`.
pub(crate) fn copy_images<V: Real>(
    config: &Config,
    axis: usize,
    interior: Block<'_, false>,
    halos: [Block<'_, true>; 2],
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
                Boundary::Wall => reflect::<V>(axis, layers(side), target),
                _ => {}
            }
        }
    }
}

fn reflect<V: Real>(axis: usize, inside: Block<'_, false>, ghosts: Block<'_, true>) {
    inside.mirrored(axis).copy_to::<V>(ghosts);
    ghosts.negate(1 + axis);
}

/// Has the callback fill one halo, a strip at a time.
fn call<V: Real>(
    config: &Config,
    axis: usize,
    side: usize,
    interior: Block<'_, false>,
    halo: Block<'_, true>,
    Caller { callback, t, buffers: [inside, ghosts] }: &mut Caller<'_, '_>,
) -> Result<()> {
    let Some(callback) = callback else { return Ok(()) };
    let (layers, variables, along) = (config.ghosts(), config.variables(), usize::from(axis == 0));
    // The buffers count layers away from the side.
    let (inwards, outwards) = if side == 0 { (1, halo.mirrored(axis)) } else { (-1, halo) };
    let mut size = [1; 3];
    size[along] = inside.len() / (layers * variables);
    for edge in interior.region().edge(axis, side, 1).split(size) {
        let strip = edge.with(axis, halo.region().first[axis], layers);
        let length = strip.count() * variables;
        let (inside, ghosts) = (&mut inside[..length], &mut ghosts[..length]);
        let inside_block = Block::packed(inside, strip, variables, axis);
        for layer in 0..layers {
            let depth = layer.min(interior.region().cells[axis] - 1) as isize;
            let source = interior.part(edge.with(axis, edge.first[axis] + inwards * depth, 1));
            source.copy_to::<V>(inside_block.part(strip.with(
                axis,
                strip.first[axis] + layer as isize,
                1,
            )));
        }
        ghosts.copy_from_slice(inside);
        Block::packed(ghosts, strip, variables, axis).negate(1 + axis);
        let (first, count) = (edge.first.map(|index| index as usize), edge.count());
        callback(BoundaryStrip {
            t: *t,
            axis,
            side,
            along,
            first,
            count,
            layers,
            variables,
            inside,
            ghosts,
        })
        .map_err(|code| Error::callback("boundary callback", code))?;
        Block::packed(ghosts, strip, variables, axis).copy_to::<V>(outwards.part(strip));
    }
    Ok(())
}
