//! From interpolated fields back to limited face states: the paper's step 3(d).

use crate::config::Flags;
use crate::physics::riemann::Estimate;
use crate::physics::{Conserved, Gas, State, gas_pass};
use crate::scheme::Scheme;
use crate::scheme::face_states::{Face, FaceStates};
use crate::scheme::faces::FaceStrip;
use crate::scheme::limiter::interpolation::{self, Checked, Mode};
use crate::scheme::nodes::Node;
use crate::scratch::{FaceRecord, FaceRecords};
use crate::simd::{Mask, Real, pass};

/// The way back from the changes in a decomposition's fields.
pub(super) trait ToStates<const D: usize>: Copy {
    /// Whether each whole exponent is worth a loop of its own.
    const TAKES_POWERS: bool = false;

    /// The state on the left (0) or right (1) of the faces between `nodes`. The record is that of
    /// their changes.
    fn state<V: Real>(
        &self,
        gas: &Gas,
        mode: Mode,
        nodes: [Node<V, D>; 2],
        side: usize,
        record: FaceRecord<'_, V>,
    ) -> Checked<State<V, D>, V>;

    /// Stores the face states and their wave speeds, and returns how many states were limited.
    fn store<V: Real>(
        &self,
        scheme: &Scheme,
        faces: &FaceStrip<'_, D>,
        changes: FaceRecords<'_>,
        states: FaceStates<'_>,
    ) -> u64 {
        let (gas, speeds) = (&scheme.gas, scheme.riemann.properties().speeds);
        let limits = !scheme.flags.contains(Flags::NO_INTERPOLATION_LIMITER);
        let way = &Way { from: *self, faces, changes, states };
        // Few strips need limiting, so a loop without a branch tries first, for the usual speeds.
        if V::LANES > 1 && speeds == Estimate::Einfeldt {
            let outcome = if Self::TAKES_POWERS {
                gas_pass!(V, gas, way.run::<V>(*gas, Estimate::Einfeldt, Mode::Test))
            } else {
                pass!(V, way.run::<V>(*gas, Estimate::Einfeldt, Mode::Test))
            };
            if !(outcome.out_of_bounds && limits) {
                return 0;
            }
        }
        let mode = if limits { Mode::Limit } else { Mode::Test };
        pass!(V, way.run::<V>(*gas, speeds, mode).limited)
    }
}

/// The way back, for one strip.
#[derive(Clone, Copy)]
struct Way<'a, T, const D: usize> {
    from: T,
    faces: &'a FaceStrip<'a, D>,
    changes: FaceRecords<'a>,
    states: FaceStates<'a>,
}

struct Outcome {
    out_of_bounds: bool,
    limited: u64,
}

impl<T: ToStates<D>, const D: usize> Way<'_, T, D> {
    /// Both sides go together, to share their loads.
    #[cfg_attr(vectors, inline(always))]
    fn run<V: Real>(self, gas: Gas, speeds: Estimate, mode: Mode) -> Outcome {
        let Self { from, faces, changes, states } = self;
        let (strip, [left, right]) = (faces.strip, faces.stencil.neighbours());
        let (mut worst, mut limited, mut waiting) = (V::from(0.0), 0, None);
        for (record, face) in changes.along::<V>(strip).zip(states.along::<V, D>(strip)) {
            let nodes = [left.load(record.at), right.load(record.at)];
            let sides = [
                from.state(&gas, mode, nodes, 0, record),
                from.state(&gas, mode, nodes, 1, record),
            ];
            for (side, state) in sides.iter().enumerate() {
                face.set_state(side, state.value);
                worst = state.violation.max(worst);
                if mode == Mode::Limit {
                    limited += faces.count(record.at, state.out_of_bounds());
                }
            }
            // Wave speeds end a long chain of divisions, so they wait to overlap the next turn.
            if let Some((face, states)) = waiting.replace((face, [sides[0].value, sides[1].value]))
            {
                store_speeds(speeds, &gas, face, states);
            }
        }
        if let Some((face, states)) = waiting {
            store_speeds(speeds, &gas, face, states);
        }
        Outcome { out_of_bounds: worst.above(0.0).any(), limited }
    }
}

#[cfg_attr(vectors, inline(always))]
fn store_speeds<V: Real, const D: usize>(
    speeds: Estimate,
    gas: &Gas,
    face: Face<'_, V, D>,
    states: [State<V, D>; 2],
) {
    face.set_speeds(speeds.between(gas, states));
}

/// The face state at `change` from a node in conserved variables.
#[cfg_attr(vectors, inline(always))]
pub(super) fn conserved_state<V: Real, const D: usize>(
    gas: &Gas,
    mode: Mode,
    own: Node<V, D>,
    change: Conserved<V, D>,
) -> Checked<State<V, D>, V> {
    let Checked { value, violation } = interpolation::conserved(gas, mode, own, change);
    Checked { value: gas.state(value), violation }
}
