//! Ghost cells from the host's callback.

use super::{Side, Sides, wall};
use crate::error::{Error, Result};
use crate::host::{BoundaryFn, BoundaryStrip, Strided};
use crate::simd::Real;

/// What a boundary callback needs: itself, the time, and room for a strip and its ghosts.
pub(crate) struct Caller<'a, 'b> {
    pub callback: Option<&'a mut BoundaryFn<'b>>,
    pub t: f64,
    pub buffers: [&'a mut [f64]; 2],
}

/// Has the callback fill one halo, a strip at a time.
pub(super) fn fill<V: Real>(
    sides @ Sides { config, .. }: Sides<'_>,
    Side { axis, end: side }: Side,
    u: Strided<'_, false>,
    halo: Strided<'_, true>,
    Caller { callback, t, buffers: [inside, ghosts] }: &mut Caller<'_, '_>,
) -> Result<()> {
    let Some(callback) = callback else { return Ok(()) };
    let interior = Side { axis, end: side }.interior(config, u);
    let (layers, variables, along) = (config.ghosts(), config.variables(), usize::from(axis == 0));
    // The buffers count layers away from the side.
    let (inwards, outwards) = if side == 0 { (1, halo.mirrored(axis)) } else { (-1, halo) };
    let mut size = [1; 3];
    size[along] = inside.len() / (layers * variables);
    for edge in interior.region().edge(axis, side, 1).split(size) {
        let strip = edge.with(axis, halo.region().first[axis], layers);
        let length = strip.count() * variables;
        let (inside, ghosts) = (&mut inside[..length], &mut ghosts[..length]);
        let layers_inside = Strided::packed(inside, strip, variables, axis);
        for layer in 0..layers {
            let depth = layer.min(interior.region().cells[axis] - 1) as isize;
            let source = interior.part(edge.with(axis, edge.first[axis] + inwards * depth, 1));
            source.copy_to::<V>(layers_inside.part(strip.with(
                axis,
                strip.first[axis] + layer as isize,
                1,
            )));
        }
        ghosts.copy_from_slice(inside);
        let mut images = Strided::packed(ghosts, strip, variables, axis);
        images = if side == 0 { images.mirrored(axis) } else { images };
        wall::reflect(sides, Side { axis, end: side }, images);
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
        Strided::packed(ghosts, strip, variables, axis).copy_to::<V>(outwards.part(strip));
    }
    Ok(())
}
