//! A reflecting wall: each ghost cell is the mirror image of the cell as far inside.

use crate::host::Strided;
use crate::physics::variable;
use crate::simd::Real;

/// Fills `ghosts` from as many layers `inside` a wall normal to `axis`.
pub(super) fn fill<V: Real>(axis: usize, inside: Strided<'_, false>, ghosts: Strided<'_, true>) {
    inside.mirrored(axis).copy_to::<V>(ghosts);
    reflect(axis, ghosts);
}

/// Turns copies of the cells inside the wall into their images, whose normal momentum is reversed.
pub(super) fn reflect(axis: usize, copies: Strided<'_, true>) {
    copies.negate(variable::momentum(axis));
}
