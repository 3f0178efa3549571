//! The points beyond the grid that the host did not give.

use super::Vector;
use super::given::Given;
use super::mapping::Mapping;
use super::table::{Index, moved};
use crate::config::{Boundary, Points};

/// The most that a line's spacing may grow or shrink from one ghost point to the next.
const GROWTH: f64 = 2.0;

/// The cosines of the sharpest turn that a line continues in full, and of one that it takes for a
/// kink and does not continue.
const TURN: (f64, f64) = (0.9, 0.7);

/// Copies the given points, and makes the rest: along x first, so that each later axis also
/// continues the new lines.
pub(super) fn fill(mapping: &mut Mapping<'_>, given: &Given<'_>) {
    let (own, needed, mut known) = (given.own(), given.needed(), given.region());
    known.indices().for_each(|index| mapping.set_point(index, given.point(index)));
    for axis in given.axes.clone() {
        // On a thin grid a ghost's image is a ghost of the other side, so both grow together.
        for depth in 0..given.config.ghost_points(given.kind) {
            for side in 0..2 {
                let layer = own.grown(axis, depth, depth).beyond(axis, side, 1).first[axis];
                let (first, end) = (known.first[axis], known.end(axis));
                if (first..end).contains(&layer) {
                    continue;
                }
                for index in known.with(axis, layer, 1).indices() {
                    let point = ghost(mapping, given, index, axis, side, known.cells[axis]);
                    mapping.set_point(index, point);
                }
                known = known.grown(axis, 1 - side, side);
            }
        }
        debug_assert_eq!(known.cells[axis], needed.cells[axis]);
    }
}

/// The point at `index`, just beyond the `known` points of its line.
fn ghost(
    mapping: &Mapping<'_>,
    given: &Given<'_>,
    index: Index,
    axis: usize,
    side: usize,
    known: usize,
) -> Vector {
    let (cells, inwards) = (given.config.cells[axis] as isize, 1 - 2 * side as isize);
    let back = |steps: isize| mapping.point(moved(index, axis, inwards * steps));
    match (given.config.boundary[axis][side], given.radial()) {
        (Boundary::Periodic, _) => {
            back(cells) - given.period(|index| mapping.point(index), axis, index) * inwards as f64
        }
        (Boundary::Axis, Some(radial)) => {
            let twice_the_axis =
                2 * side as isize * cells - isize::from(given.kind == Points::Centres);
            let mut image = back((twice_the_axis - 2 * index[axis]).abs());
            image.0[radial] = -image.0[radial];
            image
        }
        _ if known < 3 => back(1) + (back(1) - back(2)),
        _ => back(1) + continued(back(2) - back(3), back(1) - back(2)),
    }
}

/// The edge after `before` and `last`, with the same turn and growth. That is exact for arcs and for
/// geometric stretching.
fn continued(before: Vector, last: Vector) -> Vector {
    let (old, new) = (before.unit(), last.unit());
    let cosine = old.dot(new);
    let turned = new * (2.0 * cosine) - old;
    let share = ((cosine - TURN.1) / (TURN.0 - TURN.1)).clamp(0.0, 1.0);
    let length = last.length().min(GROWTH * before.length()).max(before.length() / GROWTH);
    let growth = if length > 0.0 { length / before.length() } else { 1.0 };
    (new + (turned - new) * share).unit() * (last.length() * growth)
}
