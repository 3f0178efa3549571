//! From interpolated fields back to limited face states: the paper's step 3(d).

use super::{Faces, Scratch, Side, WAVES};
use crate::array::{At, Card};
use crate::config::{Flags, Riemann};
use crate::gas::{Conserved, Gas, State, gas_pass};
use crate::limiter::interpolation::{self, Face, Mode};
use crate::nodes::Node;
use crate::riemann::Speeds;
use crate::scheme::Scheme;
use crate::simd::{Mask, Real, pass};

/// The way back from the changes in a decomposition's fields.
pub(super) trait Restore<const D: usize>: Copy {
    /// Whether each whole exponent is worth a loop of its own.
    const TAKES_POWERS: bool = false;

    /// The state on the left (0) or right (1) of the faces between `nodes`. The card is that of
    /// their changes.
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        place: (At<V>, Card<'_, V>),
    ) -> Face<State<V, D>, V>;

    /// Stores the face states and their wave speeds, and returns how many states were limited.
    fn restore<V: Real>(
        &self,
        scheme: &Scheme,
        faces: &Faces<'_, D>,
        scratch: &Scratch<'_>,
    ) -> u64 {
        let (gas, limits) = (&scheme.gas, !scheme.flags.contains(Flags::NO_INTERPOLATION_LIMITER));
        // Few strips need limiting, so a loop without a branch tries first, with HLL's speeds.
        if V::LANES > 1 && scheme.riemann != Riemann::Rusanov {
            const HLL: Riemann = Riemann::Hll;
            let (violation, _) = if Self::TAKES_POWERS {
                gas_pass!(V, gas, self.store_states::<V>(*gas, HLL, Mode::Test, faces, scratch))
            } else {
                pass!(V, self.store_states::<V>(*gas, HLL, Mode::Test, faces, scratch))
            };
            if !(violation && limits) {
                return 0;
            }
        }
        let mode = if limits { Mode::Limit } else { Mode::Test };
        pass!(V, self.store_states::<V>(*gas, scheme.riemann, mode, faces, scratch).1)
    }

    /// Returns whether any state was out of bounds, and how many were limited. Both sides go
    /// together, to share their loads.
    #[inline(always)]
    fn store_states<V: Real>(
        self,
        gas: Gas,
        solver: Riemann,
        mode: Mode,
        faces: &Faces<'_, D>,
        scratch: &Scratch<'_>,
    ) -> (bool, u64) {
        let (strip, [left, right]) = (faces.strip, faces.stencil.neighbours());
        let (mut worst, mut count, mut waiting) = (V::from(0.0), 0, None);
        let cards = scratch.changes.along::<V>(strip).zip(scratch.states.along(strip));
        for (place @ (at, _), (_, states)) in cards {
            let nodes = [left.load(at), right.load(at)];
            let sides =
                [self.state(&gas, mode, nodes, 0, place), self.state(&gas, mode, nodes, 1, place)];
            for (side, face) in sides.iter().enumerate() {
                Side(side).store(states, face.value);
                worst = face.violation.max(worst);
                if mode == Mode::Limit {
                    count += faces.counted.count(strip, at, face.out_of_bounds());
                }
            }
            // Wave speeds end a long chain of divisions, so they wait to overlap the next turn.
            if let Some(previous) = waiting.replace((states, [sides[0].value, sides[1].value])) {
                store_speeds(solver, &gas, previous);
            }
        }
        if let Some(last) = waiting {
            store_speeds(solver, &gas, last);
        }
        (worst.above(0.0).any(), count)
    }
}

#[cfg_attr(vectors, inline(always))]
fn store_speeds<V: Real, const D: usize>(
    solver: Riemann,
    gas: &Gas,
    (card, [left, right]): (Card<'_, V>, [State<V, D>; 2]),
) {
    let speeds = Speeds::for_solver(solver, gas, left, right);
    card.store(WAVES[0], speeds.left);
    card.store(WAVES[1], speeds.right);
}

/// The face state at `change` from a node in conserved variables.
#[inline(always)]
pub(super) fn conserved_state<V: Real, const D: usize>(
    gas: &Gas,
    mode: Mode,
    own: Node<V, D>,
    change: Conserved<V, D>,
) -> Face<State<V, D>, V> {
    let Face { value, violation } = interpolation::conserved(gas, mode, own, change);
    Face { value: gas.state(value), violation }
}
